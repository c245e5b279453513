#include "dsp/string/partial_loss.h"

#include "dsp/filter/linear.h"
#include "dsp/filter/sinusoid_sum.h"

enum { TERMS = SG_MAX_OWN_DECAYS + 1, CHECKS_PER_PARTIAL = 8, MOST_REPAIRS = 5 };

/* R(w) as the sum of weights[m] cos(offsets[m] w) - i odd_weights[m] sin(offsets[m] w). Unused
 * terms are zero. */
typedef struct {
    int count;
    int offsets[TERMS];
    double weights[TERMS], odd_weights[TERMS];
} Series;

typedef struct {
    double radians, excess;
} Violation;

/* exp(i offset w), by [term][frequency] */
typedef struct {
    double cos[TERMS][TERMS], sin[TERMS][TERMS];
} Turns;

/* It goes by steps, since the offsets' gaps take two values. */
static void turn(const Series *series, const double *radians, int frequencies, Turns *out) {
    const int gap = series->offsets[series->count - 1] / sg_max_int(series->count - 1, 1);
    double step_cos[2][TERMS];
    double step_sin[2][TERMS];
    for (int k = 0; k < frequencies; k++) {
        for (int longer = 0; longer < 2; longer++) {
            const SgOmega step = sg_omega((gap + longer) * radians[k]);
            step_cos[longer][k] = step.cos;
            step_sin[longer][k] = step.sin;
        }
        out->cos[0][k] = 1.0;
        out->sin[0][k] = 0.0;
    }
    for (int m = 1; m < series->count; m++) {
        const int longer = series->offsets[m] - series->offsets[m - 1] > gap;
        for (int k = 0; k < frequencies; k++) {
            const SgComplex next = sg_times((SgComplex){out->cos[m - 1][k], out->sin[m - 1][k]},
                                            (SgComplex){step_cos[longer][k], step_sin[longer][k]});
            out->cos[m][k] = next.re;
            out->sin[m][k] = next.im;
        }
    }
}

/* From the frequency with that cosine up. */
static double largest_gain(const SgLoss *loss, double from_cos) {
    /* A second pole may make a peak further up. Without one the gain only falls. */
    const SgBiquad *f = &loss->lowpass;
    const double peak_cos = f->a2 > 0.0 ? -f->a1 * (1.0 + f->a2) / (4.0 * f->a2) : 1.0;
    const double c = sg_clamp(peak_cos, -1.0, from_cos);
    return loss->gain * sg_biquad_gain(f, (SgOmega){0.0, c, sqrt(1.0 - c * c)});
}

/* The odd weights that take away the newer taps, but for the one a quarter period ahead. That one
 * cancels the others' phase at the first partial. */
static void make_causal(Series *series, double first_radians) {
    const int quarter = series->count / 2;
    Turns turns;
    double phase = 0.0;
    turn(series, &first_radians, 1, &turns);
    for (int m = 1; m < series->count; m++) {
        series->odd_weights[m] = series->weights[m];
        phase += series->weights[m] * turns.sin[m][0];
    }
    series->odd_weights[quarter] -= phase / turns.sin[quarter][0];
}

/* The terms after the first, at one frequency after another. */
static void start_walk(SgSinusoidSum *real, SgSinusoidSum *imaginary, const Series *series,
                       double step) {
    Turns one_step;
    turn(series, &step, 1, &one_step);
    real->count = imaginary->count = 0;
    for (int m = 1; m < series->count; m++) {
        const double cosine = one_step.cos[m][0];
        sg_sinusoid_sum_add(real, series->weights[m] * cosine, series->weights[m], cosine);
        if (series->odd_weights[m] != 0.0) {
            sg_sinusoid_sum_add(imaginary, series->odd_weights[m] * one_step.sin[m][0], 0.0,
                                cosine);
        }
    }
}

/* Walks up in frequency until the lowpass alone outweighs all that the partial loss filter could
 * add. */
