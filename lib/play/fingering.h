/* Chooses strings for notes that start together, knowing only what sounds now. */
#ifndef SG_FINGERING_H
#define SG_FINGERING_H

#include <stdbool.h>

#include "model/neck.h"

enum { SG_NO_STRING = -1 };

typedef struct {
    SgNeck neck;
    double position; /* the fret that the hand is centred on */
    /* What it would cost to take each string from the note that it holds; 0 if it is free. */
    double busy[SG_STRINGS];
} SgHand;

/* A note below a string's open pitch is played on that string tuned down, at fret 0. */
int sg_fret_for(const SgNeck *neck, int string, int pitch);
bool sg_is_playable(const SgNeck *neck, int pitch);
/* Gives up to six pitches a string each, or SG_NO_STRING, and moves the hand. */
void sg_finger_chord(SgHand *hand, const int *pitches, int count, int *strings);

#endif
