/* Ending a note at once. Its fade is worked out ahead, which frees the loop for the next note. */
#include "dsp/string/string_parts.h"

/* A run of a fade that has `left` samples to go. */
static void add_fading(float *restrict sum, const float *restrict ringing, int left, float step,
                       float share) {
    const int count = sg_min_int(left, SG_MAX_RUN);
    for (int i = 0; i < count; i++) {
        sum[i] += share * sg_smoothstep((float)(left - i) * step) * ringing[i];
    }
}

/* Runs the loop on, and adds that share of what it gives to the tail, fading. */
static void fade_beside(SgString *string, int length, float share) {
    const int left = string->tail_end - string->tail_start;
    sg_copy(string->tail, string->tail + string->tail_start, left);
    string->tail_start = 0;
    string->tail_end = sg_max_int(left, length);
    sg_silence(string->tail + left, string->tail_end - left);

    const SgMotion *motion = &string->control.motion;
    sg_string_set_motion(string, &(SgMotion){.period = motion->period, .gain = motion->gain},
                         length);
    for (int done = 0; done < length; done += SG_MAX_RUN) {
        float ringing[SG_MAX_RUN];
        sg_string_circulate(string, sg_no_input, ringing, SG_MAX_RUN);
        add_fading(string->tail + done, ringing, length - done, 1.0F / (float)length, share);
    }
}

static int fade_samples(const SgString *string, double fade_s) {
    return (int)(sg_min(fade_s, SG_LONGEST_CHOKE_S) * string->control.rate);
}

void sg_string_choke(SgString *string, double fade_s) {
    if (string->design_in > 0) {
        sg_string_design_new_note(string);
    }
    if (string->awake) {
        fade_beside(string, fade_samples(string, fade_s), 1.0F);
    }
    sg_string_fall_asleep(string);
    sg_gestures_end_note(&string->control.gestures);
}

void sg_string_catch(SgString *string, double fade_s, double kept) {
    const int length = fade_samples(string, fade_s);
    /* The loop runs ahead and is put back, so it must not come round to its own past. */
    const double room = sg_string_needed_past(string) + length + SG_MAX_RUN + 2 * SG_MIRROR;
    if (kept == 0.0 || !string->audible || string->design_in > 0 || string->opening.block > 0 ||
        room > string->line.capacity / 2.0) {
        sg_string_choke(string, fade_s);
        return;
    }
    sg_delay_line_grow(&string->line, room);
    const int head = string->line.head;
    fade_beside(string, length, (float)(1.0 - kept));
    string->line.head = head;
    for (int i = 0; i <= string->line.mask + SG_MIRROR; i++) {
        string->line.samples[i] *= (float)kept;
    }
    sg_string_catch_up(string);
    sg_gestures_end_note(&string->control.gestures);
}

void sg_string_clear(SgString *string) {
    sg_string_fall_asleep(string);
    string->tail_start = string->tail_end = 0;
    sg_gestures_end_note(&string->control.gestures);
}

void sg_string_add_tail(SgString *string, float *out, int count) {
    const int fading = sg_min_int(count, string->tail_end - string->tail_start);
    for (int i = 0; i < fading; i++) {
        out[i] += string->tail[string->tail_start + i];
    }
    string->tail_start += fading;
}
