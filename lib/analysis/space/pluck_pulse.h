/* One take's excitation pulse, as the 2012 paper prepares it (sections 3.1 and 4.1).
 *
 * The paper had a piezo pickup. Through a coil or a microphone the phase is no longer the pluck's,
 * and it would be most of what the components describe, so only the magnitude is kept. */
#ifndef SG_PLUCK_PULSE_H
#define SG_PLUCK_PULSE_H

#include "analysis/instrument/plucking.h"
#include "dsp/pluck/pluck_space.h"

/* Fills SG_SPACE_POINTS: one period of acceleration, with neither the string nor the combs in it,
 * and its peak positive and in the middle. Its size is 1. */
void sg_extract_pulse(const SgTone *tone, SgPlucking plucking, float *points);
/* The width at half of the middle peak's height, in periods. */
double sg_pulse_width(const float *points);

#endif
