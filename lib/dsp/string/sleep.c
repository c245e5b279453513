/* A string sleeps from when it is too faint to hear until its next input. Its line is then made
 * only as long as the note needs, so that it stays in the cache. */
#include "dsp/string/string_parts.h"

static const double SETTLING_S = 0.004;

double sg_string_needed_past(const SgString *string) {
    const SgStringControl *control = &string->control;
    const double period =
        control->motion.period + sg_max(control->motion.period_slope, 0.0) * control->tick_left;
    return SG_LINE_PERIODS * period + SETTLING_S * control->rate;
}

void sg_string_keep_past(SgString *string) {
    if (sg_string_needed_past(string) > string->line.mask - 2 * SG_MIRROR) {
        sg_delay_line_grow(&string->line, sg_string_needed_past(string));
    }
}

void sg_string_wake(SgString *string) {
    sg_string_control_restart(&string->control);
    sg_string_put_off_design(string);
    string->opening.woke_at = string->control.clock;
    sg_delay_line_restart(&string->line, sg_string_needed_past(string));
    string->line.head = (int)(string->control.clock & string->line.mask);
    string->faint_samples = 0;
    string->awake = true;
}

void sg_string_fall_asleep(SgString *string) {
    if (string->awake) {
        sg_tap_clear(&string->tap);
        string->awake = string->audible = false;
        string->design_in = 0;
    }
}
