/* What tells a plucked string from other sounds that have a pitch. */
#ifndef SG_PLUCKED_H
#define SG_PLUCKED_H

#include "analysis/tools/samples.h"

/* A string starts at its loudest, holds its pitch and dies away. The error says what this sound
 * does instead. */
bool sg_sounds_plucked(const SgSound *note, double hz, double usable_s, SgError *error);

#endif
