/* A sheet in the order that it is played. */
#ifndef SG_UNROLL_H
#define SG_UNROLL_H

#include "play/sheet/sheet.h"

typedef struct {
    int written; /* the sheet's bar */
    int64_t end; /* in ticks from the beginning */
} SgPlayedBar;

typedef struct {
    SgPlayedBar *bars;
    SgTempo *tempos; /* at least one, with beats from the beginning */
    int bar_count, tempo_count;
} SgTimeline;

/* Afterwards the sheet's notes are those that sound, a voice at a time, all in bar 0 and with beats
 * from the beginning. The caller frees the timeline's arrays, even if the sheet has failed. */
SgTimeline sg_unroll(SgSheet *sheet);
double sg_bpm_at(const SgTimeline *timeline, double beat);

#endif
