/* The vector kernels, in the compiler's portable vector extensions. A source file includes this
 * after defining LANES, the floats in a vector; TARGET, the attributes of each function; and the
 * two shuffles that load_states() and spread_state() need. Samples left over after the last whole
 * vector take the plain form. */
#include "dsp/kernels.h"

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));

#define INLINE TARGET __attribute__((always_inline)) static inline

/* The vectors that hold one step of the block form, or its state. */
enum { PARTS = SG_STEP / LANES };
/* Sums that fit in the registers together. */
enum { MOST_SUMS = 9 };
_Static_assert((int)SG_STEP == (int)SG_MAX_STATES, "outputs and states share one layout");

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

TARGET static SgLevel level(const float *x, int count) {
    /* Written as a plain loop, for which compilers know each unit's best integer maximum. */
    int32_t peak = 0;
    if (count == SG_MAX_RUN) { /* A known length unrolls. */
        for (int i = 0; i < SG_MAX_RUN; i++) {
            peak = sg_max_int(peak, sg_magnitude_bits(x[i]));
        }
        return sg_level_of_bits(peak);
    }
    for (int i = 0; i < count; i++) {
        peak = sg_max_int(peak, sg_magnitude_bits(x[i]));
    }
    return sg_level_of_bits(peak);
}

TARGET static SgLevel copy_run(const float *x, float *out, int count) {
    if (count != SG_MAX_RUN) {
        sg_copy(out, x, count);
        return level(out, count);
    }
    Ints peaks = {0};
#pragma GCC unroll 8
    for (int i = 0; i < SG_MAX_RUN; i += LANES) {
        const Floats v = load(x + i);
        store(out + i, v);
        peaks = larger(peaks, magnitude_bits(v));
    }
    return sg_level_of_bits(largest(peaks));
}

/* Each of the readers returns how many samples it made. */
INLINE int read_still(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                      int count) {
    const float *x = sg_delay_line_taps(line, position, sweep->whole);
    const float *w = sweep->weights;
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

INLINE int read_moving(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                       int count) {
    const SgSweep s = *sweep;
    const Floats drift = (float)s.delay_slope * lane_numbers();
    Floats gain = (float)s.gain + (float)s.gain_slope * lane_numbers();
    int i = 0;
    for (; i + LANES <= count; i += LANES) {
        const double first = s.delay + s.delay_slope * i;
        const int whole = (int)first;
        if ((int)(first + s.delay_slope * (LANES - 1)) == whole) {
            store(out + i, gain * interpolate(sg_delay_line_taps(line, position + i, whole),
                                              (float)(first - whole) + drift));
        } else { /* The delay passes a whole sample, so the lanes' taps are not side by side. */
            for (int n = i; n < i + LANES; n++) {
                out[n] = sg_delay_line_read(line, position, &s, n);
            }
        }
        gain += (float)s.gain_slope * LANES;
    }
    return i;
}

INLINE bool keeps_whole_part(const SgSweep *sweep, int count) {
    return (int)(sweep->delay + sweep->delay_slope * count) == (int)sweep->delay;
}

TARGET SG_SELDOM static void read_any(const SgDelayLine *line, int position, const SgSweep *sweep,
                                      float *out, int count) {
    int i = sweep->delay_slope == 0.0        ? read_still(line, position, sweep, out, count)
            : keeps_whole_part(sweep, count) ? read_drifting(line, position, sweep, out, count)
                                             : read_moving(line, position, sweep, out, count);
    for (; i < count; i++) {
        out[i] = sg_delay_line_read(line, position, sweep, i);
    }
}

/* Here and below, a whole run has a way of its own, because a known length unrolls. */
TARGET static void read(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                        int count) {
    if (count == SG_MAX_RUN && sweep->delay_slope == 0.0) {
        read_still(line, position, sweep, out, SG_MAX_RUN);
    } else if (count == SG_MAX_RUN && keeps_whole_part(sweep, count)) {
        read_drifting(line, position, sweep, out, SG_MAX_RUN);
    } else {
        read_any(line, position, sweep, out, count);
    }
}

/* The matrices' rows for a state, and one state in every lane. A narrow state is kept in both
 * halves of a wide vector, because a shuffle within the halves is the quicker one. */
INLINE Floats load_states(const float *row, int states) {
    return states <= SG_NARROW_STATES ? (Floats)LOAD_IN_EACH_HALF(row) : load(row);
}

INLINE Floats spread_state(const Floats state[PARTS], int states, int k) {
    return SPREAD(state[k / LANES], k % LANES, states <= SG_NARROW_STATES);
}

/* Steps of the block form. Two at once share the loads of its rows. `states` and `steps` are
 * constants wherever this is inlined. */
INLINE void filter_steps(const float *form, int states, int steps, Floats state[PARTS], float *x) {
    Floats out[2][PARTS] = {0};
    Floats driven[2][PARTS] = {0};
#pragma GCC unroll 8
    for (int n = 0; n < SG_STEP; n++) {
#pragma GCC unroll 4
        for (int i = 0; i < steps * PARTS; i++) {
            const int step = i / PARTS;
            const int lane = i % PARTS * LANES;
            const float input = x[step * SG_STEP + n];
            if (n < lane + LANES) { /* No output depends on a later input. */
                const Floats term = input * load(form + sg_input_to_output(n) + lane);
                out[step][i % PARTS] = n == 0 ? term : out[step][i % PARTS] + term;
            }
            if (lane < states) {
                const Floats term =
                    input * load_states(form + sg_input_to_state(states, n) + lane, states);
                driven[step][i % PARTS] = n == 0 ? term : driven[step][i % PARTS] + term;
            }
        }
    }
#pragma GCC unroll 2
    for (int step = 0; step < steps; step++) {
        Floats next[PARTS] = {0};
#pragma GCC unroll 2
        for (int part = 0; part < PARTS; part++) {
            const int lane = part * LANES;
            /* Two sums halve the chain of operations that the next step waits for. */
            Floats sums[2] = {driven[step][part]};
#pragma GCC unroll 8
            for (int k = 0; k < states; k++) {
                const Floats value = spread_state(state, states, k);
                out[step][part] += value * load(form + sg_state_to_output(states, k) + lane);
                if (lane < states) {
                    const Floats term =
                        value * load_states(form + sg_state_to_state(states, k) + lane, states);
                    sums[k % 2] = k == 1 ? term : sums[k % 2] + term;
                }
            }
            next[part] = states > 1 ? sums[0] + sums[1] : sums[0];
            store(x + step * SG_STEP + lane, out[step][part]);
        }
        memcpy(state, next, sizeof next);
    }
}

INLINE void filter_run(SgCascade *cascade, int states, float *x, int count) {
    const float *form = sg_cascade_block_form(cascade);
    Floats state[PARTS];
    for (int part = 0; part < PARTS; part++) {
        state[part] = load_states(cascade->state + part * LANES, states);
    }
    int i = 0;
    for (; i + 2 * SG_STEP <= count; i += 2 * SG_STEP) {
        filter_steps(form, states, 2, state, x + i);
    }
    if (i + SG_STEP <= count) {
        filter_steps(form, states, 1, state, x + i);
        i += SG_STEP;
    }
    /* Zero the states that are on their way to becoming denormal. */
    for (int part = 0; part < PARTS; part++) {
        const Ints keep = magnitude_bits(state[part]) > sg_magnitude_bits(SG_SILENT_LIMIT);
        store(cascade->state + part * LANES, (Floats)((Ints)state[part] & keep));
    }
    if (i < count) {
        sg_kernels_plain.filter(cascade, x + i, count - i);
    }
}

/* Each number of states has a function of its own. */
#define FILTER_OF(states)                                                                          \
    TARGET static void filter_##states(SgCascade *cascade, float *x, int count) {                  \
        filter_run(cascade, states, x, count);                                                     \
    }
