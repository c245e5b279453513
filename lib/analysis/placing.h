/* What is inferred of each take where no label says it: its pitch, string, muting and dynamic. */
#ifndef SG_PLACING_H
#define SG_PLACING_H

#include "analysis/corpus.h"
#include "dsp/timbre.h"

/* Finds the guitar's tuning, sorts the takes, and fills in their last three fields. */
void sg_place_takes(SgCorpus *corpus);
/* At its lowest fret, in standard tuning. */
SgPlace sg_first_position(int pitch);

/* Fits the model's soft and muted shapes and its muted decay, where there are takes to compare. */
void sg_fit_articulations(SgModel *model, const SgCorpus *corpus);

#endif
