/* A whole set of kernels, for vectors of 4 or 8 floats. A whole run has a way of its own, because a
 * known length unrolls. Samples left over after the last whole vector take the plain form. */
#include "dsp/fast/kernels_along_time.h"
#include "dsp/fast/kernels_block_form.h"

TARGET static SgLevel level(const float *x, int count) {
    if (count == SG_MAX_RUN) {
        return level_of_run(x, NULL);
    }
    int32_t peak = 0;
    for (int i = 0; i < count; i++) {
        peak = sg_max_int(peak, sg_magnitude_bits(x[i]));
    }
    return sg_level_of_bits(peak);
}

TARGET static SgLevel copy_run(const float *x, float *out, int count) {
    if (count == SG_MAX_RUN) {
        return level_of_run(x, out);
    }
    sg_copy(out, x, count);
    return level(out, count);
}

/* Where the delay passes a whole sample, the lanes' taps are not side by side. So it reads on both
 * sides of that sample, and each lane takes its own. */
INLINE Floats read_across(const SgDelayLine *line, int position, int whole, Floats past_whole) {
    const Floats beyond = interpolate(sg_delay_line_taps(line, position, whole), past_whole);
    const Floats short_of =
        interpolate(sg_delay_line_taps(line, position, whole - 1), past_whole + 1.0F);
    const Ints is_beyond = past_whole >= 0.0F;
    return (Floats)(((Ints)beyond & is_beyond) | ((Ints)short_of & ~is_beyond));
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
        const int last_whole = (int)(first + s.delay_slope * (LANES - 1));
        if (last_whole == whole) {
            store(out + i, gain * interpolate(sg_delay_line_taps(line, position + i, whole),
                                              (float)(first - whole) + drift));
        } else if (abs(last_whole - whole) == 1) {
            const int passed = sg_max_int(whole, last_whole);
            store(out + i,
                  gain * read_across(line, position + i, passed, (float)(first - passed) + drift));
        } else {
            for (int n = i; n < i + LANES; n++) {
                out[n] = sg_delay_line_read(line, position, &s, n);
            }
        }
        gain += (float)s.gain_slope * LANES;
    }
    return i;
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

TARGET static SgLevel add(const float *a, const float *b, float *out, float *copy, int count) {
    return count == SG_MAX_RUN ? add_span(a, b, out, copy, SG_MAX_RUN)
                               : add_span(a, b, out, copy, count);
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
