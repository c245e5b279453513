/* Filters of order two or less as they are designed. response.h says what they do.
 *
 *            b0 + b1 z^-1 + b2 z^-2
 *     H(z) = ----------------------       cascade.h runs them.
 *             1 + a1 z^-1 + a2 z^-2
 */
#ifndef SG_BIQUAD_H
#define SG_BIQUAD_H

#include <stdbool.h>

#define SG_BUTTERWORTH_Q 0.70710678118654752

typedef struct {
    double b0, b1, b2, a1, a2;
} SgBiquad;

/* g (1 + a) / (1 + a z^-1): Eq. 2 of the 1998 paper. */
SgBiquad sg_one_pole(double g, double a);
/* The `a` that keeps a one-pole lowpass's time constant at another sample rate. */
double sg_one_pole_at_rate(double a, double from_rate, double to_rate);
/* The second-order Thiran allpass. The delay, which holds at 0 Hz, must exceed one sample. */
SgBiquad sg_thiran(double delay_samples);

/* A pair of poles or zeros, apart from any sample rate. */
typedef struct {
    double hz, q;
} SgCorner;

/* With a gain of 1 at 0 Hz, by the bilinear transform. */
SgBiquad sg_biquad_of_corners(SgCorner zeros, SgCorner poles, double rate);
/* The corner of 1 + c1 z^-1 + c2 z^-2, whose roots must lie inside the unit circle. */
SgCorner sg_corner_of(double c1, double c2, double rate);
/* A low shelf with 0 dB at Nyquist, and Butterworth zeros. */
SgBiquad sg_low_shelf(SgCorner poles, double gain_db, double rate);

double sg_biquad_pole_radius(const SgBiquad *filter);
/* How long the impulse response takes to fall by 140 dB. */
int sg_biquad_ring_samples(const SgBiquad *filter);

#endif
