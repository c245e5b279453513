/* Plays a performance: the transport of [guitarscore]. It sends messages for a guitar's left inlet,
 * and reports `position <ms>` and `end`. Positions are the score's own, whatever the tempo. */
#ifndef SG_PLAYER_H
#define SG_PLAYER_H

#include "play/score/performance.h"

typedef struct {
    SgSink *guitar, *reports;
    const SgScore *score;
    const SgPerformance *performance;
    bool playing;
    bool in_piece, leaves_style; /* what there is to undo at the guitar when it halts */
    unsigned run; /* changes at each jump, which what an event sets off may bring about */
    int next_cue;
    double position_s, position_at_s; /* in the score, and on the caller's clock */
    double next_report_s;
    double tempo;
    bool looping;
    double loop_from_s, loop_to_s; /* the second is 0 for the score's end */
    int passes, passes_left;
} SgPlayer;

void sg_player_init(SgPlayer *player, SgSink *guitar, SgSink *reports);
/* Goes on from the same position. Until then the old two must last. */
void sg_player_set(SgPlayer *player, double now_s, const SgScore *score,
                   const SgPerformance *performance);

/* Whether the selector is one of: play, pause, stop, seek, tempo, loop, repeat. */
bool sg_is_transport(const char *selector);
/* The complaint is empty if all was well. */
void sg_player_receive(SgPlayer *player, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint);

/* When it next has something to do, which may be now; or a negative time for never. */
double sg_player_due_s(const SgPlayer *player);
void sg_player_advance(SgPlayer *player, double now_s);

#endif
