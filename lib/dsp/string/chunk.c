#include "dsp/string/chunk.h"

void sg_string_set_motion(SgString *string, const SgMotion *motion, int count) {
    const int independent = (int)sg_tap_move(&string->tap, motion, count) - 1;
    string->chunk = independent < SG_STEP ? independent : independent & -SG_STEP;
}

SgLevel sg_string_circulate(SgString *string, const float *in, float *out, int count) {
    SgLevel loudest = SG_SILENT;
    for (int done = 0; done < count; done += string->chunk) {
        const SgLevel level = sg_string_go_round(string, in + done, out + done,
                                                 sg_min_int(string->chunk, count - done));
        loudest = level > loudest ? level : loudest;
    }
    return loudest;
}

SgLevel sg_string_fill(SgString *string, const float *in, float *out, int count) {
    SgDelayLine *line = &string->line;
    const SgLevel level =
        string->kernels->add(in, sg_no_input, out, line->samples + line->head, count);
    sg_delay_line_advance(line, count);
    if (!string->passes_input) {
        sg_silence(out, count);
    }
    string->design_in -= count;
    return level;
}
