/* The shortest response that has a given gain at each frequency, by way of its cepstrum. */
#ifndef SG_MINIMUM_PHASE_H
#define SG_MINIMUM_PHASE_H

#include <stdbool.h>

/* `db` has size / 2 + 1 values, from 0 Hz to half the rate, and `response` room for `size`, which
 * is a power of two. False means out of memory. */
bool sg_minimum_phase(const float *db, int size, float *response);

#endif
