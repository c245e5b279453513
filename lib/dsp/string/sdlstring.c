#include "dsp/string/sdlstring.h"

#include <stdlib.h>

#include "dsp/multirate/low_rate_loop.h"

static const SgDecay DEFAULT_DECAY = {.t60_s = 4.0, .high_t60_s = 1.0, .high_hz = 3000.0};
/* Beyond the period, the line keeps a past for the partial loss filter's older taps, and for new
 * filters to settle on. */
static const double LINE_PERIODS = 1.6;
static const double SETTLING_S = 0.004;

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
    if (!tail || !sg_delay_line_init(&line, LINE_PERIODS * rate / SG_LOWEST_HZ)) {
        free(tail);
        return false;
    }
    sg_string_free(string);
    string->line = line;
    string->tail = tail;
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
    memcpy(spec->partial_t60_s, t60_s, (size_t)count * sizeof *t60_s);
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
    const SgDecay late = spec->raw
                             ? sg_decay_of_one_pole(spec->g, spec->a, string->control.rate, hz, hz)
                             : spec->decay;
    sg_gestures_early_loss(&string->control.gestures, interrupt(string),
                           SG_60_DB / early_t60_s - SG_60_DB / late.t60_s, duration_s);
}

void sg_string_damp(SgString *string, double t60_s) {
    sg_gestures_damp(&string->control.gestures, interrupt(string), t60_s, 1.0 / plain_hz(string));
}

/* Samples less than a delay apart do not depend on each other, so the loop works in chunks of that
 * length, and each step is a loop along time. */
static void set_motion(SgString *string, const SgMotion *motion, int count) {
    const int independent = (int)sg_tap_move(&string->tap, motion, count) - 1;
    string->chunk = independent < SG_STEP ? independent : independent & -SG_STEP;
}

/* Takes an input's wild samples out of a sum again. */
SG_SELDOM static SgLevel undo_wild_input(SgString *string, const float *feedback, float *out,
                                         int count) {
    float *written = string->line.samples + string->line.head;
    for (int i = 0; i < count; i++) {
        written[i] = out[i] =
            sg_level_of_bits(sg_magnitude_bits(out[i])) == SG_WILD ? feedback[i] : out[i];
    }
    return string->kernels->level(out, count);
}

/* The loop itself, for one chunk. */
static inline SgLevel go_round(SgString *string, const float *in, float *out, int count) {
    SgDelayLine *line = &string->line;
    _Alignas(64) float feedback[SG_MAX_RUN];
    sg_tap_read(&string->tap, line, line->head, feedback, count);
    SgLevel level = string->kernels->add(in, feedback, out, line->samples + line->head, count);
    if (level == SG_WILD) {
        level = undo_wild_input(string, feedback, out, count);
    }
    if (!string->passes_input) {
        sg_copy(out, feedback, count);
    }
    sg_delay_line_advance(line, count);
    return level;
}

static SgLevel circulate(SgString *string, const float *in, float *out, int count) {
    SgLevel loudest = SG_SILENT;
    for (int done = 0; done < count; done += string->chunk) {
        const SgLevel level =
            go_round(string, in + done, out + done, sg_min_int(string->chunk, count - done));
        loudest = level > loudest ? level : loudest;
    }
    return loudest;
}

static SgTapDesign next_design(SgString *string) {
    SgStringControl *control = &string->control;
    string->spec_changed = false;
    const double hz = sg_string_control_take_design_hz(control);
    return string->rate_factor > 1
               ? sg_low_rate_loop_design(&string->spec, hz, control->rate, string->rate_factor)
               : sg_loop_design(&string->spec, hz, control->rate);
}

/* Designing waits until sound needs it, so that a note's several settings cost one design. */
static bool needs_design(const SgString *string) {
    return string->spec_changed || sg_string_control_wants_design(&string->control);
}

