#include "dsp/biquad.h"

#include "dsp/numeric.h"

typedef struct {
    double re, im;
} Complex;

/* c0 + c1 z^-1 + c2 z^-2 */
static Complex polynomial(double c0, double c1, double c2, SgOmega omega) {
    const double cos2 = 2.0 * omega.cos * omega.cos - 1.0;
    const double sin2 = 2.0 * omega.sin * omega.cos;
    return (Complex){c0 + c1 * omega.cos + c2 * cos2, -c1 * omega.sin - c2 * sin2};
}

static double power(Complex z) { return z.re * z.re + z.im * z.im; }

static double polynomial_delay(double c0, double c1, double c2, SgOmega omega) {
    const Complex value = polynomial(c0, c1, c2, omega);
    const Complex ramped = polynomial(0.0, c1, 2.0 * c2, omega);
    return (ramped.re * value.re + ramped.im * value.im) / power(value);
}

SgOmega sg_omega(double radians_per_sample) {
    return (SgOmega){radians_per_sample, cos(radians_per_sample), sin(radians_per_sample)};
}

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

SgBiquad sg_low_shelf(double pole_radians, double gain_db) {
    const double pole = tan(pole_radians / 2.0);
    const double zero = pole * sqrt(sg_db_to_gain(gain_db));
    const double damping = sqrt(2.0);
    const double scale = 1.0 / (1.0 + damping * pole + pole * pole);
    return (SgBiquad){.b0 = scale * (1.0 + damping * zero + zero * zero),
                      .b1 = scale * 2.0 * (zero * zero - 1.0),
                      .b2 = scale * (1.0 - damping * zero + zero * zero),
                      .a1 = scale * 2.0 * (pole * pole - 1.0),
                      .a2 = scale * (1.0 - damping * pole + pole * pole)};
}

double sg_biquad_gain(const SgBiquad *filter, SgOmega omega) {
    return sqrt(power(polynomial(filter->b0, filter->b1, filter->b2, omega)) /
                power(polynomial(1.0, filter->a1, filter->a2, omega)));
}

double sg_biquad_group_delay(const SgBiquad *filter, SgOmega omega) {
    return polynomial_delay(filter->b0, filter->b1, filter->b2, omega) -
           polynomial_delay(1.0, filter->a1, filter->a2, omega);
}

double sg_all_pole_lag(const SgBiquad *filter, SgOmega omega) {
    const Complex denominator = polynomial(1.0, filter->a1, filter->a2, omega);
    return atan2(denominator.im, denominator.re);
}

double sg_allpass_lag(const SgBiquad *filter, SgOmega omega) {
    return 2.0 * (omega.radians + sg_all_pole_lag(filter, omega));
}

double sg_biquad_pole_radius(const SgBiquad *filter) {
    const double discriminant = filter->a1 * filter->a1 - 4.0 * filter->a2;
    return discriminant < 0.0 ? sqrt(filter->a2) : (fabs(filter->a1) + sqrt(discriminant)) / 2.0;
}

int sg_biquad_ring_samples(const SgBiquad *filter) {
    const double radius = sg_clamp(sg_biquad_pole_radius(filter), 1e-9, 1.0 - 1e-6);
    return 3 + (int)(log(1e-7) / log(radius));
}
