#include "dsp/filter/biquad.h"

#include "dsp/numeric.h"

SgBiquad sg_one_pole(double g, double a) { return (SgBiquad){.b0 = g * (1.0 + a), .a1 = a}; }

double sg_one_pole_at_rate(double a, double from_rate, double to_rate) {
    return -pow(-a, from_rate / to_rate);
}

SgBiquad sg_thiran(double delay_samples) {
    const double d = delay_samples;
    const double a1 = -2.0 * (d - 2.0) / (d + 1.0);
    const double a2 = (d - 1.0) * (d - 2.0) / ((d + 1.0) * (d + 2.0));
    return (SgBiquad){.b0 = a2, .b1 = a1, .b2 = 1.0, .a1 = a1, .a2 = a2};
}

static double prewarp(double hz, double rate) { return tan(SG_PI * sg_min(hz / rate, 0.49)); }

/* (s^2 + s zero / zero_q + zero^2) / (s^2 + s pole / pole_q + pole^2), times `gain` */
static SgBiquad bilinear(double zero, double zero_q, double pole, double pole_q, double gain) {
    const double scale = 1.0 / (1.0 + pole / pole_q + pole * pole);
    return (SgBiquad){.b0 = gain * scale * (1.0 + zero / zero_q + zero * zero),
                      .b1 = gain * scale * 2.0 * (zero * zero - 1.0),
                      .b2 = gain * scale * (1.0 - zero / zero_q + zero * zero),
                      .a1 = scale * 2.0 * (pole * pole - 1.0),
                      .a2 = scale * (1.0 - pole / pole_q + pole * pole)};
}

SgBiquad sg_biquad_of_corners(SgCorner zeros, SgCorner poles, double rate) {
    const double zero = prewarp(zeros.hz, rate);
    const double pole = prewarp(poles.hz, rate);
    return bilinear(zero, zeros.q, pole, poles.q, pole * pole / (zero * zero));
}

SgCorner sg_corner_of(double c1, double c2, double rate) {
    const double at_0_hz = 1.0 + c1 + c2;
    const double at_nyquist = 1.0 - c1 + c2;
    return (SgCorner){rate / SG_PI * atan(sqrt(at_0_hz / at_nyquist)),
                      sqrt(at_0_hz * at_nyquist) / (2.0 * (1.0 - c2))};
}

SgBiquad sg_low_shelf(SgCorner poles, double gain_db, double rate) {
    const double pole = prewarp(poles.hz, rate);
    return bilinear(pole * sqrt(sg_db_to_gain(gain_db)), SG_BUTTERWORTH_Q, pole, poles.q, 1.0);
}

double sg_biquad_pole_radius(const SgBiquad *filter) {
    const double discriminant = filter->a1 * filter->a1 - 4.0 * filter->a2;
    return discriminant < 0.0 ? sqrt(filter->a2) : (fabs(filter->a1) + sqrt(discriminant)) / 2.0;
}

int sg_biquad_ring_samples(const SgBiquad *filter) {
    const double radius = sg_clamp(sg_biquad_pole_radius(filter), 1e-9, 1.0 - 1e-6);
    return 3 + (int)(log(1e-7) / log(radius));
}
