#include "dsp/pluck/built_in.h"

#include "dsp/numeric.h"
#include "dsp/pluck/noise_burst.h"

enum { UPPER_MODES = 48, SEED = 1998 };

const char *const sg_built_in_names[SG_BUILT_INS] = {
    "golpe", "tambora", "squeak", "rub", "commuted", "release", "electric-release"};

/* That of the commuted excitation is the paper's, for one without the lowest modes. */
static const double LENGTHS_S[SG_BUILT_INS] = {0.25, 0.25, 0.16, 0.6, 0.05, 0.25, 0.15};

/* Fitted to Karoryfer Lecolds' Shinyguitar (CC0), an archtop. Energies are against the first 300 ms
 * of a hard note. The golpe is the median of three sharp knocks, and the tambora one deep knock. */
static const SgNoiseBurst GOLPE = {{-29.3, -17.4, -12.0, -3.3, -15.8, -17.9, -26.6, -33.4},
                                   {0.29, 0.17, 0.15, 0.18, 0.15, 0.18, 0.14, 0.18}};
static const SgNoiseBurst TAMBORA = {{-30.6, -8.2, -5.9, -8.7, -12.2, -27.4, -34.3, -37.8},
                                     {0.2, 0.2, 0.15, 0.14, 0.08, 0.1, 0.14, 0.09}};
/* The median of six releases from A4 up, whose partials lie far enough apart to see between. */
static const SgNoiseBurst RELEASE = {{-75.4, -62.5, -63.6, -56.8, -56.8, -49.9, -55.1, -56.8},
                                     {1.0, 0.91, 0.79, 0.61, 0.59, 0.86, 0.54, 0.64}};
/* The same of seven, above the hiss, from their Emilyguitar (CC0). */
static const SgNoiseBurst ELECTRIC_RELEASE = {
    {-77.0, -77.6, -71.2, -68.2, -63.2, -73.1, -62.0, -81.9},
    {0.28, 0.22, 0.26, 0.16, 0.20, 0.23, 0.14, 0.34}};

static const SgNoiseBurst *const BURSTS[SG_BUILT_INS] = {[SG_BUILT_IN_GOLPE] = &GOLPE,
                                                         [SG_BUILT_IN_TAMBORA] = &TAMBORA,
                                                         [SG_BUILT_IN_RELEASE] = &RELEASE,
                                                         [SG_BUILT_IN_ELECTRIC_RELEASE] =
                                                             &ELECTRIC_RELEASE};

static const double UPPER_MODE_HZ[] = {380.0, 6000.0};
static const double UPPER_MODE_Q = 25.0;

/* The pluck is the difference of two exponentials. Its spectrum falls by 6 dB an octave from the
 * first corner, as a plucked string's partials do, and by 12 from the second. */
static const double PULSE_HZ[] = {150.0, 1200.0};
static const double PULSE_GAIN = 0.6;
/* At its peak a mode adds or takes up to this share of the pulse's spectrum. Among the fundamentals
 * it is less, so that a scale is even. */
static const double MODE_STRENGTH[] = {0.15, 0.9};
static const double HIGHEST_FUNDAMENTAL_HZ = 1400.0;

typedef struct {
    float *samples;
    int length;
} Sound;

int sg_built_in_length(SgBuiltIn which) { return (int)(LENGTHS_S[which] * SG_BUILT_IN_RATE); }

/* Adds amplitude * exp(-pi * bandwidth * t) * sin(2 pi hz t + phase). */
static void add_mode(Sound sound, double hz, double bandwidth_hz, double amplitude, double phase) {
    const double radius = exp(-SG_PI * bandwidth_hz / SG_BUILT_IN_RATE);
    const double turn_re = radius * cos(SG_TWO_PI * hz / SG_BUILT_IN_RATE);
    const double turn_im = radius * sin(SG_TWO_PI * hz / SG_BUILT_IN_RATE);
    double re = amplitude * cos(phase);
    double im = amplitude * sin(phase);
    for (int n = 0; n < sound.length && fabs(re) + fabs(im) > 1e-9; n++) {
        sound.samples[n] += (float)im;
        const double next_re = re * turn_re - im * turn_im;
        im = re * turn_im + im * turn_re;
        re = next_re;
    }
}

