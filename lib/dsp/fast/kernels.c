/* The plain kernels, which define what the vector ones must compute. */
#include "dsp/fast/kernels.h"

const float sg_no_input[SG_MAX_RUN] = {0};

static SgLevel level(const float *x, int count) {
    int32_t peak = 0;
    for (int i = 0; i < count; i++) {
        peak = sg_max_int(peak, sg_magnitude_bits(x[i]));
    }
    return sg_level_of_bits(peak);
}

static SgLevel copy_run(const float *x, float *out, int count) {
    sg_copy(out, x, count);
    return level(out, count);
}

static void read(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                 int count) {
    for (int i = 0; i < count; i++) {
        out[i] = sg_delay_line_read(line, position, sweep, i);
    }
}

static void filter(SgCascade *cascade, float *x, int count) {
    for (int i = 0; i < count; i++) {
        x[i] = sg_cascade_tick(cascade, x[i]);
    }
}

static SgLevel add(const float *a, const float *b, float *out, float *copy, int count) {
    for (int i = 0; i < count; i++) {
        copy[i] = out[i] = a[i] + b[i];
    }
    return level(out, count);
}

static void mix(const float *const *inputs, const float *gains, int terms, float *out, int count) {
    for (int i = 0; i < count; i++) {
        float sum = 0.0F;
        for (int k = 0; k < terms; k++) {
            sum += inputs[k] ? gains[k] * inputs[k][i] : 0.0F;
        }
        out[i] = sum;
    }
}

static void convolve(const SgDelayLine *line, int position, const SgFir *fir, float *out,
                     int count) {
    for (int i = 0; i < count; i++) {
        float sum = 0.0F;
        for (const SgFirTap *tap = fir->taps; tap < fir->taps + fir->count; tap++) {
            sum += tap->gain * line->samples[(position + i - tap->delay) & line->mask];
        }
        out[i] = sum;
    }
}

const SgKernels sg_kernels_plain = {"plain", level, copy_run, read, filter, add, mix, convolve};

const SgKernels *sg_kernels_fastest(void) {
    const SgKernels *avx2 = sg_kernels_avx2();
    return avx2 ? avx2 : &sg_kernels_vector128;
}

const float *sg_tame(const float *in, float *scratch, int count) {
    for (int i = 0; i < count; i++) {
        scratch[i] = level(&in[i], 1) == SG_WILD ? 0.0F : in[i];
    }
    return scratch;
}
