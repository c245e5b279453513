/* What the softer takes of a note have that the pluck-shaping filter does not give them. */
#ifndef SG_SOFTER_H
#define SG_SOFTER_H

#include "analysis/instrument/body.h"
#include "analysis/instrument/instrument.h"

/* Adds the softer plucks to a model that has its hardest ones and its soft shape. */
void sg_fit_softer_plucks(SgModel *model, const SgBody *body, const SgCorpus *corpus);

#endif
