/* Chord names, such as Am7 and D/F#, as shapes on the neck. */
#ifndef SG_CHORDS_H
#define SG_CHORDS_H

#include "model/neck.h"

enum { SG_MUTED = -1 };

typedef struct {
    int frets[SG_MAX_STRINGS]; /* or SG_MUTED */
} SgShape;

/* The easiest full shape from `lowest_fret` up. With `capital_is_major`, CM7 is a major seventh;
 * otherwise letter case has no meaning. */
bool sg_chord_shape(SgShape *shape, const char *name, const SgNeck *neck, int lowest_fret,
                    bool capital_is_major, SgError *error);

/* In a rasgueado four fingers go down and the thumb comes up, each crossing the strings in this
 * time. The last stroke is the loudest. */
#define SG_STROKE_MS 14.0

static inline bool sg_stroke_is_up(int stroke) { return stroke % 5 == 4; }
static inline double sg_stroke_force(int stroke, int strokes) {
    return stroke + 1 < strokes ? 0.8 : 1.0;
}

#endif
