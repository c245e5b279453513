#include "dsp/commuted.h"

#include "dsp/numeric.h"

enum { MODES = 48, SEED = 1998 };

/* The paper's length for an excitation without the lowest modes. */
static const double LENGTH_S = 0.05;

/* The pulse is the difference of two exponentials. Its spectrum falls by 6 dB an octave from the
 * first corner, as a plucked string's partials do, and by 12 from the second. */
static const double PULSE_HZ[] = {150.0, 1200.0};
static const double PULSE_GAIN = 0.6;

static const double LOWEST_MODE_HZ = 380.0;
static const double HIGHEST_MODE_HZ = 6000.0;
static const double MODE_Q = 25.0;
/* At its peak a mode adds or takes up to this share of the pulse's spectrum. Among the fundamentals
 * it is less, so that a scale is even. */
static const double MODE_STRENGTH[] = {0.15, 0.9};
static const double HIGHEST_FUNDAMENTAL_HZ = 1400.0;

int sg_commuted_length(double rate) { return (int)(LENGTH_S * rate); }

static double pulse_spectrum(double hz) {
    return (1.0 / PULSE_HZ[0] - 1.0 / PULSE_HZ[1]) / SG_TWO_PI /
           (hypot(1.0, hz / PULSE_HZ[0]) * hypot(1.0, hz / PULSE_HZ[1]));
}

/* Adds amplitude * exp(-pi * bandwidth * t) * sin(2 pi hz t + phase). */
static void add_mode(float *table, double rate, double hz, double bandwidth_hz, double amplitude,
                     double phase) {
    const double radius = exp(-SG_PI * bandwidth_hz / rate);
    const double turn_re = radius * cos(SG_TWO_PI * hz / rate);
    const double turn_im = radius * sin(SG_TWO_PI * hz / rate);
    double re = amplitude * cos(phase);
    double im = amplitude * sin(phase);
    for (int n = 0; n < sg_commuted_length(rate) && fabs(re) + fabs(im) > 1e-9; n++) {
        table[n] += (float)(PULSE_GAIN * im);
        const double next_re = re * turn_re - im * turn_im;
        im = re * turn_im + im * turn_re;
        re = next_re;
    }
}

void sg_table_remove_offset(float *table, int length) {
    double sum = 0.0;
    for (int n = 0; n < length; n++) {
        sum += (double)table[n];
    }
    for (int n = 0; n < length; n++) {
        table[n] -= (float)(sum / length * (1.0 - cos(SG_TWO_PI * n / length)));
    }
}

void sg_commuted_synthesise(float *table, double rate) {
    const int length = sg_commuted_length(rate);
    sg_silence(table, length);
    add_mode(table, rate, 0.0, 2.0 * PULSE_HZ[0], 1.0, SG_PI / 2.0);
    add_mode(table, rate, 0.0, 2.0 * PULSE_HZ[1], -1.0, SG_PI / 2.0);

    uint32_t random = sg_random_state(SEED);
    for (int i = 0; i < MODES; i++) {
        const double place = (i + 0.5 * sg_random(&random)) / (MODES - 1);
        const double hz = LOWEST_MODE_HZ * pow(HIGHEST_MODE_HZ / LOWEST_MODE_HZ, place);
        const double peak =
            MODE_STRENGTH[hz > HIGHEST_FUNDAMENTAL_HZ] * sg_random(&random) * pulse_spectrum(hz);
        if (hz < 0.45 * rate) {
            add_mode(table, rate, hz, hz / MODE_Q, peak * SG_TWO_PI * hz / MODE_Q, 0.0);
        }
    }
    for (int n = length / 2; n < length; n++) {
        table[n] *= sg_smoothstep(2.0F * (float)(length - n) / (float)length);
    }
    sg_table_remove_offset(table, length);
}
