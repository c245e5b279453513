#include "dsp/string/open_loop.h"

#include "dsp/string/string_parts.h"

/* Boxes may keep energy for about this long before they give it back. */
static const double KEEPING_S = 0.1;

void sg_open_loop_set(SgString *string, int block, double lag_s) {
    string->opening.block = block;
    string->opening.lag_s = lag_s;
    string->opening.energy = 0.0;
    string->spec_changed = true;
    sg_string_control_interrupt(&string->control);
}

/* No tap may read the newest block, and the interpolator reaches one sample ahead. */
static bool try_design(const SgString *string, const SgLoopSpec *spec, double hz,
                       SgTapDesign *design) {
    *design = sg_loop_design(spec, hz, string->control.rate);
    return design->delay_samples + design->fir.least_delay >= string->opening.block + 1;
}

/* A high note does without the filters that take the most of its period, one after another. */
bool sg_open_loop_design(const SgString *string, double hz, SgTapDesign *design) {
    SgLoopSpec spec = string->spec;
    spec.outside_samples = string->opening.lag_s * string->control.rate;
    if (string->control.rate / hz < string->opening.block + 1 + spec.outside_samples) {
        return false;
    }
    if (try_design(string, &spec, hz, design)) {
        return true;
    }
    spec.partial_count = 0;
    if (try_design(string, &spec, hz, design)) {
        return true;
    }
    spec.stiffness = 0.0;
    spec.without_tuner = true;
    return try_design(string, &spec, hz, design);
}

static double energy_of(const float *x, int count) {
    double sum = 0.0;
    for (int i = 0; i < count; i++) {
        sum += (double)x[i] * (double)x[i];
    }
    return sum;
}

void sg_open_loop_send(SgString *string, float *out, int count) {
    const SgDelayLine *line = &string->line;
    if (string->awake) {
        sg_copy(out, line->samples + ((line->head - count) & line->mask), count);
        string->opening.energy += energy_of(out, count);
    } else {
        sg_silence(out, count);
    }
}

void sg_open_loop_return(SgString *string, const float *in, int offset, int count) {
    SgOpening *opening = &string->opening;
    SgDelayLine *line = &string->line;
    if (!string->awake) {
        opening->energy = 0.0;
        return;
    }
    /* What went out before this note began was the last one's. */
    const int back =
        (int)sg_min(opening->block - offset, (double)(string->control.clock - opening->woke_at));
    const int skipped = sg_min_int(opening->block - offset - back, count);
    const int length = count - skipped;
    float wave[SG_MAX_RUN];
    sg_tame(in + skipped, wave, length);
    const double energy = energy_of(wave, length);
    const float gain = energy > opening->energy ? (float)sqrt(opening->energy / energy) : 1.0F;
    for (int i = 0; i < length; i++) {
        wave[i] *= gain;
    }
    opening->energy = sg_max(opening->energy - energy, 0.0);
    if (offset + count == opening->block) {
        opening->energy *= exp(-opening->block / (KEEPING_S * string->control.rate));
    }
    if (opening->fits && length > 0) {
        const int head = line->head;
        line->head = (head - back) & line->mask;
        sg_delay_line_write(line, wave, length);
        line->head = head;
    }
}
