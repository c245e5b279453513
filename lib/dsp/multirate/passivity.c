#include "dsp/multirate/passivity.h"

#include "dsp/filter/sinusoid_sum.h"
#include "dsp/string/loss.h"

/* Checks from 0 Hz to Nyquist: for a first look, at least, and for each half turn of the furthest
 * tap. */
enum { ROUGH_CHECKS = 48, FEWEST_CHECKS = 256, CHECKS_PER_HALF_TURN = 8 };

/* An FIR filter's response, at one frequency after another. */
typedef struct {
    SgSinusoidSum re, im;
    double between_checks; /* how far the gain can rise above that at the checks beside it */
} Walk;

static void start_walk(Walk *walk, const SgFir *fir, double step) {
    const double centre = (fir->least_delay + fir->most_delay) / 2.0;
    walk->re.count = walk->im.count = 0;
    walk->between_checks = 0.0;
    if (fir->count == 0) {
        sg_sinusoid_sum_add(&walk->re, 1.0, 1.0, 1.0);
    }
    for (int i = 0; i < fir->count; i++) {
        const SgOmega turn = sg_omega((fir->taps[i].delay - centre) * step);
        const double gain = fir->taps[i].gain;
        sg_sinusoid_sum_add(&walk->re, gain * turn.cos, gain, turn.cos);
        sg_sinusoid_sum_add(&walk->im, -gain * turn.sin, 0.0, turn.cos);
        walk->between_checks += fabs(gain) * turn.radians * turn.radians / 8.0;
    }
}

/* At the next two frequencies. */
static SgPair next_gains(Walk *walk) {
    const SgPair re = sg_sinusoid_sum_next(&walk->re);
    const SgPair im = sg_sinusoid_sum_next(&walk->im);
    const SgPair power = re * re + im * im;
    return (SgPair){sqrt(power[0]), sqrt(power[1])} + walk->between_checks;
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
    SgPair firs = {0};
    for (int i = 0; (i - 1) * step.radians < top; i++) {
        firs = i % 2 == 0 ? next_gains(&first) * next_gains(&finish) : firs;
        const double gain =
            design->gain * firs[i % 2] *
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
