/* With s = 2 - 2 cos(w), an all-pole filter of order two has 1 / |H|^2 = c0 + c1 s + c2 s^2, and
 * one of order one has c2 = 0. So the design is a curve through two points. */
#include "dsp/string/loss.h"

#include "dsp/numeric.h"

/* An offset must die too: 0 Hz keeps at least this share of the low frequency's loss. */
static const double OFFSET_LOSS_SHARE = 0.2;
/* 60 dB in one trip. More cannot be heard, and would ask for poles too close to 1. */
static const double LOWEST_GAIN = 1e-3;

/* In power. More would make a sharp resonance of the filter. */
static const double STEEPEST_RISE = 1.5;

typedef struct {
    double c0, c1, c2;
} Curve;

static double attenuation(double gain) {
    const double bounded = sg_clamp(gain, LOWEST_GAIN, SG_MAX_LOOP_GAIN);
    return 1.0 / (bounded * bounded);
}

static Curve fit_curve(double s1, double y1, double s2, double y2) {
    if (y2 < y1) { /* A parabola with its least loss at the high frequency. */
        y2 = sg_max(y2, y1 / STEEPEST_RISE);
        const double c2 = (y1 - y2) / ((s2 - s1) * (s2 - s1));
        return (Curve){y2 + c2 * s2 * s2, -2.0 * c2 * s2, c2};
    }
    const double slope = (y2 - y1) / (s2 - s1);
    const double least_c0 = sg_max(pow(y1, OFFSET_LOSS_SHARE), attenuation(1.0));
    if (y1 - slope * s1 >= least_c0) {
        return (Curve){y1 - slope * s1, slope, 0.0};
    }
    const double rise1 = (y1 - least_c0) / s1;
    const double rise2 = (y2 - least_c0) / s2;
    const double c2 = sg_min((rise2 - rise1) / (s2 - s1), rise1 / s1);
    return (Curve){least_c0, rise1 - c2 * s1, c2};
}

SgLoss sg_loss_design(SgOmega low, double low_gain, SgOmega high, double high_gain) {
    const Curve curve = fit_curve(2.0 - 2.0 * low.cos, attenuation(low_gain), 2.0 - 2.0 * high.cos,
                                  attenuation(high_gain));
    /* Factor 1 + alpha s + beta s^2 into b0 / (1 + a1 z^-1 + a2 z^-2), with b0 = 1 + a1 + a2. */
    const double alpha = curve.c1 / curve.c0;
    const double beta = curve.c2 / curve.c0;
    const double mean = (1.0 + sqrt(1.0 + 4.0 * alpha + 16.0 * beta)) / 2.0;
    const double b0 = 2.0 / (mean + sqrt(sg_max(mean * mean - 4.0 * beta, 0.0)));
    const double a2 = beta * b0 * b0;
    return (SgLoss){{.b0 = b0, .a1 = b0 - 1.0 - a2, .a2 = a2}, 1.0 / sqrt(curve.c0)};
}
