/* Where each take of a corpus was plucked, and where its magnetic pickup lay, if it had one. */
#ifndef SG_PLUCKING_H
#define SG_PLUCKING_H

#include "analysis/corpus/corpus.h"

/* Fractions of the sounding length, from the bridge. */
typedef struct {
    double position;
    double pickup; /* or 0 */
} SgPlucking;

/* The takes of one folder are taken to be of one guitar. */
bool sg_same_guitar(const SgTake *a, const SgTake *b);
/* A new array, with one for each take. */
SgPlucking *sg_find_pluckings(const SgCorpus *corpus);

#endif
