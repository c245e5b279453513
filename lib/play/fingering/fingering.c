#include "play/fingering/fingering.h"

#include <stdlib.h>

enum { FINGERS = 4 };

static const double COST_PER_FRET = 0.15;
static const double COST_OF_MOVING_AWAY = 0.5;
/* For each fret beyond the hand: within a chord, and from a finger that holds an older note. */
static const double COST_OF_STRETCH = 40.0;
static const double COST_OF_HELD_STRETCH = 2.0;
static const double COST_OF_FIFTH_FINGER = 10.0;
static const double COST_OF_SLACK = 400.0;
static const double COST_OF_DROPPING = 1e4;

typedef struct {
    const SgHand *hand;
    const SgWantedNote *notes;
    int count;
    SgFingering trial;
    SgFingering *found;
    int found_count, room;
} Search;

/* The stopped frets; `low` is the larger while there is none. */
typedef struct {
    int low, high;
} Span;

int sg_fret_for(const SgNeck *neck, int string, int pitch) {
    return sg_max_int(pitch - sg_neck_pitch(neck, string, 0), 0);
}

bool sg_reaches(const SgNeck *neck, int string, int pitch) {
    const int steps = pitch - sg_neck_pitch(neck, string, 0);
    return steps >= -SG_SLACKEST_SEMITONES - neck->capo && steps <= sg_neck_last_fret(neck);
}

bool sg_is_playable(const SgNeck *neck, int pitch) {
    for (int string = 0; string < SG_STRINGS; string++) {
        if (sg_reaches(neck, string, pitch)) {
            return true;
        }
    }
    return false;
}

int sg_harmonic_at(int fret) {
    static const int partials[SG_MAX_FRET + 1] = {
        [12] = 2, [7] = 3, [19] = 3, [5] = 4, [24] = 4, [4] = 5, [9] = 5, [16] = 5, [3] = 6};
    return partials[fret];
}

static Span widen(Span span, int fret) {
    return fret > 0 ? (Span){sg_min_int(span.low, fret), sg_max_int(span.high, fret)} : span;
}

static int stretch_of(Span span) { return sg_max_int(span.high - span.low - SG_HAND_SPAN, 0); }

/* The first finger can lie across all that is at the lowest fret. */
static int fingers_for(const int *frets, int lowest) {
    int fingers = 1;
    for (int string = 0; string < SG_STRINGS; string++) {
        fingers += frets[string] > lowest;
    }
    return fingers;
}

static void keep(Search *search, SgFingering fingering) {
    int place = sg_min_int(search->found_count, search->room - 1);
    if (search->found_count == search->room && fingering.cost >= search->found[place].cost) {
        return;
    }
    for (; place > 0 && search->found[place - 1].cost > fingering.cost; place--) {
        search->found[place] = search->found[place - 1];
    }
    search->found[place] = fingering;
    search->found_count = sg_min_int(search->found_count + 1, search->room);
}

static void judge(Search *search, Span chord, double cost, bool comfortable) {
    const SgHand *hand = search->hand;
    SgFingering fingering = search->trial;
    int frets[SG_STRINGS];
    memcpy(frets, hand->held_fret, sizeof frets);
    for (int i = 0; i < search->count; i++) {
        const int string = fingering.strings[i];
        if (string != SG_NO_STRING) {
            frets[string] = sg_fret_for(&hand->neck, string, search->notes[i].pitch);
        }
    }
    Span all = chord;
    for (int string = 0; string < SG_STRINGS; string++) {
        all = widen(all, frets[string]);
    }
    const Span reach = stretch_of(all) > 0 ? chord : all;
    fingering.position =
        chord.high == 0
            ? hand->position
            : sg_min_int(sg_max_int(hand->position, reach.high - SG_HAND_SPAN), reach.low);
    fingering.comfortable = comfortable && stretch_of(all) == 0;
    fingering.cost = cost + COST_OF_STRETCH * stretch_of(chord) +
                     COST_OF_HELD_STRETCH * stretch_of(all) +
                     COST_OF_FIFTH_FINGER * sg_max_int(fingers_for(frets, all.low) - FINGERS, 0) +
                     hand->cost_of_shift * abs(fingering.position - hand->position);
    keep(search, fingering);
}

static void place(Search *search, int index, unsigned taken, Span chord, double cost,
                  bool comfortable) {
    if (search->found_count == search->room &&
        cost + COST_OF_STRETCH * stretch_of(chord) >= search->found[search->room - 1].cost) {
        return;
    }
    if (index == search->count) {
        judge(search, chord, cost, comfortable);
        return;
    }
    const SgHand *hand = search->hand;
    const SgWantedNote *note = &search->notes[index];
    for (int string = 0; string < SG_STRINGS; string++) {
        const unsigned bit = 1U << (unsigned)string;
        if ((taken & bit) || !sg_reaches(&hand->neck, string, note->pitch) ||
            (note->string != SG_NO_STRING && note->string != string)) {
            continue;
        }
        const int steps = note->pitch - sg_neck_pitch(&hand->neck, string, 0);
        const double cutting = string == note->familiar ? 0.0 : hand->busy[string];
        const double own =
            (steps < 0 ? COST_OF_SLACK * -steps : COST_PER_FRET * steps) +
            (string == note->familiar || note->familiar == SG_NO_STRING ? 0.0
                                                                        : COST_OF_MOVING_AWAY);
        search->trial.strings[index] = string;
        place(search, index + 1, taken | bit, widen(chord, steps), cost + own + cutting,
              comfortable && steps >= 0 && cutting < SG_COST_OF_CUTTING);
    }
    search->trial.strings[index] = SG_NO_STRING;
    place(search, index + 1, taken, chord, cost + COST_OF_DROPPING, false);
}

int sg_find_fingerings(const SgHand *hand, const SgWantedNote *notes, int count, SgFingering *found,
                       int room) {
    Search search = {hand, notes, count, .found = found, .room = room};
    place(&search, 0, 0, (Span){SG_MAX_FRET, 0}, 0.0, true);
    return search.found_count;
}
