#include "dsp/string/loop_design.h"

#include "dsp/filter/dispersion.h"
#include "dsp/string/loss.h"

enum { FITTED_PARTIALS = 20, DISPERSION_SECTIONS = 3, REFINEMENTS = 3 };

static const double HIGHEST_RADIANS = 0.8 * SG_PI;
/* Above this the partial loss filter's taps would lie too close together to be rounded to whole
 * samples. */
static const double HIGHEST_PARTIAL_LOSS_RADIANS = 0.4 * SG_PI;
static const double DEEPEST_PARTIAL_LOSS_NEPERS = 0.4;
/* The interpolator may take this share of the loss allowed at the high frequency. */
static const double INTERPOLATION_LOSS_SHARE = 0.7;
/* Of the period, the interpolator and the loss filter seldom take more than this. */
static const double OTHER_FILTERS_SHARE = 0.05;
/* Below this rate it always takes too much of the partials up to 8 kHz. */
static const double LOW_RATE = 32000.0;

typedef struct {
    SgOmega first, high;
    double first_nepers, high_nepers; /* wanted decay per sample */
    SgLoss loss;
    SgDispersion dispersion;
    SgDispersion tuner; /* none or one allpass that takes the delay's fraction */
    double delay_samples, outside_samples;
} Loop;

static double filter_group_delay(const Loop *loop, SgOmega omega) {
    return loop->outside_samples + sg_biquad_group_delay(&loop->loss.lowpass, omega) +
           sg_dispersion_group_delay(&loop->dispersion, omega) +
           sg_dispersion_group_delay(&loop->tuner, omega);
}

/* A pole that decays lies inside the unit circle, where a sloping gain turns into phase. */
static double decay_lag(const Loop *loop) {
    const double step = 0.01 * loop->first.radians;
    const double here = sg_biquad_gain(&loop->loss.lowpass, loop->first);
    const double above = sg_biquad_gain(&loop->loss.lowpass, sg_omega(loop->first.radians + step));
    const double nepers = sg_min(-log(here * loop->loss.gain + 1e-9), 1.0);
    return nepers * loop->first.radians / SG_TWO_PI * (1.0 - above / here) / step;
}

static void tune(Loop *loop) {
    const SgOmega first = loop->first;
    const double lag = SG_TWO_PI - loop->outside_samples * first.radians -
                       sg_all_pole_lag(&loop->loss.lowpass, first) -
                       sg_dispersion_lag(&loop->dispersion, first) - decay_lag(loop);
    if (loop->tuner.sections > 0) {
        const double delay = lag / first.radians;
        loop->tuner.allpass = sg_thiran(2.0 + delay - round(delay));
    }
    const double ideal = (lag - sg_dispersion_lag(&loop->tuner, first)) / first.radians;
    loop->delay_samples = ideal - sg_lagrange_error(ideal, first).lag / first.radians;
}

static double wanted_gain(const Loop *loop, SgOmega omega, double nepers) {
    return exp(-nepers * (loop->delay_samples + filter_group_delay(loop, omega))) /
           sg_lagrange_error(loop->delay_samples, omega).gain;
}

static void fit_loss(Loop *loop) {
    loop->loss = sg_loss_design(loop->first, wanted_gain(loop, loop->first, loop->first_nepers),
                                loop->high, wanted_gain(loop, loop->high, loop->high_nepers));
}

/* Interpolating between samples dulls a high note, by up to 0.9 s of T60 at 5 kHz on E6. No
 * passive loss filter can give that back, so where it matters an allpass takes the fraction. */
static bool interpolation_is_too_lossy(const Loop *loop, double period) {
    const double nepers = -log(sg_lagrange_error(loop->delay_samples, loop->high).gain);
    return nepers > INTERPOLATION_LOSS_SHARE * loop->high_nepers * period;
}

