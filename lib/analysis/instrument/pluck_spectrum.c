#include "analysis/instrument/pluck_spectrum.h"

#include "analysis/tools/minimise.h"
#include "analysis/tools/statistics.h"
#include "dsp/filter/linear.h"

enum { PICKUP_STEPS = 160, PLUCK_STEPS = 150, TREND_TERMS = 3, ROUNDS = 2, ITERATIONS = 10 };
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

static const double PICKUP_MM[] = {20.0, 200.0};
static const double PLUCK_MM[] = {55.0, 324.0};
static const double HIGHEST_HZ = 7000.0;
static const double RANGE_DB = 55.0;
/* No real notch is deeper than this, against a peak of 2. */
static const double NOTCH_FLOOR = 0.12;
static const double USUAL_HEIGHT_MM = 1.8;
/* The error in dB that is worth moving a parameter by 1: from the paper's, and from other strings'.
 */
static const double PRIOR_DB = 1.5;
static const double KINSHIP_DB = 4.0;

void sg_pluck_spectrum(SgPluckSpectrum *spectrum, SgPlace place, const SgLines *lines,
                       const SgLoopSpec *loop) {
    SgLoopPartial partials[SG_MAX_PARTIALS];
    const int count = sg_loop_partials(loop, lines->hz, lines, partials);
    *spectrum = (SgPluckSpectrum){.place = place};
    double highest_db = -300.0;
    for (int i = 0; i < sg_min_int(sg_min_int(count, lines->count), SG_SPECTRUM_PARTIALS) &&
                    (i < 3 || lines->lines[i].hz < HIGHEST_HZ);
         i++) {
        const SgDecayLine *line = &lines->lines[i];
        SgLoopPartial same = partials[i];
        same.radians = SG_TWO_PI * line->hz / SG_RATE;
        spectrum->hz[i] = line->hz;
        spectrum->db[i] = sg_starting_db(lines, &same, lines->hz);
        spectrum->weight[i] =
            sg_partial_weight(line->hz, lines->hz) * sg_min(0.15 + line->seconds, 1.0);
        highest_db = sg_max(highest_db, spectrum->db[i]);
        spectrum->count++;
    }
    for (int i = 0; i < spectrum->count; i++) {
        spectrum->weight[i] *= spectrum->db[i] < highest_db - RANGE_DB ? 0.2 : 1.0;
    }
}

/* For partial `index` + 1, with a reflection of that gain. */
static double comb_db(const SgPluckSpectrum *spectrum, int index, double mm, double reflection) {
    const double turns = (index + 1) * mm / SG_SCALE_MM * exp2(spectrum->place.fret / 12.0);
    return sg_power_db(1.0 + reflection * reflection - 2.0 * reflection * cos(SG_TWO_PI * turns) +
                       NOTCH_FLOOR * NOTCH_FLOOR);
}

/* The model keeps the hand short of the string's middle. */
static double pluck_comb_db(const SgPluckSpectrum *spectrum, int index, double mm) {
    return comb_db(spectrum, index,
                   sg_min(mm, sg_max(mm / SG_SCALE_MM, 0.45) * SG_SCALE_MM *
                                  exp2(-spectrum->place.fret / 12.0)),
                   1.0);
}

static double step_mm(const double range[2], int step, int steps) {
    return range[0] * pow(range[1] / range[0], step / (steps - 1.0));
}

static double reflection_at(const SgCombSpec *comb, SgOmega omega) {
    const SgBiquad lowpass = sg_one_pole(1.0, comb->lowpass_a);
    return sg_biquad_gain(&lowpass, omega);
}

/* Takes out what a smooth curve over frequency explains, and applies the weights. */
static void remove_trend(const SgPluckSpectrum *spectrum, double *levels) {
    double matrix[TREND_TERMS * TREND_TERMS] = {1e-6, 0, 0, 0, 1e-3, 0, 0, 0, 1e-3};
    double amounts[TREND_TERMS] = {0};
    double terms[SG_SPECTRUM_PARTIALS][TREND_TERMS];
    for (int i = 0; i < spectrum->count; i++) {
        memcpy(terms[i], (double[]){1.0, log(i + 1.0), pow(spectrum->hz[i] / HIGHEST_HZ, 1.5)},
               sizeof terms[i]);
        for (int n = 0; n < TREND_TERMS * TREND_TERMS; n++) {
            matrix[n] +=
                spectrum->weight[i] * terms[i][n / TREND_TERMS] * terms[i][n % TREND_TERMS];
        }
        for (int n = 0; n < TREND_TERMS; n++) {
            amounts[n] += spectrum->weight[i] * terms[i][n] * levels[i];
        }
    }
    sg_solve(TREND_TERMS, matrix, amounts);
    for (int i = 0; i < spectrum->count; i++) {
        levels[i] -= amounts[0] + amounts[1] * terms[i][1] + amounts[2] * terms[i][2];
        levels[i] *= sqrt(spectrum->weight[i]);
    }
}

static void remove_pickup(const SgPluckSpectrum *spectrum, double mm, double *left) {
    const SgCombSpec usual =
        sg_pickup_comb(&(SgPickup){{1.0, USUAL_HEIGHT_MM}, SG_SCALE_MM}, SG_RATE);
    for (int i = 0; i < spectrum->count; i++) {
        const double reflection =
            reflection_at(&usual, sg_omega(SG_TWO_PI * spectrum->hz[i] / SG_RATE));
        left[i] = spectrum->db[i] - (mm > 0.0 ? comb_db(spectrum, i, mm, reflection) : 0.0);
    }
}

