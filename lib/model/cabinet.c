#include "model/cabinet.h"

#include <complex.h>
#include <kiss_fftr.h>
#include <stdlib.h>

#include "dsp/filter/biquad.h"
#include "dsp/numeric.h"

/* An analogue filter, fitted from 80 Hz to 8 kHz to the mean of three 4 x 12 cabinets in Jester's
 * Brutal and Emerald packs (CC0): the loudspeakers' resonance in the box, the cones' two upper
 * resonances, and three dips. */
static const double GAIN = 1.04;
static const SgCorner HIGHPASS = {128.0, 1.52};
static const SgCorner LOWPASSES[] = {{2780.0, 2.53}, {4900.0, 2.52}};
static const struct {
    double hz, zeros_q, poles_q;
} DIPS[] = {{696.0, 0.69, 0.431}, {1720.0, 2.94, 1.51}, {2890.0, 5.77, 1.3}};

/* In which the lowest resonance falls by 90 dB. */
static const double RINGING_S = 0.04;
/* A cabinet's mean power gain over the octaves of this band is 1. */
static const double BAND_HZ[] = {100.0, 5000.0};
enum { BAND_POINTS = 200 };

/* 1 + s / Q + s^2, with s in units of the corner's frequency. */
static double complex second_order(SgCorner corner, double hz) {
    const double ratio = hz / corner.hz;
    return 1.0 - ratio * ratio + (double complex)I * ratio / corner.q;
}

static double complex frequency_response(double hz) {
    double complex gain = -GAIN * pow(hz / HIGHPASS.hz, 2.0) / second_order(HIGHPASS, hz);
    for (int i = 0; i < SG_COUNT(LOWPASSES); i++) {
        gain /= second_order(LOWPASSES[i], hz);
    }
    for (int i = 0; i < SG_COUNT(DIPS); i++) {
        gain *= second_order((SgCorner){DIPS[i].hz, DIPS[i].zeros_q}, hz) /
                second_order((SgCorner){DIPS[i].hz, DIPS[i].poles_q}, hz);
    }
    return gain;
}

/* By frequency sampling, which unlike the bilinear transform gives the same treble at any rate. */
bool sg_cabinet_response(SgSound *response, double rate, SgError *error) {
    const int length = kiss_fft_next_fast_size((int)(RINGING_S * rate));
    const int size = 2 * length;
    kiss_fftr_cfg inverse = kiss_fftr_alloc(size, 1, NULL, NULL);
    kiss_fft_cpx *bins = calloc((size_t)length + 1, sizeof *bins);
    *response = (SgSound){calloc((size_t)size, sizeof(float)), length, rate};
    const bool made = inverse && bins && response->samples;
    if (made) {
        for (int k = 0; k <= length; k++) {
            const double complex gain = frequency_response(k * rate / size) / size;
            bins[k] = (kiss_fft_cpx){(float)creal(gain), (float)cimag(gain)};
        }
        kiss_fftri(inverse, bins, response->samples);
    } else {
        sg_sound_free(response);
    }
    kiss_fftr_free(inverse);
    free(bins);
    return made || SG_FAIL(error, "out of memory");
}

/* By Goertzel's recursion. */
static double power_gain(const SgSound *response, double hz) {
    const double twice_cosine = 2.0 * cos(SG_TWO_PI * hz / response->rate);
    double last = 0.0;
    double before = 0.0;
    for (int n = 0; n < response->length; n++) {
        const double next = (double)response->samples[n] + twice_cosine * last - before;
        before = last;
        last = next;
    }
    return last * last + before * before - twice_cosine * last * before;
}

void sg_cabinet_normalise(SgSound *response) {
    double power = 0.0;
    for (int i = 0; i < BAND_POINTS; i++) {
        const double hz = BAND_HZ[0] * pow(BAND_HZ[1] / BAND_HZ[0], (i + 0.5) / BAND_POINTS);
        power += power_gain(response, hz) / BAND_POINTS;
    }
    for (int n = 0; n < response->length && power > 0.0; n++) {
        response->samples[n] = (float)((double)response->samples[n] / sqrt(power));
    }
}
