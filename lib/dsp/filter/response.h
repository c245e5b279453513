/* What a filter does at one frequency. A note's design asks this hundreds of times, so it is all
 * inline, where the processor can work on several answers at once. */
#ifndef SG_RESPONSE_H
#define SG_RESPONSE_H

#include "dsp/filter/biquad.h"
#include "dsp/numeric.h"

/* A point on the unit circle, with the sine and cosine that each response there needs. */
typedef struct {
    double radians, cos, sin;
} SgOmega;

typedef struct {
    double gain, lag; /* the lag is in radians */
} SgResponse;

typedef struct {
    double re, im;
} SgComplex;

static inline SgOmega sg_omega(double radians_per_sample) {
    return (SgOmega){radians_per_sample, cos(radians_per_sample), sin(radians_per_sample)};
}

static inline SgComplex sg_times(SgComplex a, SgComplex b) {
    return (SgComplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline double sg_power(SgComplex z) { return z.re * z.re + z.im * z.im; }

/* atan2(y, x) within 1e-9. Unlike libm's it has no branches, so a loop of them becomes vectors. */
static inline double sg_angle(double y, double x) {
    const double low = sg_min(fabs(x), fabs(y));
    const double high = sg_max(fabs(x), fabs(y));
    /* Turned back by an eighth of a turn if need be, the tangent is small enough for its series. */
    const double turned = 0.5 + copysign(0.5, low - 0.41421356 * high);
    const double t = (low - turned * high) / (high + turned * low + 1e-300);
    const double t4 = (t * t) * (t * t);
    const double rising = 1.0 + t4 * (1.0 / 5 + t4 * (1.0 / 9 + t4 * (1.0 / 13 + t4 * (1.0 / 17))));
    const double falling =
        1.0 / 3 + t4 * (1.0 / 7 + t4 * (1.0 / 11 + t4 * (1.0 / 15 + t4 * (1.0 / 19))));
    const double in_octant = turned * (SG_PI / 4.0) + t * (rising - t * t * falling);
    const double in_quadrant = SG_PI / 4.0 + copysign(SG_PI / 4.0 - in_octant, fabs(y) - fabs(x));
    return copysign(SG_PI / 2.0 - copysign(SG_PI / 2.0 - in_quadrant, x), y);
}

/* c0 + c1 z^-1 + c2 z^-2 */
static inline SgComplex sg_quadratic(double c0, double c1, double c2, SgOmega omega) {
    const double cos2 = 2.0 * omega.cos * omega.cos - 1.0;
    const double sin2 = 2.0 * omega.sin * omega.cos;
    return (SgComplex){c0 + c1 * omega.cos + c2 * cos2, -c1 * omega.sin - c2 * sin2};
}

static inline double sg_quadratic_delay(double c0, double c1, double c2, SgOmega omega) {
    const SgComplex value = sg_quadratic(c0, c1, c2, omega);
    const SgComplex ramped = sg_quadratic(0.0, c1, 2.0 * c2, omega);
    return (ramped.re * value.re + ramped.im * value.im) / sg_power(value);
}

static inline double sg_biquad_gain(const SgBiquad *filter, SgOmega omega) {
    return sqrt(sg_power(sg_quadratic(filter->b0, filter->b1, filter->b2, omega)) /
                sg_power(sg_quadratic(1.0, filter->a1, filter->a2, omega)));
}

static inline double sg_biquad_group_delay(const SgBiquad *filter, SgOmega omega) {
    return sg_quadratic_delay(filter->b0, filter->b1, filter->b2, omega) -
           sg_quadratic_delay(1.0, filter->a1, filter->a2, omega);
}

/* The phase lag in radians, unwrapped, of a filter that has only poles and of an allpass. */
static inline double sg_all_pole_lag(const SgBiquad *filter, SgOmega omega) {
    const SgComplex denominator = sg_quadratic(1.0, filter->a1, filter->a2, omega);
    return sg_angle(denominator.im, denominator.re);
}

static inline double sg_allpass_lag(const SgBiquad *filter, SgOmega omega) {
    return 2.0 * (omega.radians + sg_all_pole_lag(filter, omega));
}

#endif