FILTER_OF(1)
FILTER_OF(2)
FILTER_OF(3)
FILTER_OF(4)
FILTER_OF(5)
FILTER_OF(6)
FILTER_OF(7)
FILTER_OF(8)

static void filter(SgCascade *cascade, float *x, int count) {
    static void (*const of_states[SG_MAX_STATES])(SgCascade *, float *, int) = {
        filter_1, filter_2, filter_3, filter_4, filter_5, filter_6, filter_7, filter_8};
    if (cascade->state_count > 0) {
        of_states[cascade->state_count - 1](cascade, x, count);
    }
}

INLINE SgLevel add_run(const float *a, const float *b, float *out, float *copy, int count) {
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

TARGET static SgLevel add(const float *a, const float *b, float *out, float *copy, int count) {
    return count == SG_MAX_RUN ? add_run(a, b, out, copy, SG_MAX_RUN)
                               : add_run(a, b, out, copy, count);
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

TARGET static void mix(const float *const *inputs, const float *gains, int terms, float *out,
                       int count) {
    enum { VECTORS = 8 };
    if (count == SG_MAX_RUN) {
        for (int i = 0; i < SG_MAX_RUN; i += VECTORS * LANES) {
            mix_span(inputs, gains, terms, out, i, VECTORS);
        }
    } else if (count % (SG_MAX_RUN / 4) == 0) { /* as in a subpatch at a lower rate */
        for (int i = 0; i < count; i += SG_MAX_RUN / 4) {
            mix_span(inputs, gains, terms, out, i, SG_MAX_RUN / 4 / LANES);
        }
    } else {
        sg_kernels_plain.mix(inputs, gains, terms, out, count);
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

TARGET static void convolve(const SgDelayLine *line, int position, const SgFir *fir, float *out,
                            int count) {
    if (count == 8 * LANES) {
        convolve_span(line, position, fir, out, 8);
        return;
    }
    int i = 0;
    for (; count - i > (MOST_SUMS - 1) * LANES; i += MOST_SUMS * LANES) {
        convolve_span(line, position + i, fir, out + i, MOST_SUMS);
    }
    /* Unrolled, this gives each shorter span a loop of its own. */
#pragma GCC unroll 8
    for (int vectors = 1; vectors < MOST_SUMS; vectors++) {
        if (vectors == (count - i + LANES - 1) / LANES) {
            convolve_span(line, position + i, fir, out + i, vectors);
        }
    }
}
