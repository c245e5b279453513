#include "analysis/tools/samples.h"

SgSound sg_sound_new(int length) { return (SgSound){SG_NEW(float, length), length, SG_RATE}; }

SgSound sg_sound_cut(const SgSound *sound, int start, int length) {
    const SgSound cut = sg_sound_new(length);
    const int from = sg_max_int(start, 0);
    const int to = sg_min_int(start + length, sound->length);
    if (to > from) {
        sg_copy(cut.samples + (from - start), sound->samples + from, to - from);
    }
    return cut;
}

double sg_sound_peak(const SgSound *sound, int start, int end) {
    double peak = 0.0;
    for (int i = sg_max_int(start, 0); i < sg_min_int(end, sound->length); i++) {
        peak = sg_max(peak, fabsf(sound->samples[i]));
    }
    return peak;
}

double sg_sound_rms(const SgSound *sound, int start, int end) {
    double sum = 0.0;
    for (int i = sg_max_int(start, 0); i < sg_min_int(end, sound->length); i++) {
        sum += (double)sound->samples[i] * (double)sound->samples[i];
    }
    return sqrt(sum / sg_max_int(end - start, 1));
}

void sg_sound_scale(SgSound *sound, double gain) {
    for (int i = 0; i < sound->length; i++) {
        sound->samples[i] *= (float)gain;
    }
}