static void meet_decay_times(Loop *loop, double period, double rate, bool with_tuner) {
    const bool has_room = with_tuner && loop->dispersion.sections < DISPERSION_SECTIONS &&
                          loop->delay_samples > 3.0 * SG_SHORTEST_LOOP_DELAY;
    if (has_room && (rate < LOW_RATE || interpolation_is_too_lossy(loop, period))) {
        loop->tuner.sections = 1;
        tune(loop);
    }
    /* The loss filter's lag moves the fraction, which moves the interpolator's loss. */
    for (int i = 0; i < REFINEMENTS; i++) {
        fit_loss(loop);
        tune(loop);
    }
}

SgResponse sg_loop_response(const SgTapDesign *design, SgOmega omega) {
    const SgChain *filters = &design->filters;
    SgResponse response = sg_lagrange_error(design->delay_samples, omega);
    response.gain *= sg_biquad_gain(filters->sections, omega);
    response.lag +=
        design->delay_samples * omega.radians + sg_all_pole_lag(filters->sections, omega);
    for (int i = 1; i < filters->count; i++) { /* The lowpass comes first, and then allpasses. */
        response.lag += sg_allpass_lag(&filters->sections[i], omega);
    }
    return response;
}

SgLoopPartial sg_loop_next_partial(const SgTapDesign *design, int number, SgLoopPartial below) {
    const double trip = number == 1 ? design->period_samples : below.trip_samples;
    /* One step of Newton's method from the spacing of the partial below is enough. */
    const SgOmega guess = sg_omega(below.radians + SG_TWO_PI / trip);
    const SgResponse response = sg_loop_response(design, guess);
    SgLoopPartial partial = {.trip_samples = design->delay_samples};
    for (int i = 0; i < design->filters.count; i++) {
        partial.trip_samples += sg_biquad_group_delay(&design->filters.sections[i], guess);
    }
    partial.radians = guess.radians + (SG_TWO_PI * number - response.lag) / partial.trip_samples;
    const double gain = design->gain * response.gain * sg_fir_gain(&design->fir, partial.radians);
    partial.nepers = -log(sg_max(gain, 1e-9)) / partial.trip_samples;
    return partial;
}

static void add_partial_loss(SgTapDesign *design, const SgLoopSpec *spec, const SgLoss *loss,
                             double rate) {
    SgPartialGains wanted = {.count = 1, .causal = spec->causal};
    SgLoopPartial partial = {0};
    for (int k = 1; k <= spec->partial_count; k++) {
        partial = sg_loop_next_partial(design, k, partial);
        if (partial.radians > HIGHEST_PARTIAL_LOSS_RADIANS) {
            break;
        }
        const double nepers = SG_60_DB / (spec->partial_t60_s[k - 1] * rate);
        wanted.count = k + 1;
        wanted.radians[k] = partial.radians;
        wanted.gains[k] = exp(sg_clamp((partial.nepers - nepers) * partial.trip_samples,
                                       -DEEPEST_PARTIAL_LOSS_NEPERS, DEEPEST_PARTIAL_LOSS_NEPERS));
    }
    if (wanted.count > 1) {
        wanted.gains[0] = sg_min(wanted.gains[1], 1.0);
        design->fir = sg_partial_loss_design(&wanted, loss);
    }
}

