#include "analysis/instrument/electric_parts.h"

#include "analysis/tools/minimise.h"
#include "analysis/tools/statistics.h"

enum { ROUNDS = 2, ITERATIONS = 10 };
enum {
    SHELF_HZ,
    SHELF_DB,
    SHELF_Q,
    HEIGHT,
    POSITION,
    PULSES,
    PULSE_TERMS = SG_PULSE_FREE_TAPS + 1
};
enum { MOST_PARAMETERS = PULSES + SG_MAX_STRINGS * PULSE_TERMS };

/* The error in dB that is worth moving a parameter by 1: from the paper's, and from other strings'.
 */
static const double PRIOR_DB = 1.5;
static const double KINSHIP_DB = 4.0;
static const double OWN_PRIOR_DB = 0.4;

typedef struct {
    SgProblem problem;
    const SgPluckSpectrum *spectra;
    int count, strings;
    double pickup_mm;
} PartsProblem;

/* Parameters of 0 give the paper's bridge pickup and pulse. */
static SgElectricParts parts_of(const double *p, int strings, double pickup_mm) {
    SgElectricParts parts = {.place = {pickup_mm * exp(0.1 * p[POSITION]),
                                       sg_clamp(SG_USUAL_HEIGHT_MM + 2.0 * p[HEIGHT], 0.5, 10.0)},
                             .shelf = {{sg_clamp(2836.0 * exp(p[SHELF_HZ]), 200.0, 10000.0),
                                        sg_clamp(SG_BUTTERWORTH_Q * exp(p[SHELF_Q]), 0.3, 8.0)},
                                       sg_clamp(25.0 + 10.0 * p[SHELF_DB], 0.0, 60.0)}};
    for (int string = 0; string < strings; string++) {
        const double *own = &p[PULSES + string * PULSE_TERMS];
        for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
            parts.pulses[string].taps[i] = sg_clamp(1.0 + 0.5 * own[i], -10.0, 10.0);
        }
        parts.pulses[string].edge = sg_clamp(exp(fabs(own[SG_PULSE_FREE_TAPS])), 1.0, 20.0);
    }
    return parts;
}

/* The levels that are left to explain, with the plucking point's comb still in them. */
static void unexplained(const SgPluckSpectrum *spectrum, const SgElectricParts *parts,
                        double *levels) {
    const SgPickup pickup = {.place = parts->place, .scale_mm = SG_SCALE_MM, .shelf = parts->shelf};
    const SgCombSpec comb = sg_pickup_comb(&pickup, SG_RATE);
    const SgPulse pulse = sg_pulse_design(&parts->pulses[spectrum->place.string],
                                          sg_pitch_to_hz(spectrum->place.pitch), SG_RATE);
    for (int i = 0; i < spectrum->count; i++) {
        const SgOmega omega = sg_omega(SG_TWO_PI * spectrum->hz[i] / SG_RATE);
        levels[i] =
            spectrum->db[i] -
            sg_comb_db(spectrum, i, parts->place.position_mm, sg_reflection_at(&comb, omega)) -
            sg_gain_to_db(sg_biquad_gain(comb.tone.sections, omega) *
                              sg_pulse_gain(&pulse, omega.radians) +
                          1e-12);
    }
}

static double mean_db(const SgPluckSpectrum *spectrum, const double *levels) {
    SgLineFit mean = {0};
    for (int i = 0; i < spectrum->count; i++) {
        sg_line_add(&mean, 0.0, levels[i], spectrum->weight[i]);
    }
    return mean.wy / mean.w;
}

/* Residuals whose squares grow in proportion to large errors. Returns the sum of those. */
static double errors_with_pluck(const SgPluckSpectrum *spectrum, const double *levels,
                                double pluck_mm, double *residuals) {
    for (int i = 0; i < spectrum->count; i++) {
        residuals[i] = levels[i] - sg_pluck_comb_db(spectrum, i, pluck_mm);
    }
    const double mean = mean_db(spectrum, residuals);
    double sum = 0.0;
    for (int i = 0; i < spectrum->count; i++) {
        const double error = residuals[i] - mean;
        residuals[i] = error * sqrt(spectrum->weight[i] / sqrt(1.0 + error * error / 9.0));
        sum += residuals[i] * residuals[i];
    }
    return sum;
}

static void level_errors(SgProblem *problem, const double *p, double *residuals) {
    const PartsProblem *fit = (PartsProblem *)problem;
    const SgElectricParts parts = parts_of(p, fit->strings, fit->pickup_mm);
    for (const SgPluckSpectrum *spectrum = fit->spectra; spectrum < fit->spectra + fit->count;
         spectrum++) {
        double levels[SG_SPECTRUM_PARTIALS];
        unexplained(spectrum, &parts, levels);
        errors_with_pluck(spectrum, levels, spectrum->pluck_mm, residuals);
        residuals += spectrum->count;
    }
    for (int i = 0; i < problem->parameter_count; i++) {
        const bool has_neighbour = i >= PULSES + PULSE_TERMS;
        *residuals++ = PRIOR_DB * p[i];
        *residuals++ = has_neighbour ? KINSHIP_DB * (p[i] - p[i - PULSE_TERMS]) : 0.0;
    }
}

