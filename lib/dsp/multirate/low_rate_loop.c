#include "dsp/multirate/low_rate_loop.h"

#include "dsp/filter/linear.h"
#include "dsp/multirate/passivity.h"

enum { FINISH_TAPS = 16, FITS_IN_BAND = 20, FITS_ABOVE = 4, FRACTION_TAPS = 4 };
_Static_assert((int)FINISH_TAPS <= (int)SG_FINISH_MEMORY, "the tap keeps enough of the past");

/* The band that is copied: 8 kHz from 22.05 kHz up. */
static const double BAND_HZ = 8000.0;
static const double WIDEST_BAND = 0.73 * SG_PI;
/* An allpass with a smaller a2 than this hardly rings, and is left to the FIR filter. */
static const double SHORT_RING = 0.01;
/* A tap of the partial loss goes to the nearest sample if it changes decay by less, in nepers a
 * second. */
static const double SLIGHT_TAP = 0.1;
/* To be passive, the copy may add this share to the first partial's loss. */
static const double MOST_EXTRA_LOSS = 0.05;
/* Where that is not enough, it keeps only so much of the partials' own decays. */
static const double DEPTHS[] = {1.0, 0.85, 0.6};

typedef struct {
    SgTapDesign full, low;
    int factor;
    double band; /* in radians at the low rate, as all frequencies here */
} Copy;

/* The denominator whose roots are those of this filter's, to the power of the factor. */
static SgBiquad raise_poles(SgBiquad f, int factor) {
    for (; factor > 1; factor /= 2) {
        f = (SgBiquad){.a1 = 2.0 * f.a2 - f.a1 * f.a1, .a2 = f.a2 * f.a2};
    }
    return f;
}

/* The lowpass comes first, and then allpasses. */
static void copy_poles(Copy *copy) {
    for (int i = 0; i < copy->full.filters.count; i++) {
        const SgBiquad f = raise_poles(copy->full.filters.sections[i], copy->factor);
        if (i == 0) {
            sg_chain_add(&copy->low.filters, (SgBiquad){1.0 + f.a1 + f.a2, 0.0, 0.0, f.a1, f.a2});
        } else if (f.a2 > SHORT_RING) {
            sg_chain_add(&copy->low.filters, (SgBiquad){f.a2, f.a1, 1.0, f.a1, f.a2});
        }
    }
}

/* What the low loop's poles leave of the full one's delay and filters. */
static SgResponse rest_of_loop(const Copy *copy, double radians) {
    const SgResponse full = sg_loop_response(&copy->full, sg_omega(radians / copy->factor));
    const SgResponse low = sg_loop_response(&copy->low, sg_omega(radians));
    return (SgResponse){full.gain / low.gain, full.lag - low.lag};
}

/* The normal equations of a least-squares fit of neighbouring taps to a response. */
typedef struct {
    int taps;
    double correlation[FINISH_TAPS], gains[FINISH_TAPS];
} Fit;

static void fit_at(Fit *fit, double radians, SgResponse wanted, double weight) {
    const SgComplex step = {cos(radians), sin(radians)};
    SgComplex own = {weight, 0.0};
    SgComplex cross = {weight * wanted.gain * cos(wanted.lag),
                       -weight * wanted.gain * sin(wanted.lag)};
    for (int n = 0; n < fit->taps; n++) {
        fit->correlation[n] += own.re;
        fit->gains[n] += cross.re;
        own = sg_times(own, step);
        cross = sg_times(cross, step);
    }
}

static bool solve(Fit *fit) {
    double matrix[FINISH_TAPS * FINISH_TAPS];
    for (int row = 0; row < fit->taps; row++) {
        for (int column = 0; column < fit->taps; column++) {
            matrix[row * fit->taps + column] = fit->correlation[abs(row - column)];
        }
    }
    return sg_solve(fit->taps, matrix, fit->gains);
}

/* The line's delay is whole, so that the interpolator takes nothing. Low partials lose least, so
 * their errors weigh most, and the first must be exact. Above the band the gain is held down. */
static bool fit_finish(Copy *copy) {
    const double middle = 0.8 * copy->band;
    const double first = SG_TWO_PI / copy->low.period_samples;
    copy->low.delay_samples =
        round(rest_of_loop(copy, middle).lag / middle - (FINISH_TAPS - 1) / 2.0);
    Fit fit = {FINISH_TAPS};
    fit_at(&fit, first, rest_of_loop(copy, first), 1e7);
    for (int i = 0; i < FITS_IN_BAND; i++) {
        const double radians = copy->band * sin(SG_PI / 2.0 * i / (FITS_IN_BAND - 1));
        fit_at(&fit, radians, rest_of_loop(copy, radians),
               1.0 / pow(0.05 + radians * radians, 2.0));
    }
    for (int i = 1; i <= FITS_ABOVE; i++) {
        fit_at(&fit, sg_lerp(copy->band, SG_PI, (double)i / FITS_ABOVE), (SgResponse){0}, 1e-7);
    }
    const bool solved = solve(&fit);
    for (int n = 0; n < FINISH_TAPS; n++) {
        sg_fir_add(&copy->low.finish, n, fit.gains[n]);
    }
    return solved;
}

