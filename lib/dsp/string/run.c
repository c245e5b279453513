/* A run of a string, cut into the stretches over which it sleeps, fills its line, or rings with one
 * motion. */
#include "dsp/string/chunk.h"

static void follow_signal(SgString *string, const float *hz, int index) {
    if (hz && (double)hz[index] != string->control.hz && sg_is_finite(hz[index])) {
        sg_string_set_hz(string, hz[index]);
    }
}

/* This and ring() work from sample `start` on, and return how many samples they made. */
static int sleep_until_input(SgString *string, const float *in, const float *hz, float *out,
                             int start, int count) {
    const int end = start + sg_silent_samples(in ? in + start : NULL, count - start);
    follow_signal(string, hz, sg_min_int(end, count - 1));
    sg_silence(out + start, end - start);
    string->control.clock += end - start;
    if (end < count) {
        sg_string_wake(string);
    }
    return end - start;
}

SG_SELDOM static void start_tick(SgString *string) {
    SgStringControl *control = &string->control;
    sg_string_control_tick(control);
    sg_string_keep_past(string);
    sg_string_keep_design_current(string);
    sg_string_set_motion(string, &control->motion, control->tick_left);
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
        sg_string_fall_asleep(string);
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
    const SgLevel level = fills ? sg_string_fill(string, input, out + start, length)
                                : sg_string_circulate(string, input, out + start, length);
    end_run(string, in != NULL, level, out + start, length);
    if (fills && string->awake && string->design_in == 0) {
        sg_string_design_new_note(string);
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
    sg_string_add_tail(string, out, count);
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
            end_run(string, true, sg_string_go_round(string, in, out, count), out, count);
            return;
        }
    } else if (is_plain && !string->awake && string->kernels->level(in, count) == SG_SILENT) {
        string->control.clock += count;
        sg_silence(out, count);
        return;
    }
    process_in_parts(string, in, hz, out, count);
}
