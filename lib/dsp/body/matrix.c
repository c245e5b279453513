#include "dsp/body/matrix.h"

static const double RAMP_S = 0.01;

void sg_matrix_init(SgMatrix *matrix, const SgKernels *kernels, int inputs, int outputs) {
    *matrix = (SgMatrix){.kernels = kernels, .inputs = inputs, .outputs = outputs};
}

void sg_matrix_set_rate(SgMatrix *matrix, double rate) {
    matrix->ramp_samples = (int)(RAMP_S * rate);
    matrix->ramp_left = 0;
}

void sg_matrix_resize(SgMatrix *matrix, int inputs, int outputs) {
    if (inputs != matrix->inputs || outputs != matrix->outputs) {
        memset(matrix->slopes, 0, sizeof matrix->slopes);
    }
    matrix->inputs = inputs;
    matrix->outputs = outputs;
}

/* Starts the ramp anew from where each gain is now. */
static void restart_ramp(SgMatrix *matrix) {
    const float share = (float)matrix->ramp_left / (float)matrix->ramp_samples;
    for (int output = 0; output < matrix->outputs; output++) {
        for (int input = 0; input < matrix->inputs; input++) {
            matrix->slopes[output][input] *= share;
        }
    }
    matrix->ramp_left = matrix->ramp_samples;
}

void sg_matrix_set(SgMatrix *matrix, int input, int output, double gain) {
    const float change = (float)gain - matrix->gains[output][input];
    if (matrix->sounding && change != 0.0F) {
        if (matrix->ramp_left < matrix->ramp_samples) {
            restart_ramp(matrix);
        }
        matrix->slopes[output][input] += change / (float)matrix->ramp_samples;
    }
    matrix->gains[output][input] = (float)gain;
}

SG_SELDOM static void subtract_rest_of_ramp(SgMatrix *matrix, const float *const *in,
                                            float *const *out, int count) {
    const int left = matrix->ramp_left;
    for (int output = 0; output < matrix->outputs; output++) {
        for (int input = 0; input < matrix->inputs; input++) {
            const float slope = matrix->slopes[output][input];
            for (int i = 0; in[input] && i < sg_min_int(count, left); i++) {
                out[output][i] -= slope * (float)(left - i) * in[input][i];
            }
        }
    }
    matrix->ramp_left = sg_max_int(left - count, 0);
}

void sg_matrix_mix(SgMatrix *matrix, const float *const *sources, float *const *out, int count) {
    int terms = matrix->inputs;
    while (terms > 0 && !sources[terms - 1]) {
        terms--;
    }
    for (int output = 0; output < matrix->outputs; output++) {
        if (terms > 0) {
            matrix->kernels->mix(sources, matrix->gains[output], terms, out[output], count);
        } else {
            sg_silence(out[output], count);
        }
    }
    matrix->sounding = terms > 0;
    if (matrix->ramp_left > 0) {
        subtract_rest_of_ramp(matrix, sources, out, count);
    }
}

void sg_matrix_process(SgMatrix *matrix, const float *const *in, float *const *out, int count) {
    /* The outputs may overwrite the inputs, so those are copied first. */
    _Alignas(64) float copies[SG_MATRIX_MAX][SG_MAX_RUN];
    const float *sources[SG_MATRIX_MAX];
    for (int input = 0; input < matrix->inputs; input++) {
        sources[input] = sg_screened_copy(matrix->kernels, in[input], copies[input], count);
    }
    sg_matrix_mix(matrix, sources, out, count);
}
