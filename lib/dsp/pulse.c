#include "dsp/pulse.h"

#include "dsp/numeric.h"

static const double DELAYS[SG_PULSE_TAPS] = {0, 200, 264, 265, 268, 425, 536};
static const int FREE_TAPS[SG_PULSE_FREE_TAPS] = {0, 1, 5, 6};
static const double FREE_VALUES[SG_PULSE_FREE_TAPS] = {2.08077e-6, 5.95586e-5, 7.46618e-5,
                                                       -6.07924e-6};

/* The parabolas cancel after the last tap only if sum(h) = sum(h d) = sum(h d^2) = 0. Spreading
 * each outer tap over the edge's three by quadratic interpolation meets all three at once. */
static void solve_edge(SgPulse *pulse) {
    for (int j = SG_PULSE_EDGE_FIRST; j <= SG_PULSE_EDGE_LAST; j++) {
        pulse->taps[j] = 0.0;
        for (int i = 0; i < SG_PULSE_TAPS; i++) {
            if (i >= SG_PULSE_EDGE_FIRST && i <= SG_PULSE_EDGE_LAST) {
                continue;
            }
            double weight = pulse->taps[i];
            for (int k = SG_PULSE_EDGE_FIRST; k <= SG_PULSE_EDGE_LAST; k++) {
                if (k != j) {
                    weight *= (pulse->delays[i] - pulse->delays[k]) /
                              (pulse->delays[j] - pulse->delays[k]);
                }
            }
            pulse->taps[j] -= weight;
        }
    }
}

SgPulse sg_pulse_design(const SgPulseShape *shape, double hz, double rate) {
    const double edge_scale = sg_max(shape->edge * rate / SG_PAPER_2011_RATE, 1.0);
    const double scale = rate / SG_PAPER_2011_RATE * SG_TABLE_1_HZ / hz;
    const double *from = DELAYS;
    /* The edge starts on a whole sample, so that its spectrum is the same for every pitch. */
    const double edge = ceil(scale * from[SG_PULSE_EDGE_FIRST] - 0.5);
    const double edge_end =
        edge + edge_scale * (from[SG_PULSE_EDGE_LAST] - from[SG_PULSE_EDGE_FIRST]);
    SgPulse pulse = {.edge = (int)edge};
    for (int i = 0; i < SG_PULSE_TAPS; i++) {
        if (i > SG_PULSE_EDGE_LAST) {
            pulse.delays[i] = edge_end + scale * (from[i] - from[SG_PULSE_EDGE_LAST]);
        } else {
            const double offset = from[i] - from[SG_PULSE_EDGE_FIRST];
            pulse.delays[i] = edge + offset * (i < SG_PULSE_EDGE_FIRST ? scale : edge_scale);
        }
    }
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        pulse.taps[FREE_TAPS[i]] = shape->taps[i] * FREE_VALUES[i] / (scale * scale);
    }
    solve_edge(&pulse);
    pulse.length = (int)pulse.delays[SG_PULSE_TAPS - 1];
    return pulse;
}

double sg_pulse_at(const SgPulse *pulse, int sample) {
    if (sample < 0 || sample >= pulse->length) {
        return 0.0;
    }
    double sum = 0.0;
    for (int i = 0; i < SG_PULSE_TAPS; i++) {
        const double steps = sg_max(sample - pulse->delays[i] + 1.0, 0.0);
        sum += pulse->taps[i] * steps * (steps + 1.0) / 2.0;
    }
    return sum;
}

double sg_pulse_gain(const SgPulse *pulse, double radians) {
    double re = 0.0;
    double im = 0.0;
    for (int i = 0; i < SG_PULSE_TAPS; i++) {
        re += pulse->taps[i] * cos(radians * pulse->delays[i]);
        im += pulse->taps[i] * sin(radians * pulse->delays[i]);
    }
    return hypot(re, im) / pow(2.0 * sin(radians / 2.0), 3.0);
}
