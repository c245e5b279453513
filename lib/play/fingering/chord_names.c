#include "play/fingering/chord_names.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "model/neck.h"
#include "model/text.h"

enum { MOST_TONES = 6 };

/* What speaks against a name for some keys. */
static const double COST_OF_INVERSION = 1.0;
static const double COST_OF_OMISSION = 1.5;
static const double COST_OF_FOREIGN_BASS = 2.0;
static const double COST_OF_MISSING_TONE = 4.0;
static const double COST_OF_FOREIGN_TONE = 5.0;
static const double COST_OF_BURIED_ROOT = 0.1;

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

static SgChord chord_of(int root, int quality) {
    SgChord chord = {sg_tone_bit(root), sg_tone_bit(root), root};
    for (const int *tone = QUALITIES[quality].tones; *tone != 0; tone++) {
        chord.allowed |= sg_tone_bit(root + abs(*tone));
        chord.needed |= *tone > 0 ? sg_tone_bit(root + *tone) : 0;
    }
    return chord;
}

static bool read_quality(SgChord *chord, int root, const char *quality) {
    for (int i = 0; i < SG_COUNT(QUALITIES) * 3; i++) {
        const char *name = QUALITIES[i / 3].names[i % 3];
        if (name && sg_text_is(quality, name)) {
            chord->allowed = chord_of(root, i / 3).allowed;
            chord->needed = chord_of(root, i / 3).needed;
            return true;
        }
    }
    return false;
}

bool sg_chord_read(SgChord *chord, const char *name, bool capital_is_major) {
    int root = 0;
    const char *rest = strlen(name) < SG_CHORD_NAME_SIZE ? sg_read_note_letter(name, &root) : NULL;
    if (!rest || abs(root) > 14) {
        return false;
    }
    const int length = (int)strcspn(rest, "/");
    const bool major =
        capital_is_major && name[0] <= 'G' && rest[0] == 'M' && strchr("79/", rest[1]);
    char quality[2 * SG_CHORD_NAME_SIZE];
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

static void write_name(char name[SG_CHORD_NAME_SIZE], int root, int quality, int bass) {
    static const char *const letters[] = {"C",  "C#", "D",  "Eb", "E",  "F",
                                          "F#", "G",  "Ab", "A",  "Bb", "B"};
    (void)snprintf(name, SG_CHORD_NAME_SIZE, "%s%s%s%s", letters[root], QUALITIES[quality].names[0],
                   bass == root ? "" : "/", bass == root ? "" : letters[bass]);
}

static double cost_of_tones(SgChord chord, unsigned tones) {
    return COST_OF_MISSING_TONE * __builtin_popcount(chord.needed & ~tones) +
           COST_OF_OMISSION * __builtin_popcount(chord.allowed & ~chord.needed & ~tones) +
           COST_OF_FOREIGN_TONE * __builtin_popcount(tones & ~chord.allowed);
}

/* The bass is the root, another tone of the chord, or a stranger under three or more. A second or
 * a fourth in the bass is heard as a stranger: C/D, and not Cadd9/D. */
static double cost_of_name(int root, int quality, unsigned tones, int bass) {
    const SgChord chord = chord_of(root, quality);
    const unsigned upper = tones & ~sg_tone_bit(bass);
    const int interval = (bass - root + 12) % 12;
    if (interval == 0) {
        return cost_of_tones(chord, tones);
    }
    if (!(chord.allowed & sg_tone_bit(bass)) && __builtin_popcount(upper) >= 3) {
        return cost_of_tones(chord, upper) + COST_OF_FOREIGN_BASS;
    }
    const bool strange = interval <= 2 || interval == 5;
    return cost_of_tones(chord, tones) + COST_OF_INVERSION + (strange ? COST_OF_OMISSION : 0.0);
}

void sg_chord_name(char name[SG_CHORD_NAME_SIZE], const int *pitches, int count) {
    unsigned tones = 0;
    int bass = INT_MAX;
    int above_bass = INT_MAX;
    for (int i = 0; i < count; i++) {
        tones |= sg_tone_bit(pitches[i]);
        above_bass = sg_min_int(above_bass, sg_max_int(bass, pitches[i]));
        bass = sg_min_int(bass, pitches[i]);
    }
    write_name(name, bass % 12, 0, bass % 12);
    double least = 1e9;
    for (int i = 0; i < 12 * SG_COUNT(QUALITIES) && tones != sg_tone_bit(bass); i++) {
        const int root = i % 12;
        const double cost =
            cost_of_name(root, i / 12, tones, bass % 12) +
            (root == bass % 12 || root == above_bass % 12 ? 0.0 : COST_OF_BURIED_ROOT);
        if ((tones & sg_tone_bit(root)) && cost < least) {
            least = cost;
            write_name(name, root, i / 12, bass % 12);
        }
    }
}

void sg_chord_list_names(void (*use)(const char *name)) {
    char name[SG_CHORD_NAME_SIZE];
    for (int i = 0; i < 12 * 12 * SG_COUNT(QUALITIES); i++) {
        write_name(name, i % 12, i / 144, i / 12 % 12);
        use(name);
    }
}
