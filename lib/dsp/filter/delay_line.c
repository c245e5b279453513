#include "dsp/filter/delay_line.h"

static int size_for(double longest_samples) {
    int size = 4 * SG_MAX_RUN;
    while (size < longest_samples + 2 * SG_MIRROR) {
        size *= 2;
    }
    return size;
}

bool sg_delay_line_init(SgDelayLine *line, double longest_samples) {
    const int size = size_for(longest_samples);
    float *memory = calloc((size_t)size + SG_MIRROR + SG_ALIGNING_FLOATS, sizeof(float));
    *line = (SgDelayLine){memory ? sg_aligned(memory) : NULL, size - 1, 0, size, memory};
    return memory != NULL;
}

void sg_delay_line_free(SgDelayLine *line) {
    free(line->memory);
    line->memory = line->samples = NULL;
}

void sg_delay_line_clear(SgDelayLine *line) {
    sg_silence(line->samples, line->mask + 1 + SG_MIRROR);
}

void sg_delay_line_restart(SgDelayLine *line, double longest_samples) {
    line->mask = sg_min_int(size_for(longest_samples), line->capacity) - 1;
    line->head = 0;
    sg_delay_line_clear(line);
}

void sg_delay_line_grow(SgDelayLine *line, double longest_samples) {
    const int old_size = line->mask + 1;
    const int size = sg_min_int(size_for(longest_samples), line->capacity);
    if (size > old_size) { /* The older part goes to the new end, with silence before it. */
        sg_copy(line->samples + size - old_size + line->head, line->samples + line->head,
                old_size - line->head);
        sg_silence(line->samples + line->head, size - old_size);
        sg_copy(line->samples + size, line->samples, SG_MIRROR);
        line->mask = size - 1;
    }
}

void sg_delay_line_write(SgDelayLine *line, const float *samples, int count) {
    sg_copy(line->samples + line->head, samples, count);
    sg_delay_line_advance(line, count);
}

void sg_delay_line_mirror(SgDelayLine *line, int count) {
    const int size = line->mask + 1;
    const int end = line->head + count;
    if (end > size) {
        sg_copy(line->samples, line->samples + size, end - size);
    } else {
        sg_copy(line->samples + size + line->head, line->samples + line->head,
                sg_min_int(end, SG_MIRROR) - line->head);
    }
}
