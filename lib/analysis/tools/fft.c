#include "analysis/tools/fft.h"
#include "analysis/tools/statistics.h"

static kiss_fftr_cfg plan(int size, bool inverse) {
    size_t bytes = 0;
    kiss_fftr_alloc(size, inverse, NULL, &bytes);
    return kiss_fftr_alloc(size, inverse, sg_allocate(bytes, 1), &bytes);
}

int sg_fft_size(int at_least) {
    int size = 16;
    while (size < at_least) {
        size *= 2;
    }
    return size;
}

SgSpectrum sg_spectrum(const float *samples, int length, int size) {
    const SgSpectrum spectrum = {SG_NEW(kiss_fft_cpx, size / 2 + 1), size};
    float *padded = SG_NEW(float, size);
    kiss_fftr_cfg forward = plan(size, false);
    sg_copy(padded, samples, sg_min_int(length, size));
    kiss_fftr(forward, padded, spectrum.bins);
    free(forward);
    free(padded);
    return spectrum;
}

SgSpectrum sg_windowed_spectrum(const SgSound *sound, int start, int length, int size) {
    SgSound part = sg_sound_cut(sound, start, length);
    for (int i = 0; i < length; i++) {
        part.samples[i] *= (float)(4.0 / length * sg_hann((double)i / length));
    }
    const SgSpectrum spectrum = sg_spectrum(part.samples, length, size);
    sg_sound_free(&part);
    return spectrum;
}

SgSound sg_spectrum_to_sound(const SgSpectrum *spectrum, int length) {
    SgSound whole = sg_sound_new(spectrum->size);
    kiss_fftr_cfg inverse = plan(spectrum->size, true);
    kiss_fftri(inverse, spectrum->bins, whole.samples);
    SgSound sound = sg_sound_cut(&whole, 0, length);
    sg_sound_scale(&sound, 1.0 / spectrum->size);
    free(inverse);
    sg_sound_free(&whole);
    return sound;
}

void sg_spectrum_free(SgSpectrum *spectrum) {
    free(spectrum->bins);
    spectrum->bins = NULL;
}

double sg_spectrum_floor(const SgSpectrum *spectrum, double low_hz, double high_hz) {
    enum { MOST = 64 };
    double powers[MOST];
    for (int i = 0; i < MOST; i++) {
        const double bin = sg_lerp(low_hz, high_hz, i / (MOST - 1.0)) / sg_bin_hz(spectrum);
        powers[i] = sg_bin_power(spectrum->bins[(int)sg_clamp(bin, 0.0, spectrum->size / 2.0)]);
    }
    return sg_median(powers, MOST);
}