SgTapDesign sg_loop_design(const SgLoopSpec *spec, double hz, double rate) {
    const double period = rate / hz;
    const double high_hz = sg_max(spec->decay.high_hz, 2.0 * hz);
    Loop loop = {.first = sg_omega(SG_TWO_PI / period),
                 .high = sg_omega(sg_min(SG_TWO_PI * high_hz / rate, HIGHEST_RADIANS)),
                 .first_nepers = SG_60_DB / (spec->decay.t60_s * rate),
                 .high_nepers = SG_60_DB / (spec->decay.high_t60_s * rate),
                 .tuner = {sg_thiran(2.0), 0},
                 .outside_samples = spec->outside_samples};
    loop.loss = spec->raw ? (SgLoss){sg_one_pole(1.0, spec->a), sg_min(spec->g, SG_MAX_LOOP_GAIN)}
                          : sg_loss_design(loop.first, exp(-loop.first_nepers * period), loop.high,
                                           exp(-loop.high_nepers * period));
    loop.dispersion =
        sg_dispersion_fit(sg_stiff_series(loop.first.radians, spec->stiffness, 1.0),
                          FITTED_PARTIALS, &loop.loss.lowpass, DISPERSION_SECTIONS, rate);
    tune(&loop);
    if (!spec->raw) {
        meet_decay_times(&loop, period, rate, !spec->without_tuner);
    }

    SgTapDesign design = {.gain = loop.loss.gain,
                          .delay_samples = loop.delay_samples,
                          .period_samples = period,
                          .stretch = (loop.delay_samples + filter_group_delay(&loop, loop.first)) /
                                     period};
    sg_chain_add(&design.filters, loop.loss.lowpass);
    for (int i = 0; i < loop.dispersion.sections; i++) {
        sg_chain_add(&design.filters, loop.dispersion.allpass);
    }
    if (loop.tuner.sections > 0) {
        sg_chain_add(&design.filters, loop.tuner.allpass);
    }
    /* The partials lie where the whole loop puts them. */
    design.delay_samples += spec->outside_samples;
    add_partial_loss(&design, spec, &loop.loss, rate);
    design.delay_samples = loop.delay_samples;
    return design;
}

bool sg_loop_specs_agree(const SgLoopSpec *a, const SgLoopSpec *b) {
    bool agree = a->stiffness == b->stiffness && a->decay.t60_s == b->decay.t60_s &&
                 a->decay.high_t60_s == b->decay.high_t60_s &&
                 a->decay.high_hz == b->decay.high_hz && a->raw == b->raw &&
                 a->without_tuner == b->without_tuner && a->g == b->g && a->a == b->a &&
                 a->partial_count == b->partial_count && a->causal == b->causal &&
                 a->outside_samples == b->outside_samples;
    for (int i = 0; i < a->partial_count && agree; i++) {
        agree = a->partial_t60_s[i] == b->partial_t60_s[i];
    }
    return agree;
}

double sg_loop_soonest_return(const SgLoopSpec *spec, double period, double rate) {
    const SgStiffSeries series = sg_stiff_series(SG_TWO_PI / period, spec->stiffness, 1.0);
    return (1.0 - OTHER_FILTERS_SHARE) * period -
           sg_dispersion_most_delay(series, FITTED_PARTIALS, DISPERSION_SECTIONS, rate);
}

static double one_pole_t60(const SgBiquad *filter, double rate, double hz, double at_hz) {
    const double gain = sg_biquad_gain(filter, sg_omega(SG_TWO_PI * at_hz / rate));
    return -SG_60_DB / (hz * log(sg_clamp(gain, 1e-9, SG_MAX_LOOP_GAIN)));
}

SgDecay sg_decay_of_one_pole(double g, double a, double rate, double hz, double high_hz) {
    const SgBiquad filter = sg_one_pole(g, a);
    return (SgDecay){.t60_s = one_pole_t60(&filter, rate, hz, hz),
                     .high_t60_s = one_pole_t60(&filter, rate, hz, high_hz),
                     .high_hz = high_hz};
}

SgBiquad sg_one_pole_of_decay(SgDecay decay, double rate, double hz) {
    const SgOmega first = sg_omega(sg_min(SG_TWO_PI * hz / rate, HIGHEST_RADIANS / 2.0));
    const SgOmega high =
        sg_omega(sg_min(SG_TWO_PI * sg_max(decay.high_hz, 2.0 * hz) / rate, HIGHEST_RADIANS));
    const double gain = exp(-SG_60_DB / (decay.t60_s * hz));
    const SgLoss loss =
        sg_loss_design(first, gain, high, sg_min(exp(-SG_60_DB / (decay.high_t60_s * hz)), gain));
    const SgBiquad lowpass = sg_one_pole(1.0, sg_clamp(loss.lowpass.a1, -0.99, 0.0));
    return sg_one_pole(sg_min(gain / sg_biquad_gain(&lowpass, first), SG_MAX_LOOP_GAIN),
                       lowpass.a1);
}
