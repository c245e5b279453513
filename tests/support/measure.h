/* Measuring sound. None of this uses the product's own analysis. Times are in seconds. */
#ifndef SG_MEASURE_H
#define SG_MEASURE_H

#include "support/check.h"

typedef struct {
    float *samples;
    int length;
    double rate;
} Signal;

typedef struct {
    double hz;
    double t60_s;
    double db; /* its level, traced back to the start of the signal */
} Partial;

Signal new_signal(double seconds, double rate);
Signal part(Signal signal, double from_s, double to_s);
Signal difference(Signal a, Signal b);

double peak(Signal signal);
double rms(Signal signal);
double mean(Signal signal);
double db(double gain);
double cents(double hz, double reference_hz);
/* Sample numbers, or -1. */
int first_above(Signal signal, double level);
int last_above(Signal signal, double level);

/* The magnitude of the whole signal's Fourier transform: for an impulse response, the gain. */
double gain_at(Signal signal, double hz);
/* The frequency of the least gain in a range. */
double notch_between(Signal signal, double low_hz, double high_hz);
/* The amplitude of a sinusoid, through a Blackman-Harris window over the whole signal. */
double amplitude_at(Signal signal, double hz);
/* Follows a partial's phase and level through the signal, and fits straight lines. Its neighbours
 * are `spacing_hz` away, and it lies within a seventh of that from `near_hz`. */
Partial measure_partial(Signal signal, double near_hz, double spacing_hz);
/* The peak of what lies above about `hz`, through a steep highpass filter. */
double peak_above(Signal signal, double hz);

#endif