double sg_find_pluck_point(const SgPluckSpectrum *spectrum, double pickup_mm, double *position) {
    const double length_mm = SG_SCALE_MM * exp2(-spectrum->place.fret / 12.0);
    double levels[SG_SPECTRUM_PARTIALS];
    double least = 1e300;
    remove_pickup(spectrum, pickup_mm, levels);
    for (int thousandths = 30; thousandths <= 500; thousandths += 2) {
        double left[SG_SPECTRUM_PARTIALS];
        double error = 0.0;
        for (int i = 0; i < spectrum->count; i++) {
            left[i] = levels[i] - comb_db(spectrum, i, length_mm * thousandths / 1e3, 1.0);
        }
        remove_trend(spectrum, left);
        for (int i = 0; i < spectrum->count; i++) {
            error += left[i] * left[i];
        }
        *position = error < least ? thousandths / 1e3 : *position;
        least = sg_min(least, error);
    }
    return sqrt(least);
}

/* For each place of the pickup, the least error and the plucking point that gives it. */
static void search_combs(const SgPluckSpectrum *spectrum, double *errors, double *pluck_mm) {
    double plucks[PLUCK_STEPS][SG_SPECTRUM_PARTIALS];
    for (int step = 0; step < PLUCK_STEPS; step++) {
        for (int i = 0; i < spectrum->count; i++) {
            plucks[step][i] = pluck_comb_db(spectrum, i, step_mm(PLUCK_MM, step, PLUCK_STEPS));
        }
        remove_trend(spectrum, plucks[step]);
    }
    for (int place = 0; place < PICKUP_STEPS; place++) {
        double left[SG_SPECTRUM_PARTIALS];
        remove_pickup(spectrum, step_mm(PICKUP_MM, place, PICKUP_STEPS), left);
        remove_trend(spectrum, left);
        double least = 1e300;
        for (int step = 0; step < PLUCK_STEPS; step++) {
            double error = 0.0;
            for (int i = 0; i < spectrum->count; i++) {
                error += (left[i] - plucks[step][i]) * (left[i] - plucks[step][i]);
            }
            pluck_mm[place] =
                error < least ? step_mm(PLUCK_MM, step, PLUCK_STEPS) : pluck_mm[place];
            least = sg_min(least, error);
        }
        errors[place] += sqrt(least);
    }
}

double sg_find_combs(SgPluckSpectrum *spectra, int count) {
    double errors[PICKUP_STEPS] = {0};
    double *pluck_mm = SG_NEW(double, count *PICKUP_STEPS);
    for (int i = 0; i < count; i++) {
        search_combs(&spectra[i], errors, &pluck_mm[i * PICKUP_STEPS]);
    }
    int best = 0;
    for (int place = 1; place < PICKUP_STEPS; place++) {
        best = errors[place] < errors[best] ? place : best;
    }
    for (int i = 0; i < count; i++) {
        spectra[i].pluck_mm = pluck_mm[i * PICKUP_STEPS + best];
    }
    free(pluck_mm);
    return step_mm(PICKUP_MM, best, PICKUP_STEPS);
}

typedef struct {
    SgProblem problem;
    const SgPluckSpectrum *spectra;
    int count, strings;
    double pickup_mm;
} PartsProblem;

/* Parameters of 0 give the paper's bridge pickup and pulse. */
static SgElectricParts parts_of(const double *p, int strings, double pickup_mm) {
    SgElectricParts parts = {.place = {pickup_mm * exp(0.1 * p[POSITION]),
                                       sg_clamp(USUAL_HEIGHT_MM + 2.0 * p[HEIGHT], 0.5, 10.0)},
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
        levels[i] = spectrum->db[i] -
                    comb_db(spectrum, i, parts->place.position_mm, reflection_at(&comb, omega)) -
                    sg_gain_to_db(sg_biquad_gain(comb.tone.sections, omega) *
                                      sg_pulse_gain(&pulse, omega.radians) +
                                  1e-12);
    }
}

/* Residuals whose squares grow in proportion to large errors. Returns the sum of those. */
static double errors_with_pluck(const SgPluckSpectrum *spectrum, const double *levels,
                                double pluck_mm, double *residuals) {
    SgLineFit mean = {0};
    for (int i = 0; i < spectrum->count; i++) {
        residuals[i] = levels[i] - pluck_comb_db(spectrum, i, pluck_mm);
        sg_line_add(&mean, 0.0, residuals[i], spectrum->weight[i]);
    }
    double sum = 0.0;
    for (int i = 0; i < spectrum->count; i++) {
        const double error = residuals[i] - mean.wy / mean.w;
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

/* A point far from the hand's usual one has to fit clearly better. */
static void refit_pluck(SgPluckSpectrum *spectrum, const SgElectricParts *parts, double usual_mm) {
    double levels[SG_SPECTRUM_PARTIALS];
    double residuals[SG_SPECTRUM_PARTIALS];
    double least = 1e300;
    unexplained(spectrum, parts, levels);
    for (int step = 0; step < 2 * PLUCK_STEPS; step++) {
        const double mm = step_mm(PLUCK_MM, step, 2 * PLUCK_STEPS);
        const double error = errors_with_pluck(spectrum, levels, mm, residuals) *
                             (1.0 + pow(log(mm / usual_mm), 2.0));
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
