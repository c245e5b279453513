/* Which strings a pattern's step sounds, when, and how hard. */
#include <stdlib.h>

#include "play/rhythm/pattern.h"

enum { MOST_IN_UPSTROKE = 4 };

static const double ACCENT_FORCE = 1.25;
/* For each SgStrokeKind that sounds: its force, and its time across the strings. */
static const struct {
    double force, across_s;
} STROKES[] = {[SG_PICK] = {1.0, 0.0},
               [SG_STRUM_DOWN] = {1.0, 0.022},
               [SG_STRUM_UP] = {0.75, 0.014},
               [SG_STRUM_MUTED] = {0.9, 0.01}};

/* The strings of a shape that are not muted, from the first. */
typedef struct {
    int strings[SG_MAX_STRINGS], pitches[SG_MAX_STRINGS];
    int count;
} Sounding;

/* The place of the lowest note above that pitch, or else of the first. */
static int lowest_above(const Sounding *sounding, int pitch) {
    int lowest = -1;
    for (int i = 0; i < sounding->count; i++) {
        if (sounding->pitches[i] > pitch &&
            (lowest < 0 || sounding->pitches[i] < sounding->pitches[lowest])) {
            lowest = i;
        }
    }
    return sg_max_int(lowest, 0);
}

static int nearest_to(const Sounding *sounding, int string) {
    int nearest = 0;
    for (int i = 1; i < sounding->count; i++) {
        nearest = abs(sounding->strings[i] - string) < abs(sounding->strings[nearest] - string)
                      ? i
                      : nearest;
    }
    return nearest;
}

/* A bit for each place that is played. A finger whose string is muted takes the nearest. */
static unsigned choose(const SgStep *step, const Sounding *sounding) {
    if (step->kind != SG_PICK) {
        const int treble = (int)sg_clamp(sounding->count - 1, 1, MOST_IN_UPSTROKE);
        return (1U << (unsigned)(step->kind == SG_STRUM_UP ? treble : sounding->count)) - 1U;
    }
    const int bass = lowest_above(sounding, 0);
    unsigned chosen = step->bass ? 1U << (unsigned)bass : 0U;
    chosen |=
        step->other_bass ? 1U << (unsigned)lowest_above(sounding, sounding->pitches[bass]) : 0U;
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        chosen |= step->strings >> (unsigned)string & 1U
                      ? 1U << (unsigned)nearest_to(sounding, string)
                      : 0U;
    }
    return chosen;
}

int sg_step_strokes(const SgStep *step, const SgShape *shape, const SgNeck *neck, double length_s,
                    SgStroke strokes[SG_MAX_STRINGS]) {
    Sounding sounding = {0};
    for (int string = 0; string < neck->strings; string++) {
        if (shape->frets[string] != SG_MUTED) {
            sounding.strings[sounding.count] = string;
            sounding.pitches[sounding.count++] = sg_neck_pitch(neck, string, shape->frets[string]);
        }
    }
    if (step->kind == SG_DAMP_ALL || sounding.count == 0) {
        return 0;
    }
    const unsigned chosen = choose(step, &sounding);
    const double apart_s = sg_min(STROKES[step->kind].across_s, length_s / 3.0) /
                           sg_max_int(__builtin_popcount(chosen) - 1, 1);
    const double force = STROKES[step->kind].force * (step->accent ? ACCENT_FORCE : 1.0);
    int count = 0;
    for (int i = 0; i < sounding.count; i++) {
        const int place = step->kind == SG_STRUM_UP ? i : sounding.count - 1 - i;
        if (chosen >> (unsigned)place & 1U) {
            strokes[count] = (SgStroke){sounding.strings[place], count * apart_s, force};
            count++;
        }
    }
    return count;
}
