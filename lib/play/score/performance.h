/* A score made ready to play: chosen, transposed, fingered, and shaped by the performance rules. */
#ifndef SG_PERFORMANCE_H
#define SG_PERFORMANCE_H

#include "play/score/score.h"

enum { SG_CHOOSABLE_TRACKS = 256 };

/* All zeros plays the score as it stands, less its drums. */
typedef struct {
    int transpose;
    bool some_tracks, tracks[SG_CHOOSABLE_TRACKS + 1];
    bool some_channels, channels[16];
    bool tuned, has_capo;
    SgNeck neck;
    bool rule_given[SG_RULES], rules[SG_RULES];
    bool channels_matter;
    uint32_t seed;
} SgChoices;

typedef enum { SG_CUE_NOTE_ON, SG_CUE_NOTE_OFF, SG_CUE_MESSAGE } SgCueKind;

typedef struct {
    double time_s;
    int order;
    SgCueKind kind;
    int index; /* of the performance's note, or the score's message */
    int note;  /* the performance's, for a message that has one */
} SgCue;

typedef struct {
    SgScoreNote *notes;
    SgCue *cues; /* in order of time */
    int note_count, cue_count;
    double duration_s;
    bool sends_neck;
    SgNeck neck;
    int lowered_sixth; /* the open pitch that the lowest notes need, or 0 */
    int skipped_drums;
} SgPerformance;

/* False means out of memory. */
bool sg_performance_make(SgPerformance *performance, const SgScore *score,
                         const SgChoices *choices);
void sg_performance_free(SgPerformance *performance);

#endif
