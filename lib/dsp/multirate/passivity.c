#include "dsp/multirate/passivity.h"

#include "dsp/string/loss.h"

/* Checks from 0 Hz to Nyquist: for a first look, at least, and for each half turn of the furthest
 * tap. */
enum { ROUGH_CHECKS = 48, FEWEST_CHECKS = 256, CHECKS_PER_HALF_TURN = 8 };

/* An FIR filter's taps, turning from one frequency to the next. */
typedef struct {
    int pairs;
    SgPair re[SG_MAX_FIR_TAPS / 2], im[SG_MAX_FIR_TAPS / 2];
    SgPair cos[SG_MAX_FIR_TAPS / 2], sin[SG_MAX_FIR_TAPS / 2];
    double between_checks; /* how far the gain can rise above that at the checks beside it */
} Walk;

static void start_walk(Walk *walk, const SgFir *fir, double step) {
    const double centre = (fir->least_delay + fir->most_delay) / 2.0;
    *walk = (Walk){
        .pairs = sg_max_int((fir->count + 1) / 2, 1), .re = {{fir->count == 0}}, .cos = {{1.0}}};
    for (int i = 0; i < fir->count; i++) {
        const SgOmega turn = sg_omega((fir->taps[i].delay - centre) * step);
        walk->re[i / 2][i % 2] = fir->taps[i].gain;
        walk->cos[i / 2][i % 2] = turn.cos;
        walk->sin[i / 2][i % 2] = turn.sin;
        walk->between_checks += fabs((double)fir->taps[i].gain) * turn.radians * turn.radians / 8.0;
    }
}

static double next_gain(Walk *walk) {
    SgPair re = {0};
    SgPair im = {0};
    for (int i = 0; i < walk->pairs; i++) {
        const SgPair turned = walk->re[i] * walk->cos[i] - walk->im[i] * walk->sin[i];
        re += walk->re[i];
        im += walk->im[i];
        walk->im[i] = walk->re[i] * walk->sin[i] + walk->im[i] * walk->cos[i];
        walk->re[i] = turned;
    }
    return sqrt(sg_power((SgComplex){re[0] + re[1], im[0] + im[1]})) + walk->between_checks;
}

typedef struct {
    double largest;
    double last_above; /* the highest frequency with a gain above the threshold, and a step more */
} Survey;

static Survey survey(const SgTapDesign *design, const SgFir *fir, int checks, double top,
                     double threshold) {
    const SgOmega step = sg_omega(SG_PI / checks);
    Walk first;
    Walk finish;
    start_walk(&first, fir, step.radians);
    start_walk(&finish, &design->finish, step.radians);
    Survey found = {0};
    SgComplex turn = {1.0, 0.0};
    for (int i = 0; (i - 1) * step.radians < top; i++) {
        const double gain =
            design->gain * next_gain(&first) * next_gain(&finish) *
            sg_biquad_gain(design->filters.sections, (SgOmega){0.0, turn.re, turn.im});
        found.largest = sg_max(found.largest, gain);
        found.last_above = gain > threshold ? (i + 1) * step.radians : found.last_above;
        turn = sg_times(turn, (SgComplex){step.cos, step.sin});
    }
    return found;
}

/* The long FIR filter needs many checks, but only as far up as the rest leaves it a chance. */
double sg_largest_gain(const SgTapDesign *design) {
    double ceiling = design->fir.count == 0;
    for (int i = 0; i < design->fir.count; i++) {
        ceiling += fabs((double)design->fir.taps[i].gain);
    }
    const Survey rest =
        survey(design, &(SgFir){0}, ROUGH_CHECKS, SG_PI, SG_MAX_LOOP_GAIN / ceiling);
    const int checks = sg_max_int(FEWEST_CHECKS, CHECKS_PER_HALF_TURN * design->fir.most_delay);
    return survey(design, &design->fir, checks, sg_min(rest.last_above, SG_PI), 1.0).largest;
}
