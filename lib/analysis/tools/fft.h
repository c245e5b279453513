/* Fourier transforms, by KISS FFT. Sizes are powers of two. */
#ifndef SG_FFT_H
#define SG_FFT_H

#include <kiss_fftr.h>

#include "analysis/tools/samples.h"

typedef struct {
    kiss_fft_cpx *bins; /* size / 2 + 1 of them */
    int size;
} SgSpectrum;

int sg_fft_size(int at_least);
/* The samples are padded with zeros. */
SgSpectrum sg_spectrum(const float *samples, int length, int size);
/* Through a Hann window, scaled so that a sinusoid's peak is its amplitude. */
SgSpectrum sg_windowed_spectrum(const SgSound *sound, int start, int length, int size);
SgSound sg_spectrum_to_sound(const SgSpectrum *spectrum, int length);
void sg_spectrum_free(SgSpectrum *spectrum);

static inline double sg_bin_power(kiss_fft_cpx bin) {
    return (double)bin.r * (double)bin.r + (double)bin.i * (double)bin.i;
}

static inline double sg_bin_hz(const SgSpectrum *spectrum) { return SG_RATE / spectrum->size; }

/* The median power of the bins between two frequencies. */
double sg_spectrum_floor(const SgSpectrum *spectrum, double low_hz, double high_hz);

#endif
