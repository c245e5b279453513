/* Each take's pitch, and its string and fret where no label says them. */
#ifndef SG_FRETTING_H
#define SG_FRETTING_H

#include "analysis/corpus/corpus.h"

/* Finds how sharp the guitar is, gives each take its place, and sorts them. */
void sg_find_frets(SgCorpus *corpus, const SgNeck *neck);

#endif
