/* Values over the frets (1998 paper, section 3.1), for the notes that were not recorded. */
#ifndef SG_TRENDS_H
#define SG_TRENDS_H

#include "analysis/corpus/corpus.h"

typedef struct {
    SgPlace place;
    SgNoteValues values;
} SgFittedNote;

/* A take's values with the plain loop that fits it best, which is also returned. */
SgLoopSpec sg_fit_note(SgFittedNote *note, const SgTake *take);
/* The curves of all that sg_fit_note() gives, and of the plucking point. */
void sg_fit_strings(SgModel *model, const SgFittedNote *notes, int count);
/* Where a model keeps a recorded note's values: by its pitch if its string was tuned down. */
SgNoteValues *sg_own_values(SgModel *model, SgPlace place);

/* Sets a decay time's curve on every string, from the notes that have it. SG_KEY_T60 comes first.
 *
 * The paper fits straight lines to g and a. These are straight in the logarithm of the value,
 * which keeps them in range when five frets have to stand for twenty-four, and are written as
 * cubics. A string with few notes leans on the trend over the whole guitar, and that on
 * `usual_slope`, in octaves for each octave of pitch. */
void sg_fit_trend(SgModel *model, SgKey key, const SgFittedNote *notes, int count,
                  double usual_slope);
void sg_set_constant(SgModel *model, SgKey key, double value);
/* For a value with no trend: each string's median. Where it has few notes its neighbours' count
 * too, except for the stiffness. */
void sg_fit_constant(SgModel *model, SgKey key, const SgFittedNote *notes, int count);

#endif
