#include "dsp/tap.h"

static const double FADE_S = 0.003;

void sg_tap_init(SgTap *tap, const SgKernels *kernels, double rate, double shortest_delay) {
    *tap = (SgTap){
        .kernels = kernels, .shortest_delay = shortest_delay, .fade_samples = (int)(FADE_S * rate)};
}

void sg_tap_set(SgTap *tap, const SgTapDesign *design) {
    SgPath *path = &tap->paths[tap->current];
    sg_cascade_design(&path->cascade, &design->filters);
    path->delay_offset = design->delay_samples - design->stretch * design->period_samples;
    path->stretch = design->stretch;
    path->fir = design->fir;
    path->gain = (float)design->gain;
    sg_tap_clear(tap);
}

void sg_tap_clear(SgTap *tap) {
    sg_cascade_clear(&tap->paths[tap->current].cascade);
    tap->fade_left = 0;
}

static double path_delay(const SgTap *tap, const SgPath *path, double period) {
    return sg_max(path->delay_offset + path->stretch * period, tap->shortest_delay);
}

/* The FIR filter's newer taps must have been written too. A pitch far above the design's has to do
 * without it. */
static bool fir_fits(const SgTap *tap, const SgPath *path, double delay) {
    return delay + path->fir.least_delay >= tap->shortest_delay;
}

/* Puts the stretch of the line that a sweep passes over through the FIR filter, and reads from
 * that. */
static void read_convolved(const SgTap *tap, const SgPath *path, const SgDelayLine *line,
                           int position, const SgSweep *sweep, float *out, int count) {
    enum { ROOM = 2 * SG_MIRROR, ALL_BITS = 255 };
    const double last = sweep->delay + sweep->delay_slope * (count - 1);
    const int oldest = -(int)sg_max(sweep->delay, last) - 2;
    const int span = count + 1 - (int)sg_min(sweep->delay, last) - oldest;
    if (span > ROOM || !fir_fits(tap, path, sg_min(sweep->delay, last))) {
        tap->kernels->read(line, position, sweep, out, count);
        return;
    }
    _Alignas(32) float convolved[ROOM];
    for (int done = 0; done < span; done += SG_MIRROR) {
        tap->kernels->convolve(line, position + oldest + done, &path->fir, convolved + done,
                               sg_min_int(span - done, SG_MIRROR));
    }
    tap->kernels->read(&(SgDelayLine){convolved, ALL_BITS, 0}, -oldest, sweep, out, count);
}

static void path_read(const SgTap *tap, SgPath *path, const SgDelayLine *line, int position,
                      const SgMotion *motion, float *out, int count) {
    SgSweep sweep = {.delay = path_delay(tap, path, motion->period),
                     .gain = path->gain * (float)motion->gain,
                     .gain_slope = path->gain * (float)motion->gain_slope};
    if (motion->period_slope != 0.0) {
        const double end = path_delay(tap, path, motion->period + motion->period_slope * count);
        sweep.delay_slope = (end - sweep.delay) / count;
    }
    if (path->fir.count > 0) {
        read_convolved(tap, path, line, position, &sweep, out, count);
    } else {
        tap->kernels->read(line, position, &sweep, out, count);
    }
    tap->kernels->filter(&path->cascade, out, count);
}

void sg_tap_fade_to(SgTap *tap, const SgTapDesign *design, const SgDelayLine *line, double period) {
    tap->current = 1 - tap->current;
    sg_tap_set(tap, design);
    tap->fade_left = tap->fade_samples;

    SgPath *path = &tap->paths[tap->current];
    const SgMotion still = {.period = period, .gain = 1.0};
    const int history =
        sg_delay_line_reach(line) - (int)path_delay(tap, path, period) - path->fir.most_delay;
    const int past = sg_min_int(sg_chain_ring_samples(&design->filters) + SG_MAX_RUN, history);
    for (int back = past - past % SG_MAX_RUN; back > 0; back -= SG_MAX_RUN) {
        float unused[SG_MAX_RUN];
        path_read(tap, path, line, line->head - back, &still, unused, SG_MAX_RUN);
    }
}

static double newest_read(const SgTap *tap, const SgPath *path, double period) {
    return sg_max(path_delay(tap, path, period) + path->fir.least_delay, tap->shortest_delay);
}

double sg_tap_least_delay(const SgTap *tap, const SgMotion *motion, int count) {
    const double period = motion->period + sg_min(motion->period_slope * count, 0.0);
    const double delay = newest_read(tap, &tap->paths[tap->current], period);
    return tap->fade_left == 0
               ? delay
               : sg_min(delay, newest_read(tap, &tap->paths[1 - tap->current], period));
}

void sg_tap_read(SgTap *tap, const SgDelayLine *line, int position, const SgMotion *motion,
                 float *out, int count) {
    path_read(tap, &tap->paths[tap->current], line, position, motion, out, count);
    if (tap->fade_left == 0) {
        return;
    }
    float old[SG_MAX_RUN];
    const int fading = sg_min_int(count, tap->fade_left);
    path_read(tap, &tap->paths[1 - tap->current], line, position, motion, old, fading);
    for (int i = 0; i < fading; i++) {
        const float share = sg_smoothstep((float)(tap->fade_left - i) / (float)tap->fade_samples);
        out[i] += share * (old[i] - out[i]);
    }
    tap->fade_left -= fading;
}
