#include "dsp/filter/dispersion.h"

#include "dsp/numeric.h"

enum { MAX_PROBES = 8, FEWEST_MEMBERS = 3, MAX_ITERATIONS = 16 };

static const double BAND_HZ = 6000.0;
static const double HIGHEST_RADIANS = 0.8 * SG_PI;
/* Relative errors in frequency: 1.5 cents will do, and the search ends within 0.05. */
static const double GOOD_ENOUGH = 8.7e-4;
static const double CONVERGED = 2.9e-5;
/* The allpasses may take this share of the path's delay. The rest lets the pitch move. */
static const double DELAY_SHARE = 0.55;
/* An allpass that lags the last probe by more has spent its phase long before. */
static const double USEFUL_RADIANS = 12.0;
/* At this delay a second-order Thiran allpass does not disperse at all. */
static const double PURE_DELAY = 2.0;

/* The members at which the fit is judged, each with the lag that the lowpass leaves to make. */
typedef struct {
    SgOmega omega[MAX_PROBES];
    double lag[MAX_PROBES];
    int count;
} Probes;

typedef struct {
    double delay_samples;
    double flat, sharp; /* the largest relative error to either side, both 0 or more */
} Trial;

SgStiffSeries sg_stiff_series(double first_radians, double stiffness, double step) {
    return (SgStiffSeries){step * first_radians / sqrt(1.0 + stiffness), stiffness * step * step};
}

double sg_stiff_series_at(SgStiffSeries series, double n) {
    return n * series.radians * sqrt(1.0 + series.stiffness * n * n);
}

static int last_member(SgStiffSeries series, int members, double rate) {
    const double band = sg_min(SG_TWO_PI * BAND_HZ / rate, HIGHEST_RADIANS);
    int last = members;
    while (last > 1 &&
           sg_stiff_series_at(series, last) > (last > FEWEST_MEMBERS ? band : HIGHEST_RADIANS)) {
        last--;
    }
    return last;
}

static Probes place_probes(SgStiffSeries series, int members, const SgBiquad *lowpass,
                           double rate) {
    const int last = last_member(series, members, rate);
    Probes probes = {.count = sg_min_int(last, MAX_PROBES)};
    for (int i = 0; i < probes.count; i++) {
        const int n = i == 0 ? 1 : 1 + i * (last - 1) / (probes.count - 1);
        probes.omega[i] = sg_omega(sg_stiff_series_at(series, n));
        probes.lag[i] = SG_TWO_PI * n - sg_all_pole_lag(lowpass, probes.omega[i]);
    }
    return probes;
}

static Trial try_delay(const Probes *probes, int sections, double delay_samples) {
    const SgBiquad allpass = sg_thiran(delay_samples);
    double lags[MAX_PROBES];
    for (int i = 0; i < probes->count; i++) { /* By itself, this loop becomes vectors. */
        lags[i] = sg_allpass_lag(&allpass, probes->omega[i]);
    }
    Trial trial = {.delay_samples = delay_samples};
    double pure_delay = 0.0;
    for (int i = 0; i < probes->count; i++) {
        const SgOmega omega = probes->omega[i];
        const double needed = probes->lag[i] - sections * lags[i];
        if (i == 0) {
            pure_delay = needed / omega.radians;
        }
        const double error = (needed - pure_delay * omega.radians) / probes->lag[i];
        trial.sharp = sg_max(trial.sharp, error);
        trial.flat = sg_max(trial.flat, -error);
    }
    return trial;
}

static double worst(Trial trial) { return sg_max(trial.flat, trial.sharp); }

/* A longer allpass sharpens the upper members. The best one errs equally to both sides; the
 * Illinois method finds it. */
static Trial balance(const Probes *probes, int sections, Trial unaided) {
    const double budget = DELAY_SHARE * probes->lag[0] / probes->omega[0].radians / sections;
    const double useful = USEFUL_RADIANS / probes->omega[probes->count - 1].radians;
    Trial trial = try_delay(probes, sections, sg_max(sg_min(budget, useful), PURE_DELAY));
    if (budget < PURE_DELAY || trial.sharp <= trial.flat) {
        return budget < PURE_DELAY ? unaided : trial;
    }
    double delays[2] = {PURE_DELAY, trial.delay_samples};
    double excess[2] = {unaided.sharp - unaided.flat, trial.sharp - trial.flat};
    int last_side = -1;
    for (int i = 0; i < MAX_ITERATIONS && fabs(trial.sharp - trial.flat) > CONVERGED; i++) {
        const double fraction = excess[0] / (excess[0] - excess[1]);
        trial = try_delay(probes, sections, sg_lerp(delays[0], delays[1], fraction));
        const int side = trial.sharp > trial.flat;
        delays[side] = trial.delay_samples;
        excess[side] = trial.sharp - trial.flat;
        if (side == last_side) {
            excess[1 - side] /= 2.0;
        }
        last_side = side;
    }
    return trial;
}

SgDispersion sg_dispersion_fit(SgStiffSeries series, int members, const SgBiquad *lowpass,
                               int most_sections, double rate) {
    SgDispersion best = {sg_thiran(PURE_DELAY), 0};
    if (series.stiffness <= 0.0) {
        return best;
    }
    const Probes probes = place_probes(series, members, lowpass, rate);
    const Trial unaided = try_delay(&probes, 0, PURE_DELAY);
    if (unaided.flat <= unaided.sharp) {
        return best;
    }
    double least_error = worst(unaided);
    for (int sections = 1; sections <= most_sections && least_error > GOOD_ENOUGH; sections++) {
        const Trial trial = balance(&probes, sections, unaided);
        if (worst(trial) < least_error) {
            least_error = worst(trial);
            best = (SgDispersion){sg_thiran(trial.delay_samples), sections};
        }
    }
    return best;
}

double sg_dispersion_most_delay(SgStiffSeries series, int members, int most_sections, double rate) {
    const double last = sg_stiff_series_at(series, last_member(series, members, rate));
    return sg_min(DELAY_SHARE * SG_TWO_PI / series.radians, most_sections * USEFUL_RADIANS / last);
}

double sg_dispersion_lag(const SgDispersion *dispersion, SgOmega omega) {
    return dispersion->sections == 0
               ? 0.0
               : dispersion->sections * sg_allpass_lag(&dispersion->allpass, omega);
}

double sg_dispersion_group_delay(const SgDispersion *dispersion, SgOmega omega) {
    return dispersion->sections * sg_biquad_group_delay(&dispersion->allpass, omega);
}
