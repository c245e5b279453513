#include "play/fingering/fingering.h"

#include <limits.h>
#include <stdlib.h>

/* Six notes go on six strings in fewer steps than this. */
enum { FINGERS = 4, MOST_STEPS = 25000 };

static const double ROUNDING = 1e-9;

static const double COST_PER_FRET = 0.15;
static const double COST_OF_MOVING_AWAY = 0.5;
/* For each fret beyond the hand: within a chord, and from a finger that holds an older note. */
static const double COST_OF_STRETCH = 40.0;
static const double COST_OF_HELD_STRETCH = 2.0;
static const double COST_OF_FIFTH_FINGER = 10.0;
static const double COST_OF_SLACK = 400.0;
static const double COST_OF_DROPPING = 1e4;
static const double OUTER_VOICE_FACTOR = 3.0;
/* For each fret away from where the hand is told to be. Even the furthest cuts no held note. */
static const double COST_OF_STRAYING = 2.0;
static const double MOST_COST_OF_STRAYING = 11.0;
/* Movable fingering is at home around this fret, and is slower to shift. */
static const double MIDDLE_FRET = 6.0;
static const double COST_FROM_MIDDLE = 0.12;
static const double COST_OF_OPEN_STRING = 1.5;
static const double MOVABLE_SHIFT_FACTOR = 1.25;

const char *const sg_fingering_names[2] = {"open", "movable"};

/* One place for one note, and what it costs whatever the other notes do. */
typedef struct {
    int string, fret;
    double cost, cutting;
    bool comfortable;
} Option;

/* The cheapest come first, and leaving the note out comes last. */
typedef struct {
    Option at[SG_MAX_STRINGS + 1];
    int count;
} Options;

typedef struct {
    const SgHand *hand;
    int count;
    Options options[SG_MAX_STRINGS];
    int order[SG_MAX_STRINGS];                  /* in which the notes are placed */
    double least_cost_from[SG_MAX_STRINGS + 1]; /* of the notes from that one in the order */
    const Option *trial[SG_MAX_STRINGS];
    int steps;
    SgFingering *found;
    int found_count, room;
} Search;

/* The stopped frets; `low` is the larger while there is none. */
typedef struct {
    int low, high;
} Span;

int sg_fret_for(const SgNeck *neck, int string, int pitch) {
    const int steps = pitch - sg_neck_pitch(neck, string, 0);
    return steps > 0 ? steps + sg_neck_missing_frets(neck, string) : 0;
}

bool sg_reaches(const SgNeck *neck, int string, int pitch) {
    return string < neck->strings && pitch >= neck->open_pitch[string] - SG_SLACKEST_SEMITONES &&
           sg_fret_for(neck, string, pitch) <= sg_neck_last_fret(neck);
}

