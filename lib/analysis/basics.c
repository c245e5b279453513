#include "analysis/basics.h"

#include <stdio.h>

void *sg_allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) {
        (void)fputs("sdlguitar: out of memory\n", stderr);
        abort();
    }
    return memory;
}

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

static int compare(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

double sg_quantile(double *values, int count, double share) {
    if (count <= 0) {
        return 0.0;
    }
    qsort(values, (size_t)count, sizeof *values, compare);
    const double place = share * (count - 1);
    const int below = (int)place;
    return sg_lerp(values[below], values[sg_min_int(below + 1, count - 1)], place - below);
}

double sg_line_spread(const SgLineFit *fit) {
    return fit->w > 0.0 ? sg_max(fit->wxx - fit->wx * fit->wx / fit->w, 0.0) : 0.0;
}

double sg_line_slope(const SgLineFit *fit, double expected, double trust) {
    const double spread = sg_line_spread(fit) + trust;
    if (fit->w <= 0.0 || spread <= 1e-12 * fit->wxx) {
        return expected;
    }
    return (fit->wxy - fit->wx * fit->wy / fit->w + trust * expected) / spread;
}

double sg_line_at(const SgLineFit *fit, double slope, double x) {
    return fit->w > 0.0 ? (fit->wy + slope * (x * fit->w - fit->wx)) / fit->w : 0.0;
}
