/* Values over the frets (1998 paper, section 3.1), for the notes that were not recorded. */
#ifndef SG_TRENDS_H
#define SG_TRENDS_H

#include "model/model.h"

typedef struct {
    SgPlace place;
    SgNoteValues values;
} SgFittedNote;

/* Sets a decay time's curve on every string, from the notes that have it. SG_KEY_T60 comes first.
 *
 * The paper fits straight lines to g and a. These are straight in the logarithm of the value,
 * which keeps them in range when five frets have to stand for twenty-four, and are written as
 * cubics. A string with few notes leans on the trend over the whole guitar, and that on
 * `usual_slope`, in octaves for each octave of pitch. */
void sg_fit_trend(SgModel *model, SgKey key, const SgFittedNote *notes, int count,
                  double usual_slope);
/* For a value with no trend: each string's median, or its nearest neighbour's. */
void sg_fit_constant(SgModel *model, SgKey key, const SgFittedNote *notes, int count);

#endif