/* Taps for a delay that lies between the middle two. They are exact at 0 Hz. */
static Fit fit_fraction(double fraction, double band) {
    Fit fit = {FRACTION_TAPS};
    for (int i = 0; i <= FRACTION_TAPS; i++) {
        const double radians = band * i / FRACTION_TAPS;
        fit_at(&fit, radians, (SgResponse){1.0, radians * (1.0 + fraction)}, i == 0 ? 1e3 : 1.0);
    }
    solve(&fit);
    return fit;
}

/* The full-rate partial loss's taps may fall between samples. A short one fills all the samples of
 * its span anyway, so there it costs nothing to place even the slight ones well. */
static void copy_partial_loss(const Copy *copy, double hz, double depth, SgFir *low) {
    const SgFir *full = &copy->full.fir;

    const bool is_short = 2 * full->most_delay / copy->factor + FRACTION_TAPS < SG_MAX_FIR_TAPS;
    Fit fractions[SG_LARGEST_FACTOR] = {0};
    for (int i = 1; i < copy->factor && full->count > 0; i++) {
        fractions[i] = fit_fraction((double)i / copy->factor, copy->band);
    }
    for (int i = 0; i < full->count; i++) {
        const double gain = sg_lerp(full->taps[i].delay == 0, full->taps[i].gain, depth);
        const double delay = (double)full->taps[i].delay / copy->factor;
        const Fit *fraction = &fractions[full->taps[i].delay & (copy->factor - 1)];
        const bool has_room = low->count + FRACTION_TAPS + full->count - i <= SG_MAX_FIR_TAPS;
        if (fraction->taps > 0 && (is_short || (has_room && fabs(gain) * hz > SLIGHT_TAP))) {
            for (int n = 0; n < FRACTION_TAPS; n++) {
                sg_fir_add(low, (int)floor(delay) - 1 + n, gain * fraction->gains[n]);
            }
        } else {
            sg_fir_add(low, (int)lround(delay), gain);
        }
    }
}

/* A high note's loop has no room for two FIR filters in a row. Their product fits, once it is
 * without its outer taps, which are products of the faintest. */
static void merge_firs_if_cramped(SgTapDesign *design) {
    enum { CENTRE = FINISH_TAPS / 2 };
    const SgFir *partial_loss = &design->fir;
    const int reach = sg_max_int(partial_loss->most_delay, CENTRE) + 1;
    if (partial_loss->count == 0 || design->delay_samples + partial_loss->least_delay > SG_STEP ||
        2 * reach >= SG_MAX_FIR_TAPS) {
        return;
    }
    double gains[SG_MAX_FIR_TAPS] = {0};
    for (int i = 0; i < partial_loss->count; i++) {
        for (int n = 0; n < FINISH_TAPS; n++) {
            const int delay = partial_loss->taps[i].delay + n - CENTRE;
            if (abs(delay) <= reach) {
                gains[reach + delay] +=
                    (double)(partial_loss->taps[i].gain * design->finish.taps[n].gain);
            }
        }
    }
    design->delay_samples += CENTRE;
    design->fir = design->finish = (SgFir){0};
    for (int delay = -reach; delay <= reach; delay++) {
        sg_fir_add(&design->fir, delay, gains[reach + delay]);
    }
}

/* The copy's small errors may lift a gain above 1. Returns whether a little more loss mends that.
 */
static bool make_passive(SgTapDesign *design) {
    const SgOmega first = sg_omega(SG_TWO_PI / design->period_samples);
    const double first_nepers =
        -log(design->gain * sg_biquad_gain(design->filters.sections, first));
    const double excess = sg_max(sg_largest_gain(design) / SG_MAX_LOOP_GAIN, 1.0);
    design->gain /= excess;
    return log(excess) <= MOST_EXTRA_LOSS * first_nepers;
}

SgTapDesign sg_low_rate_loop_design(const SgLoopSpec *spec, double hz, double rate, int factor) {
    Copy copy = {.full = sg_loop_design(spec, hz, rate * factor),
                 .factor = factor,
                 .band = sg_min(SG_TWO_PI * BAND_HZ / rate, WIDEST_BAND)};
    copy.low = (SgTapDesign){
        .gain = copy.full.gain, .period_samples = rate / hz, .stretch = copy.full.stretch};
    copy_poles(&copy);
    const bool fitted = fit_finish(&copy);
    for (int i = 0; i < SG_COUNT(DEPTHS) && fitted; i++) {
        SgTapDesign low = copy.low;
        copy_partial_loss(&copy, hz, DEPTHS[i], &low.fir);
        merge_firs_if_cramped(&low);
        if (low.delay_samples + low.fir.least_delay >= SG_SHORTEST_LOOP_DELAY &&
            make_passive(&low)) {
            return low;
        }
    }
    return sg_loop_design(spec, hz, rate);
}

double sg_low_rate_soonest_return(const SgLoopSpec *spec, double period, double rate, int factor) {
    return sg_loop_soonest_return(spec, period * factor, rate * factor) / factor -
           FINISH_TAPS / 2.0 - 1.0;
}
