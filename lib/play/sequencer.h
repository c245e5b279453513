/* All of [guitarscore] but its clock: a score, the choices for it, and the player. */
#ifndef SG_SEQUENCER_H
#define SG_SEQUENCER_H

#include "play/score/player.h"

typedef struct {
    SgPlayer player;
    SgChoices choices;
    bool loaded;
    SgScore score;
    SgPerformance performance;
} SgSequencer;

void sg_sequencer_init(SgSequencer *sequencer, SgSink *guitar, SgSink *reports);
void sg_sequencer_free(SgSequencer *sequencer);

/* Stops, takes over the score, and reports its `duration`. The warning is empty if there is none.
 * False means out of memory. */
bool sg_sequencer_put(SgSequencer *sequencer, double now_s, SgScore *score, SgError *warning);
/* Takes the transport's messages and the choices. The complaint is empty if all was well. */
void sg_sequencer_receive(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                          SgError *complaint);

/* The same in steps, for a caller that makes the performance on another thread. The second returns
 * whether the choices call for a new one, which goes to the third. */
void sg_sequencer_put_planned(SgSequencer *sequencer, double now_s, const SgScore *score,
                              SgPerformance performance, SgError *warning);
bool sg_sequencer_take(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint);
void sg_sequencer_use(SgSequencer *sequencer, double now_s, SgPerformance performance);

#endif
