/* A ring of past samples, read between them by third-order Lagrange interpolation
 * (2000 paper, Eq. 2). The ring's start is mirrored after its end, so that a run of samples can
 * be read from any place without wrapping. */
#ifndef SG_DELAY_LINE_H
#define SG_DELAY_LINE_H

#include "dsp/biquad.h"
#include "dsp/numeric.h"

enum { SG_LAGRANGE_TAPS = 4, SG_MIRROR = SG_MAX_RUN + 2 * SG_LAGRANGE_TAPS };

typedef struct {
    float *samples;
    int mask;     /* the ring's size, a power of two, less one */
    int head;     /* where the next sample goes */
    int capacity; /* the largest size */
    float *memory;
} SgDelayLine;

/* A delay and a gain that change linearly over a run. The slopes are per sample. */
typedef struct {
    double delay, delay_slope;
    float gain, gain_slope;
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
/* Moves the head past samples that were put there in place. They may run into the mirror. */
void sg_delay_line_advance(SgDelayLine *line, int count);

/* The longest delay that can be read while a run is being written. */
static inline int sg_delay_line_reach(const SgDelayLine *line) { return line->mask - SG_MIRROR; }

/* The four samples around a delay whose whole part is `whole`, oldest first. */
static inline const float *sg_delay_line_taps(const SgDelayLine *line, int position, int whole) {
    return line->samples + ((position - whole - 2) & line->mask);
}

/* Their weights, as expressions that hold for scalars and for vectors. */
#define SG_LAGRANGE_WEIGHTS(f)                                                                     \
    {                                                                                              \
        ((f) + 1.0F) * (f) * ((f)-1.0F) * (1.0F / 6.0F), ((f) + 1.0F) * (f) * ((f)-2.0F) * -0.5F,  \
            ((f) + 1.0F) * ((f)-1.0F) * ((f)-2.0F) * 0.5F,                                         \
            (f) * ((f)-1.0F) * ((f)-2.0F) * (-1.0F / 6.0F)                                         \
    }

/* The plain form: sample `i` of a run that starts at `position`. */
static inline float sg_delay_line_read(const SgDelayLine *line, int position, const SgSweep *sweep,
                                       int i) {
    const double delay = sweep->delay + sweep->delay_slope * i;
    const int whole = (int)delay;
    const float fraction = (float)(delay - whole);
    const float h[] = SG_LAGRANGE_WEIGHTS(fraction);
    const float *x = sg_delay_line_taps(line, position + i, whole);
    const float gain = sweep->gain + sweep->gain_slope * (float)i;
    return gain * (h[0] * x[0] + h[1] * x[1] + h[2] * x[2] + h[3] * x[3]);
}

/* How the interpolator differs from an ideal delay. Its gain is never above 1. */
SgResponse sg_lagrange_error(double delay_samples, SgOmega omega);

#endif
