#include "dsp/string/gestures.h"

#include <float.h>

#include "dsp/numeric.h"

static const double SHORTEST_ONSET_S = 0.02;
static const double INAUDIBLE_SEMITONES = 1e-4;
static const double SLOW_S = 0.1;
static const double DAMPING_T60S = 1.5;

static double ramp_at(const SgRamp *ramp, double now_s) {
    if (now_s >= ramp->end_s) {
        return ramp->to;
    }
    if (now_s <= ramp->start_s) {
        return ramp->from;
    }
    return sg_lerp(ramp->from, ramp->to, (now_s - ramp->start_s) / (ramp->end_s - ramp->start_s));
}

static void ramp_to(SgRamp *ramp, double now_s, double value, double duration_s) {
    *ramp = (SgRamp){ramp_at(ramp, now_s), value, now_s, now_s + duration_s};
}

static double vibrato_turns(const SgGestures *gestures, double now_s) {
    const double turns =
        gestures->vibrato.start_turns + gestures->vibrato.hz * (now_s - gestures->vibrato.start_s);
    return turns - (double)(int64_t)turns;
}

static double damping_at(const SgGestures *gestures, double now_s) {
    return ramp_at(&gestures->damping, now_s) * ramp_at(&gestures->touch, now_s);
}

void sg_gestures_bend(SgGestures *gestures, double now_s, double semitones, double duration_s) {
    ramp_to(&gestures->bend, now_s, semitones, duration_s);
}

void sg_gestures_vibrato(SgGestures *gestures, double now_s, double hz, double semitones,
                         double onset_s) {
    const bool running = ramp_at(&gestures->vibrato.depth, now_s) != 0.0;
    gestures->vibrato.start_turns = running ? vibrato_turns(gestures, now_s) : 0.0;
    gestures->vibrato.start_s = now_s;
    gestures->vibrato.hz = hz;
    ramp_to(&gestures->vibrato.depth, now_s, hz > 0.0 ? semitones : 0.0,
            sg_max(onset_s, SHORTEST_ONSET_S));
}

void sg_gestures_glide(SgGestures *gestures, double now_s, double semitones,
                       double time_constant_s) {
    gestures->glide.semitones = semitones;
    gestures->glide.time_constant_s = time_constant_s;
    gestures->glide.start_s = now_s;
    gestures->glide.end_s =
        now_s + time_constant_s * log(sg_max(semitones / INAUDIBLE_SEMITONES, 1.0));
}

void sg_gestures_early_loss(SgGestures *gestures, double now_s, double nepers_per_s,
                            double duration_s) {
    gestures->early_loss =
        (SgRamp){sqrt(sg_max(nepers_per_s, 0.0)), 0.0, now_s, now_s + duration_s};
}

void sg_gestures_damp(SgGestures *gestures, double now_s, double t60_s, double period_s) {
    const double lift_s = now_s + sg_max(DAMPING_T60S * t60_s, 2.0 * period_s);
    gestures->damping =
        (SgRamp){damping_at(gestures, now_s), SG_60_DB / t60_s, now_s, now_s + period_s};
    gestures->touch = (SgRamp){1.0, 0.0, lift_s, lift_s + period_s};
}

void sg_gestures_end_note(SgGestures *gestures) {
    gestures->glide.end_s = 0.0;
    gestures->early_loss = gestures->touch = (SgRamp){0};
}

double sg_gestures_bend_at(const SgGestures *gestures, double now_s) {
    return ramp_at(&gestures->bend, now_s);
}

double sg_gestures_glide_at(const SgGestures *gestures, double now_s) {
    if (now_s >= gestures->glide.end_s) {
        return 0.0;
    }
    const double age = (now_s - gestures->glide.start_s) / gestures->glide.time_constant_s;
    return gestures->glide.semitones * (double)expf((float)-age);
}

double sg_gestures_vibrato_at(const SgGestures *gestures, double now_s) {
    const double depth = ramp_at(&gestures->vibrato.depth, now_s);
    return depth == 0.0 ? 0.0
                        : depth * (double)sinf((float)(SG_TWO_PI * vibrato_turns(gestures, now_s)));
}

double sg_gestures_loss_at(const SgGestures *gestures, double now_s) {
    const double early = ramp_at(&gestures->early_loss, now_s);
    return early * early + damping_at(gestures, now_s);
}

bool sg_gestures_are_slow(const SgGestures *gestures, double now_s) {
    const SgRamp *loss = &gestures->early_loss;
    return gestures->vibrato.depth.to == 0.0 && now_s > gestures->vibrato.depth.end_s &&
           now_s > gestures->bend.end_s && now_s > gestures->touch.end_s &&
           (now_s > gestures->glide.end_s || gestures->glide.time_constant_s > SLOW_S) &&
           (now_s > loss->end_s || loss->end_s - loss->start_s > SLOW_S);
}

double sg_gestures_end(const SgGestures *gestures) {
    if (gestures->vibrato.depth.to != 0.0) {
        return DBL_MAX;
    }
    return sg_max(sg_max(sg_max(gestures->bend.end_s, gestures->vibrato.depth.end_s),
                         sg_max(gestures->glide.end_s, gestures->early_loss.end_s)),
                  gestures->touch.end_s);
}
