#include "dsp/string/sdlstring.h"

#include <stdlib.h>

#include "dsp/string/string_parts.h"

static const SgDecay DEFAULT_DECAY = {.t60_s = 4.0, .high_t60_s = 1.0, .high_hz = 3000.0};

void sg_string_init(SgString *string, const SgKernels *kernels, double hz) {
    *string = (SgString){.kernels = kernels,
                         .spec = {.decay = DEFAULT_DECAY},
                         .passes_input = true,
                         .rate_factor = 1};
    sg_string_set_hz(string, hz);
}

bool sg_string_set_rate(SgString *string, double rate) {
    SgDelayLine line;
    float *tail = calloc((size_t)(SG_LONGEST_CHOKE_S * rate) + 1, sizeof *tail);
    if (!tail || !sg_delay_line_init(&line, SG_LINE_PERIODS * rate / SG_LOWEST_HZ)) {
        free(tail);
        return false;
    }
    sg_string_free(string);
    string->line = line;
    string->tail = tail;
    string->kept.hz = 0.0;
    string->spec_changed = true;
    sg_tap_init(&string->tap, string->kernels, rate, SG_SHORTEST_LOOP_DELAY);
    sg_string_control_set_rate(&string->control, rate);
    sg_string_clear(string);
    return true;
}

void sg_string_free(SgString *string) {
    sg_delay_line_free(&string->line);
    free(string->tail);
    string->tail = NULL;
}

/* Makes a change act from this sample, and returns the time of it. */
static double interrupt(SgString *string) {
    sg_string_control_interrupt(&string->control);
    return sg_string_control_now(&string->control);
}

static SgLoopSpec *change_spec(SgString *string) {
    interrupt(string);
    string->spec_changed = true;
    return &string->spec;
}

void sg_string_set_hz(SgString *string, double hz) {
    sg_string_control_set_hz(&string->control, hz);
}

void sg_string_set_decay(SgString *string, SgDecay decay) {
    SgLoopSpec *spec = change_spec(string);
    spec->raw = false;
    spec->partial_count = 0;
    spec->decay = decay;
}

void sg_string_set_loop_filter(SgString *string, double g, double a) {
    SgLoopSpec *spec = change_spec(string);
    spec->raw = true;
    spec->partial_count = 0;
    spec->g = g;
    spec->a = a;
}

void sg_string_set_partials(SgString *string, const double *t60_s, int count) {
    SgLoopSpec *spec = change_spec(string);
    spec->partial_count = count;
    spec->causal = false;
    memcpy(spec->partial_t60_s, t60_s, (size_t)count * sizeof *t60_s);
}

void sg_string_set_causal_partials(SgString *string, const double *t60_s, int count) {
    sg_string_set_partials(string, t60_s, count);
    string->spec.causal = true;
}

void sg_string_set_stiffness(SgString *string, double stiffness) {
    change_spec(string)->stiffness = stiffness;
}

void sg_string_imitate(SgString *string, int factor) {
    change_spec(string);
    string->rate_factor = factor;
}

void sg_string_bend(SgString *string, double semitones, double duration_s) {
    sg_gestures_bend(&string->control.gestures, interrupt(string), semitones, duration_s);
}

void sg_string_vibrato(SgString *string, double hz, double cents, double onset_s) {
    sg_gestures_vibrato(&string->control.gestures, interrupt(string), hz, cents / 100.0, onset_s);
}

void sg_string_glide(SgString *string, double semitones, double time_constant_s) {
    sg_gestures_glide(&string->control.gestures, interrupt(string), semitones, time_constant_s);
}

static double plain_hz(const SgString *string) { return sg_max(string->control.hz, SG_LOWEST_HZ); }

void sg_string_two_stage(SgString *string, double early_t60_s, double duration_s) {
    const SgLoopSpec *spec = &string->spec;
    const double hz = plain_hz(string);
    const double filter_rate = string->control.rate * string->rate_factor;
    const SgDecay late =
        spec->raw ? sg_decay_of_one_pole(spec->g, spec->a, filter_rate, hz, hz) : spec->decay;
    sg_gestures_early_loss(&string->control.gestures, interrupt(string),
                           SG_60_DB / early_t60_s - SG_60_DB / late.t60_s, duration_s);
}

void sg_string_damp(SgString *string, double t60_s) {
    sg_gestures_damp(&string->control.gestures, interrupt(string), t60_s, 1.0 / plain_hz(string));
}
