#include "analysis/instrument/pluck_spectrum.h"

#include "dsp/filter/linear.h"

enum { PICKUP_STEPS = 160, TREND_TERMS = 3 };

static const double PICKUP_MM[] = {20.0, 200.0};
static const double PLUCK_MM[] = {55.0, 324.0};
static const double HIGHEST_HZ = 7000.0;
static const double RANGE_DB = 55.0;
/* No real notch is deeper than this, against a peak of 2. */
static const double NOTCH_FLOOR = 0.12;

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

double sg_comb_db(const SgPluckSpectrum *spectrum, int index, double mm, double reflection) {
    const double turns = (index + 1) * mm / SG_SCALE_MM * exp2(spectrum->place.fret / 12.0);
    return sg_power_db(1.0 + reflection * reflection - 2.0 * reflection * cos(SG_TWO_PI * turns) +
                       NOTCH_FLOOR * NOTCH_FLOOR);
}

double sg_pluck_comb_db(const SgPluckSpectrum *spectrum, int index, double mm) {
    return sg_comb_db(spectrum, index,
                      sg_min(mm, sg_max(mm / SG_SCALE_MM, 0.45) * SG_SCALE_MM *
                                     exp2(-spectrum->place.fret / 12.0)),
                      1.0);
}

static double step_mm(const double range[2], int step, int steps) {
    return range[0] * pow(range[1] / range[0], step / (steps - 1.0));
}

double sg_pluck_step_mm(int step, int steps) { return step_mm(PLUCK_MM, step, steps); }

double sg_reflection_at(const SgCombSpec *comb, SgOmega omega) {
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
        sg_pickup_comb(&(SgPickup){{1.0, SG_USUAL_HEIGHT_MM}, SG_SCALE_MM}, SG_RATE);
    for (int i = 0; i < spectrum->count; i++) {
        const double reflection =
            sg_reflection_at(&usual, sg_omega(SG_TWO_PI * spectrum->hz[i] / SG_RATE));
        left[i] = spectrum->db[i] - (mm > 0.0 ? sg_comb_db(spectrum, i, mm, reflection) : 0.0);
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
            left[i] = levels[i] - sg_comb_db(spectrum, i, length_mm * thousandths / 1e3, 1.0);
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
    double plucks[SG_PLUCK_STEPS][SG_SPECTRUM_PARTIALS];
    for (int step = 0; step < SG_PLUCK_STEPS; step++) {
        for (int i = 0; i < spectrum->count; i++) {
            plucks[step][i] = sg_pluck_comb_db(spectrum, i, sg_pluck_step_mm(step, SG_PLUCK_STEPS));
        }
        remove_trend(spectrum, plucks[step]);
    }
    for (int place = 0; place < PICKUP_STEPS; place++) {
        double left[SG_SPECTRUM_PARTIALS];
        remove_pickup(spectrum, step_mm(PICKUP_MM, place, PICKUP_STEPS), left);
        remove_trend(spectrum, left);
        double least = 1e300;
        for (int step = 0; step < SG_PLUCK_STEPS; step++) {
            double error = 0.0;
            for (int i = 0; i < spectrum->count; i++) {
                error += (left[i] - plucks[step][i]) * (left[i] - plucks[step][i]);
            }
            pluck_mm[place] =
                error < least ? sg_pluck_step_mm(step, SG_PLUCK_STEPS) : pluck_mm[place];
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

double sg_reluctance(double mm, double usual_mm) { return 1.0 + pow(log(mm / usual_mm), 2.0); }

static double error_at(const SgPluckSpectrum *spectrum, double pluck_mm) {
    double left[SG_SPECTRUM_PARTIALS];
    for (int i = 0; i < spectrum->count; i++) {
        left[i] = spectrum->db[i] - sg_pluck_comb_db(spectrum, i, pluck_mm);
    }
    remove_trend(spectrum, left);
    double error = 0.0;
    for (int i = 0; i < spectrum->count; i++) {
        error += left[i] * left[i];
    }
    return error;
}

/* With a usual point of 0, any is as likely. */
static double best_pluck_mm(const SgPluckSpectrum *spectra, int count, double usual_mm) {
    double best = 0.0;
    double least = 1e300;
    for (int step = 0; step < SG_PLUCK_STEPS; step++) {
        const double mm = sg_pluck_step_mm(step, SG_PLUCK_STEPS);
        double error = 0.0;
        for (int i = 0; i < count; i++) {
            error +=
                error_at(&spectra[i], mm) * (usual_mm > 0.0 ? sg_reluctance(mm, usual_mm) : 1.0);
        }
        best = error < least ? mm : best;
        least = sg_min(least, error);
    }
    return best;
}

void sg_find_hand(SgPluckSpectrum *spectra, int count) {
    const double usual_mm = best_pluck_mm(spectra, count, 0.0);
    for (int i = 0; i < count; i++) {
        spectra[i].pluck_mm = best_pluck_mm(&spectra[i], 1, usual_mm);
    }
}
