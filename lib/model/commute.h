/* Excitation tables computed from a model's figures. They are commuted as the recorded ones are
 * (1998 paper, section 1): the body is in the table, and costs nothing while a note rings.
 *
 *     each partial, for one trip round the loop -------->(+)--> table
 *     the body's knock --> the loop's reciprocal ---------^
 *
 * The plucking point is left to its comb. */
#ifndef SG_COMMUTE_H
#define SG_COMMUTE_H

#include "model/model.h"
#include "model/sound.h"

#define SG_COMPUTED_TABLE_S 0.15

/* The knock that all of a model's tables share. False means out of memory, here and below. */
bool sg_commute_knock(SgSound *knock, const SgBodyFigures *body, double rate);
/* At the knock's rate. */
bool sg_commute_table(SgSound *table, const SgModel *model, int pitch, const SgSound *knock);

bool sg_commute_softer_table(SgSound *table, const SgModel *model, const SgSofterPluck *pluck,
                             const SgSound *knock);

/* The root of the sum of the partials' squared amplitudes, in any table of a hardest pluck. */
#define SG_COMPUTED_AMPLITUDE 0.4

#endif
