/* How far one tone is from another, in dB. */
#ifndef SG_DISTANCE_H
#define SG_DISTANCE_H

#include "analysis/tools/samples.h"

/* The two are aligned on their onsets and matched in level. The figure is the mean difference of
 * their mel spectrograms, from 60 Hz to 10 kHz, wherever either is within 60 dB of the reference's
 * peak. The first two seconds count for two thirds, and the first 100 ms for one. */
double sg_tone_distance(const SgSound *reference, const SgSound *candidate);

#endif
