#include "dsp/filter/comb.h"

#include "dsp/filter/dispersion.h"

enum { FITTED_NOTCHES = 10 };

static const double HIGHEST_RADIANS = 0.9 * SG_PI;
/* The interpolator reaches one sample ahead of its delay. At a delay of 0 that weight is 0. */
static const double SHORTEST_DELAY = 1.0;

void sg_comb_init(SgComb *comb, const SgKernels *kernels) { *comb = (SgComb){.kernels = kernels}; }

bool sg_comb_set_rate(SgComb *comb, double rate) {
    SgDelayLine line;
    if (!sg_delay_line_init(&line, rate / SG_LOWEST_HZ)) {
        return false;
    }
    sg_comb_free(comb);
    comb->line = line;
    comb->rate = rate;
    comb->awake_for = 0;
    comb->spec_changed = true;
    sg_tap_init(&comb->direct, comb->kernels, rate, 0.0);
    sg_tap_init(&comb->reflected, comb->kernels, rate, SHORTEST_DELAY);
    return true;
}

void sg_comb_free(SgComb *comb) { sg_delay_line_free(&comb->line); }

SgCombSpec *sg_comb_change(SgComb *comb) {
    comb->spec_changed = true;
    return &comb->spec;
}

void sg_comb_clear(SgComb *comb) {
    sg_delay_line_clear(&comb->line);
    sg_tap_clear(&comb->direct);
    sg_tap_clear(&comb->reflected);
    comb->awake_for = 0;
}

/* Notch n falls on partial n / position, where the reflected branch must lag by n turns. */
static SgTapDesign design_reflection(const SgCombSpec *spec, double rate) {
    SgTapDesign design = {.filters = spec->tone, .gain = -spec->gain * (1.0 - spec->loss)};
    const double hz = sg_max(spec->hz, SG_LOWEST_HZ);
    const double a = spec->deep_partials > 0.0
                         ? -exp(-SG_TWO_PI * sg_max(spec->deep_partials, 1.0) * hz / rate)
                         : spec->lowpass_a;
    const SgBiquad lowpass = sg_one_pole(1.0, a);
    if (a != 0.0) {
        sg_chain_add(&design.filters, lowpass);
    }
    const SgStiffSeries notches =
        sg_stiff_series(SG_TWO_PI * hz / rate, spec->stiffness, 1.0 / spec->position);
    const int room = (SG_MAX_STATES - sg_chain_order(&design.filters)) / 2;
    const SgDispersion dispersion =
        sg_dispersion_fit(notches, FITTED_NOTCHES, &lowpass, room, rate);
    for (int i = 0; i < dispersion.sections; i++) {
        sg_chain_add(&design.filters, dispersion.allpass);
    }
    const double first = sg_stiff_series_at(notches, 1.0);
    const SgOmega omega = sg_omega(sg_min(first, HIGHEST_RADIANS));
    const double filter_lag =
        sg_all_pole_lag(&lowpass, omega) + sg_dispersion_lag(&dispersion, omega);
    design.delay_samples = SG_TWO_PI / first - filter_lag / omega.radians;
    return design;
}

static void redesign(SgComb *comb) {
    const SgCombSpec *spec = &comb->spec;
    const bool reflects = spec->position > 0.0 && spec->gain != 0.0;
    const SgTapDesign direct = {.filters = spec->tone, .gain = spec->gain};
    const SgTapDesign reflected = reflects ? design_reflection(spec, comb->rate) : (SgTapDesign){0};
    const int ring_samples = SG_LAGRANGE_TAPS + (int)sg_max(reflected.delay_samples, 0.0) +
                             sg_chain_ring_samples(reflects ? &reflected.filters : &direct.filters);
    if (comb->awake_for > 0) {
        sg_delay_line_grow(&comb->line, ring_samples);
        sg_tap_fade_to(&comb->direct, &direct, &comb->line, 0.0);
        sg_tap_fade_to(&comb->reflected, &reflected, &comb->line, 0.0);
    } else {
        sg_delay_line_restart(&comb->line, ring_samples);
        sg_tap_set(&comb->direct, &direct);
        sg_tap_set(&comb->reflected, &reflected);
    }
    comb->reflects = reflects;
    comb->ring_samples = ring_samples;
    comb->spec_changed = false;
}

static void run(SgComb *comb, const float *in, float *out, int count) {
    const int position = comb->line.head;
    const bool reflects = comb->reflects || comb->reflected.fade_left > 0;
    sg_delay_line_write(&comb->line, in, count);
    sg_tap_read(&comb->direct, &comb->line, position, out, count);
    if (reflects) {
        _Alignas(32) float reflected[SG_MAX_RUN];
        sg_tap_read(&comb->reflected, &comb->line, position, reflected, count);
        comb->kernels->add(out, reflected, out, reflected, count);
    }
}

void sg_comb_process(SgComb *comb, const float *in, float *out, int count) {
    float scratch[SG_MAX_RUN];
    const bool muted = comb->spec.gain == 0.0 &&
                       (comb->awake_for == 0 || !(comb->spec_changed || comb->direct.fade_left));
    const float *input = muted ? NULL : sg_screen(comb->kernels, in, scratch, count);
    if (!input && (muted || comb->awake_for <= count)) {
        if (comb->awake_for > 0) {
            sg_comb_clear(comb);
        }
        sg_silence(out, count);
        return;
    }
    /* A change that comes during a fade waits for its end, to the sample. */
    const int waiting = comb->spec_changed ? sg_min_int(comb->direct.fade_left, count) : count;
    const float *samples = input ? input : sg_no_input;
    if (waiting > 0) {
        run(comb, samples, out, waiting);
    }
    if (waiting < count) {
        redesign(comb);
        run(comb, samples + waiting, out + waiting, count - waiting);
    }
    comb->awake_for = input ? comb->ring_samples + SG_MAX_RUN : comb->awake_for - count;
}
