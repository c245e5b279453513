/* A score made ready to play: chosen, transposed, fingered, and shaped by the performance rules. */
#ifndef SG_PERFORMANCE_H
#define SG_PERFORMANCE_H

#include "play/fingering/fingering.h"
#include "play/score/crowding.h"

enum { SG_CHOOSABLE_TRACKS = 256 };

typedef struct {
    int transpose;
    bool some_tracks, tracks[SG_CHOOSABLE_TRACKS + 1];
    bool some_channels, channels[SG_ALL_CHANNELS];
    bool all_parts; /* even if they do not fit */
    SgHabit habit;  /* as the guitar has last told it */
    bool tuned, has_capo;
    SgNeck neck;
    SgNeck instrument; /* as the guitar has last told it */
    bool rule_given[SG_RULES], rules[SG_RULES];
    bool channels_matter;
    uint32_t seed;
} SgChoices;

/* They play the score as it stands, less its drums. */
#define SG_USUAL_CHOICES ((SgChoices){.instrument = SG_STANDARD_NECK})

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
    bool sends_tuning, sends_capo;
    SgNeck neck;
    int lowered; /* the open pitch that the lowest notes need, or 0 */
    int skipped_drums;
    int skipped_others; /* notes of the parts that do not suit the instrument */
    SgLosses losses;
    SgHabit habit;
} SgPerformance;

/* Of a score's written parts, the first that is chosen and suits the instrument, or else the first
 * that is chosen. NULL if there is none. */
const SgWrittenPart *sg_leading_part(const SgScore *score, const SgChoices *choices);
/* The instrument's, with the tuning and capo that are chosen or else written. */
SgNeck sg_performance_neck(const SgScore *score, const SgChoices *choices);
/* Whether the choices take in that track and channel. */
bool sg_is_chosen_part(const SgChoices *choices, int track, int channel);
/* False means out of memory. */
bool sg_performance_make(SgPerformance *performance, const SgScore *score,
                         const SgChoices *choices);
void sg_performance_free(SgPerformance *performance);

#endif
