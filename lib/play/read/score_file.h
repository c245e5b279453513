/* A score from a file: a Standard MIDI File, or the notation of docs/scores.md. */
#ifndef SG_SCORE_FILE_H
#define SG_SCORE_FILE_H

#include "play/score/score.h"

/* `neck` is that of the instrument, for a score that has no tuning of its own. */
bool sg_score_parse(SgScore *score, SgBytes contents, const char *name, const SgNeck *neck,
                    SgError *error);

#endif
