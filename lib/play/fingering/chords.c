#include "play/fingering/chords.h"

#include <stdlib.h>

#include "play/fingering/chord_names.h"
#include "play/fingering/fingering.h"

enum { FINGERS = 4, FEWEST_STRINGS = 3, FIFTH = 7 };
/* In one position of the hand. Six strings never need so many. */
enum { MOST_STEPS = 20000 };
/* An instrument with no string below this has no bass to keep. */
enum { LOWEST_TREBLE = 53 };

static const double COST_OF_MISSING_TONE = 20.0;
/* For each fret from where the hand is told to be, or from where it was. */
static const double COST_FROM_HAND = 3.0;
static const double COST_OF_TRAVEL = 1.1;
/* To a player who likes movable shapes. */
static const double COST_OF_OPEN_STRING = 1.5;

/* What a shape may give up. Each is tried only if no shape was found without it. */
typedef enum { NOTHING, THE_BASS, SOME_TONES } Concession;

typedef struct {
    SgChord chord;
    const SgNeck *neck;
    int position; /* the lowest stopped fret that may be used */
    bool open_strings;
    Concession concession;
    int steps;
    double cost_of_muting; /* one string */
    SgChordPlace place;
    SgShape trial, best;
    double least_cost;
} Search;

/* The first finger lies across the lowest fret, unless an open string is under it. */
static int fingers_for(const SgShape *shape, int lowest) {
    int fingers = 0;
    bool barring = false;
    bool blocked = false;
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        const int fret = shape->frets[string];
        blocked = blocked || fret == 0;
        fingers += fret > lowest || (fret == lowest && (!barring || blocked));
        barring = barring || fret == lowest;
    }
    return fingers;
}

static bool straddles_open_string(const SgShape *shape) {
    bool stopped = false;
    bool open = false;
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        if (open && shape->frets[string] > 0) {
            return true;
        }
        stopped = stopped || shape->frets[string] > 0;
        open = open || (stopped && shape->frets[string] == 0);
    }
    return false;
}

/* The low strings of the first position are the best place, unless the hand has another. */
static double cost_of_place(SgChordPlace place, int low, int high, int opens) {
    const int position = high > 0 ? low : 1;
    if (place.habit.fret > 0) {
        return COST_FROM_HAND * abs(position - place.habit.fret);
    }
    const double travel =
        place.last_position > 0
            ? COST_OF_TRAVEL * sg_max_int(abs(position - place.last_position) - 1, 0)
            : 0.0;
    return high + travel + (place.habit.movable ? COST_OF_OPEN_STRING * opens : 0.0);
}

static void judge(Search *search, int sounding) {
    const SgShape *shape = &search->trial;
    unsigned tones = 0;
    int low = SG_MAX_FRET;
    int high = 0;
    int opens = 0;
    int lowest_pitch = 1000;
    for (int string = 0; string < sounding; string++) {
        const int fret = shape->frets[string];
        tones |= sg_tone_bit(sg_neck_pitch(search->neck, string, fret));
        lowest_pitch = sg_min_int(lowest_pitch, sg_neck_pitch(search->neck, string, fret));
        low = fret > 0 ? sg_min_int(low, fret) : low;
        high = sg_max_int(high, fret);
        opens += fret == 0;
    }
    const int fingers = fingers_for(shape, low);
    const int missing = __builtin_popcount(search->chord.needed & ~tones);
    const bool inverted = sg_tone_bit(lowest_pitch) != sg_tone_bit(search->chord.bass);
    if ((missing > 0 && search->concession < SOME_TONES) ||
        (inverted && search->concession < THE_BASS) || fingers > FINGERS) {
        return;
    }
    /* Low, narrow and full shapes are best. Open strings belong with the first position, and a
     * spread hand can hardly keep clear of one. */
    const bool spread = fingers == FINGERS && high - low > 1 && straddles_open_string(shape);
    const double cost =
        cost_of_place(search->place, low, high, opens) + 0.6 * sg_max_int(high - low, 0) +
        search->cost_of_muting * (search->neck->strings - sounding) + 0.3 * fingers +
        ((search->chord.allowed & ~tones) ? 0.8 : 0.0) + (high - low == SG_HAND_SPAN ? 2.0 : 0.0) +
        (high > 3 ? 1.5 * opens : 0.0) + (spread ? 3.0 : 0.0) + COST_OF_MISSING_TONE * missing +
        (tones & sg_tone_bit(search->chord.bass) ? 0.0 : 1.0);
    if (cost < search->least_cost) {
        search->least_cost = cost;
        search->best = *shape;
    }
}

