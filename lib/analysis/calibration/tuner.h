/* A tuner for one string whose pitch is known. It allocates nothing. */
#ifndef SG_TUNER_H
#define SG_TUNER_H

#include <stdbool.h>

enum { SG_TUNER_SAMPLES = 1536 };

/* It keeps the last samples at about 12 kHz, and starts as all zeros. */
typedef struct {
    float ring[SG_TUNER_SAMPLES];
    int next, gathered;
    float sum;
} SgTuner;

void sg_tuner_add(SgTuner *tuner, float sample, double rate);
/* Fails unless a note sounds within two semitones of that pitch. */
bool sg_tuner_read(const SgTuner *tuner, int pitch, double rate, double *cents);

#endif
