/* The easiest fingering for a whole piece, by a beam search over the hand's states. */
#ifndef SG_PLANNER_H
#define SG_PLANNER_H

#include "play/fingering/fingering.h"
#include "play/score/score.h"

/* The notes are in order of their starts. Gives each a string, unless it is dropped or cannot have
 * one. False means out of memory. */
bool sg_plan_fingering(SgScoreNote *notes, int count, const SgNeck *neck, SgHabit habit);

/* Notes that start this close together are a chord, and one that ends this soon has ended. */
#define SG_PLANNED_CHORD_S 0.03

#endif
