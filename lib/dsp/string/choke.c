/* Ending a note at once. Its fade is worked out ahead, which frees the loop for the next note. */
#include "dsp/string/string_parts.h"

/* A run of a fade that has `left` samples to go. */
static void add_fading(float *restrict sum, const float *restrict ringing, int left, float step) {
    const int count = sg_min_int(left, SG_MAX_RUN);
    for (int i = 0; i < count; i++) {
        sum[i] += sg_smoothstep((float)(left - i) * step) * ringing[i];
    }
}

void sg_string_choke(SgString *string, double fade_s) {
    if (string->design_in > 0) {
        sg_string_design_new_note(string);
    }
    if (string->awake) {
        const int length = (int)(sg_min(fade_s, SG_LONGEST_CHOKE_S) * string->control.rate);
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
            add_fading(string->tail + done, ringing, length - done, 1.0F / (float)length);
        }
    }
    sg_string_fall_asleep(string);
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
