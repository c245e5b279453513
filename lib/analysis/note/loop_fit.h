/* The loop filter that gives a note's partials their decay. */
#ifndef SG_LOOP_FIT_H
#define SG_LOOP_FIT_H

#include "analysis/note/tone.h"
#include "model/model.h"

/* The one-pole filter of the 1998 paper, by weighted least squares on the partials' losses
 * (Eq. 8). The slower a partial decays, the better it is known and the more it weighs. */
SgDecay sg_fit_one_pole(const SgLines *lines);

/* Starts from that and iterates until the designed loop's envelopes match the measured ones (2000
 * paper, section 3). Up to `own_partials` of the lowest partials get decay times of their own. */
SgLoopSpec sg_fit_loop(const SgLines *lines, int own_partials);

/* The partials that a loop really has, up to the last that `lines` has. Returns how many. */
int sg_loop_partials(const SgLoopSpec *spec, double hz, const SgLines *lines,
                     SgLoopPartial *partials);
/* The level in dB with which one of those should start, for its envelope to match. */
double sg_starting_db(const SgLines *lines, const SgLoopPartial *partial, double hz);

static inline double sg_partial_hz(const SgLoopPartial *partial) {
    return partial->radians * SG_RATE / SG_TWO_PI;
}
static inline double sg_partial_db_per_s(const SgLoopPartial *partial) {
    return partial->nepers * SG_RATE * SG_DB_PER_NEPER;
}

/* Writes a loop and a course as a note's values. */
void sg_note_set_loop(SgNoteValues *note, const SgLoopSpec *spec, const SgCourse *course);

#endif
