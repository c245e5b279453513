#include "play/fingering.h"

#include "dsp/numeric.h"

enum { SLACKEST_SEMITONES = 12, EASY_STRETCH = 3 };

static const double COST_PER_FRET = 0.3;
static const double COST_PER_SHIFT = 0.2;
static const double COST_PER_STRETCH = 3.0;
static const double COST_OF_SLACK = 200.0;
static const double COST_OF_DROPPING = 1e4;

typedef struct {
    const SgHand *hand;
    const int *pitches;
    int count;
    int trial[SG_STRINGS], best[SG_STRINGS];
    double best_cost;
} Search;

int sg_fret_for(const SgNeck *neck, int string, int pitch) {
    return sg_max_int(pitch - neck->open_pitch[string], 0);
}

static bool reaches(const SgNeck *neck, int string, int pitch) {
    const int steps = pitch - neck->open_pitch[string];
    return steps >= -SLACKEST_SEMITONES && steps <= neck->frets;
}

bool sg_is_playable(const SgNeck *neck, int pitch) {
    for (int string = 0; string < SG_STRINGS; string++) {
        if (reaches(neck, string, pitch)) {
            return true;
        }
    }
    return false;
}

static double note_cost(const SgHand *hand, int string, int pitch) {
    const int steps = pitch - hand->neck.open_pitch[string];
    if (steps < 0) {
        return hand->busy[string] + COST_OF_SLACK * -steps;
    }
    const double shift = steps == 0 ? 0.0 : sg_max(fabs(steps - hand->position) - 2.0, 0.0);
    return hand->busy[string] + COST_PER_FRET * steps + COST_PER_SHIFT * shift;
}

/* The lowest and highest stopped fret; `low` is the larger if there is none. */
static void stopped_frets(const Search *search, const int *strings, int *low, int *high) {
    *low = SG_MAX_FRET;
    *high = 0;
    for (int i = 0; i < search->count; i++) {
        const int fret = strings[i] == SG_NO_STRING
                             ? 0
                             : sg_fret_for(&search->hand->neck, strings[i], search->pitches[i]);
        if (fret > 0) {
            *low = sg_min_int(*low, fret);
            *high = sg_max_int(*high, fret);
        }
    }
}

static void place(Search *search, int note, unsigned taken, double cost) {
    if (cost >= search->best_cost) {
        return;
    }
    if (note == search->count) {
        int low = 0;
        int high = 0;
        stopped_frets(search, search->trial, &low, &high);
        cost += COST_PER_STRETCH * sg_max_int(high - low - EASY_STRETCH, 0);
        if (cost < search->best_cost) {
            search->best_cost = cost;
            memcpy(search->best, search->trial, sizeof search->best);
        }
        return;
    }
    const int pitch = search->pitches[note];
    for (int string = SG_STRINGS - 1; string >= 0; string--) {
        const unsigned bit = 1U << (unsigned)string;
        if (!(taken & bit) && reaches(&search->hand->neck, string, pitch)) {
            search->trial[note] = string;
            place(search, note + 1, taken | bit, cost + note_cost(search->hand, string, pitch));
        }
    }
    search->trial[note] = SG_NO_STRING;
    place(search, note + 1, taken, cost + COST_OF_DROPPING);
}

void sg_finger_chord(SgHand *hand, const int *pitches, int count, int *strings) {
    Search search = {.hand = hand, .pitches = pitches, .count = count, .best_cost = 1e30};
    place(&search, 0, 0, 0.0);
    memcpy(strings, search.best, (size_t)count * sizeof *strings);
    int low = 0;
    int high = 0;
    stopped_frets(&search, strings, &low, &high);
    if (low <= high) {
        hand->position = (low + high) / 2.0;
    }
}
