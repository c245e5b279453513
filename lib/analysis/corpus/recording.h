/* A file of notes. It is read once to find them, and again to hand them out one by one, so that a
 * long take never lies in memory whole. */
#ifndef SG_RECORDING_H
#define SG_RECORDING_H

#include "analysis/corpus/decoder.h"
#include "analysis/note/onsets.h"

enum { SG_ALL_CHANNELS = -1 };

typedef struct {
    SgSpan *spans; /* in samples of the file */
    int span_count;
    int channel; /* one alone, where the channels cancel in their mean */
    SgDecoder decoder;
    SgSound held; /* the last samples read */
    int position; /* of the next one */
} SgRecording;

/* Fails if it holds no attack. It needs closing only after a success. */
bool sg_recording_open(SgRecording *recording, const char *path, SgError *error);
/* A new sound at the file's rate. Neither end may lie before that of the last cut. */
SgSound sg_recording_cut(SgRecording *recording, SgSpan span);
void sg_recording_close(SgRecording *recording);

/* Brings a sound to SG_RATE without its rumble, and frees the raw one. */
bool sg_prepare_recording(SgSound *result, SgSound *raw, SgError *error);
/* The first `longest_s` of a file, from its first attack on, prepared so. */
bool sg_read_recording(SgSound *sound, const char *path, double longest_s, SgError *error);

#endif
