#include "analysis/note/pitch.h"

#include "analysis/tools/fft.h"

enum { SHORTEST_LAG = 16, LONGEST_LAG = 1640, WINDOW = 4096, START = 2205, SIZE = 8192 };

/* A dip counts if it is nearly as deep as the deepest. That one must be deep enough. */
static const double MARGIN = 0.08;
static const double APERIODIC = 0.45;

/* The squared difference at each lag, over its running mean. */
static void normalised_difference(const float *x, double *result) {
    SgSpectrum whole = sg_spectrum(x, WINDOW + LONGEST_LAG, SIZE);
    SgSpectrum head = sg_spectrum(x, WINDOW, SIZE);
    for (int i = 0; i <= SIZE / 2; i++) {
        const kiss_fft_cpx a = whole.bins[i];
        const kiss_fft_cpx b = head.bins[i];
        whole.bins[i] = (kiss_fft_cpx){a.r * b.r + a.i * b.i, a.i * b.r - a.r * b.i};
    }
    SgSound correlation = sg_spectrum_to_sound(&whole, LONGEST_LAG + 1);
    const double energy = correlation.samples[0];
    double moved = energy;
    double sum = 1e-30;
    for (int lag = 1; lag <= LONGEST_LAG; lag++) {
        moved += pow(x[WINDOW + lag - 1], 2.0) - pow(x[lag - 1], 2.0);
        /* Scaled by the two energies, so that a fast decay is no difference. */
        const double difference =
            1.0 - (double)correlation.samples[lag] / sqrt(energy * sg_max(moved, 0.0) + 1e-60);
        sum += difference;
        result[lag] = difference * lag / sum;
    }
    sg_sound_free(&correlation);
    sg_spectrum_free(&head);
    sg_spectrum_free(&whole);
}

double sg_yin(const SgSound *note) {
    double difference[LONGEST_LAG + 1];
    SgSound part = sg_sound_cut(note, START, WINDOW + LONGEST_LAG);
    normalised_difference(part.samples, difference);
    sg_sound_free(&part);
    double deepest = 1.0;
    for (int lag = SHORTEST_LAG; lag < LONGEST_LAG; lag++) {
        deepest = sg_min(deepest, difference[lag]);
    }
    for (int lag = SHORTEST_LAG; lag < LONGEST_LAG && deepest < APERIODIC; lag++) {
        const double *d = &difference[lag];
        if (d[0] <= deepest + MARGIN && d[0] < d[-1] && d[0] <= d[1]) {
            return SG_RATE / (lag + 0.5 * (d[-1] - d[1]) / (d[-1] - 2.0 * d[0] + d[1]));
        }
    }
    return 0.0;
}
