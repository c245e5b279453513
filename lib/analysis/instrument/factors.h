/* Factors recorded notes into pluck, string and body, as the figures that commute.h makes tables
 * of. */
#ifndef SG_FACTORS_H
#define SG_FACTORS_H

#include "analysis/instrument/body.h"
#include "analysis/instrument/instrument.h"

/* Sets all of a model's figures but the gains, and gives the body's modes theirs. A pitch's
 * body-gain is left as a share of its gain. */
void sg_factor_notes(SgModel *model, SgBody *body, const SgTake *const *takes, int count);

#endif
