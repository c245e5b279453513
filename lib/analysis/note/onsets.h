/* Where the notes of a recording start and end. */
#ifndef SG_ONSETS_H
#define SG_ONSETS_H

#include "analysis/tools/samples.h"

/* A note is cut out this long before it first reaches a fifth of its peak. */
#define SG_LEAD_S 0.006

typedef struct {
    int start, end;
} SgSpan;

/* One span for each attack, with the quiet before it. Returns how many; the caller frees them. */
int sg_find_notes(const SgSound *sound, SgSpan **spans);
/* The first sample that reaches a fifth of the peak, and rises above the note before. */
int sg_onset(const SgSound *sound);
/* How long a note decays freely, before a fade, a cut or the player's hand ends it. */
double sg_free_decay_s(const SgSound *note);

#endif
