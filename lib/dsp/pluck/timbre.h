/* The pluck-shaping filter (2000 paper, Eq. 3; 2011 paper, L_p2), which makes a soft pluck out of
 * the loudest one.
 *
 *     in -> biquad -> out
 */
#ifndef SG_TIMBRE_H
#define SG_TIMBRE_H

#include "dsp/fast/kernels.h"

typedef struct {
    const SgKernels *kernels;
    int ring_samples, awake_for;
    SgCascade cascade;
} SgTimbre;

/* The softest pluck's spectrum over the loudest's (2000 paper, Fig. 3). All zeros stands for the
 * lowpass of the 2011 paper's Table 2. */
typedef struct {
    SgCorner zeros, poles;
} SgPluckShape;

/* From pp, which is that shape and 15 dB down, at 0, to ff, which changes nothing, at 1. `darkness`
 * moves the tone towards pp, or away from it if it is negative, and leaves the level. */
SgBiquad sg_timbre_of_dynamics(const SgPluckShape *softest, double dynamics, double darkness,
                               double rate);
double sg_dynamics_gain(double dynamics);
/* A shape that goes `share` of the way to this one. */
SgPluckShape sg_pluck_shape_part(const SgPluckShape *shape, double share);

void sg_timbre_init(SgTimbre *timbre, const SgKernels *kernels);
/* The filter must be stable. */
void sg_timbre_set(SgTimbre *timbre, SgBiquad filter);
void sg_timbre_clear(SgTimbre *timbre);
void sg_timbre_process(SgTimbre *timbre, const float *in, float *out, int count);

#endif
