/* All of [guitarscore] but its clock: a score, the choices for it, and the player. */
#ifndef SG_DESK_H
#define SG_DESK_H

#include "play/player.h"

typedef struct {
    SgPlayer player;
    SgChoices choices;
    bool loaded;
    SgScore score;
    SgPerformance performance;
} SgDesk;

void sg_desk_init(SgDesk *desk, SgSink *guitar, SgSink *reports);
void sg_desk_free(SgDesk *desk);

/* Stops, takes over the score, and reports its `duration`. The warning is empty if there is none.
 * False means out of memory. */
bool sg_desk_put(SgDesk *desk, double now_s, SgScore *score, SgError *warning);
/* Takes the transport's messages and the choices. The complaint is empty if all was well. */
void sg_desk_receive(SgDesk *desk, double now_s, const SgAtom *atoms, int count,
                     SgError *complaint);

/* The same in steps, for a caller that makes the performance on another thread. The second returns
 * whether the choices call for a new one, which goes to the third. */
void sg_desk_put_planned(SgDesk *desk, double now_s, const SgScore *score,
                         SgPerformance performance, SgError *warning);
bool sg_desk_take(SgDesk *desk, double now_s, const SgAtom *atoms, int count, SgError *complaint);
void sg_desk_use(SgDesk *desk, double now_s, SgPerformance performance);

#endif