static double upper_mode_hz(int index, uint32_t *random) {
    return UPPER_MODE_HZ[0] * pow(UPPER_MODE_HZ[1] / UPPER_MODE_HZ[0],
                                  (index + 0.5 * sg_random(random)) / (UPPER_MODES - 1));
}

static void make_pluck(Sound sound) {
    add_mode(sound, 0.0, 2.0 * PULSE_HZ[0], PULSE_GAIN, SG_PI / 2.0);
    add_mode(sound, 0.0, 2.0 * PULSE_HZ[1], -PULSE_GAIN, SG_PI / 2.0);
    uint32_t random = sg_random_state(SEED);
    for (int i = 0; i < UPPER_MODES; i++) {
        const double hz = upper_mode_hz(i, &random);
        const double spectrum = PULSE_GAIN * (1.0 / PULSE_HZ[0] - 1.0 / PULSE_HZ[1]) /
                                (hypot(1.0, hz / PULSE_HZ[0]) * hypot(1.0, hz / PULSE_HZ[1]));
        const double strength = MODE_STRENGTH[hz > HIGHEST_FUNDAMENTAL_HZ] * sg_random(&random);
        add_mode(sound, hz, hz / UPPER_MODE_Q, strength * spectrum * hz / UPPER_MODE_Q, 0.0);
    }
}

/* A finger meets a string's windings at a rate that follows its speed, which makes a rough tone
 * that rises and falls (Pakarinen, Puputti and Valimaki, 2008), over a hiss. */
static void make_slide(Sound sound, int strokes, double top_hz, double hiss) {
    uint32_t random = sg_random_state(SEED);
    double phase = 0.0;
    double wobble = 0.0;
    double bands[2] = {0.0, 0.0};
    for (int n = 0; n < sound.length; n++) {
        const double speed = fabs(sin(SG_PI * strokes * n / sound.length));
        wobble = sg_lerp(wobble, sg_random(&random), 0.05);
        bands[0] = sg_lerp(bands[0], sg_random(&random), 0.35);
        bands[1] = sg_lerp(bands[1], bands[0], 0.1);
        phase += SG_TWO_PI * top_hz * speed * (1.0 + wobble) / SG_BUILT_IN_RATE;
        const double tone = sin(phase) + 0.5 * sin(2.0 * phase) + 0.25 * sin(3.0 * phase);
        sound.samples[n] =
            (float)(speed * speed * (tone * (1.0 + 3.0 * wobble) + hiss * (bands[0] - bands[1])));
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

void sg_built_in_synthesise(SgBuiltIn which, float *samples) {
    const Sound sound = {samples, sg_built_in_length(which)};
    sg_silence(samples, sound.length);
    if (which == SG_BUILT_IN_COMMUTED) {
        make_pluck(sound);
    } else if (BURSTS[which]) {
        sg_noise_burst_add(BURSTS[which], SG_BUILT_IN_RATE, samples, sound.length);
    } else {
        make_slide(sound, which == SG_BUILT_IN_RUB ? 3 : 1,
                   which == SG_BUILT_IN_RUB ? 900.0 : 1700.0, which == SG_BUILT_IN_RUB ? 6.0 : 1.5);
    }
    float peak = 0.0F;
    for (int n = 0; n < sound.length; n++) {
        samples[n] *= sg_smoothstep((float)sg_min(2.0 * (sound.length - n) / sound.length, 1.0));
        peak = (float)sg_max(peak, fabsf(samples[n]));
    }
    for (int n = 0; n < sound.length && which < SG_EFFECTS; n++) {
        samples[n] /= peak;
    }
    sg_table_remove_offset(samples, sound.length);
}
