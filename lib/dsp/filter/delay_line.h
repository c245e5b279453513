/* A ring of past samples, read between them by third-order Lagrange interpolation
 * (2000 paper, Eq. 2). The ring's start is mirrored after its end, so that a run of samples can
 * be read from any place without wrapping. */
#ifndef SG_DELAY_LINE_H
#define SG_DELAY_LINE_H

#include <stdlib.h>

#include "dsp/filter/response.h"
#include "dsp/numeric.h"

enum { SG_LAGRANGE_TAPS = 4, SG_MIRROR = SG_MAX_RUN + 2 * SG_LAGRANGE_TAPS };

typedef struct {
    float *samples;
    int mask;     /* the ring's size, a power of two, less one */
    int head;     /* where the next sample goes */
    int capacity; /* the largest size */
    float *memory;
} SgDelayLine;

/* The interpolator's, for its oldest sample first. */
typedef struct {
    float at[SG_LAGRANGE_TAPS];
} SgWeights;

/* A delay and a gain that change linearly over a run. The slopes are per sample. */
typedef struct {
    double delay, delay_slope;
    double gain, gain_slope;
    SgWeights weights; /* only while the delay stands still */
} SgSweep;

/* Allocates. On failure the line is empty but safe to free. */
bool sg_delay_line_init(SgDelayLine *line, double longest_samples);
void sg_delay_line_free(SgDelayLine *line);
void sg_delay_line_clear(SgDelayLine *line);
/* A small ring stays in the cache. This one empties the line, and makes it no longer than it needs.
 */
void sg_delay_line_restart(SgDelayLine *line, double longest_samples);
/* Grows the ring, as far as it can, and keeps what is in it. */
void sg_delay_line_grow(SgDelayLine *line, double longest_samples);
void sg_delay_line_write(SgDelayLine *line, const float *samples, int count);
/* Makes the ring's start and its mirror agree, after samples were put into either. */
void sg_delay_line_mirror(SgDelayLine *line, int count);

/* Moves the head past samples that were put there in place. They may run into the mirror. */
static inline void sg_delay_line_advance(SgDelayLine *line, int count) {
    const int end = line->head + count;
    if (line->head < SG_MIRROR || end > line->mask + 1) {
        sg_delay_line_mirror(line, count);
    }
    line->head = end & line->mask;
}

/* The longest delay that can be read while a run is being written. */
static inline int sg_delay_line_reach(const SgDelayLine *line) { return line->mask - SG_MIRROR; }

/* The four samples around a delay whose whole part is `whole`, oldest first. */
static inline const float *sg_delay_line_taps(const SgDelayLine *line, int position, int whole) {
    return line->samples + ((position - whole - 2) & line->mask);
}

static inline SgWeights sg_lagrange_weights(double delay_samples) {
    const float f = (float)(delay_samples - (int)delay_samples);
    return (SgWeights){{(f + 1.0F) * f * (f - 1.0F) * (1.0F / 6.0F),
                        (f + 1.0F) * f * (f - 2.0F) * -0.5F,
                        (f + 1.0F) * (f - 1.0F) * (f - 2.0F) * 0.5F,
                        f * (f - 1.0F) * (f - 2.0F) * (-1.0F / 6.0F)}};
}

static inline void sg_sweep_set(SgSweep *sweep, double delay, double delay_slope, double gain,
                                double gain_slope) {
    *sweep = (SgSweep){delay, delay_slope, gain, gain_slope};
    if (delay_slope == 0.0) {
        sweep->weights = sg_lagrange_weights(delay);
    }
}

static inline void sg_sweep_advance(SgSweep *sweep, int count) {
    sweep->delay += sweep->delay_slope * count;
    sweep->gain += sweep->gain_slope * count;
}

/* The stretch of the line that a run reads. It starts `back` samples before the run's position. */
typedef struct {
    int back, length;
} SgReach;

static inline SgReach sg_sweep_reach(const SgSweep *sweep, int count) {
    const int first = (int)sweep->delay;
    const int last = (int)(sweep->delay + sweep->delay_slope * (count - 1));
    return (SgReach){sg_max_int(first, last) + 2, count + abs(last - first) + SG_LAGRANGE_TAPS - 1};
}

/* The plain form: sample `i` of a run that starts at `position`. */
static inline float sg_delay_line_read(const SgDelayLine *line, int position, const SgSweep *sweep,
                                       int i) {
    const double delay = sweep->delay + sweep->delay_slope * i;
    const SgWeights h = sg_lagrange_weights(delay);
    const float *x = sg_delay_line_taps(line, position + i, (int)delay);
    const float gain = (float)(sweep->gain + sweep->gain_slope * i);
    return gain * (h.at[0] * x[0] + h.at[1] * x[1] + h.at[2] * x[2] + h.at[3] * x[3]);
}

/* How the interpolator differs from an ideal delay. Its gain is never above 1. */
static inline SgResponse sg_lagrange_error(double delay_samples, SgOmega omega) {
    const float fraction = (float)(delay_samples - (int)delay_samples);
    const SgWeights weights = sg_lagrange_weights(delay_samples);
    const double h[] = {weights.at[0], weights.at[1], weights.at[2], weights.at[3]};
    /* The taps lie 2, 1, 0 and -1 samples beyond the whole part of the delay. */
    const double re = h[0] * (2.0 * omega.cos * omega.cos - 1.0) + (h[1] + h[3]) * omega.cos + h[2];
    const double im = (2.0 * h[0] * omega.cos + h[1] - h[3]) * omega.sin;
    return (SgResponse){.gain = sg_min(sqrt(re * re + im * im), 1.0),
                        .lag = sg_angle(im, re) - (double)fraction * omega.radians};
}

#endif
