/* A pattern of strokes for the plucking hand, as docs/playing.md writes it, and what each step does
 * to a shape. The live guitarist and the score's reader share it. */
#ifndef SG_PATTERN_H
#define SG_PATTERN_H

#include "play/fingering/chords.h"

enum { SG_MOST_STEPS = 128 };

typedef enum { SG_PICK, SG_STRUM_DOWN, SG_STRUM_UP, SG_STRUM_MUTED, SG_DAMP_ALL } SgStrokeKind;

typedef struct {
    double beat, beats; /* its start and its length, in quarter notes */
    SgStrokeKind kind;
    unsigned strings; /* a bit for each that is picked */
    bool bass, other_bass, accent;
} SgStep;

typedef struct {
    SgStep steps[SG_MOST_STEPS];
    int count;
    double beats;
    double swing; /* 0 is even, and 1 is triplets */
} SgPattern;

/* The lines of patterns.txt, each a name and its steps, and then NULL. The Makefile makes it. */
extern const char *const sg_pattern_library[];

/* Takes a name from the library, or steps. */
bool sg_pattern_read(SgPattern *pattern, const SgAtom *atoms, int count, SgError *error);
/* When a step comes, counting on through the repeats. */
double sg_pattern_beat(const SgPattern *pattern, long step);
/* The first step that comes at that beat or later. */
long sg_pattern_step_from(const SgPattern *pattern, double beat);

typedef struct {
    int string;
    double delay_s, force;
} SgStroke;

/* A muted stroke's strings are stopped this soon. */
#define SG_MUTED_STROKE_MS 30.0

/* The strings that a step sounds, in order, within `length_s`. Returns how many. */
int sg_step_strokes(const SgStep *step, const SgShape *shape, const SgNeck *neck, double length_s,
                    SgStroke strokes[SG_MAX_STRINGS]);

#endif