/* From the first string down. Whatever is left below the last one chosen is muted. */
static void choose(Search *search, int string) {
    const SgNeck *neck = search->neck;
    if (string >= sg_min_int(FEWEST_STRINGS, neck->strings) ||
        (string > 0 && search->concession == SOME_TONES)) {
        judge(search, string);
    }
    if (string == neck->strings || ++search->steps > MOST_STEPS) {
        return;
    }
    for (int step = -search->open_strings; step <= SG_HAND_SPAN; step++) {
        const int fret = step < 0 ? 0 : search->position + step;
        const unsigned tone = sg_tone_bit(sg_neck_pitch(neck, string, fret));
        const bool is_there = fret <= sg_neck_last_fret(neck) &&
                              (fret == 0 || fret > sg_neck_missing_frets(neck, string));
        search->trial.frets[string] = fret;
        if (is_there && (tone & search->chord.allowed)) {
            choose(search, string + 1);
        } else if (is_there && tone == sg_tone_bit(search->chord.bass) &&
                   string >= FEWEST_STRINGS) {
            judge(search, string + 1);
        }
        search->trial.frets[string] = SG_MUTED;
    }
}

/* The root, fifth and octave on the lowest strings that have them. */
static bool power_chord(SgShape *shape, const SgChord *chord, const SgNeck *neck, int lowest_fret) {
    int best = SG_MAX_FRET + 1;
    const int lowest = sg_neck_lowest_string(neck);
    for (int string = lowest; string >= sg_max_int(lowest - 1, 2); string--) {
        const int fret =
            lowest_fret + (chord->bass + 240 - sg_neck_pitch(neck, string, lowest_fret)) % 12;
        const int root = sg_neck_pitch(neck, string, fret);
        const int fifth = root + FIFTH - sg_neck_pitch(neck, string - 1, 0);
        const int octave = root + 12 - sg_neck_pitch(neck, string - 2, 0);
        const bool has_short_string =
            neck->nut[string] + neck->nut[string - 1] + neck->nut[string - 2] > 0;
        if (fret < best && !has_short_string && sg_min_int(fifth, octave) >= 0 &&
            sg_max_int(fret, sg_max_int(fifth, octave)) <= sg_neck_last_fret(neck)) {
            best = fret;
            memset(shape->frets, SG_MUTED, sizeof shape->frets);
            shape->frets[string] = fret;
            shape->frets[string - 1] = fifth;
            shape->frets[string - 2] = octave;
        }
    }
    return best <= SG_MAX_FRET;
}

/* A ukulele, a banjo or a mandolin plays a chord in whatever inversion lies best, on all its
 * strings. */
static bool has_bass(const SgNeck *neck) {
    const int lowest = sg_neck_lowest_string(neck);
    return neck->strings >= SG_GUITAR_STRINGS ||
           (lowest == neck->strings - 1 && neck->open_pitch[lowest] < LOWEST_TREBLE);
}

bool sg_chord_shape(SgShape *shape, const char *name, const SgNeck *neck, int lowest_fret,
                    bool capital_is_major, SgError *error) {
    return sg_chord_shape_at(shape, name, neck, (SgChordPlace){lowest_fret}, capital_is_major,
                             error);
}

int sg_shape_position(const SgShape *shape, int strings) {
    int position = 0;
    for (int string = 0; string < strings; string++) {
        const int fret = shape->frets[string];
        position = fret > 0 && (position == 0 || fret < position) ? fret : position;
    }
    return position;
}

bool sg_chord_shape_at(SgShape *shape, const char *name, const SgNeck *neck, SgChordPlace place,
                       bool capital_is_major, SgError *error) {
    const int lowest_fret = place.lowest_fret;
    Search search = {.neck = neck,
                     .place = place,
                     .open_strings = lowest_fret == 0,
                     .cost_of_muting = has_bass(neck) ? 1.6 : 4.0,
                     .least_cost = 1e9};
    if (!sg_chord_read(&search.chord, name, capital_is_major)) {
        return SG_FAIL(error, "expected a chord such as Am7 or D/F#, but found '%s'", name);
    }
    if (has_bass(neck) &&
        search.chord.allowed ==
            (sg_tone_bit(search.chord.bass) | sg_tone_bit(search.chord.bass + FIFTH)) &&
        power_chord(shape, &search.chord, neck, sg_max_int(lowest_fret, place.habit.fret - 2))) {
        return true;
    }
    memset(search.trial.frets, SG_MUTED, sizeof search.trial.frets);
    /* Six strings or more can do a chord justice, or say that they cannot. */
    const Concession most = neck->strings >= SG_GUITAR_STRINGS ? NOTHING : SOME_TONES;
    search.concession = has_bass(neck) || search.chord.names_bass ? NOTHING : THE_BASS;
    for (; search.concession <= most && search.least_cost == 1e9; search.concession++) {
        for (search.position = sg_max_int(lowest_fret, 1);
             search.position < sg_max_int(lowest_fret + 13, place.habit.fret + 2);
             search.position++) {
            search.steps = 0;
            choose(&search, 0);
        }
    }
    *shape = search.best;
    return search.least_cost < 1e9 || SG_FAIL(error, "no hand can play %s in this tuning", name);
}
