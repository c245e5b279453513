#include "play/score/planner.h"

#include <stdlib.h>

#include "play/fingering/fingering.h"

enum { BEAM = 32, OPTIONS = 6 };

static const double CHORD_S = SG_PLANNED_CHORD_S;
/* A shift costs this much for each fret with no time for it, and half with this much time. */
static const double COST_OF_SHIFT = 1.2;
static const double SHIFT_S = 0.5;
static const double COST_OF_RINGING = 3.0;
static const double RINGING_S = 1.5;

typedef struct {
    double cost;
    int position;
    int notes[SG_MAX_STRINGS]; /* the last on each string, or SG_NO_NOTE */
} State;

/* How a state came about. */
typedef struct {
    uint8_t parent;
    int8_t strings[SG_MAX_STRINGS];
} Step;

typedef struct {
    State states[BEAM];
    Step *steps;
    int count;
} Beam;

typedef struct {
    const SgScoreNote *notes;
    const SgNeck *neck;
    SgHabit habit;
    int first, size; /* the chord in hand */
} Plan;

/* Two notes of a track that are written on one string come one after the other, however fast. */
static bool takes_string_again(const SgScoreNote *chord, int size, const SgScoreNote *note) {
    for (int i = 0; i < size && note->string != SG_NO_STRING; i++) {
        if (chord[i].string == note->string && chord[i].track == note->track) {
            return true;
        }
    }
    return false;
}

static int chord_size(const SgScoreNote *notes, int first, int count, int strings) {
    int size = 1;
    while (size < strings && first + size < count &&
           notes[first + size].start_s < notes[first].start_s + CHORD_S &&
           notes[first + size].follows < first &&
           !takes_string_again(notes + first, size, &notes[first + size])) {
        size++;
    }
    return size;
}

static double sounds_until(const SgScoreNote *note) { return sg_max(note->end_s, note->pedal_s); }

static double cost_of_cutting(const SgScoreNote *note, double now_s) {
    if (note->end_s > now_s + CHORD_S) { /* The more of it is left, the worse. */
        return SG_COST_OF_CUTTING * (0.4 + (note->end_s - now_s) / (note->end_s - note->start_s));
    }
    if (note->pedal_s > now_s + CHORD_S) { /* The younger it is, the worse. */
        return SG_COST_OF_CUTTING * (0.3 + 0.1 / (1.0 + now_s - note->start_s));
    }
    return note->rings ? COST_OF_RINGING * sg_max(1.0 - (now_s - note->end_s) / RINGING_S, 0.0)
                       : 0.0;
}

static SgHand hand_of(const Plan *plan, const State *state, const SgWantedNote *wanted) {
    const double now_s = plan->notes[plan->first].start_s;
    const double gap_s = plan->first == 0 ? 1e9 : now_s - plan->notes[plan->first - 1].start_s;
    SgHand hand = {*plan->neck, state->position, COST_OF_SHIFT / (1.0 + gap_s / SHIFT_S),
                   .habit = plan->habit};
    int pitches[SG_MAX_STRINGS] = {0};
    for (int i = plan->first; i < plan->first + plan->size; i++) {
        hand.habit.fret = plan->notes[i].hand > 0 ? plan->notes[i].hand : hand.habit.fret;
    }
    for (int string = 0; string < plan->neck->strings; string++) {
        if (state->notes[string] != SG_NO_NOTE) {
            const SgScoreNote *note = &plan->notes[state->notes[string]];
            hand.busy[string] = cost_of_cutting(note, now_s);
            pitches[string] = sounds_until(note) > now_s + CHORD_S ? note->pitch : 0;
            hand.held_fret[string] =
                note->end_s > now_s + CHORD_S ? sg_fret_for(plan->neck, string, note->pitch) : 0;
        }
    }
    sg_spare_outer_voices(&hand, pitches, wanted, plan->size);
    return hand;
}

/* One that would sound otherwise needs a string of its own while the other's key is down. */
static bool strikes_again(const SgScoreNote *last, const SgScoreNote *note) {
    return last->pitch == note->pitch && sounds_until(last) > note->start_s - CHORD_S &&
           (last->end_s < note->start_s + CHORD_S || sg_notes_sound_alike(last, note));
}

static SgWantedNote wanted(const Plan *plan, const State *state, const SgScoreNote *note) {
    SgWantedNote result = {note->pitch, note->string, SG_NO_STRING};
    for (int string = 0; string < plan->neck->strings; string++) {
        const int last = state->notes[string];
        const bool continues = last != SG_NO_NOTE && last == note->follows;
        result.string = continues && note->string == SG_NO_STRING ? string : result.string;
        if (continues || (last != SG_NO_NOTE && strikes_again(&plan->notes[last], note))) {
            result.familiar = string;
        }
    }
    return result;
}

