#include "dsp/body/ilfr.h"

enum { DEFAULT_ORDER = 3, RUNS_PER_CHECK = 64 };

/* The automatic factor keeps the low rate above this, and every image below that. */
static const double LOWEST_RATE = 4000.0;
static const double WORST_IMAGE_DB = -55.0;
static const double FAINT = 1e-8;

void sg_ilfr_init(SgIlfr *ilfr, const SgKernels *kernels, double rate) {
    *ilfr = (SgIlfr){.kernels = kernels, .rate = rate, .wanted_order = DEFAULT_ORDER};
    sg_ilfr_update(ilfr);
}

double sg_ilfr_highest_hz(double rate, int factor) { return 0.45 * rate / factor; }

/* Eq. 3, scaled to a gain of 1 at 0 Hz. */
static double box_gain(double radians, int factor) {
    return fabs(sin(radians * factor / 2.0) / (factor * sin(radians / 2.0)));
}

static int automatic_factor(const SgIlfr *ilfr) {
    double highest_hz = 1.0;
    for (int i = 0; i < ilfr->mode_count; i++) {
        highest_hz = sg_max(highest_hz, ilfr->modes[i].hz);
    }
    const double mode = SG_TWO_PI * highest_hz / ilfr->rate;
    int factor = (int)sg_clamp(ilfr->rate / LOWEST_RATE, 1.0, SG_ILFR_MAX_FACTOR);
    for (; factor > 1; factor--) {
        const double ratio = box_gain(SG_TWO_PI / factor - mode, factor) / box_gain(mode, factor);
        if (highest_hz < sg_ilfr_highest_hz(ilfr->rate, factor) &&
            ilfr->wanted_order * sg_gain_to_db(ratio) < WORST_IMAGE_DB) {
            break;
        }
    }
    return factor;
}

static void make_weights(SgIlfr *ilfr) {
    const int factor = ilfr->factor;
    double response[SG_ILFR_MAX_FACTOR * SG_ILFR_MAX_ORDER] = {factor};
    for (int pass = 0; pass < ilfr->order; pass++) {
        for (int n = factor * SG_ILFR_MAX_ORDER - 1; n >= 0; n--) {
            double sum = 0.0;
            for (int back = 0; back < sg_min_int(factor, n + 1); back++) {
                sum += response[n - back];
            }
            response[n] = sum / factor;
        }
    }
    for (int phase = 0; phase < factor; phase++) {
        for (int k = 0; k < SG_ILFR_MAX_ORDER; k++) {
            ilfr->rising[k][phase] = (float)response[k * factor + phase];
            ilfr->falling[factor - 1 - phase][k] = (float)(response[k * factor + phase] / factor);
        }
    }
}

/* Eq. 5, and Eq. 6 with its sign corrected. The gain makes up for both filters' droop. */
static SgBiquad design_resonator(const SgIlfr *ilfr, const SgMode *mode) {
    const double highest_hz = sg_ilfr_highest_hz(ilfr->rate, ilfr->factor);
    if (mode->hz >= highest_hz) {
        return (SgBiquad){0};
    }
    const double radians = SG_TWO_PI * mode->hz / ilfr->rate;
    const double width = SG_TWO_PI * sg_min(mode->bandwidth_hz, highest_hz) / ilfr->rate;
    const double b = 1.0 / (1.0 + tan(width * ilfr->factor / 2.0));
    const double b0 =
        mode->gain * (1.0 - b) / pow(box_gain(radians, ilfr->factor), 2 * ilfr->order);
    return (SgBiquad){b0, 0.0, -b0, -2.0 * b * cos(radians * ilfr->factor), 2.0 * b - 1.0};
}

static void quieten(SgIlfr *ilfr, int mode) {
    SgResonators *r = &ilfr->resonators[mode / 2];
    r->y1[mode % 2] = r->y2[mode % 2] = 0.0;
}

void sg_ilfr_update(SgIlfr *ilfr) {
    const int factor = ilfr->wanted_factor > 0 ? ilfr->wanted_factor : automatic_factor(ilfr);
    if (factor != ilfr->factor || ilfr->wanted_order != ilfr->order) {
        ilfr->factor = factor;
        ilfr->order = ilfr->wanted_order;
        make_weights(ilfr);
        sg_ilfr_clear(ilfr);
    }
    for (int i = 0; i < SG_ILFR_MAX_MODES; i++) {
        const SgBiquad filter =
            i < ilfr->mode_count ? design_resonator(ilfr, &ilfr->modes[i]) : (SgBiquad){0};
        SgResonators *r = &ilfr->resonators[i / 2];
        r->b0[i % 2] = filter.b0;
        r->a1[i % 2] = filter.a1;
        r->a2[i % 2] = filter.a2;
        if (i >= ilfr->mode_count) {
            quieten(ilfr, i);
        }
    }
}

