/* The messages that set a render going, from the command line's options. Each starts with its
 * receiver, "guitar" or "score". */
#ifndef SG_CUES_H
#define SG_CUES_H

#include "model/error.h"
#include "model/message.h"

typedef struct {
    const char *tempo, *repeat, *transpose, *tracks, *channels, *tuning, *capo, *rules, *seed,
        *midi_mode, *send;
    double seek_s;
} ScoreOptions;

enum { MOST_CUE_ATOMS = 1024, CUE_TEXT_SIZE = 8192 };

typedef struct {
    SgAtom atoms[MOST_CUE_ATOMS];
    int ends[MOST_CUE_ATOMS]; /* of each message */
    char text[CUE_TEXT_SIZE];
    int atom_count, count;
    size_t text_size;
    bool full;
} Cues;

/* Without a score, they play the one note. The path must outlast the cues. */
bool cues_make(Cues *cues, const ScoreOptions *options, const char *score_path, double note,
               double velocity, SgError *error);
void cues_send(const Cues *cues, SgSink *sink);

#endif