/* Keeps the beam's cheapest states, and of two that are the same the cheaper. */
static void offer(Beam *beam, const State *state, Step step) {
    int place = beam->count < BEAM ? beam->count : 0;
    for (int i = 0; i < beam->count; i++) {
        const State *other = &beam->states[i];
        if (other->position == state->position &&
            memcmp(other->notes, state->notes, sizeof state->notes) == 0) {
            place = i;
            break;
        }
        place = beam->count == BEAM && other->cost > beam->states[place].cost ? i : place;
    }
    if (place == beam->count || state->cost < beam->states[place].cost) {
        beam->count += place == beam->count;
        beam->states[place] = *state;
        beam->steps[place] = step;
    }
}

static void expand(const Plan *plan, const State *state, int parent, Beam *next) {

    const double now_s = plan->notes[plan->first].start_s;
    SgWantedNote notes[SG_MAX_STRINGS];
    SgFingering options[OPTIONS];
    for (int i = 0; i < plan->size; i++) {
        notes[i] = wanted(plan, state, &plan->notes[plan->first + i]);
    }
    const SgHand hand = hand_of(plan, state, notes);
    const int found = sg_find_fingerings(&hand, notes, plan->size, options, OPTIONS);
    for (const SgFingering *option = options; option < options + found; option++) {
        State after = {state->cost + option->cost, option->position};
        Step step = {(uint8_t)parent};
        memset(after.notes, SG_NO_NOTE, sizeof after.notes);
        for (int string = 0; string < plan->neck->strings;
             string++) { /* What is over makes no difference. */
            const int last = state->notes[string];
            const bool matters =
                last != SG_NO_NOTE &&
                (hand.busy[string] > 0.0 || plan->notes[last].end_s > now_s + CHORD_S / 2.0);
            after.notes[string] = matters ? last : SG_NO_NOTE;
        }
        for (int i = 0; i < plan->size; i++) {
            step.strings[i] = (int8_t)option->strings[i];
            if (option->strings[i] != SG_NO_STRING) {
                after.notes[option->strings[i]] = plan->first + i;
            }
        }
        offer(next, &after, step);
    }
}

static bool search(SgScoreNote *notes, int count, const SgNeck *neck, SgHabit habit) {
    Step *steps = calloc((size_t)count * BEAM + 1, sizeof *steps);
    int *firsts = calloc((size_t)count + 1, sizeof *firsts);
    Beam beam = {{{.position = 1}}, .count = 1};
    memset(beam.states[0].notes, SG_NO_NOTE, sizeof beam.states[0].notes);
    int chords = 0;
    for (Plan plan = {notes, neck, habit}; steps && firsts && plan.first < count;
         plan.first += plan.size) {
        Beam next = {.steps = steps + chords * BEAM};
        plan.size = chord_size(notes, plan.first, count, neck->strings);
        for (int i = 0; i < beam.count; i++) {
            expand(&plan, &beam.states[i], i, &next);
        }
        beam = next;
        firsts[++chords] = plan.first + plan.size;
    }
    int best = 0;
    for (int i = 1; i < beam.count; i++) {
        best = beam.states[i].cost < beam.states[best].cost ? i : best;
    }
    while (chords-- > 0) {
        const Step *step = &steps[chords * BEAM + best];
        for (int i = firsts[chords]; i < firsts[chords + 1]; i++) {
            notes[i].string = (int)step->strings[i - firsts[chords]];
        }
        best = step->parent;
    }
    const bool planned = steps && firsts;
    free(steps);
    free(firsts);
    return planned;
}

/* The search sees only the notes that are not dropped, which `places` numbers anew. */
bool sg_plan_fingering(SgScoreNote *notes, int count, const SgNeck *neck, SgHabit habit) {
    SgScoreNote *kept = calloc((size_t)count + 1, sizeof *kept);
    int *places = calloc((size_t)count + 1, sizeof *places);
    int kept_count = 0;
    for (int i = 0; i < count && kept && places; i++) {
        places[i] = notes[i].dropped ? SG_NO_NOTE : kept_count;
        kept[kept_count] = notes[i];
        kept[kept_count].follows =
            notes[i].follows == SG_NO_NOTE ? SG_NO_NOTE : places[notes[i].follows];
        kept_count += !notes[i].dropped;
    }
    const bool planned = kept && places && search(kept, kept_count, neck, habit);
    for (int i = 0; i < count && planned; i++) {
        notes[i].string = notes[i].dropped ? SG_NO_STRING : kept[places[i]].string;
    }
    free(kept);
    free(places);
    return planned;
}
