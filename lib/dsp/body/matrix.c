#include "dsp/body/matrix.h"

static const double RAMP_S = 0.01;

void sg_matrix_init(SgMatrix *matrix, const SgKernels *kernels, int inputs, int outputs) {
    *matrix = (SgMatrix){.kernels = kernels, .inputs = inputs, .outputs = outputs};
}

void sg_matrix_set_rate(SgMatrix *matrix, double rate) {
    matrix->ramp_samples = (int)(RAMP_S * rate);
    matrix->ramp_left = 0;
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

void sg_matrix_process(SgMatrix *matrix, const float *const *in, float *const *out, int count) {
    /* The outputs may overwrite the inputs, so those are copied first. */
    _Alignas(64) float copies[SG_MATRIX_MAX][SG_MAX_RUN];
    const float *sources[SG_MATRIX_MAX];
    bool sounding = false;
    for (int input = 0; input < matrix->inputs; input++) {
        const SgLevel level = matrix->kernels->copy(in[input], copies[input], count);
        sources[input] = level == SG_SILENT ? NULL
                         : level == SG_WILD ? sg_tame(in[input], copies[input], count)
                                            : copies[input];
        sounding = sounding || sources[input];
    }
    for (int output = 0; output < matrix->outputs; output++) {
        if (sounding) {
            matrix->kernels->mix(sources, matrix->gains[output], matrix->inputs, out[output],
                                 count);
        } else {
            sg_silence(out[output], count);
        }
    }
    matrix->sounding = sounding;
    if (matrix->ramp_left > 0) {
        subtract_rest_of_ramp(matrix, sources, out, count);
    }
}
