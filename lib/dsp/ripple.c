#include "dsp/ripple.h"

#include "dsp/linear.h"
#include "dsp/numeric.h"

enum { TERMS = SG_MAX_RIPPLE_PAIRS + 1, CHECKS_PER_PARTIAL = 8, MOST_REPAIRS = 5 };

/* R(w) as the sum of weights[m] cos(offsets[m] w). Unused terms are zero. */
typedef struct {
    int count;
    int offsets[TERMS];
    double weights[TERMS];
} Series;

typedef struct {
    double radians, excess;
} Violation;

/* cos(offset w) for each term, from the powers of exp(i w): the offsets' gaps take two values. */
static void cosines(const Series *series, double radians, double *out) {
    const int gap = series->offsets[series->count - 1] / sg_max_int(series->count - 1, 1);
    const SgOmega one = sg_omega(radians);
    const SgOmega short_gap = sg_omega(gap * radians);
    const double steps[2][2] = {{short_gap.cos, short_gap.sin},
                                {short_gap.cos * one.cos - short_gap.sin * one.sin,
                                 short_gap.sin * one.cos + short_gap.cos * one.sin}};
    double re = 1.0;
    double im = 0.0;
    out[0] = 1.0;
    for (int m = 1; m < series->count; m++) {
        const double *step = steps[series->offsets[m] - series->offsets[m - 1] > gap];
        const double next = re * step[0] - im * step[1];
        im = re * step[1] + im * step[0];
        out[m] = re = next;
    }
}

static double largest_gain(const SgLoss *loss, SgOmega from) {
    /* A second pole may make a peak further up. Without one the gain only falls. */
    const SgBiquad *f = &loss->lowpass;
    const double peak_cos = f->a2 > 0.0 ? -f->a1 * (1.0 + f->a2) / (4.0 * f->a2) : 1.0;
    const double c = sg_clamp(peak_cos, -1.0, from.cos);
    return loss->gain * sg_biquad_gain(f, (SgOmega){0.0, c, sqrt(1.0 - c * c)});
}

/* Walks up in frequency until the lowpass alone outweighs all that the ripple could add. */
static Violation worst_violation(const Series *series, const SgLoss *loss) {
    const double step = SG_PI / (CHECKS_PER_PARTIAL * series->offsets[series->count - 1]);
    double now[TERMS];
    double before[TERMS];
    double twice_cos[TERMS];
    double ceiling = 0.0;
    double between_checks = 0.0; /* how far a peak can rise above the checks beside it */
    cosines(series, step, before);
    for (int m = 0; m < series->count; m++) {
        now[m] = 1.0;
        twice_cos[m] = 2.0 * before[m];
        ceiling += fabs(series->weights[m]);
        between_checks += fabs(series->weights[m]) * pow(series->offsets[m] * step, 2.0) / 8.0;
    }
    Violation worst = {0.0, -1.0};
    double allowed = 0.0;
    for (int i = 0; (i - 1) * step < SG_PI && allowed < ceiling; i++) {
        if (i % (CHECKS_PER_PARTIAL / 2) == 0) {
            const SgOmega omega = sg_omega(sg_max(i - 0.5, 0.0) * step);
            allowed = SG_MAX_LOOP_GAIN / largest_gain(loss, omega) - between_checks;
        }
        double gain = 0.0;
        for (int m = 0; m < series->count; m++) {
            gain += series->weights[m] * now[m];
            const double next = twice_cos[m] * now[m] - before[m];
            before[m] = now[m];
            now[m] = next;
        }
        if (fabs(gain) - allowed > worst.excess) {
            worst = (Violation){i * step, fabs(gain) - allowed};
        }
    }
    return worst;
}

/* Takes out a Fejer kernel, which is narrow and adds loss without adding gain elsewhere. */
static void add_dip(Series *series, Violation where) {
    double dip[TERMS] = {0};
    double depth = 0.0;
    cosines(series, where.radians, dip);
    for (int m = 0; m < series->count; m++) {
        const double taper = m == 0 ? 0.5 : 1.0 - (double)m / series->count;
        depth += taper * dip[m] * dip[m];
        dip[m] *= taper;
    }
    for (int m = 0; m < series->count; m++) {
        series->weights[m] -= 1.1 * where.excess * dip[m] / depth;
    }
}

static void make_passive(Series *series, const SgLoss *loss) {
    Violation worst = worst_violation(series, loss);
    for (int i = 0; i < MOST_REPAIRS && worst.excess > 0.0; i++) {
        add_dip(series, worst);
        worst = worst_violation(series, loss);
    }
    for (int m = 0; m < series->count && worst.excess > 0.0; m++) {
        series->weights[m] /= 1.0 + 2.0 * worst.excess;
    }
}

SgRipple sg_ripple_design(const double *radians, const double *gains, int count,
                          const SgLoss *loss) {
    const int last = count - 1;
    const int reach = (int)lround(SG_PI * last / (1.5 * radians[last] - 0.5 * radians[last - 1]));
    Series series = {.count = count};
    double matrix[TERMS * TERMS];
    for (int m = 0; m < count; m++) {
        series.offsets[m] = (m * reach + last / 2) / last;
        series.weights[m] = gains[m];
    }
    for (int k = 0; k < count; k++) {
        cosines(&series, radians[k], &matrix[k * count]);
    }
    if (reach < last || !sg_solve(count, matrix, series.weights)) {
        return (SgRipple){0};
    }
    make_passive(&series, loss);
    SgRipple ripple = {.pairs = last};
    for (int m = 0; m < count; m++) {
        ripple.offsets[m] = series.offsets[m];
        ripple.gains[m] = (float)(m == 0 ? series.weights[m] : series.weights[m] / 2.0);
    }
    return ripple;
}

double sg_ripple_gain(const SgRipple *ripple, double radians) {
    double gain = ripple->pairs == 0 ? 1.0 : (double)ripple->gains[0];
    for (int m = 1; m <= ripple->pairs; m++) {
        gain += 2.0 * (double)ripple->gains[m] * cos(ripple->offsets[m] * radians);
    }
    return gain;
}
