/* A sound file as a stream of frames: by libsndfile, or by ffmpeg for what phones write. */
#ifndef SG_DECODER_H
#define SG_DECODER_H

#include "model/error.h"
#include "system/process.h"
#include "system/sound_file.h"

typedef struct {
    SNDFILE *file; /* NULL while ffmpeg decodes */
    SgProcess ffmpeg;
    int channels;
    double rate;
} SgDecoder;

/* It needs closing only after a success. */
bool sg_decoder_open(SgDecoder *decoder, const char *path, SgError *error);
/* Gives interleaved samples, and returns how many frames: fewer than asked for only at the end. */
int sg_decoder_read(SgDecoder *decoder, float *samples, int frames);
void sg_decoder_close(SgDecoder *decoder);

#endif