static Violation worst_violation(const Series *series, const SgLoss *loss) {
    const double step = SG_PI / (CHECKS_PER_PARTIAL * series->offsets[series->count - 1]);
    double ceiling = 0.0;
    double between_checks = 0.0; /* how far a peak can rise above the checks beside it */
    for (int m = 0; m < series->count; m++) {
        const double size = sg_max(fabs(series->weights[m]), fabs(series->odd_weights[m]));
        ceiling += size;
        between_checks += size * pow(series->offsets[m] * step, 2.0) / 8.0;
    }
    SgSinusoidSum real;
    SgSinusoidSum imaginary;
    start_walk(&real, &imaginary, series, step);
    Violation worst = {0.0, -1.0};
    double allowed = 0.0;
    for (int i = 0; (i - 1) * step < SG_PI && allowed < ceiling; i += 2) {
        if (i % (CHECKS_PER_PARTIAL / 2) == 0) {
            const double cosine = cos(sg_max(i - 0.5, 0.0) * step);
            allowed = SG_MAX_LOOP_GAIN / largest_gain(loss, cosine) - between_checks;
        }
        const SgPair re = series->weights[0] + sg_sinusoid_sum_next(&real);
        const SgPair im = sg_sinusoid_sum_next(&imaginary);
        for (int k = 0; k < 2; k++) {
            const double excess = sqrt(re[k] * re[k] + im[k] * im[k]) - allowed;
            if (excess > worst.excess) {
                worst = (Violation){(i + k) * step, excess};
            }
        }
    }
    return worst;
}

/* Takes out a Fejer kernel, which is narrow and adds loss without adding gain elsewhere. */
static void add_dip(Series *series, Violation where) {
    Turns turns;
    double dip[TERMS];
    double depth = 0.0;
    turn(series, &where.radians, 1, &turns);
    for (int m = 0; m < series->count; m++) {
        const double taper = m == 0 ? 0.5 : 1.0 - (double)m / series->count;
        dip[m] = taper * turns.cos[m][0];
        depth += dip[m] * turns.cos[m][0];
    }
    for (int m = 0; m < series->count; m++) {
        series->weights[m] -= 1.1 * where.excess * dip[m] / depth;
    }
}

static void make_passive(Series *series, const SgPartialGains *spec, const SgLoss *loss) {
    Violation worst = {0.0, 1.0};
    for (int repairs = 0; repairs <= MOST_REPAIRS && worst.excess > 0.0; repairs++) {
        if (repairs > 0) {
            add_dip(series, worst);
        }
        if (spec->causal) {
            make_causal(series, spec->radians[1]);
        }
        worst = worst_violation(series, loss);
    }
    for (int m = 0; m < series->count && worst.excess > 0.0; m++) {
        series->weights[m] /= 1.0 + 2.0 * worst.excess;
        series->odd_weights[m] /= 1.0 + 2.0 * worst.excess;
    }
}

SgFir sg_partial_loss_design(const SgPartialGains *spec, const SgLoss *loss) {
    const int count = spec->count;
    const int last = count - 1;
    const int reach =
        (int)lround(SG_PI * last / (1.5 * spec->radians[last] - 0.5 * spec->radians[last - 1]));
    Series series = {.count = count};
    for (int m = 0; m < count; m++) {
        series.offsets[m] = (m * reach + last / 2) / last;
        series.weights[m] = spec->gains[m];
    }
    Turns turns;
    double matrix[TERMS * TERMS];
    turn(&series, spec->radians, count, &turns);
    for (int k = 0; k < count; k++) {
        for (int m = 0; m < count; m++) {
            matrix[k * count + m] = turns.cos[m][k];
        }
    }
    if (reach < last || !sg_solve(count, matrix, series.weights)) {
        return (SgFir){0};
    }
    make_passive(&series, spec, loss);
    SgFir fir = {0};
    sg_fir_add(&fir, 0, series.weights[0]);
    for (int m = 1; m < count; m++) {
        if (series.odd_weights[m] != series.weights[m]) {
            sg_fir_add(&fir, -series.offsets[m], (series.weights[m] - series.odd_weights[m]) / 2.0);
        }
        sg_fir_add(&fir, series.offsets[m], (series.weights[m] + series.odd_weights[m]) / 2.0);
    }
    return fir;
}
