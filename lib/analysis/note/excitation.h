/* A note's excitation table (1998 paper, section 2.2). */
#ifndef SG_EXCITATION_H
#define SG_EXCITATION_H

#include "analysis/note/loop_fit.h"

/* Longer, and the model would become a sampler. */
#define SG_TABLE_S 0.1

/* The first `length` samples of the sound through the reciprocal of the loop. */
SgSound sg_inverse_filter(const SgSound *sound, const SgLoopSpec *spec, double hz, int length);

/* Eq. 10: the inverse-filtered residual, plus the inverse-filtered sinusoidal model windowed to the
 * attack. `body`, which may be NULL, is what the resonators will add, and is left out. */
SgSound sg_make_excitation(const SgTone *tone, const SgLoopSpec *spec, const SgSound *body);

/* Adds to the table what makes each partial of the loop start at its level in `lines`. Where the
 * attack is a recording's own it is left alone; for another pitch it is corrected too. */
void sg_match_partial_levels(SgSound *table, const SgLoopSpec *spec, double hz,
                             const SgLines *lines, const SgCourse *course, bool correct_attack);

#endif