static void keep_design_current(SgString *string) {
    if (string->tap.fade_left == 0 && string->design_in == 0 && needs_design(string)) {
        const SgTapDesign design = next_design(string);
        sg_tap_fade_to(&string->tap, &design, &string->line, string->control.motion.period);
    }
}

/* A new note's design can wait this long, which spreads a chord's designs over several blocks. Only
 * the start of a partial loss filter's faint forerunner is lost. */
static int unheard_samples(const SgString *string) {
    const double period = string->control.motion.period;
    const double rate = string->control.rate;
    const int factor = string->rate_factor;
    return (int)(factor > 1 ? sg_low_rate_soonest_return(&string->spec, period, rate, factor)
                            : sg_loop_soonest_return(&string->spec, period, rate));
}

static void design_new_note(SgString *string) {
    const SgMotion *motion = &string->control.motion;
    const SgTapDesign design = next_design(string);
    string->design_in = 0;
    sg_tap_set(&string->tap, &design);
    if (design.delay_samples < unheard_samples(string) + SG_LAGRANGE_TAPS) {
        /* Filters with so much lag have had input already, and catch up on it. */
        sg_tap_fade_to(&string->tap, &design, &string->line, motion->period);
        string->tap.fade_left = 0;
    }
    set_motion(string, motion, string->control.tick_left);
}

/* The start of a note, before anything has come round. */
static SgLevel fill(SgString *string, const float *in, float *out, int count) {
    SgDelayLine *line = &string->line;
    const SgLevel level =
        string->kernels->add(in, sg_no_input, out, line->samples + line->head, count);
    sg_delay_line_advance(line, count);
    if (!string->passes_input) {
        sg_silence(out, count);
    }
    string->design_in -= count;
    return level;
}

static void fall_asleep(SgString *string) {
    if (string->awake) {
        sg_tap_clear(&string->tap);
        string->awake = string->audible = false;
        string->design_in = 0;
    }
}

/* A run of a fade that has `left` samples to go. */
static void add_fading(float *restrict sum, const float *restrict ringing, int left, float step) {
    const int count = sg_min_int(left, SG_MAX_RUN);
    for (int i = 0; i < count; i++) {
        sum[i] += sg_smoothstep((float)(left - i) * step) * ringing[i];
    }
}

void sg_string_choke(SgString *string, double fade_s) {
    if (string->design_in > 0) {
        design_new_note(string);
    }
    if (string->awake) {
        const int length = (int)(sg_min(fade_s, SG_LONGEST_CHOKE_S) * string->control.rate);
        const int left = string->tail_end - string->tail_start;
        sg_copy(string->tail, string->tail + string->tail_start, left);
        string->tail_start = 0;
        string->tail_end = sg_max_int(left, length);
        sg_silence(string->tail + left, string->tail_end - left);

        const SgMotion *motion = &string->control.motion;
        set_motion(string, &(SgMotion){.period = motion->period, .gain = motion->gain}, length);
        for (int done = 0; done < length; done += SG_MAX_RUN) {
            float ringing[SG_MAX_RUN];
            circulate(string, sg_no_input, ringing, SG_MAX_RUN);
            add_fading(string->tail + done, ringing, length - done, 1.0F / (float)length);
        }
    }
    fall_asleep(string);
    sg_gestures_end_note(&string->control.gestures);
}

void sg_string_clear(SgString *string) {
    fall_asleep(string);
    string->tail_start = string->tail_end = 0;
    sg_gestures_end_note(&string->control.gestures);
}

static void follow_signal(SgString *string, const float *hz, int index) {
    if (hz && (double)hz[index] != string->control.hz && sg_is_finite(hz[index])) {
        sg_string_set_hz(string, hz[index]);
    }
}

static double needed_past(const SgString *string) {
    const SgStringControl *control = &string->control;
    const double period =
        control->motion.period + sg_max(control->motion.period_slope, 0.0) * control->tick_left;
    return LINE_PERIODS * period + SETTLING_S * control->rate;
}

