#include "model/minimum_phase.h"

#include <kiss_fftr.h>

#include "dsp/numeric.h"

static void design(const float *db, int size, float *response, kiss_fft_cpx *bins,
                   kiss_fftr_cfg forward, kiss_fftr_cfg back) {
    for (int bin = 0; bin <= size / 2; bin++) {
        bins[bin] = (kiss_fft_cpx){(float)(log(sg_db_to_gain(db[bin])) / size), 0.0F};
    }
    kiss_fftri(back, bins, response);
    /* The cepstrum's second half is folded onto its first. */
    for (int n = 1; n < size / 2; n++) {
        response[n] *= 2.0F;
        response[size - n] = 0.0F;
    }
    kiss_fftr(forward, response, bins);
    for (int bin = 0; bin <= size / 2; bin++) {
        const float gain = expf(bins[bin].r) / (float)size;
        bins[bin] = (kiss_fft_cpx){gain * cosf(bins[bin].i), gain * sinf(bins[bin].i)};
    }
    kiss_fftri(back, bins, response);
}

bool sg_minimum_phase(const float *db, int size, float *response) {
    kiss_fft_cpx *bins = calloc((size_t)size / 2 + 1, sizeof *bins);
    kiss_fftr_cfg forward = kiss_fftr_alloc(size, 0, NULL, NULL);
    kiss_fftr_cfg back = kiss_fftr_alloc(size, 1, NULL, NULL);
    const bool allocated = bins && forward && back;
    if (allocated) {
        design(db, size, response, bins, forward, back);
    }
    free(bins);
    kiss_fftr_free(forward);
    kiss_fftr_free(back);
    return allocated;
}
