/* A stereo sound file that appears under its name only when it is whole. */
#ifndef SG_SOUND_WRITER_H
#define SG_SOUND_WRITER_H

#include <sndfile.h>

#include "model/file.h"

typedef struct {
    SNDFILE *file;
    SgDraft draft;
} SoundWriter;

/* The ending chooses among WAV, AIFF and FLAC with 24 bits, Ogg Vorbis and MP3. Ask first. */
bool sound_writer_can_write(const char *path, int rate, SgError *error);
bool sound_writer_open(SoundWriter *writer, const char *path, int rate, SgError *error);
bool sound_writer_write(SoundWriter *writer, const float *frames, int count, SgError *error);
/* One of these two ends the writing. */
bool sound_writer_keep(SoundWriter *writer, SgError *error);
void sound_writer_discard(SoundWriter *writer);

#endif