static double typical_pluck_mm(const SgPluckSpectrum *spectra, int count) {
    double *values = SG_NEW(double, count);
    for (int i = 0; i < count; i++) {
        values[i] = spectra[i].pluck_mm;
    }
    const double median = sg_median(values, count);
    free(values);
    return median;
}

static void refit_pluck(SgPluckSpectrum *spectrum, const SgElectricParts *parts, double usual_mm) {
    double levels[SG_SPECTRUM_PARTIALS];
    double residuals[SG_SPECTRUM_PARTIALS];
    double least = 1e300;
    unexplained(spectrum, parts, levels);
    for (int step = 0; step < 2 * SG_PLUCK_STEPS; step++) {
        const double mm = sg_pluck_step_mm(step, 2 * SG_PLUCK_STEPS);
        const double error =
            errors_with_pluck(spectrum, levels, mm, residuals) * sg_reluctance(mm, usual_mm);
        spectrum->pluck_mm = error < least ? mm : spectrum->pluck_mm;
        least = sg_min(least, error);
    }
}

SgElectricParts sg_fit_electric_parts(SgPluckSpectrum *spectra, int count, int strings,
                                      double pickup_mm) {
    const int unknowns = PULSES + strings * PULSE_TERMS;
    PartsProblem fit = {{level_errors, unknowns, 2 * unknowns}, spectra, count, strings, pickup_mm};
    double parameters[MOST_PARAMETERS] = {0};
    for (int i = 0; i < count; i++) {
        fit.problem.residual_count += spectra[i].count;
    }
    for (int round = 0; round < ROUNDS; round++) {
        sg_minimise(&fit.problem, parameters, ITERATIONS);
        const SgElectricParts parts = parts_of(parameters, strings, pickup_mm);
        const double usual_mm = typical_pluck_mm(spectra, count);
        for (int i = 0; i < count; i++) {
            refit_pluck(&spectra[i], &parts, usual_mm);
        }
    }
    return parts_of(parameters, strings, pickup_mm);
}

typedef struct {
    SgProblem problem;
    const SgPluckSpectrum *spectrum;
    const SgElectricParts *parts;
} PulseProblem;

static SgPulseShape moved_pulse(SgPulseShape pulse, const double *p) {
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        pulse.taps[i] = sg_clamp(pulse.taps[i] + 0.5 * p[i], -10.0, 10.0);
    }
    pulse.edge = sg_clamp(pulse.edge * exp(p[SG_PULSE_FREE_TAPS]), 1.0, 20.0);
    return pulse;
}

static void pulse_errors(SgProblem *problem, const double *p, double *residuals) {
    const PulseProblem *fit = (PulseProblem *)problem;
    const SgPluckSpectrum *spectrum = fit->spectrum;
    SgElectricParts parts = *fit->parts;
    double levels[SG_SPECTRUM_PARTIALS];
    parts.pulses[spectrum->place.string] = moved_pulse(parts.pulses[spectrum->place.string], p);
    unexplained(spectrum, &parts, levels);
    errors_with_pluck(spectrum, levels, spectrum->pluck_mm, residuals);
    for (int i = 0; i < PULSE_TERMS; i++) {
        residuals[spectrum->count + i] = OWN_PRIOR_DB * p[i];
    }
}

/* Of the partials that those parts give. */
static double power_of(const SgPluckSpectrum *spectrum, const SgElectricParts *parts) {
    double levels[SG_SPECTRUM_PARTIALS];
    double power = 1e-60;
    unexplained(spectrum, parts, levels);
    for (int i = 0; i < spectrum->count; i++) {
        power += pow(10.0, (spectrum->db[i] - levels[i] +
                            sg_pluck_comb_db(spectrum, i, spectrum->pluck_mm)) /
                               10.0);
    }
    return power;
}

SgPulseShape sg_fit_own_pulse(const SgPluckSpectrum *spectrum, const SgElectricParts *parts) {
    PulseProblem fit = {
        {pulse_errors, PULSE_TERMS, PULSE_TERMS + spectrum->count}, spectrum, parts};
    double parameters[PULSE_TERMS] = {0};
    sg_minimise(&fit.problem, parameters, ITERATIONS);
    SgElectricParts own = *parts;
    SgPulseShape *pulse = &own.pulses[spectrum->place.string];
    *pulse = moved_pulse(*pulse, parameters);
    /* The fit is blind to the pulse's strength, against which the scrape is set. */
    double strength = sqrt(power_of(spectrum, parts) / power_of(spectrum, &own));
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        strength = sg_min(strength, sg_keys[SG_KEY_TAP_0].high / (fabs(pulse->taps[i]) + 1e-9));
    }
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        pulse->taps[i] *= strength;
    }
    return *pulse;
}
