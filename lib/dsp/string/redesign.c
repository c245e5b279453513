/* When a string's filters are designed. */
#include "dsp/multirate/low_rate_loop.h"
#include "dsp/string/string_parts.h"

/* Brings the kept design up to date. Returns whether that changed it. */
static bool renew_design(SgString *string) {
    SgKeptDesign *kept = &string->kept;
    const double rate = string->control.rate;
    const double hz = sg_string_control_take_design_hz(&string->control);
    const bool is_open = string->opening.block > 0;
    string->spec_changed = false;
    if (!is_open && hz == kept->hz && string->rate_factor == kept->rate_factor &&
        sg_loop_specs_agree(&string->spec, &kept->spec)) {
        return false;
    }
    kept->hz = is_open ? 0.0 : hz;
    kept->spec = string->spec;
    kept->rate_factor = string->rate_factor;
    string->opening.fits = is_open && sg_open_loop_design(string, hz, &kept->design);
    if (!string->opening.fits) {
        kept->design = string->rate_factor > 1
                           ? sg_low_rate_loop_design(&string->spec, hz, rate, string->rate_factor)
                           : sg_loop_design(&string->spec, hz, rate);
    }
    return true;
}

/* Designing waits until sound needs it, so that a note's several settings cost one design. */
static bool needs_design(const SgString *string) {
    return string->spec_changed || sg_string_control_wants_design(&string->control);
}

void sg_string_keep_design_current(SgString *string) {
    if (string->tap.fade_left == 0 && string->design_in == 0 && needs_design(string) &&
        renew_design(string)) {
        sg_tap_fade_to(&string->tap, &string->kept.design, &string->line,
                       string->control.motion.period);
    }
}

/* A new note's design can wait this long, which spreads a chord's designs over several blocks. Only
 * the start of a partial loss filter's faint forerunner is lost. */
static int unheard_samples(const SgString *string) {
    const double period = string->control.motion.period;
    const double rate = string->control.rate;
    const int factor = string->rate_factor;
    if (string->opening.block > 0) {
        return 0;
    }
    return (int)(factor > 1 ? sg_low_rate_soonest_return(&string->spec, period, rate, factor)
                            : sg_loop_soonest_return(&string->spec, period, rate));
}

void sg_string_put_off_design(SgString *string) {
    string->design_in = needs_design(string) ? sg_max_int(unheard_samples(string), 1) : 0;
}

static void settle(SgString *string) {
    sg_tap_fade_to(&string->tap, &string->kept.design, &string->line,
                   string->control.motion.period);
    string->tap.fade_left = 0;
}

void sg_string_catch_up(SgString *string) {
    settle(string);
    sg_string_set_motion(string, &string->control.motion, string->control.tick_left);
}

void sg_string_design_new_note(SgString *string) {
    const SgMotion *motion = &string->control.motion;
    const SgTapDesign *design = &string->kept.design;
    renew_design(string);
    string->design_in = 0;
    sg_tap_set(&string->tap, design);
    if (design->delay_samples < unheard_samples(string) + SG_LAGRANGE_TAPS) {
        /* Filters with so much lag have had input already, and catch up on it. */
        settle(string);
    }
    sg_string_set_motion(string, motion, string->control.tick_left);
}
