/* Stiffness. A stiff string's partial k lies at k f0 sqrt(1 + B k^2), and so do the notches of a
 * comb along it. Both need a path whose phase lag there is a whole number of turns: a pure delay
 * and some equal second-order Thiran allpasses (2011 paper, A_d1 to A_d3).
 *
 * The published closed forms hold at one sample rate, so the allpasses' delay is solved for. */
#ifndef SG_DISPERSION_H
#define SG_DISPERSION_H

#include "dsp/filter/response.h"

/* Member n of the series lies at n * radians * sqrt(1 + stiffness * n^2). */
typedef struct {
    double radians;
    double stiffness;
} SgStiffSeries;

typedef struct {
    SgBiquad allpass;
    int sections;
} SgDispersion;

/* The series of every `step`th partial of a string whose first partial is at `first_radians`. */
SgStiffSeries sg_stiff_series(double first_radians, double stiffness, double step);
double sg_stiff_series_at(SgStiffSeries series, double n);

/* Fits up to `members` members, as far as they lie below 6 kHz, with the fewest sections that
 * do well enough. `lowpass` is an all-pole filter that shares the path. The caller sets the pure
 * delay so that the first member is exact. */
SgDispersion sg_dispersion_fit(SgStiffSeries series, int members, const SgBiquad *lowpass,
                               int most_sections, double rate);

/* No such fit has more delay than this, in samples. It is far quicker to find. */
double sg_dispersion_most_delay(SgStiffSeries series, int members, int most_sections, double rate);

double sg_dispersion_lag(const SgDispersion *dispersion, SgOmega omega);
double sg_dispersion_group_delay(const SgDispersion *dispersion, SgOmega omega);

static inline double sg_stiff_partial_hz(double first_hz, double stiffness, int k) {
    return k * first_hz * sqrt((1.0 + stiffness * k * k) / (1.0 + stiffness));
}

#endif
