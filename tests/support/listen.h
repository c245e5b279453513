/* Which pitches a guitar in Pd is sounding. Times are in seconds. */
#ifndef SG_LISTEN_H
#define SG_LISTEN_H

#include "support/patch.h"

/* With no chance in its plucks, and no sympathy to lend a string another's pitch. */
Take listen_to(const char *guitar, const Cue *cues, double seconds);
/* The same, with the cues for a [guitarscore] that plays it. */
Take listen_to_score(const char *guitar, const Cue *cues, double seconds);

/* Of that pitch's first partial, over the quarter of a second from then. */
double pitch_db(Take take, double at_s, double pitch);
/* How far the first partial near that pitch lies from it, over the same time. */
double pitch_error_cents(Take take, double at_s, double pitch);

/* Against the same pitch on the acoustic guitar, played alone at `from_s` and held. */
double db_below_held(Take take, double from_s, double at_s, int pitch);
#define assert_rings(take, from_s, at_s, pitch)                                                    \
    assert_below(db_below_held(take, from_s, at_s, pitch), 18.0)
#define assert_ended(take, from_s, at_s, pitch)                                                    \
    assert_above(db_below_held(take, from_s, at_s, pitch), 30.0)

#endif
