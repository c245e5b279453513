/* Convolution with a long impulse response and no latency (Gardner, 1995).
 *
 *     taps    0       64                 1024
 *             | direct | 64 | 64 | ... | 64 |     1024     |     1024     | ...
 *
 * An FFT must wait for a whole block of input. So each size of partition takes only taps that lie
 * at least one of its blocks into the response, and the first few taps are summed directly. */
#ifndef SG_CONVOLVER_H
#define SG_CONVOLVER_H

#include <stdbool.h>

typedef struct SgConvolver SgConvolver;

/* It keeps nothing of the caller's. NULL means out of memory. */
SgConvolver *sg_convolver_new(const float *response, int length);
void sg_convolver_free(SgConvolver *convolver);
void sg_convolver_clear(SgConvolver *convolver);
/* Whether silent input would give only zeros. */
bool sg_convolver_is_asleep(const SgConvolver *convolver);
/* A silent input may be NULL. */
void sg_convolver_process(SgConvolver *convolver, const float *in, float *out, int count);

#endif
