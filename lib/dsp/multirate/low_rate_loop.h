/* A loop at a half or a quarter of a rate, with the partials that it would have at the full one.
 *
 * A design of its own would be as near to the stiff string's law and to the decay times, but would
 * err in other ways. That matters, because a calibrated table is tuned to the exact partials. So
 * this one copies the full-rate design: its poles are raised to the power of the factor, and a
 * short FIR filter makes up the rest of the response. */
#ifndef SG_LOW_RATE_LOOP_H
#define SG_LOW_RATE_LOOP_H

#include "dsp/string/loop_design.h"

enum { SG_LARGEST_FACTOR = 4 };

/* The loop runs at `rate`. Where it is too short for a copy, or no passive one is found, this is
 * the design of its own. */
SgTapDesign sg_low_rate_loop_design(const SgLoopSpec *spec, double hz, double rate, int factor);

/* As sg_loop_soonest_return(). */
double sg_low_rate_soonest_return(const SgLoopSpec *spec, double period, double rate, int factor);

#endif
