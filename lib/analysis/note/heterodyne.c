#include "analysis/note/heterodyne.h"

/* Room for the filter to ring without wrapping around. */
static const double PADDING_S = 0.3;

void sg_heterodyne_init(SgHeterodyne *heterodyne, const SgSound *sound) {
    const int size = sg_fft_size(sound->length + sg_samples(PADDING_S));
    const int points = size / SG_TRACK_HOP;
    size_t bytes = 0;
    kiss_fft_alloc(points, 1, NULL, &bytes);
    *heterodyne =
        (SgHeterodyne){.spectrum = sg_spectrum(sound->samples, sound->length, size),
                       .taken = SG_NEW(float, size / 2 + 1),
                       .inverse = kiss_fft_alloc(points, 1, sg_allocate(bytes, 1), &bytes),
                       .band = SG_NEW(kiss_fft_cpx, points),
                       .track = SG_NEW(kiss_fft_cpx, points)};
}

void sg_heterodyne_partial(SgHeterodyne *heterodyne, double hz, double spacing_hz) {
    const SgSpectrum *spectrum = &heterodyne->spectrum;
    const int points = spectrum->size / SG_TRACK_HOP;
    const double bin_hz = sg_bin_hz(spectrum);
    const int centre = (int)lround(hz / bin_hz);
    /* Wider for a high partial, which a glide moves further. */
    const double cutoff_hz = sg_min(spacing_hz / 4.0, sg_min(16.0 + 0.004 * hz, 35.0));
    const double edge_hz = sg_min(0.9 * spacing_hz, points * bin_hz / 2.0);
    for (int step = -points / 2; step < points / 2; step++) {
        const int bin = centre + step;
        kiss_fft_cpx *out = &heterodyne->band[(step + points) % points];
        *out = (kiss_fft_cpx){0};
        if (bin > 0 && bin < spectrum->size / 2 && abs(step) * bin_hz < edge_hz) {
            const double ratio = step * bin_hz / cutoff_hz;
            const double gain = sg_fade(abs(step) * bin_hz, 0.6 * edge_hz, edge_hz) /
                                (1.0 + ratio * ratio * ratio * ratio);
            const float scale = (float)(2.0 * gain / spectrum->size);
            heterodyne->taken[bin] += (float)gain;
            *out = (kiss_fft_cpx){scale * spectrum->bins[bin].r, scale * spectrum->bins[bin].i};
        }
    }
    kiss_fft(heterodyne->inverse, heterodyne->band, heterodyne->track);
    heterodyne->track_hz = centre * bin_hz;
    heterodyne->noise_bandwidth_hz = 1.67 * cutoff_hz;
}

SgSound sg_heterodyne_finish(SgHeterodyne *heterodyne, int length) {
    SgSpectrum *spectrum = &heterodyne->spectrum;
    for (int bin = 0; bin <= spectrum->size / 2; bin++) {
        spectrum->bins[bin].r *= heterodyne->taken[bin];
        spectrum->bins[bin].i *= heterodyne->taken[bin];
    }
    const SgSound model = sg_spectrum_to_sound(spectrum, length);
    sg_spectrum_free(spectrum);
    free(heterodyne->taken);
    free(heterodyne->inverse);
    free(heterodyne->band);
    free(heterodyne->track);
    return model;
}
