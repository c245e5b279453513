/* The fast form of equation.c. Samples less than a delay apart do not depend on each other, so the
 * loop works in chunks of that length, and each step is a loop along time. */
#ifndef SG_CHUNK_H
#define SG_CHUNK_H

#include "dsp/string/string_parts.h"

/* For no more than the string's `chunk`. */
static inline SgLevel sg_string_go_round(SgString *string, const float *in, float *out, int count) {
    SgDelayLine *line = &string->line;
    _Alignas(64) float feedback[SG_MAX_RUN];
    sg_tap_read(&string->tap, line, line->head, feedback, count);
    SgLevel level = string->kernels->add(in, feedback, out, line->samples + line->head, count);
    if (level == SG_WILD) {
        level = sg_string_undo_wild_input(string, feedback, out, count);
    }
    if (!string->passes_input) {
        sg_copy(out, feedback, count);
    }
    sg_delay_line_advance(line, count);
    return level;
}

#endif
