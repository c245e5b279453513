#include "dsp/pluck/noise_burst.h"

#include "dsp/filter/biquad.h"
#include "dsp/numeric.h"

static const double LOWEST_OCTAVE_HZ = 62.5;
/* Each octave is made of two narrower bands, so that little of a loud one spills into the next. */
enum { BANDS_IN_OCTAVE = 2, SECTIONS = 3 };
static const double BAND_Q = 3.3;

/* The filters settle for this many periods before the burst starts. It then rises in one period. */
static const double SETTLING_PERIODS = 10.0;

/* One band's noise as it runs. */
typedef struct {
    uint32_t random;
    SgBiquad bandpass;
    double states[SECTIONS][2];
    double rise, rise_step;
    double fall, fall_ratio;
} Band;

static double steady_noise(Band *band) {
    const SgBiquad *f = &band->bandpass;
    double x = sg_random(&band->random);
    for (int i = 0; i < SECTIONS; i++) {
        double *state = band->states[i];
        const double y = f->b0 * x + state[0];
        state[0] = f->b1 * x - f->a1 * y + state[1];
        state[1] = f->b2 * x - f->a2 * y;
        x = y;
    }
    return x;
}

static Band start_band(int index, double t60_s, double rate) {
    const double hz = LOWEST_OCTAVE_HZ * exp2((index + 0.5) / BANDS_IN_OCTAVE - 0.5);
    const double radians = SG_TWO_PI * hz / rate;
    const double width = sin(radians) / (2.0 * BAND_Q);
    const double a0 = 1.0 + width;
    Band band = {
        .random = sg_random_state((uint32_t)index),
        .bandpass = {width / a0, 0.0, -width / a0, -2.0 * cos(radians) / a0, (1.0 - width) / a0},
        .rise_step = hz / rate,
        .fall = 1.0,
        .fall_ratio = exp(-SG_60_DB / (t60_s * rate))};
    for (int n = 0; n < SETTLING_PERIODS * rate / hz; n++) {
        steady_noise(&band);
    }
    return band;
}

static double next_sample(Band *band) {
    band->rise = sg_min(band->rise + band->rise_step, 1.0);
    band->fall *= band->fall_ratio;
    return band->rise * band->fall * steady_noise(band);
}

void sg_noise_burst_add(const SgNoiseBurst *burst, double rate, float *samples, int length) {
    for (int index = 0; index < SG_BURST_OCTAVES * BANDS_IN_OCTAVE; index++) {
        const int octave = index / BANDS_IN_OCTAVE;
        /* So short a noise is louder or softer by chance, so a trial run measures it. */
        Band band = start_band(index, burst->t60_s[octave], rate);
        Band trial = band;
        double energy = 0.0;
        for (int n = 0; n < length; n++) {
            const double x = next_sample(&trial);
            energy += x * x / rate;
        }
        const double gain =
            sg_db_to_gain(burst->energy_db[octave]) / sqrt(BANDS_IN_OCTAVE * energy);
        for (int n = 0; n < length; n++) {
            samples[n] += (float)(gain * next_sample(&band));
        }
    }
}
