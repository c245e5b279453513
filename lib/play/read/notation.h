/* Reads the text notation, which docs/scores.md describes. */
#ifndef SG_NOTATION_H
#define SG_NOTATION_H

#include "play/score/score.h"

#define SG_SCORE_FORMAT "sdlguitar-score"
enum { SG_SCORE_VERSION = 3 };

/* The score starts empty but for the instrument's neck, and needs freeing even after a failure. */
bool sg_notation_parse(SgScore *score, const char *text, const char *name, SgError *error);

#endif