bool sg_is_playable(const SgNeck *neck, int pitch) {
    for (int string = 0; string < neck->strings; string++) {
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

/* How much a note of a chord would be missed, from about 1 up. */
static double need_of(const int *pitches, int count, int note) {
    static const double melody = 8.0;
    static const double bass = 4.0;
    static const double inner = 2.0;
    static const double doubled = 1.5;
    static const double unison = 1.0;
    int above = 0;
    int below = 0;
    int octaves = 0;
    for (int i = 0; i < count; i++) {
        if (i < note && pitches[i] == pitches[note]) {
            return unison;
        }
        above += pitches[i] > pitches[note];
        below += pitches[i] < pitches[note];
        octaves += pitches[i] != pitches[note] && pitches[i] % 12 == pitches[note] % 12;
    }
    return above == 0 ? melody : below == 0 ? bass : octaves > 0 ? doubled : inner;
}

/* Of equals the lower goes, since the low strings have the least room. */
int sg_least_needed(const int *pitches, int count) {
    int least = 0;
    for (int i = 1; i < count; i++) {
        const double more = need_of(pitches, count, i) - need_of(pitches, count, least);
        least = more < 0.0 || (more == 0.0 && pitches[i] < pitches[least]) ? i : least;
    }
    return least;
}

void sg_spare_outer_voices(SgHand *hand, const int *pitches, const SgWantedNote *notes, int count) {
    int lowest = INT_MAX;
    int highest = 0;
    for (int i = 0; i < count + hand->neck.strings; i++) {
        const int pitch = i < count ? notes[i].pitch : pitches[i - count];
        lowest = pitch > 0 ? sg_min_int(lowest, pitch) : lowest;
        highest = sg_max_int(highest, pitch);
    }
    for (int string = 0; string < hand->neck.strings; string++) {
        if (pitches[string] == lowest || pitches[string] == highest) {
            hand->busy[string] *= OUTER_VOICE_FACTOR;
        }
    }
}

static Span widen(Span span, int fret) {
    return fret > 0 ? (Span){sg_min_int(span.low, fret), sg_max_int(span.high, fret)} : span;
}

static int stretch_of(Span span) { return sg_max_int(span.high - span.low - SG_HAND_SPAN, 0); }

/* The first finger can lie across all that is at the lowest fret. */
static int fingers_for(const int *frets, int strings, int lowest) {
    int fingers = 1;
    for (int string = 0; string < strings; string++) {
        fingers += frets[string] > lowest;
    }
    return fingers;
}

/* Of two that cost the same, the one with the earlier notes on the earlier strings. */
static bool is_better(const Search *search, const SgFingering *a, const SgFingering *b) {
    for (int i = 0; i < search->count && a->cost == b->cost; i++) {
        if (a->strings[i] != b->strings[i]) {
            return (unsigned)a->strings[i] < (unsigned)b->strings[i];
        }
    }
    return a->cost < b->cost;
}

static void keep(Search *search, SgFingering fingering) {
    int place = sg_min_int(search->found_count, search->room - 1);
    if (search->found_count == search->room &&
        !is_better(search, &fingering, &search->found[place])) {
        return;
    }
    for (; place > 0 && is_better(search, &fingering, &search->found[place - 1]); place--) {
        search->found[place] = search->found[place - 1];
    }
    search->found[place] = fingering;
    search->found_count = sg_min_int(search->found_count + 1, search->room);
}

static void judge(Search *search, Span chord) {
    const SgHand *hand = search->hand;
    SgFingering fingering = {0};
    double cost = 0.0;
    bool comfortable = true;
    int frets[SG_MAX_STRINGS];
    memcpy(frets, hand->held_fret, sizeof frets);
    for (int i = 0; i < search->count; i++) {
        const Option *option = search->trial[i];
        fingering.strings[i] = option->string;
        cost = cost + option->cost + option->cutting;
        comfortable = comfortable && option->comfortable;
        if (option->string != SG_NO_STRING) {
            frets[option->string] = option->fret;
        }
    }
    Span all = chord;
    for (int string = 0; string < hand->neck.strings; string++) {
        all = widen(all, frets[string]);
    }
    const Span reach = stretch_of(all) > 0 ? chord : all;
    const int from = hand->habit.fret > 0 ? hand->habit.fret : hand->position;
    const double cost_of_shift =
        hand->cost_of_shift * (hand->habit.movable ? MOVABLE_SHIFT_FACTOR : 1.0);
    fingering.position =
        chord.high == 0 ? from : sg_min_int(sg_max_int(from, reach.high - SG_HAND_SPAN), reach.low);
    fingering.comfortable = comfortable && stretch_of(all) == 0;
    fingering.cost = cost + COST_OF_STRETCH * stretch_of(chord) +
                     COST_OF_HELD_STRETCH * stretch_of(all) +
                     COST_OF_FIFTH_FINGER *
                         sg_max_int(fingers_for(frets, hand->neck.strings, all.low) - FINGERS, 0) +
                     cost_of_shift * abs(fingering.position - from);
    keep(search, fingering);
}

static void place(Search *search, int done, unsigned taken, Span chord, double cost) {
    const double least = cost + search->least_cost_from[done] + COST_OF_STRETCH * stretch_of(chord);
    if (++search->steps > MOST_STEPS || (search->found_count == search->room &&
                                         least > search->found[search->room - 1].cost + ROUNDING)) {
        return;
    }
    if (done == search->count) {
        judge(search, chord);
        return;
    }
    const int note = search->order[done];
    const Options *options = &search->options[note];
    for (const Option *option = options->at; option < options->at + options->count; option++) {
        const unsigned bit = option->string == SG_NO_STRING ? 0U : 1U << (unsigned)option->string;
        if (!(taken & bit)) {
            search->trial[note] = option;
            place(search, done + 1, taken | bit, widen(chord, option->fret),
                  cost + option->cost + option->cutting);
        }
    }
}

static void add_option(Options *options, Option option) {
    int place = options->count++;
    for (; place > 0 && options->at[place - 1].cost + options->at[place - 1].cutting >
                            option.cost + option.cutting;
         place--) {
        options->at[place] = options->at[place - 1];
    }
    options->at[place] = option;
}

/* Even to a movable hand, a single open string belongs to the first position. */
static double cost_of_fret(const SgHand *hand, int fret, bool in_chord) {
    const SgHabit habit = hand->habit;
    if (habit.fret > 0 && fret == 0) {
        return habit.fret > 1 ? COST_OF_STRAYING : 0.0;
    }
    if (habit.fret > 0) {
        const int away = sg_max_int(habit.fret - fret, fret - habit.fret - SG_HAND_SPAN);
        return sg_clamp(COST_OF_STRAYING * away, 0.0, MOST_COST_OF_STRAYING);
    }
    if (habit.movable && fret == 0) {
        return in_chord || hand->position > 1 ? COST_OF_OPEN_STRING : 0.0;
    }
    return habit.movable ? COST_FROM_MIDDLE * fabs(fret - MIDDLE_FRET) : COST_PER_FRET * fret;
}

static void list_options(const Search *search, const SgWantedNote *note, double need,
                         Options *options) {
    const SgHand *hand = search->hand;
    options->count = 0;
    for (int string = 0; string < hand->neck.strings; string++) {
        if (!sg_reaches(&hand->neck, string, note->pitch) ||
            (note->string != SG_NO_STRING && note->string != string)) {
            continue;
        }
        const int slack = sg_neck_pitch(&hand->neck, string, 0) - note->pitch;
        const int fret = sg_fret_for(&hand->neck, string, note->pitch);
        const double cutting = string == note->familiar ? 0.0 : hand->busy[string];
        const double own =
            (slack > 0 ? COST_OF_SLACK * slack : cost_of_fret(hand, fret, search->count > 1)) +
            (string == note->familiar || note->familiar == SG_NO_STRING ? 0.0
                                                                        : COST_OF_MOVING_AWAY);
        add_option(options, (Option){string, fret, own, cutting,
                                     slack <= 0 && cutting < SG_COST_OF_CUTTING});
    }
    add_option(options, (Option){SG_NO_STRING, 0, need * COST_OF_DROPPING});
}

/* Notes that are bound to a string go first, and then the highest. With each on its cheapest
 * string, that leaves room for the rest, so the first fingering found is a good one. */
static int urgency(const SgWantedNote *note) {
    return note->pitch + (note->string != SG_NO_STRING ? 1000 : 0);
}

int sg_find_fingerings(const SgHand *hand, const SgWantedNote *notes, int count, SgFingering *found,
                       int room) {
    Search search = {hand, count, .found = found, .room = room};
    int pitches[SG_MAX_STRINGS];
    for (int note = 0; note < count; note++) {
        pitches[note] = notes[note].pitch;
    }
    for (int note = 0; note < count; note++) {
        list_options(&search, &notes[note], need_of(pitches, count, note), &search.options[note]);
        int place = note;
        for (; place > 0 && urgency(&notes[search.order[place - 1]]) < urgency(&notes[note]);
             place--) {
            search.order[place] = search.order[place - 1];
        }
        search.order[place] = note;
    }
    for (int i = count - 1; i >= 0; i--) {
        const Option *cheapest = search.options[search.order[i]].at;
        search.least_cost_from[i] =
            search.least_cost_from[i + 1] + cheapest->cost + cheapest->cutting;
    }
    place(&search, 0, 0, (Span){SG_MAX_FRET, 0}, 0.0);
    /* A search that ends early is sure of a good start only from the lowest frets. */
    if (search.steps > MOST_STEPS && !found->comfortable &&
        !sg_habit_equals(hand->habit, (SgHabit){0})) {
        SgHand plain = *hand;
        plain.habit = (SgHabit){0};
        return sg_find_fingerings(&plain, notes, count, found, room);
    }
    return search.found_count;
}
