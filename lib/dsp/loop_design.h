/* From what a string should sound like to the delay and filters of its loop.
 *
 * The loop rings where its phase lag is a whole number of turns, so every filter's lag at the first
 * partial is taken out of the delay. A partial loses the loop's gain once per group delay, so decay
 * times become gains through that delay, less what the interpolator already takes. */
#ifndef SG_LOOP_DESIGN_H
#define SG_LOOP_DESIGN_H

#include "dsp/tap.h"

/* The interpolator reaches one sample ahead of its delay, and that one must have been written. */
#define SG_SHORTEST_LOOP_DELAY 2.0
#define SG_SHORTEST_PERIOD 8.0

typedef struct {
    double t60_s;
    double high_t60_s, high_hz;
} SgDecay;

typedef struct {
    double stiffness;
    SgDecay decay;
    bool raw; /* g and a of the 1998 paper's Eq. 2 stand in place of the decay times */
    double g, a;
} SgLoopSpec;

SgTapDesign sg_loop_design(const SgLoopSpec *spec, double hz, double rate);

/* The decay times that g and a give at `rate`, for a string at `hz`. */
SgDecay sg_decay_of_one_pole(double g, double a, double rate, double hz, double high_hz);

#endif
