/* The filter between the two rates of the multirate guitar (1997 paper, section 4): a
 * linear-phase lowpass at half of the band, or at a quarter. Every second tap is zero, or every
 * fourth.
 *
 *     in -> lowpass -> gain -> (+) -> out
 *     direct -> delay ----------^
 */
#ifndef SG_HALFBAND_H
#define SG_HALFBAND_H

#include "dsp/fast/kernels.h"

enum { SG_HALFBAND_LONGEST_WAIT = 1024 };

typedef struct {
    SgDelayLine line;
    int awake_for;
} SgHalfbandBranch;

typedef struct {
    const SgKernels *kernels;
    SgHalfbandBranch filtered, direct;
    int direct_delay;
    SgFir taps;
} SgHalfband;

/* Allocates. It needs freeing even if this fails. */
bool sg_halfband_init(SgHalfband *filter, const SgKernels *kernels);
void sg_halfband_free(SgHalfband *filter);
/* The factor is 2 or 4. The direct signal waits for two such filters and `extra_delay` samples. */
void sg_halfband_design(SgHalfband *filter, int factor, double gain, int extra_delay);
void sg_halfband_process(SgHalfband *filter, const float *in, const float *direct, float *out,
                         int count);

#endif
