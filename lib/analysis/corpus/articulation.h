/* Soft and muted plucks (2000 paper, sections 3.1 and 3.2). */
#ifndef SG_ARTICULATION_H
#define SG_ARTICULATION_H

#include "analysis/corpus/corpus.h"

/* Finds which of the sorted takes are muted, and the loudest of each note. */
void sg_find_articulations(SgCorpus *corpus);
/* Fits the model's soft and muted shapes and its muted decay, where there are takes to compare. */
void sg_fit_articulations(SgModel *model, const SgCorpus *corpus);
/* How far an unmuted take lies from its loudest towards the softest pluck there is: 0 to 1. */
double sg_take_softness(const SgTake *take);

#endif
