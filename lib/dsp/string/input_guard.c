/* An audible string's input is not screened. A wild sample shows in the sum, and only then is it
 * looked for. */
#include "dsp/string/string_parts.h"

SgLevel sg_string_undo_wild_input(SgString *string, const float *feedback, float *out, int count) {
    float *written = string->line.samples + string->line.head;
    for (int i = 0; i < count; i++) {
        written[i] = out[i] =
            sg_level_of_bits(sg_magnitude_bits(out[i])) == SG_WILD ? feedback[i] : out[i];
    }
    return string->kernels->level(out, count);
}