void sg_ilfr_clear(SgIlfr *ilfr) {
    for (int i = 0; i < SG_ILFR_MAX_MODES; i++) {
        quieten(ilfr, i);
    }
    ilfr->x1 = ilfr->x2 = 0.0;
    ilfr->phase = 0;
    sg_silence(ilfr->sums, SG_ILFR_MAX_ORDER);
    sg_silence(ilfr->held, SG_ILFR_MAX_ORDER);
    ilfr->awake = false;
}

static float resonate(SgIlfr *ilfr, double x) {
    const double difference = x - ilfr->x2;
    ilfr->x2 = ilfr->x1;
    ilfr->x1 = x;
    SgPair sum = {0};
    const SgResonators *end = ilfr->resonators + (ilfr->mode_count + 1) / 2;
    for (SgResonators *r = ilfr->resonators; r < end; r++) {
        const SgPair y = r->b0 * difference - r->a2 * r->y2 - r->a1 * r->y1;
        r->y2 = r->y1;
        r->y1 = y;
        sum += y;
    }
    return (float)(sum[0] + sum[1]);
}

/* Modes that have died are zeroed, so that none lingers among denormal numbers. */
static bool still_rings(SgIlfr *ilfr) {
    double largest = fabs(ilfr->x1) + fabs(ilfr->x2);
    for (int k = 0; k < SG_ILFR_MAX_ORDER; k++) {
        largest = sg_max(largest, (double)(fabsf(ilfr->sums[k]) + fabsf(ilfr->held[k])));
    }
    for (int i = 0; i < ilfr->mode_count; i++) {
        const SgResonators *r = &ilfr->resonators[i / 2];
        const double size = fabs(r->y1[i % 2]) + fabs(r->y2[i % 2]);
        if (size < (double)SG_SILENT_LIMIT) {
            quieten(ilfr, i);
        }
        largest = sg_max(largest, size);
    }
    return largest > FAINT;
}

static void average(SgIlfr *ilfr, const float *in, int count) {
    float sums[SG_ILFR_MAX_ORDER];
    memcpy(sums, ilfr->sums, sizeof sums);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < SG_ILFR_MAX_ORDER; k++) {
            sums[k] += ilfr->falling[ilfr->phase + i][k] * in[i];
        }
    }
    memcpy(ilfr->sums, sums, sizeof sums);
}

/* It works in whole steps, which the compiler makes vectors of, and so writes past `count`. */
static void interpolate(const SgIlfr *ilfr, float *restrict out, int count) {
    const float *held = ilfr->held;
    for (int start = 0; start < count; start += SG_STEP) {
        for (int i = start; i < start + SG_STEP; i++) {
            const int phase = ilfr->phase + i;
            out[i] = (ilfr->rising[0][phase] * held[0] + ilfr->rising[1][phase] * held[1]) +
                     (ilfr->rising[2][phase] * held[2] + ilfr->rising[3][phase] * held[3]);
        }
    }
}

/* One sample at the low rate. */
static void step(SgIlfr *ilfr) {
    const float next = resonate(ilfr, ilfr->sums[0]);
    for (int k = 1; k < SG_ILFR_MAX_ORDER; k++) {
        ilfr->sums[k - 1] = ilfr->sums[k];
        ilfr->held[SG_ILFR_MAX_ORDER - k] = ilfr->held[SG_ILFR_MAX_ORDER - k - 1];
    }
    ilfr->sums[SG_ILFR_MAX_ORDER - 1] = 0.0F;
    ilfr->held[0] = next;
    ilfr->phase = 0;
}

void sg_ilfr_process(SgIlfr *ilfr, const float *in, float *out, int count) {
    float scratch[SG_MAX_RUN];
    const float *input = sg_screen(ilfr->kernels, in, scratch, count);
    /* Decimation starts with the sound, so a pluck sounds the same whenever it comes. */
    const int start = ilfr->awake ? 0 : sg_silent_samples(input, count);
    sg_silence(out, start);
    if (start == count) {
        return;
    }
    float made[SG_MAX_RUN + SG_STEP];
    for (int done = start; done < count;) {
        const int length = sg_min_int(count - done, ilfr->factor - ilfr->phase);
        if (input) {
            average(ilfr, input + done, length);
        }
        interpolate(ilfr, made + done, length);
        done += length;
        ilfr->phase += length;
        if (ilfr->phase == ilfr->factor) {
            step(ilfr);
        }
    }
    sg_copy(out + start, made + start, count - start);
    /* A held sample this large shows at once that the modes ring. */
    ilfr->awake = (++ilfr->runs % RUNS_PER_CHECK != 0 && fabsf(ilfr->held[0]) > SG_FAINT_LIMIT) ||
                  still_rings(ilfr) || input;
    if (!ilfr->awake) {
        sg_ilfr_clear(ilfr);
    }
}
