#include "dsp/string/string_control.h"

#include "dsp/string/loop_design.h"

/* A fast move takes short ticks, so that the corners between them stay inaudible. */
enum { SLOW_TICK = 512, TICK = SG_MAX_RUN, BRISK_TICK = 16, FAST_TICK = 4 };
static const double SLOW_SEMITONES = 0.01;
static const double BRISK_SEMITONES = 0.1;
static const double FAST_SEMITONES = 0.5;

/* A change of pitch resamples the wave in the loop. Spread over a period or more, that keeps the
 * wave's shape. */
static const double SMOOTHING_PERIODS = 0.5;
static const double SHORTEST_SMOOTHING_S = 0.0025;
static const double LONGEST_PULL_SEMITONES = 8.0;
static const double ARRIVED_SEMITONES = 1e-4;

/* The filters serve this far from their pitch, until it has stood still for a while. */
static const double DESIGN_SPAN_SEMITONES = 1.0;
static const double STILL_S = 0.05;

void sg_string_control_set_rate(SgStringControl *control, double rate) {
    if (control->rate > 0.0) {
        control->clock = (int64_t)(sg_string_control_now(control) * rate) / TICK * TICK;
    }
    control->rate = rate;
    control->last_period_s = 0.0;
    control->lowest_pitch = sg_hz_to_pitch(SG_LOWEST_HZ);
    control->highest_pitch = sg_hz_to_pitch(rate / SG_SHORTEST_PERIOD);
}

void sg_string_control_set_hz(SgStringControl *control, double hz) {
    control->hz = hz;
    control->pitch = sg_hz_to_pitch(sg_max(hz, SG_LOWEST_HZ));
    sg_string_control_interrupt(control);
}

void sg_string_control_interrupt(SgStringControl *control) {
    control->tick_left = 0;
    control->at_rest = control->drifting = false;
}

static double playable(const SgStringControl *control, double pitch) {
    return sg_clamp(pitch, control->lowest_pitch, control->highest_pitch);
}

/* Returns the pitch that the smoothing heads for. */
static double aim(SgStringControl *control, double time_s) {
    const double centre = playable(control, playable(control, control->pitch) +
                                                sg_gestures_bend_at(&control->gestures, time_s));
    if (centre != control->centre) {
        control->centre = centre;
        control->centre_moved_s = time_s;
    }
    return centre + sg_gestures_glide_at(&control->gestures, time_s);
}

static SgMotion motion_at(SgStringControl *control, double time_s) {
    const double pitch = control->follow + sg_gestures_vibrato_at(&control->gestures, time_s);
    if (pitch != control->last_pitch || control->last_period_s == 0.0) {
        control->last_pitch = pitch;
        control->last_period_s = sg_pitch_to_period_s(playable(control, pitch));
    }
    const double period_s = control->last_period_s;
    const double nepers = period_s * sg_gestures_loss_at(&control->gestures, time_s);
    return (SgMotion){.period = period_s * control->rate,
                      .gain = nepers == 0.0 ? 1.0 : (double)expf((float)-nepers)};
}

void sg_string_control_restart(SgStringControl *control) {
    const double now_s = sg_string_control_now(control);
    control->lead = control->follow = aim(control, now_s);
    control->centre_moved_s = now_s - 2.0 * STILL_S;
    control->motion = motion_at(control, now_s);
    sg_string_control_interrupt(control);
}

static void smooth(SgStringControl *control, double target, int samples) {
    const double time_constant =
        sg_max(SMOOTHING_PERIODS * control->motion.period, SHORTEST_SMOOTHING_S * control->rate);
    const double share = samples / (samples + time_constant);
    const double pulled = sg_clamp(target, control->follow - LONGEST_PULL_SEMITONES,
                                   control->follow + LONGEST_PULL_SEMITONES);
    control->lead = sg_lerp(control->lead, pulled, share);
    control->follow = sg_lerp(control->follow, control->lead, share);
    if (fabs(target - control->lead) + fabs(target - control->follow) < ARRIVED_SEMITONES) {
        control->lead = control->follow = target;
    }
}

void sg_string_control_tick(SgStringControl *control) {
    const bool slow = control->at_rest ||
                      (control->drifting &&
                       sg_gestures_are_slow(&control->gestures, sg_string_control_now(control)));
    int samples = (slow ? SLOW_TICK : TICK) - (int)(control->clock & (TICK - 1));
    if (control->at_rest) {
        control->tick_left = samples;
        return;
    }
    double end_s = (double)(control->clock + samples) / control->rate;
    const double target = aim(control, end_s);
    const double distance = fabs(target - control->follow);
    if (distance > BRISK_SEMITONES) {
        const int tick = distance > FAST_SEMITONES ? FAST_TICK : BRISK_TICK;
        samples = tick - (int)(control->clock & (tick - 1));
        end_s = (double)(control->clock + samples) / control->rate;
    }
    const bool arrived = control->follow == target;
    control->drifting = distance < SLOW_SEMITONES;
    smooth(control, target, samples);

    const SgMotion end = motion_at(control, end_s);
    control->tick_left = samples;
    control->at_rest =
        arrived && control->designed_pitch == control->centre &&
        sg_string_control_now(control) > sg_gestures_end(&control->gestures) + STILL_S;
    if (control->at_rest) {
        control->motion = end;
    } else {
        control->motion.period_slope = fabs(end.period - control->motion.period) < 1e-9
                                           ? 0.0
                                           : (end.period - control->motion.period) / samples;
        control->motion.gain_slope = (end.gain - control->motion.gain) / samples;
    }
}

/* On a long way the filters follow the sounding pitch. Near the end they go to the goal. */
static double design_pitch(const SgStringControl *control) {
    const double glide = sg_gestures_glide_at(&control->gestures, sg_string_control_now(control));
    const double sounding = control->follow - glide;
    return fabs(sounding - control->centre) < DESIGN_SPAN_SEMITONES ? control->centre
                                                                    : playable(control, sounding);
}

bool sg_string_control_wants_design(const SgStringControl *control) {
    if (control->designed_pitch == control->centre) {
        return false;
    }
    const double wanted = design_pitch(control);
    const bool still = sg_string_control_now(control) > control->centre_moved_s + STILL_S;
    return (still && wanted == control->centre) ||
           fabs(wanted - control->designed_pitch) > DESIGN_SPAN_SEMITONES;
}

double sg_string_control_take_design_hz(SgStringControl *control) {
    control->designed_pitch = design_pitch(control);
    return sg_pitch_to_hz(control->designed_pitch);
}
