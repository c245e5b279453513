/* The pluck-shaping filter (2000 paper, Eq. 3; 2011 paper, L_p2), which makes a soft pluck out of
 * the loudest one.
 *
 *     in -> biquad -> out
 */
#ifndef SG_TIMBRE_H
#define SG_TIMBRE_H

#include "dsp/kernels.h"

typedef struct {
    const SgKernels *kernels;
    int ring_samples, awake_for;
    SgCascade cascade;
} SgTimbre;

/* Table 2 of the 2011 paper, from the plectrum's pp at 0 to its ff, which changes nothing, at 1. */
SgBiquad sg_timbre_of_dynamics(double dynamics, double rate);

void sg_timbre_init(SgTimbre *timbre, const SgKernels *kernels);
/* The filter must be stable. */
void sg_timbre_set(SgTimbre *timbre, SgBiquad filter);
void sg_timbre_clear(SgTimbre *timbre);
void sg_timbre_process(SgTimbre *timbre, const float *in, float *out, int count);

#endif
