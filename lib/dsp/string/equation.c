#include "dsp/string/equation.h"

/* z^-L F(z): y at n - delay, by third-order Lagrange interpolation (2000 paper, Eq. 2). */
static double delayed(const double *y, int n, double delay) {
    const int whole = (int)delay;
    const double d = delay - whole;
    const double h[] = {-d * (d - 1) * (d - 2) / 6, (d + 1) * (d - 1) * (d - 2) / 2,
                        -(d + 1) * d * (d - 2) / 2, (d + 1) * d * (d - 1) / 6};
    double sum = 0.0;
    for (int k = 0; k < 4 && n - whole + 1 - k >= 0; k++) {
        sum += h[k] * y[n - whole + 1 - k];
    }
    return sum;
}

/* Where partials have decay times of their own, the line is read at several taps. */
static double tapped(const double *y, int n, double delay, const SgFir *partial_loss) {
    double sum = partial_loss->count == 0 ? delayed(y, n, delay) : 0.0;
    for (int k = 0; k < partial_loss->count; k++) {
        const SgFirTap tap = partial_loss->taps[k];
        sum += (double)tap.gain * delayed(y, n, delay + tap.delay);
    }
    return sum;
}

static double filtered(const SgBiquad *filter, double state[2], double in) {
    const double out = filter->b0 * in + state[0];
    state[0] = filter->b1 * in - filter->a1 * out + state[1];
    state[1] = filter->b2 * in - filter->a2 * out;
    return out;
}

void sg_string_equation(const SgTapDesign *loop, const double *x, double *y, int length) {
    double states[SG_MAX_SECTIONS][2] = {{0}};
    for (int n = 0; n < length; n++) {
        double wave = loop->gain * tapped(y, n, loop->delay_samples, &loop->fir);
        for (int i = 0; i < loop->filters.count; i++) { /* H(z), and then A(z) */
            wave = filtered(&loop->filters.sections[i], states[i], wave);
        }
        y[n] = x[n] + wave;
    }
}
