#include "dsp/multirate/halfband.h"

/* The taps on each side, and the shape of the Kaiser window, for factors 2 and 4. They pass 8 kHz
 * and take out its images by 40 dB or more, from 44.1 and 88.2 kHz up. */
static const int REACH[] = {15, 21};
static const double BETA[] = {6.4, 4.9};

bool sg_halfband_init(SgHalfband *filter, const SgKernels *kernels) {
    *filter = (SgHalfband){.kernels = kernels};
    sg_halfband_design(filter, 2, 1.0, 0);
    return sg_delay_line_init(&filter->filtered.line, 2 * REACH[1]) &&
           sg_delay_line_init(&filter->direct.line, SG_HALFBAND_LONGEST_WAIT + 2 * REACH[1]);
}

void sg_halfband_free(SgHalfband *filter) {
    sg_delay_line_free(&filter->filtered.line);
    sg_delay_line_free(&filter->direct.line);
}

static double bessel_i0(double x) {
    double term = 1.0;
    double sum = 1.0;
    for (int k = 1; term > 1e-12 * sum; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

void sg_halfband_design(SgHalfband *filter, int factor, double gain, int extra_delay) {
    const int reach = REACH[factor / 4];
    const double beta = BETA[factor / 4];
    filter->taps = (SgFir){0};
    sg_fir_add(&filter->taps, 0, gain / factor);
    for (int n = 1; n <= reach; n++) {
        if (n % factor != 0) {
            const double window =
                bessel_i0(beta * sqrt(1.0 - (double)n * n / (reach * reach))) / bessel_i0(beta);
            const double tap = gain * window * sin(SG_PI * n / factor) / (SG_PI * n);
            sg_fir_add(&filter->taps, -n, tap);
            sg_fir_add(&filter->taps, n, tap);
        }
    }
    filter->direct_delay = 2 * reach + extra_delay;
}

/* Returns whether anything that has been written within `memory` samples is not silent. */
static bool take_in(const SgKernels *kernels, SgHalfbandBranch *branch, const float *in, int memory,
                    int count) {
    float scratch[SG_MAX_RUN];
    const float *input = sg_screen(kernels, in, scratch, count);
    if (!input && branch->awake_for <= 0) {
        return false;
    }
    sg_delay_line_write(&branch->line, input ? input : sg_no_input, count);
    branch->awake_for = input ? memory : branch->awake_for - count;
    return true;
}

void sg_halfband_process(SgHalfband *filter, const float *in, const float *direct, float *out,
                         int count) {
    const int reach = filter->taps.most_delay;
    const SgDelayLine *waiting = &filter->direct.line;
    const bool filters = take_in(filter->kernels, &filter->filtered, in, 2 * reach, count);
    const bool adds =
        take_in(filter->kernels, &filter->direct, direct, filter->direct_delay, count);
    _Alignas(32) float made[SG_MIRROR];
    if (filters) {
        filter->kernels->convolve(&filter->filtered.line,
                                  filter->filtered.line.head - count - reach, &filter->taps, made,
                                  count);
    }
    if (adds) {
        filter->kernels->add(filters ? made : sg_no_input,
                             waiting->samples +
                                 ((waiting->head - count - filter->direct_delay) & waiting->mask),
                             out, made, count);
    } else {
        sg_copy(out, filters ? made : sg_no_input, count);
    }
}
