/* Mono sound in memory: reading it from a file (libsndfile) and resampling it (libsamplerate). */
#ifndef SG_SOUND_H
#define SG_SOUND_H

#include "model/error.h"

typedef struct {
    float *samples;
    int length;
    double rate;
} SgSound;

/* A sample that is not finite, or is absurdly large, becomes zero. */
float sg_sane_sample(float sample);
/* Channels are averaged. */
bool sg_sound_read(SgSound *sound, const char *path, double longest_s, SgError *error);
bool sg_sound_check(const char *path, SgError *error);
bool sg_has_sound_extension(const char *path);
/* As a 16-bit WAV file. */
bool sg_sound_write(const SgSound *sound, const char *path, SgError *error);
bool sg_sound_resample(SgSound *result, const SgSound *sound, double rate, SgError *error);
void sg_sound_free(SgSound *sound);

#endif
