/* An impulse response from a sound file. */
#ifndef SG_RESPONSE_FILE_H
#define SG_RESPONSE_FILE_H

#include "model/sound.h"

bool sg_response_read(SgSound *response, const char *path, SgError *error);
/* The same filter at another rate: with the same gain, and no later. The caller frees it. */
bool sg_response_resample(SgSound *result, const SgSound *response, double rate, SgError *error);

#endif
