/* The parts of the vector kernels that are plain loops along time, in the compiler's portable
 * vector extensions. A source file includes this after defining LANES, the floats in a vector, and
 * TARGET, the attributes of each function. */
#include "dsp/fast/kernels.h"

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));

#define INLINE TARGET __attribute__((always_inline)) static inline

/* Sums that fit in the registers together. */
enum { MOST_SUMS = 9 };

INLINE Floats load(const float *from) {
    Floats v;
    memcpy(&v, from, sizeof v);
    return v;
}

INLINE void store(float *to, Floats v) { memcpy(to, &v, sizeof v); }

INLINE Ints magnitude_bits(Floats v) { return (Ints)v & INT32_MAX; }

INLINE Floats lane_numbers(void) {
    static const float numbers[SG_STEP] = {0, 1, 2, 3, 4, 5, 6, 7};
    return load(numbers);
}

/* These two are plain loops, for which compilers know each unit's best integer maximum. */
INLINE Ints larger(Ints a, Ints b) {
    for (int lane = 0; lane < LANES; lane++) {
        a[lane] = sg_max_int(a[lane], b[lane]);
    }
    return a;
}

INLINE int32_t largest(Ints v) {
    int32_t lanes[LANES];
    memcpy(lanes, &v, sizeof lanes);
    int32_t peak = 0;
#pragma GCC unroll 1
    for (int lane = 0; lane < LANES; lane++) {
        peak = sg_max_int(peak, lanes[lane]);
    }
    return peak;
}

/* Of a whole run, which it copies too unless `out` is NULL. */
INLINE SgLevel level_of_run(const float *x, float *out) {
    Ints peaks = {0};
#pragma GCC unroll 16
    for (int i = 0; i < SG_MAX_RUN; i += LANES) {
        const Floats v = load(x + i);
        if (out) {
            store(out + i, v);
        }
        peaks = larger(peaks, magnitude_bits(v));
    }
    return sg_level_of_bits(largest(peaks));
}

/* Each of the readers returns how many samples it made. */
INLINE int read_still(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                      int count) {
    const float *x = sg_delay_line_taps(line, position, (int)sweep->delay);
    const float *w = sweep->weights.at;
    const float h[] = {w[0], w[1], w[2], w[3]};
    const bool is_whole = h[1] == 0.0F;
    const float slope = (float)sweep->gain_slope;
    Floats gain = (float)sweep->gain + slope * lane_numbers();
    int i = 0;
    if (is_whole) {
#pragma GCC unroll 8
        for (; i + LANES <= count; i += LANES) {
            store(out + i, gain * load(x + i + 2));
            gain += slope * LANES;
        }
        return i;
    }
    if (slope == 0.0F) { /* A steady gain goes into the weights. */
        const Floats g[] = {gain * h[0], gain * h[1], gain * h[2], gain * h[3]};
#pragma GCC unroll 8
        for (; i + LANES <= count; i += LANES) {
            store(out + i, g[0] * load(x + i) + g[3] * load(x + i + 3) + g[1] * load(x + i + 1) +
                               g[2] * load(x + i + 2));
        }
        return i;
    }
#pragma GCC unroll 8
    for (; i + LANES <= count; i += LANES) {
        store(out + i, gain * (h[0] * load(x + i) + h[3] * load(x + i + 3) +
                               h[1] * load(x + i + 1) + h[2] * load(x + i + 2)));
        gain += slope * LANES;
    }
    return i;
}

/* Lagrange's polynomial in Newton's form, which takes fewer operations than its four weights. */
INLINE Floats interpolate(const float *x, Floats fraction) {
    const Floats oldest = load(x);
    const Floats older = load(x + 1);
    const Floats here = load(x + 2);
    const Floats newer = load(x + 3);
    const Floats slope = older - here;
    const Floats curve = slope - (here - newer);
    const Floats twist = (oldest - older) - slope - curve;
    return here +
           fraction * (slope + (0.5F * fraction - 0.5F) *
                                   (curve + (fraction * (1.0F / 3.0F) + 1.0F / 3.0F) * twist));
}

/* For a delay whose whole part stays the same. */
INLINE int read_drifting(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                         int count) {
    const int whole = (int)sweep->delay;
    const float slope = (float)sweep->delay_slope;
    const float gain_slope = (float)sweep->gain_slope;
    const float *x = sg_delay_line_taps(line, position, whole);
    Floats fraction = (float)(sweep->delay - whole) + slope * lane_numbers();
    Floats gain = (float)sweep->gain + gain_slope * lane_numbers();
    int i = 0;
#pragma GCC unroll 8
    for (; i + LANES <= count; i += LANES) {
        store(out + i, gain * interpolate(x + i, fraction));
        fraction += slope * LANES;
        gain += gain_slope * LANES;
    }
    return i;
}

INLINE bool keeps_whole_part(const SgSweep *sweep, int count) {
    return (int)(sweep->delay + sweep->delay_slope * count) == (int)sweep->delay;
}

INLINE SgLevel add_span(const float *a, const float *b, float *out, float *copy, int count) {
    Ints peaks = {0};
    int i = 0;
#pragma GCC unroll 8
    for (; i + LANES <= count; i += LANES) {
        const Floats sum = load(a + i) + load(b + i);
        store(out + i, sum);
        store(copy + i, sum);
        peaks = larger(peaks, magnitude_bits(sum));
    }
    int32_t peak = largest(peaks);
    for (; i < count; i++) {
        copy[i] = out[i] = a[i] + b[i];
        peak = sg_max_int(peak, sg_magnitude_bits(out[i]));
    }
    return sg_level_of_bits(peak);
}

/* Here and in convolve_span(), `vectors` is a constant, so that the sums stay in registers. */
INLINE void mix_span(const float *const *inputs, const float *gains, int terms, float *out,
                     int start, int vectors) {
    Floats sums[MOST_SUMS] = {0};
    for (int k = 0; k < terms; k++) {
        if (inputs[k]) {
#pragma GCC unroll 8
            for (int v = 0; v < vectors; v++) {
                sums[v] += gains[k] * load(inputs[k] + start + v * LANES);
            }
        }
    }
#pragma GCC unroll 8
    for (int v = 0; v < vectors; v++) {
        store(out + start + v * LANES, sums[v]);
    }
}

INLINE void add_tap(const SgDelayLine *line, int position, const SgFirTap *tap, Floats *sums,
                    int vectors) {
    const float *x = line->samples + ((unsigned)(position - tap->delay) & (unsigned)line->mask);
#pragma GCC unroll 9
    for (int v = 0; v < vectors; v++) {
        sums[v] += tap->gain * load(x + v * LANES);
    }
}

/* A short span has a second set of sums, so that no tap waits for the one before. */
INLINE void convolve_span(const SgDelayLine *line, int position, const SgFir *fir, float *out,
                          int vectors) {
    const bool is_short = vectors <= MOST_SUMS / 2 + 1;
    Floats sums[2][MOST_SUMS] = {0};
    const SgFirTap *end = fir->taps + fir->count;
    if (fir->count % 2 != 0) {
        add_tap(line, position, --end, sums[0], vectors);
    }
    for (const SgFirTap *tap = fir->taps; tap < end; tap += 2) {
        add_tap(line, position, tap, sums[0], vectors);
        add_tap(line, position, tap + 1, sums[is_short], vectors);
    }
#pragma GCC unroll 9
    for (int v = 0; v < vectors; v++) {
        store(out + v * LANES, is_short ? sums[0][v] + sums[1][v] : sums[0][v]);
    }
}
