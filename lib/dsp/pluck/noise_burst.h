/* A burst of noise that is given by its energy and decay time in each octave.
 *
 *     noise -> bandpass -> rise and decay -> gain -> sum of the bands */
#ifndef SG_NOISE_BURST_H
#define SG_NOISE_BURST_H

/* Their middles lie at 62.5 Hz, 125 Hz, and so on up to 8 kHz. */
enum { SG_BURST_OCTAVES = 8 };

typedef struct {
    double energy_db[SG_BURST_OCTAVES]; /* the integral of the square over time in seconds */
    double t60_s[SG_BURST_OCTAVES];
} SgNoiseBurst;

/* Always the same samples for the same figures. The rate must be 24 kHz or more. */
void sg_noise_burst_add(const SgNoiseBurst *burst, double rate, float *samples, int length);

#endif
