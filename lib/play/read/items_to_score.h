/* Makes a score, in seconds, of notated items. */
#ifndef SG_ITEMS_TO_SCORE_H
#define SG_ITEMS_TO_SCORE_H

#include "play/read/items.h"

/* `name` stands for the text in errors. */
bool sg_items_to_score(SgScore *score, const SgItems *notated, const char *name, SgError *error);

#endif
