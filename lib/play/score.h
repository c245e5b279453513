/* A piece as a list of timed messages for a guitar's left inlet. */
#ifndef SG_SCORE_H
#define SG_SCORE_H

#include "model/file.h"

typedef struct {
    double time_s;
    int track;
    int offset, size; /* of its MIDI message in the score's bytes */
} SgScoreEvent;

typedef struct {
    SgScoreEvent *events; /* in order of time */
    int count;
    uint8_t *bytes;
    double duration_s;
    SgError warning; /* empty, or what was wrong with a file that could still be played */
} SgScore;

bool sg_score_read(SgScore *score, const char *path, SgError *error);
void sg_score_free(SgScore *score);

static inline const uint8_t *sg_score_message(const SgScore *score, int index) {
    return score->bytes + score->events[index].offset;
}

#endif
