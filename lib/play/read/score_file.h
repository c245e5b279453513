/* A score from a file: a Standard MIDI File, or the notation of docs/scores.md. */
#ifndef SG_SCORE_FILE_H
#define SG_SCORE_FILE_H

#include "play/score/score.h"

bool sg_score_parse(SgScore *score, SgBytes contents, const char *name, SgError *error);
bool sg_score_read(SgScore *score, const char *path, SgError *error);

#endif
