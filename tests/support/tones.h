/* Plucked tones of known parameters, by additive synthesis: no part of the product makes them. */
#ifndef SG_TONES_H
#define SG_TONES_H

#include "model/sound.h"
#include "support/measure.h"

typedef struct {
    double hz, stiffness;
    double t60_s, t60_at_3_khz_s; /* the loss grows with the square of frequency between them */
    double unevenness;            /* every other partial decays this much faster */
    double beat_hz, balance;
    double early_t60_s, early_s;
    double glide_semitones, glide_s;
    double pluck_position, pickup_position; /* as fractions of the sounding length; 0 for none */
    double lowpass_hz;                      /* two poles; 0 for none */
    double gain;
} ToneSpec;

#define PLAIN_TONE(frequency)                                                                      \
    ((ToneSpec){.hz = (frequency),                                                                 \
                .stiffness = 5e-5,                                                                 \
                .t60_s = 5.0,                                                                      \
                .t60_at_3_khz_s = 1.0,                                                             \
                .pluck_position = 0.17,                                                            \
                .gain = 0.2})

double tone_partial_hz(const ToneSpec *spec, int k);
double tone_partial_t60(const ToneSpec *spec, int k);
void add_tone(Signal signal, double start_s, ToneSpec spec);
/* A T60 of 0 makes it steady. */
void add_sinusoid(Signal signal, double start_s, double hz, double amplitude, double t60_s);
void add_noise(Signal signal, double level_db);
/* One tone after 100 ms of silence, at 44.1 kHz, over noise at -75 dB. */
Signal recorded_tone(ToneSpec spec, double seconds);

static inline SgSound as_sound(Signal signal) {
    return (SgSound){signal.samples, signal.length, signal.rate};
}
static inline Signal as_signal(SgSound sound) {
    return (Signal){sound.samples, sound.length, sound.rate};
}

#endif
