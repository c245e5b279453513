/* What a player makes of the signs. Each step changes the notes in place. */
#ifndef SG_PHRASING_H
#define SG_PHRASING_H

#include "play/sheet/sheet.h"

/* These two take the sheet as it is written. */
/* Gives every note a velocity, by the dynamics and hairpins of its part. */
void sg_apply_dynamics(SgSheet *sheet);
void sg_apply_feel(SgSheet *sheet);

/* These take it unrolled, in this order. Notes that are merged away are removed. */
void sg_merge_ties(SgSheet *sheet);
void sg_place_graces(SgSheet *sheet);
/* Hammer-ons, pull-offs and slides. It leaves the notes in order of voice. */
void sg_join_notes(SgSheet *sheet);

#endif
