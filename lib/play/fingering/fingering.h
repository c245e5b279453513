/* The ways to put notes that start together on the neck, and what each costs the hand. The live
 * guitarist takes the cheapest; the planner weighs several against what follows. */
#ifndef SG_FINGERING_H
#define SG_FINGERING_H

#include "model/neck.h"

enum { SG_NO_STRING = -1, SG_SLACKEST_SEMITONES = 12 };
/* From the first finger to the fourth: a hand covers four frets. */
enum { SG_HAND_SPAN = 3 };
/* The cost of ending a note whose key is still down. */
#define SG_COST_OF_CUTTING 30.0

/* Where a player likes the hand to be. */
typedef struct {
    int fret;     /* that the first finger is told to keep, or 0 */
    bool movable; /* stays in position with stopped notes, rather than low with open strings */
} SgHabit;

extern const char *const sg_fingering_names[2];

static inline bool sg_habit_equals(SgHabit a, SgHabit b) {
    return a.fret == b.fret && a.movable == b.movable;
}

typedef struct {
    SgNeck neck;
    int position;         /* the first finger's fret */
    double cost_of_shift; /* for each fret: less when there is time to move */
    /* Of each string: what it costs to take it from its note, and the fret that a finger holds. */
    double busy[SG_MAX_STRINGS];
    int held_fret[SG_MAX_STRINGS];
    SgHabit habit;
} SgHand;

typedef struct {
    int pitch;
    int string;   /* the only one it may take, or SG_NO_STRING */
    int familiar; /* one that it takes at no cost even if busy, or SG_NO_STRING */
} SgWantedNote;

typedef struct {
    int strings[SG_MAX_STRINGS]; /* for each note; SG_NO_STRING if there is no room for it */
    double cost;
    bool comfortable; /* nothing is cut, dropped, tuned down or out of the hand's reach */
    int position;
} SgFingering;

/* A note below a string's open pitch is played on that string tuned down, at fret 0. */
int sg_fret_for(const SgNeck *neck, int string, int pitch);
bool sg_reaches(const SgNeck *neck, int string, int pitch);
bool sg_is_playable(const SgNeck *neck, int pitch);

/* The partial that sounds when an open string is touched at that fret, or 0 if none does. */
int sg_harmonic_at(int fret);
static inline int sg_harmonic_interval(int partial) { return (int)lround(12.0 * log2(partial)); }

/* Of more notes than there are strings, the one that is missed least: a doubled one, and then an
 * inner one. The melody goes last, and the bass before it. */
int sg_least_needed(const int *pitches, int count);
/* Makes it dearer to cut the melody or the bass. `pitches` has what each string sounds, or 0, and
 * the notes are those that are about to start. */
void sg_spare_outer_voices(SgHand *hand, const int *pitches, const SgWantedNote *notes, int count);

/* Up to `room` fingerings of up to SG_MAX_STRINGS notes, the cheapest first. There is always one.
 * On up to six strings every way is weighed; on more the search may end early, with the best so
 * far. */
int sg_find_fingerings(const SgHand *hand, const SgWantedNote *notes, int count, SgFingering *found,
                       int room);

#endif
