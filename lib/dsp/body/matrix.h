/* Every input to every output through a gain: the sympathetic coupling of the 2000 paper, and the
 * stereo mix. Gains change over a short ramp, or at once while all inputs are silent. */
#ifndef SG_MATRIX_H
#define SG_MATRIX_H

#include "dsp/fast/kernels.h"

enum { SG_MATRIX_MAX = 16 };

typedef struct {
    const SgKernels *kernels;
    int inputs, outputs;
    int ramp_samples, ramp_left;
    bool sounding;
    float gains[SG_MATRIX_MAX][SG_MATRIX_MAX];  /* [output][input], where the ramp ends */
    float slopes[SG_MATRIX_MAX][SG_MATRIX_MAX]; /* per sample */
} SgMatrix;

void sg_matrix_init(SgMatrix *matrix, const SgKernels *kernels, int inputs, int outputs);
void sg_matrix_set_rate(SgMatrix *matrix, double rate);
/* The gains stay. If the size changes, their ramp ends. */
void sg_matrix_resize(SgMatrix *matrix, int inputs, int outputs);
void sg_matrix_set(SgMatrix *matrix, int input, int output, double gain);
/* For inputs that are screened already, and NULL where silent. They must not be the outputs. */
void sg_matrix_mix(SgMatrix *matrix, const float *const *sources, float *const *out, int count);
void sg_matrix_process(SgMatrix *matrix, const float *const *in, float *const *out, int count);

#endif