static void wake(SgString *string) {
    sg_string_control_restart(&string->control);
    string->design_in = needs_design(string) ? sg_max_int(unheard_samples(string), 1) : 0;
    sg_delay_line_restart(&string->line, needed_past(string));
    string->line.head = (int)(string->control.clock & string->line.mask);
    string->faint_samples = 0;
    string->awake = true;
}

/* Both of these work from sample `start` on, and return how many samples they made. */
static int sleep_until_input(SgString *string, const float *in, const float *hz, float *out,
                             int start, int count) {
    const int end = start + sg_silent_samples(in ? in + start : NULL, count - start);
    follow_signal(string, hz, sg_min_int(end, count - 1));
    sg_silence(out + start, end - start);
    string->control.clock += end - start;
    if (end < count) {
        wake(string);
    }
    return end - start;
}

SG_SELDOM static void start_tick(SgString *string) {
    SgStringControl *control = &string->control;
    sg_string_control_tick(control);
    if (needed_past(string) > string->line.mask - 2 * SG_MIRROR) {
        sg_delay_line_grow(&string->line, needed_past(string));
    }
    keep_design_current(string);
    set_motion(string, &control->motion, control->tick_left);
}

/* Follows a run of the loop, which made samples of that level. */
static inline void end_run(SgString *string, bool driven, SgLevel level, float *out, int count) {
    sg_string_control_advance(&string->control, count);
    string->audible = level == SG_AUDIBLE;
    string->faint_samples = driven || level > SG_FAINT ? 0 : string->faint_samples + count;
    if (level == SG_WILD) {
        sg_silence(out, count);
    }
    if (level == SG_WILD || string->faint_samples > 2.0 * string->control.motion.period) {
        fall_asleep(string);
    }
}

static int ring(SgString *string, const float *in, const float *hz, float *out, int start,
                int count) {
    SgStringControl *control = &string->control;
    if (control->clock % SG_MAX_RUN == 0 || control->tick_left == 0) {
        follow_signal(string, hz, start);
    }
    if (control->tick_left == 0) {
        start_tick(string);
    }
    const bool fills = string->design_in > 0;
    int length = sg_min_int(count - start, control->tick_left);
    length = hz ? sg_min_int(length, SG_MAX_RUN - (int)(control->clock % SG_MAX_RUN)) : length;
    length = fills ? sg_min_int(length, string->design_in) : length;
    const float *input = in ? in + start : sg_no_input;
    const SgLevel level = fills ? fill(string, input, out + start, length)
                                : circulate(string, input, out + start, length);
    end_run(string, in != NULL, level, out + start, length);
    if (fills && string->awake && string->design_in == 0) {
        design_new_note(string);
    }
    return length;
}

SG_SELDOM static void process_in_parts(SgString *string, const float *in, const float *hz,
                                       float *out, int count) {
    float scratch[SG_MAX_RUN];
    const float *input = sg_screen(string->kernels, in, scratch, count);
    for (int done = 0; done < count;) {
        done += string->awake ? ring(string, input, hz, out, done, count)
                              : sleep_until_input(string, input, hz, out, done, count);
    }
    const int fading = sg_min_int(count, string->tail_end - string->tail_start);
    for (int i = 0; i < fading; i++) {
        out[i] += string->tail[string->tail_start + i];
    }
    string->tail_start += fading;
}

/* An audible string stays awake whatever its input is, so the usual run has no need to screen it.
 */
void sg_string_process(SgString *string, const float *in, const float *hz, float *out, int count) {
    const bool is_plain = !hz && string->tail_start == string->tail_end && string->design_in == 0;
    if (is_plain && string->audible) {
        if (string->control.tick_left == 0) {
            start_tick(string);
        }
        if (count <= string->control.tick_left && count <= string->chunk) {
            end_run(string, true, go_round(string, in, out, count), out, count);
            return;
        }
    } else if (is_plain && !string->awake && string->kernels->level(in, count) == SG_SILENT) {
        string->control.clock += count;
        sg_silence(out, count);
        return;
    }
    process_in_parts(string, in, hz, out, count);
}
