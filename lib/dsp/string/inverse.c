#include "dsp/string/inverse.h"

#include <stdlib.h>

#include "dsp/string/loop_design.h"

bool sg_loop_inverse(const SgTapDesign *design, double rate, float *samples, int length) {
    int size = SG_MAX_RUN;
    while (size < length + 2 * (int)design->period_samples + 2 * SG_MIRROR) {
        size *= 2;
    }
    float *past = calloc((size_t)size + SG_MIRROR, sizeof *past);
    if (!past) {
        return false;
    }
    sg_copy(past, samples, length);
    sg_copy(past + size, past, SG_MIRROR);
    const SgDelayLine line = {past, size - 1, 0};
    SgTap tap;
    sg_tap_init(&tap, sg_kernels_fastest(), rate, SG_SHORTEST_LOOP_DELAY);
    sg_tap_set(&tap, design);
    for (int done = 0; done < length; done += SG_MAX_RUN) {
        float feedback[SG_MAX_RUN];
        sg_tap_read(&tap, &line, done, feedback, SG_MAX_RUN);
        for (int i = done; i < sg_min_int(done + SG_MAX_RUN, length); i++) {
            samples[i] -= feedback[i - done];
        }
    }
    free(past);
    return true;
}
