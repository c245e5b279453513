#include "support/liveliness.h"

#include "analysis/tools/fft.h"
#include "analysis/tools/statistics.h"

enum {
    PARTIALS = 14,
    MOST_FRAMES = 150,
    FEWEST_FRAMES = 20,
    STARTING_FRAMES = 5,
    SEARCH_SIZE = 1 << 17
};

static const double HIGHEST_HZ = 4000.0;
static const double FIRST_S = 0.06;
static const double FRAME_S = 0.01;
static const double FOLLOWED_DB = 35.0;

static int find_partials(Signal note, double first_hz, double *hz) {
    const SgSound sound = {note.samples, note.length, note.rate};
    SgSpectrum spectrum =
        sg_windowed_spectrum(&sound, (int)(0.05 * note.rate), (int)(0.6 * note.rate), SEARCH_SIZE);
    const double bin_hz = note.rate / SEARCH_SIZE;
    int count = 0;
    double expected = first_hz;
    for (; count < PARTIALS && expected <= HIGHEST_HZ; count++) {
        int best = (int)((expected - 0.2 * first_hz) / bin_hz);
        for (int bin = best; bin * bin_hz < expected + 0.2 * first_hz; bin++) {
            best =
                sg_bin_power(spectrum.bins[bin]) > sg_bin_power(spectrum.bins[best]) ? bin : best;
        }
        hz[count] = best * bin_hz;
        expected = (fabs(hz[count] - expected) < 0.1 * first_hz ? hz[count] : expected) *
                   (count + 2.0) / (count + 1.0);
    }
    sg_spectrum_free(&spectrum);
    return count;
}

/* Its own level, decay and wobble. */
static Liveliness follow(Signal note, double hz, double window_s) {
    const double end_s = sg_min(1.5, 0.8 * note.length / note.rate);
    double levels[MOST_FRAMES] = {0};
    double highest = -300.0;
    int frames = 0;
    for (; FIRST_S + frames * FRAME_S + window_s < end_s; frames++) {
        const double from_s = FIRST_S + frames * FRAME_S;
        levels[frames] = db(amplitude_at(part(note, from_s, from_s + window_s), hz) + 1e-12);
        highest = sg_max(highest, levels[frames]);
    }
    while (frames > FEWEST_FRAMES && levels[frames - 1] < highest - FOLLOWED_DB) {
        frames--;
    }
    SgLineFit line = {0};
    for (int i = 0; i < frames; i++) {
        sg_line_add(&line, i * FRAME_S, levels[i], 1.0);
    }
    const double slope = sg_line_slope(&line, 0.0, 0.0);
    Liveliness own = {.decay_octaves = log2(sg_max(-slope, 2.0))};
    for (int i = 0; i < frames; i++) {
        own.levels_db += i < STARTING_FRAMES ? levels[i] / STARTING_FRAMES : 0.0;
        own.wobble_db += pow(levels[i] - sg_line_at(&line, slope, i * FRAME_S), 2.0) / frames;
    }
    own.wobble_db = sqrt(own.wobble_db);
    return own;
}

Liveliness liveliness_of(Signal note, double hz) {
    double partial_hz[PARTIALS];
    Liveliness each[PARTIALS] = {{0}};
    const int count = find_partials(note, hz, partial_hz);
    for (int i = 0; i < count; i++) {
        each[i] = follow(note, partial_hz[i], sg_max(0.06, 7.0 / hz));
    }
    Liveliness all = {.wobble_db = median_liveliness(each, count).wobble_db};
    for (int i = 1; i + 1 < count; i++) {
        all.levels_db +=
            fabs(each[i].levels_db - (each[i - 1].levels_db + each[i + 1].levels_db) / 2.0) /
            (count - 2);
        all.decay_octaves += fabs(each[i].decay_octaves -
                                  (each[i - 1].decay_octaves + each[i + 1].decay_octaves) / 2.0) /
                             (count - 2);
    }
    return all;
}

Liveliness median_liveliness(const Liveliness *notes, int count) {
    double *values = SG_NEW(double, 3 * count + 1);
    for (int i = 0; i < count; i++) {
        values[i] = notes[i].levels_db;
        values[count + i] = notes[i].decay_octaves;
        values[2 * count + i] = notes[i].wobble_db;
    }
    const Liveliness median = {sg_median(values, count), sg_median(values + count, count),
                               sg_median(values + 2 * count, count)};
    free(values);
    return median;
}

double treble_share_db(Signal note) {
    const Signal start = part(note, 0.0, 0.3);
    SgSpectrum spectrum = sg_spectrum(start.samples, start.length, sg_fft_size(start.length));
    double powers[2] = {0.0, 0.0};
    for (int bin = 0; bin < spectrum.size / 2; bin++) {
        powers[bin * note.rate / spectrum.size > 1500.0] += sg_bin_power(spectrum.bins[bin]);
    }
    sg_spectrum_free(&spectrum);
    return sg_power_db(powers[1] / (powers[0] + powers[1]));
}
