#include "play/fingering/chords.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/text.h"
#include "play/fingering/fingering.h"

enum { FINGERS = 4, FEWEST_STRINGS = 3, FIFTH = 7, MOST_TONES = 6, LONGEST_NAME = 24 };
/* In one position of the hand. Six strings never need so many. */
enum { MOST_STEPS = 20000 };
/* An instrument with no string below this has no bass to keep. */
enum { LOWEST_TREBLE = 53 };

static const double COST_OF_MISSING_TONE = 20.0;

/* Semitones above the root. A negative one may be left out. The fifth may be, in a larger chord. */
static const struct {
    const char *names[3];
    int tones[MOST_TONES];
} QUALITIES[] = {{{"", "maj", "major"}, {4, 7}},
                 {{"m", "min", "minor"}, {3, 7}},
                 {{"5"}, {7}},
                 {{"6"}, {4, -7, 9}},
                 {{"m6", "min6"}, {3, -7, 9}},
                 {{"69", "6add9"}, {4, -7, 9, 2}},
                 {{"7"}, {4, -7, 10}},
                 {{"maj7", "ma7"}, {4, -7, 11}},
                 {{"m7", "min7", "-7"}, {3, -7, 10}},
                 {{"mmaj7", "minmaj7"}, {3, -7, 11}},
                 {{"dim", "o"}, {3, 6}},
                 {{"dim7", "o7"}, {3, 6, 9}},
                 {{"m7b5", "min7b5"}, {3, 6, 10}},
                 {{"aug"}, {4, 8}},
                 {{"7#5", "aug7"}, {4, 8, 10}},
                 {{"7b5"}, {4, 6, 10}},
                 {{"sus2"}, {2, 7}},
                 {{"sus4", "sus"}, {5, 7}},
                 {{"7sus4", "7sus"}, {5, -7, 10}},
                 {{"add9", "add2"}, {4, -7, 2}},
                 {{"madd9"}, {3, -7, 2}},
                 {{"9"}, {4, -7, 10, 2}},
                 {{"maj9"}, {4, -7, 11, 2}},
                 {{"m9", "min9"}, {3, -7, 10, 2}},
                 {{"7b9"}, {4, -7, 10, 1}},
                 {{"7#9"}, {4, -7, 10, 3}},
                 {{"11"}, {-4, -7, 10, -2, 5}},
                 {{"m11"}, {3, -7, 10, -2, 5}},
                 {{"13"}, {4, -7, 10, -2, 9}}};

/* Sets of pitch classes, a bit for each. */
typedef struct {
    unsigned allowed, needed;
    int bass;
    bool names_bass;
} Chord;

/* What a shape may give up. Each is tried only if no shape was found without it. */
typedef enum { NOTHING, THE_BASS, SOME_TONES } Concession;

typedef struct {
    Chord chord;
    const SgNeck *neck;
    int position; /* the lowest stopped fret that may be used */
    bool open_strings;
    Concession concession;
    int steps;
    double cost_of_muting; /* one string */
    SgShape trial, best;
    double least_cost;
} Search;

static unsigned bit_of(int pitch) { return 1U << (unsigned)((pitch + 24) % 12); }

static bool read_quality(Chord *chord, int root, const char *quality) {
    for (int i = 0; i < SG_COUNT(QUALITIES) * 3; i++) {
        const char *name = QUALITIES[i / 3].names[i % 3];
        if (name && sg_text_is(quality, name)) {
            chord->allowed = chord->needed = bit_of(root);
            for (const int *tone = QUALITIES[i / 3].tones; *tone != 0; tone++) {
                chord->allowed |= bit_of(root + abs(*tone));
                chord->needed |= *tone > 0 ? bit_of(root + *tone) : 0;
            }
            return true;
        }
    }
    return false;
}

static bool read_name(Chord *chord, const char *name, bool capital_is_major) {
    int root = 0;
    const char *rest = strlen(name) < LONGEST_NAME ? sg_read_note_letter(name, &root) : NULL;
    if (!rest || abs(root) > 14) {
        return false;
    }
    const int length = (int)strcspn(rest, "/");
    const bool major =
        capital_is_major && name[0] <= 'G' && rest[0] == 'M' && strchr("79/", rest[1]);
    char quality[2 * LONGEST_NAME];
    (void)snprintf(quality, sizeof quality, "%s%.*s", major ? "maj" : "", length - major,
                   rest + major);
    chord->bass = root;
    chord->names_bass = rest[length] == '/';
    const char *end =
        rest[length] == '/' ? sg_read_note_letter(rest + length + 1, &chord->bass) : "";
    if (!end || *end != '\0' || abs(chord->bass) > 14 || !read_quality(chord, root, quality)) {
        return false;
    }
    return true;
}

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

