#include "dsp/matrix.h"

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

static void subtract_rest_of_ramp(const SgMatrix *matrix, const float *in, float slope, float *out,
                                  int count) {
    for (int i = 0; i < sg_min_int(count, matrix->ramp_left); i++) {
        out[i] -= slope * (float)(matrix->ramp_left - i) * in[i];
    }
}

void sg_matrix_process(SgMatrix *matrix, const float *const *in, float *const *out, int count) {
    /* The outputs may overwrite the inputs, so those that sound are copied first. */
    _Alignas(32) float copies[SG_MATRIX_MAX][SG_MAX_RUN];
    const float *sources[SG_MATRIX_MAX];
    int numbers[SG_MATRIX_MAX];
    int terms = 0;
    for (int input = 0; input < matrix->inputs; input++) {
        const float *samples = sg_screen(matrix->kernels, in[input], copies[terms], count);
        if (samples) {
            sg_copy(copies[terms], samples, count);
            sources[terms] = copies[terms];
            numbers[terms++] = input;
        }
    }
    for (int output = 0; output < matrix->outputs && terms == 0; output++) {
        sg_silence(out[output], count);
    }
    for (int output = 0; output < matrix->outputs && terms > 0; output++) {
        float gains[SG_MATRIX_MAX];
        for (int k = 0; k < terms; k++) {
            gains[k] = matrix->gains[output][numbers[k]];
        }
        matrix->kernels->mix(sources, gains, terms, out[output], count);
        for (int k = 0; k < terms && matrix->ramp_left > 0; k++) {
            subtract_rest_of_ramp(matrix, sources[k], matrix->slopes[output][numbers[k]],
                                  out[output], count);
        }
    }
    matrix->sounding = terms > 0;
    matrix->ramp_left = sg_max_int(matrix->ramp_left - count, 0);
}
