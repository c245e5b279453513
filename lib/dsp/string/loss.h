/* The loop's loss filter, from the gains it must have at two frequencies.
 *
 * This is the one-pole filter of the 1998 paper (Eq. 2) wherever a passive one exists. Its loss
 * grows with the square of frequency, so it cannot fall off faster than that without a gain above
 * 1 at 0 Hz, nor rise at all. For those two cases a second pole joins it. */
#ifndef SG_LOSS_H
#define SG_LOSS_H

#include "dsp/filter/response.h"

/* The highest gain that a loop may have at any frequency. The margin covers rounding. */
#define SG_MAX_LOOP_GAIN 0.99999

typedef struct {
    SgBiquad lowpass; /* all-pole, with a gain of 1 at 0 Hz */
    double gain;
} SgLoss;

/* `low_gain` is always met. `high_gain`, at the higher frequency, is met as far as it can be. */
SgLoss sg_loss_design(SgOmega low, double low_gain, SgOmega high, double high_gain);

#endif