static void judge(Search *search, int sounding) {
    const SgShape *shape = &search->trial;
    unsigned tones = 0;
    int low = SG_MAX_FRET;
    int high = 0;
    int opens = 0;
    int lowest_pitch = 1000;
    for (int string = 0; string < sounding; string++) {
        const int fret = shape->frets[string];
        tones |= bit_of(sg_neck_pitch(search->neck, string, fret));
        lowest_pitch = sg_min_int(lowest_pitch, sg_neck_pitch(search->neck, string, fret));
        low = fret > 0 ? sg_min_int(low, fret) : low;
        high = sg_max_int(high, fret);
        opens += fret == 0;
    }
    const int fingers = fingers_for(shape, low);
    const int missing = __builtin_popcount(search->chord.needed & ~tones);
    const bool inverted = bit_of(lowest_pitch) != bit_of(search->chord.bass);
    if ((missing > 0 && search->concession < SOME_TONES) ||
        (inverted && search->concession < THE_BASS) || fingers > FINGERS) {
        return;
    }
    /* Low, narrow and full shapes are best. Open strings belong with the first position, and a
     * spread hand can hardly keep clear of one. */
    const bool spread = fingers == FINGERS && high - low > 1 && straddles_open_string(shape);
    const double cost = high + 0.6 * sg_max_int(high - low, 0) +
                        search->cost_of_muting * (search->neck->strings - sounding) +
                        0.3 * fingers + ((search->chord.allowed & ~tones) ? 0.8 : 0.0) +
                        (high - low == SG_HAND_SPAN ? 2.0 : 0.0) + (high > 3 ? 1.5 * opens : 0.0) +
                        (spread ? 3.0 : 0.0) + COST_OF_MISSING_TONE * missing +
                        (tones & bit_of(search->chord.bass) ? 0.0 : 1.0);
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
        const unsigned tone = bit_of(sg_neck_pitch(neck, string, fret));
        const bool is_there = fret <= sg_neck_last_fret(neck) &&
                              (fret == 0 || fret > sg_neck_missing_frets(neck, string));
        search->trial.frets[string] = fret;
        if (is_there && (tone & search->chord.allowed)) {
            choose(search, string + 1);
        } else if (is_there && tone == bit_of(search->chord.bass) && string >= FEWEST_STRINGS) {
            judge(search, string + 1);
        }
        search->trial.frets[string] = SG_MUTED;
    }
}

/* The root, fifth and octave on the lowest strings that have them. */
static bool power_chord(SgShape *shape, const Chord *chord, const SgNeck *neck, int lowest_fret) {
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
    Search search = {.neck = neck,
                     .open_strings = lowest_fret == 0,
                     .cost_of_muting = has_bass(neck) ? 1.6 : 4.0,
                     .least_cost = 1e9};
    if (!read_name(&search.chord, name, capital_is_major)) {
        return SG_FAIL(error, "expected a chord such as Am7 or D/F#, but found '%s'", name);
    }
    if (has_bass(neck) &&
        search.chord.allowed == (bit_of(search.chord.bass) | bit_of(search.chord.bass + FIFTH)) &&
        power_chord(shape, &search.chord, neck, lowest_fret)) {
        return true;
    }
    memset(search.trial.frets, SG_MUTED, sizeof search.trial.frets);
    /* Six strings or more can do a chord justice, or say that they cannot. */
    const Concession most = neck->strings >= SG_GUITAR_STRINGS ? NOTHING : SOME_TONES;
    search.concession = has_bass(neck) || search.chord.names_bass ? NOTHING : THE_BASS;
    for (; search.concession <= most && search.least_cost == 1e9; search.concession++) {
        for (search.position = sg_max_int(lowest_fret, 1); search.position < lowest_fret + 13;
             search.position++) {
            search.steps = 0;
            choose(&search, 0);
        }
    }
    *shape = search.best;
    return search.least_cost < 1e9 || SG_FAIL(error, "no hand can play %s in this tuning", name);
}
