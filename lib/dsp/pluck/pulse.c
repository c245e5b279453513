#include "dsp/pluck/pulse.h"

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

/* Each tap starts a parabola, so between two taps the pulse is one parabola. */
void sg_pulse_write(const SgPulse *pulse, int first, double *out, int count) {
    memset(out, 0, (size_t)count * sizeof *out);
    const int end = sg_min_int(count, pulse->length - first);
    double level = 0.0;
    double slope = 0.0;
    double curve = 0.0;
    int i = sg_max_int(-first, 0);
    for (int tap = 0; tap < SG_PULSE_TAPS && i < end; tap++) {
        const double lead = first + 1.0 - pulse->delays[tap];
        for (const int until = (int)sg_min(floor(-lead) + 1.0, end); i < until; i++) {
            out[i] = level + i * (slope + i * curve);
        }
        const double half = pulse->taps[tap] / 2.0;
        level += half * lead * (lead + 1.0);
        slope += half * (2.0 * lead + 1.0);
        curve += half;
    }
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
