#include "dsp/effects/limiter.h"

static const double AHEAD_S = 0.001;
/* Half a period at 25 Hz, so that the gain does not follow a bass note's waveform. */
static const double HOLD_S = 0.02;
static const double RECOVERY_S = 0.15;
static const double NO_REDUCTION = 1e-6;

void sg_limiter_set_rate(SgLimiter *limiter, double rate) {
    *limiter = (SgLimiter){.ceiling = limiter->ceiling,
                           .ahead_samples = (int)sg_clamp(AHEAD_S * rate, 2, SG_LIMITER_MOST_AHEAD),
                           .hold_samples = (int)(HOLD_S * rate),
                           .recovery = exp(-1.0 / (RECOVERY_S * rate))};
}

static double hold_peak(SgLimiter *limiter, double level) {
    if (++limiter->held_samples > limiter->hold_samples) {
        limiter->last_peak = limiter->peak;
        limiter->peak = 0.0;
        limiter->held_samples = 1;
    }
    limiter->peak = sg_max(limiter->peak, level);
    return sg_max(limiter->peak, limiter->last_peak);
}

/* Takes in the newest reduction, and returns the mean over the delay. */
static double smooth(SgLimiter *limiter, double reduction) {
    limiter->reductions_sum += reduction - limiter->reductions[limiter->place];
    limiter->reductions[limiter->place] = reduction;
    if (limiter->place == 0) { /* Added afresh, so that no rounding stays behind. */
        limiter->reductions_sum = 0.0;
        for (int i = 0; i < limiter->ahead_samples; i++) {
            limiter->reductions_sum += limiter->reductions[i];
        }
    }
    return limiter->reductions_sum / limiter->ahead_samples;
}

void sg_limiter_process(SgLimiter *limiter, const float *const in[SG_LIMITER_SIDES],
                        float *const out[SG_LIMITER_SIDES], int count) {
    for (int n = 0; n < count; n++) {
        double level = 0.0;
        for (int side = 0; side < SG_LIMITER_SIDES; side++) {
            limiter->delayed[limiter->place][side] = in[side] ? in[side][n] : 0.0F;
            level = sg_max(level, fabs((double)limiter->delayed[limiter->place][side]));
        }
        const double peak = hold_peak(limiter, level);
        const double needed = peak > limiter->ceiling ? 1.0 - limiter->ceiling / peak : 0.0;
        const double left = limiter->reduction * limiter->recovery;
        limiter->reduction = sg_max(needed, left > NO_REDUCTION ? left : 0.0);
        const double reduction = smooth(limiter, limiter->reduction);

        limiter->place = limiter->place + 1 < limiter->ahead_samples ? limiter->place + 1 : 0;
        for (int side = 0; side < SG_LIMITER_SIDES; side++) {
            const double sample =
                (1.0 - reduction) * (double)limiter->delayed[limiter->place][side];
            out[side][n] = (float)sample;
            limiter->loudest_out = sg_max(limiter->loudest_out, fabs(sample));
        }
        limiter->most_reduction = sg_max(limiter->most_reduction, reduction);
    }
}

bool sg_limiter_is_at_rest(const SgLimiter *limiter) {
    return limiter->peak == 0.0 && limiter->last_peak == 0.0 && limiter->reductions_sum == 0.0;
}
