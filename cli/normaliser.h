/* Brings a stereo sound to a loudness (EBU R 128, by libebur128) with one gain. The sound waits in
 * a temporary file until all of it has been measured. */
#ifndef SG_NORMALISER_H
#define SG_NORMALISER_H

#include <ebur128.h>

#include "sound_writer.h"

typedef struct {
    ebur128_state *meter;
    FILE *spool;
    long frames;
} Normaliser;

/* Close it even if this fails. */
bool normaliser_open(Normaliser *normaliser, int rate, SgError *error);
bool normaliser_add(Normaliser *normaliser, const float *frames, int count, SgError *error);
/* The gain that gives this loudness; or less, with a warning, if the peaks leave no room. */
double normaliser_gain(Normaliser *normaliser, double lufs);
bool normaliser_write(Normaliser *normaliser, double gain, SoundWriter *writer, SgError *error);
/* Does nothing to one that is all zeros. */
void normaliser_close(Normaliser *normaliser);

#endif
