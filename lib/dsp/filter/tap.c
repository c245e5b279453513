#include "dsp/filter/tap.h"

/* A stretch of the line, once it is through the FIR filter, is read as a little line of its own. */
enum { STRETCH_ROOM = SG_STEP + 2 * SG_MIRROR, NO_OVERLAP = -1, STRETCH_MASK = 255 };

static const double FADE_S = 0.003;

void sg_tap_init(SgTap *tap, const SgKernels *kernels, double rate, double shortest_delay) {
    *tap = (SgTap){
        .kernels = kernels, .shortest_delay = shortest_delay, .fade_samples = (int)(FADE_S * rate)};
}

static double path_delay(const SgTap *tap, const SgPath *path, double period) {
    return sg_max(path->delay_offset + path->stretch * period, tap->shortest_delay);
}

/* Returns the least delay that it will read at. */
static double path_move(const SgTap *tap, SgPath *path, const SgMotion *motion, int count) {
    const double first = path_delay(tap, path, motion->period);
    const double last = path_delay(tap, path, motion->period + motion->period_slope * count);
    const double least = sg_min(first, last);
    sg_sweep_set(&path->sweep, first, first == last ? 0.0 : (last - first) / count,
                 path->gain * motion->gain, path->gain * motion->gain_slope);
    /* The newer taps must have been written too. A pitch far above the design's has to do without
     * the FIR filter, and so has a leap. */
    path->convolves = path->fir.count > 0 && least + path->fir.least_delay >= tap->shortest_delay &&
                      fabs(path->sweep.delay_slope) <= 1.0;
    path->overlap_end = path->convolves ? path->overlap_end : NO_OVERLAP;
    return least + (path->convolves ? path->fir.least_delay : 0);
}

double sg_tap_move(SgTap *tap, const SgMotion *motion, int count) {
    const double least = path_move(tap, &tap->paths[tap->current], motion, count);
    return tap->fade_left == 0
               ? least
               : sg_min(least, path_move(tap, &tap->paths[1 - tap->current], motion, count));
}

static void hold(const SgTap *tap, SgPath *path, double period) {
    path_move(tap, path, &(SgMotion){.period = period, .gain = 1.0}, 1);
}

void sg_tap_set(SgTap *tap, const SgTapDesign *design) {
    SgPath *path = &tap->paths[tap->current];
    sg_cascade_design(&path->cascade, &design->filters);
    path->delay_offset = design->delay_samples - design->stretch * design->period_samples;
    path->stretch = design->stretch;
    path->fir = design->fir;
    path->finish = design->finish;
    path->finishes = design->finish.count > 0;
    path->gain = design->gain;
    hold(tap, path, design->period_samples);
    sg_tap_clear(tap);
}

void sg_tap_clear(SgTap *tap) {
    sg_cascade_clear(&tap->paths[tap->current].cascade);
    tap->paths[tap->current].overlap_end = NO_OVERLAP;
    sg_silence(tap->paths[tap->current].finish_memory, SG_FINISH_MEMORY);
    tap->fade_left = 0;
}

static inline void read_convolved(const SgKernels *kernels, SgPath *path, const SgDelayLine *line,
                                  int position, float *out, int count) {
    _Alignas(64) float stretch[STRETCH_ROOM];
    const SgReach reach = sg_sweep_reach(&path->sweep, count);
    const int start = position - reach.back;
    const int ahead = (path->overlap_end - start) & line->mask;
    const int known = path->overlap_end != NO_OVERLAP && ahead <= SG_LAGRANGE_TAPS ? ahead : 0;
    const int fresh = reach.length - known;
    memcpy(stretch + SG_STEP - SG_LAGRANGE_TAPS, path->overlap, sizeof path->overlap);
    kernels->convolve(line, start + known, &path->fir, stretch + SG_STEP, fresh);
    kernels->read(&(SgDelayLine){stretch, STRETCH_MASK}, SG_STEP + reach.back - known, &path->sweep,
                  out, count);
    memcpy(path->overlap, stretch + SG_STEP + fresh - SG_LAGRANGE_TAPS, sizeof path->overlap);
    path->overlap_end = (start + reach.length) & line->mask;
}

static inline void read_filtered(const SgKernels *kernels, SgPath *path, const SgDelayLine *line,
                                 int position, float *out, int count) {
    if (path->convolves) {
        read_convolved(kernels, path, line, position, out, count);
    } else {
        kernels->read(line, position, &path->sweep, out, count);
    }
    sg_sweep_advance(&path->sweep, count);
    kernels->filter(&path->cascade, out, count);
}

SG_SELDOM static void read_finished(const SgKernels *kernels, SgPath *path, const SgDelayLine *line,
                                    int position, float *out, int count) {
    _Alignas(64) float stretch[SG_FINISH_MEMORY + SG_MAX_RUN];
    memcpy(stretch, path->finish_memory, sizeof path->finish_memory);
    read_filtered(kernels, path, line, position, stretch + SG_FINISH_MEMORY, count);
    kernels->convolve(&(SgDelayLine){stretch, STRETCH_MASK}, SG_FINISH_MEMORY, &path->finish, out,
                      count);
    memcpy(path->finish_memory, stretch + count, sizeof path->finish_memory);
}

static inline void path_read(const SgKernels *kernels, SgPath *path, const SgDelayLine *line,
                             int position, float *out, int count) {
    if (path->finishes) {
        read_finished(kernels, path, line, position, out, count);
    } else {
        read_filtered(kernels, path, line, position, out, count);
    }
}

void sg_tap_fade_to(SgTap *tap, const SgTapDesign *design, const SgDelayLine *line, double period) {
    tap->current = 1 - tap->current;
    sg_tap_set(tap, design);
    tap->fade_left = tap->fade_samples;

    SgPath *path = &tap->paths[tap->current];
    hold(tap, path, period);
    const int history = sg_delay_line_reach(line) - (int)path->sweep.delay - path->fir.most_delay;
    const int past = sg_min_int(sg_chain_ring_samples(&design->filters) + SG_MAX_RUN, history);
    for (int back = past - past % SG_MAX_RUN; back > 0; back -= SG_MAX_RUN) {
        float unused[SG_MAX_RUN];
        path_read(tap->kernels, path, line, line->head - back, unused, SG_MAX_RUN);
    }
}

SG_SELDOM static void fade_from_old(SgTap *tap, const SgDelayLine *line, int position, float *out,
                                    int count) {
    float old[SG_MAX_RUN];
    const int left = tap->fade_left;
    const int fading = sg_min_int(count, left);
    const float step = 1.0F / (float)tap->fade_samples;
    path_read(tap->kernels, &tap->paths[1 - tap->current], line, position, old, fading);
    for (int i = 0; i < fading; i++) {
        out[i] += sg_smoothstep((float)(left - i) * step) * (old[i] - out[i]);
    }
    tap->fade_left -= fading;
}

void sg_tap_read(SgTap *tap, const SgDelayLine *line, int position, float *out, int count) {
    path_read(tap->kernels, &tap->paths[tap->current], line, position, out, count);
    if (tap->fade_left > 0) {
        fade_from_old(tap, line, position, out, count);
    }
}
