/* Chord names, such as Am7 and D/F#, as shapes on the neck. */
#ifndef SG_CHORDS_H
#define SG_CHORDS_H

#include "play/fingering/fingering.h"

enum { SG_MUTED = -1 };

typedef struct {
    int frets[SG_MAX_STRINGS]; /* or SG_MUTED */
} SgShape;

/* The easiest full shape from `lowest_fret` up. With `capital_is_major`, CM7 is a major seventh;
 * otherwise letter case has no meaning. */
bool sg_chord_shape(SgShape *shape, const char *name, const SgNeck *neck, int lowest_fret,
                    bool capital_is_major, SgError *error);

typedef struct {
    int lowest_fret;
    int last_position; /* of the shape before, to stay near; or 0 */
    SgHabit habit;
} SgChordPlace;

bool sg_chord_shape_at(SgShape *shape, const char *name, const SgNeck *neck, SgChordPlace place,
                       bool capital_is_major, SgError *error);
/* Its lowest stopped fret, or 0. */
int sg_shape_position(const SgShape *shape, int strings);

/* In a rasgueado four fingers go down and the thumb comes up, each crossing the strings in this
 * time. The last stroke is the loudest. */
#define SG_STROKE_MS 14.0

static inline bool sg_stroke_is_up(int stroke) { return stroke % 5 == 4; }
static inline double sg_stroke_force(int stroke, int strokes) {
    return stroke + 1 < strokes ? 0.8 : 1.0;
}

#endif
