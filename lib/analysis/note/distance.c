#include "analysis/note/distance.h"

#include "analysis/note/onsets.h"
#include "analysis/tools/fft.h"

enum { SIZE = 4096, MOST_BANDS = 64 };

static const double RANGE_DB = 60.0;
static const double MEL_BREAK_HZ = 700.0;

typedef struct {
    int length, window, bands;
} View;

static int frames_of(View view) { return view.length / (view.window / 4) + 1; }

static void add_to_bands(const kiss_fft_cpx *bins, const double *edges, int bands, double *levels) {
    double powers[MOST_BANDS + 2] = {0};
    int band = 0;
    for (int bin = (int)edges[0] + 1; bin < edges[bands + 1]; bin++) {
        band += bin >= edges[band + 1];
        const double share = (bin - edges[band]) / (edges[band + 1] - edges[band]);
        powers[band] += (1.0 - share) * sg_bin_power(bins[bin]);
        powers[band + 1] += share * sg_bin_power(bins[bin]);
    }
    for (int i = 0; i < bands; i++) {
        levels[i] = sg_power_db(powers[i + 1]);
    }
}

static double *spectrogram(const SgSound *tone, View view) {
    double edges[MOST_BANDS + 2];
    for (int i = 0; i < view.bands + 2; i++) {
        const double low = MEL_BREAK_HZ + 60.0;
        edges[i] = (low * pow((MEL_BREAK_HZ + 1e4) / low, i / (view.bands + 1.0)) - MEL_BREAK_HZ) *
                   SIZE / SG_RATE;
    }
    const SgSound part = {tone->samples, sg_min_int(view.length, tone->length), SG_RATE};
    double *levels = SG_NEW(double, frames_of(view) * view.bands);
    for (int frame = 0; frame < frames_of(view); frame++) {
        SgSpectrum spectrum =
            sg_windowed_spectrum(&part, (frame - 2) * (view.window / 4), view.window, SIZE);
        add_to_bands(spectrum.bins, edges, view.bands, &levels[frame * view.bands]);
        sg_spectrum_free(&spectrum);
    }
    return levels;
}

static double mean_difference(const SgSound *reference, const SgSound *candidate, View view) {
    double *a = spectrogram(reference, view);
    double *b = spectrogram(candidate, view);
    const int cells = frames_of(view) * view.bands;
    double floor_db = -300.0;
    for (int i = 0; i < cells; i++) {
        floor_db = sg_max(floor_db, a[i] - RANGE_DB);
    }
    double sum = 0.0;
    int heard = 0;
    for (int i = 0; i < cells; i++) {
        heard += a[i] > floor_db || b[i] > floor_db;
        sum += fabs(sg_max(a[i], floor_db) - sg_max(b[i], floor_db));
    }
    free(a);
    free(b);
    return sum / sg_max_int(heard, 1);
}

static SgSound from_onset(const SgSound *tone) {
    const int start = sg_onset(tone) - sg_samples(0.005);
    return sg_sound_cut(tone, start, tone->length - start);
}

double sg_tone_distance(const SgSound *reference, const SgSound *candidate) {
    SgSound a = from_onset(reference);
    SgSound b = from_onset(candidate);
    const int length = sg_min_int(sg_samples(2.0), (int)(0.8 * a.length));
    sg_sound_scale(&b, sg_sound_rms(&a, 0, length) / (sg_sound_rms(&b, 0, length) + 1e-30));
    const double distance =
        (2.0 * mean_difference(&a, &b, (View){length, 2048, MOST_BANDS}) +
         mean_difference(&a, &b, (View){sg_samples(0.1), 512, MOST_BANDS / 2})) /
        3.0;
    sg_sound_free(&a);
    sg_sound_free(&b);
    return distance;
}
