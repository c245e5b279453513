/* What all of the analysis shares: its sample rate, memory, and a little statistics. */
#ifndef SG_BASICS_H
#define SG_BASICS_H

#include <stdlib.h>

#include "dsp/numeric.h"
#include "model/sound.h"

/* Recordings are brought to this rate first. */
#define SG_RATE 44100.0
#define SG_DB_PER_NEPER 8.68588963806503655

/* Zeroed. Every size here is bounded by a note's length, so failing to get it ends the program. */
void *sg_allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
#define SG_NEW(type, count) ((type *)sg_allocate((size_t)(count), sizeof(type)))

static inline int sg_samples(double seconds) { return (int)lround(seconds * SG_RATE); }

SgSound sg_sound_new(int length);
/* A copy, with zeros wherever the range reaches outside the sound. */
SgSound sg_sound_cut(const SgSound *sound, int start, int length);
double sg_sound_peak(const SgSound *sound, int start, int end);
double sg_sound_rms(const SgSound *sound, int start, int end);
void sg_sound_scale(SgSound *sound, double gain);

static inline double sg_power_db(double power) { return 10.0 * log10(power + 1e-30); }

/* A Hann window over 0 to 1, and a fall from 1 to 0 between two points along its right half. */
static inline double sg_hann(double x) { return 0.5 - 0.5 * cos(SG_TWO_PI * x); }
static inline double sg_fade(double x, double from, double to) {
    return sg_hann(0.5 + 0.5 * sg_clamp((x - from) / (to - from), 0.0, 1.0));
}

/* Sorts the values. The result is 0 if there are none. */
double sg_quantile(double *values, int count, double share);
static inline double sg_median(double *values, int count) {
    return sg_quantile(values, count, 0.5);
}

/* A weighted least-squares straight line, which starts as all zeros. */
typedef struct {
    double w, wx, wy, wxx, wxy;
} SgLineFit;

static inline void sg_line_add(SgLineFit *fit, double x, double y, double weight) {
    fit->w += weight;
    fit->wx += weight * x;
    fit->wy += weight * y;
    fit->wxx += weight * x * x;
    fit->wxy += weight * x * y;
}

/* The weighted sum of x's squared distances from its mean: how well the slope is known. */
double sg_line_spread(const SgLineFit *fit);
/* The slope, drawn towards `expected` as if that were known with a spread of `trust`. */
double sg_line_slope(const SgLineFit *fit, double expected, double trust);
double sg_line_at(const SgLineFit *fit, double slope, double x);

#endif
