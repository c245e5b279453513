/* Takes out of a note the strings that were ringing before it. Their partials are measured just
 * before the attack and carried on as decaying sinusoids. Real partials stray from those, so what
 * is left of one is notched out, unless the new note has a partial in the same place. */
#ifndef SG_RINGING_H
#define SG_RINGING_H

#include "analysis/tools/samples.h"

/* The most that is looked at of the sound before a note. */
#define SG_BEFORE_S 1.0

/* The note starts at `start`, and all before that is free decay. Returns a new sound, from there
 * on. */
SgSound sg_without_ringing(const SgSound *sound, int start);

#endif
