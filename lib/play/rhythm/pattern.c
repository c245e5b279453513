/* Reading a pattern, and the times of its steps. */
#include "play/rhythm/pattern.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "model/text.h"

static const double SAME_BEAT = 1e-6;

typedef struct {
    SgPattern *pattern;
    double beats; /* of the steps to come */
} Reading;

/* These return what follows, or NULL if the text is not what they read. */
static const char *read_length(Reading *reading, const char *text) {
    char *rest = NULL;
    const long value = isdigit((unsigned char)*text) ? strtol(text, &rest, 10) : 0;
    if (value < 1 || value > 64) {
        return NULL;
    }
    const bool triplet = tolower((unsigned char)*rest) == 't';
    reading->beats = 4.0 / (double)value * (triplet ? 2.0 / 3.0 : 1.0);
    return rest + triplet;
}

static const char *read_pick(SgStep *step, const char *text) {
    const int letter = tolower((unsigned char)*text);
    if (letter == 'b' || letter == 'a') {
        *(letter == 'b' ? &step->bass : &step->other_bass) = true;
        return text + 1;
    }
    char *rest = NULL;
    const long string = isdigit(letter) ? strtol(text, &rest, 10) : 0;
    if (string < 1 || string > SG_MAX_STRINGS) {
        return NULL;
    }
    step->strings |= 1U << (unsigned)(string - 1);
    return rest;
}

static const char *read_step(SgStep *step, const char *text) {
    static const char signs[] = "-dux."; /* in the order of SgStrokeKind */
    step->accent = *text == '>';
    text += step->accent;
    const char *sign = *text ? strchr(signs, tolower((unsigned char)*text)) : NULL;
    if (sign) {
        step->kind = (SgStrokeKind)(sign - signs);
        return text + 1;
    }
    text = read_pick(step, text);
    while (text && *text == '+') {
        text = read_pick(step, text + 1);
    }
    return text;
}

/* Steps may have spaces between them or not. */
static bool read_steps(Reading *reading, const char *text, SgError *error) {
    static const char swing[] = "swing";
    SgPattern *pattern = reading->pattern;
    const char *next = text;
    while (next && *next) {
        if (*next == ' ') {
            next++;
        } else if (*next == ':') {
            next = read_length(reading, next + 1);
        } else if (strncmp(next, swing, strlen(swing)) == 0) {
            pattern->swing = 1.0;
            next += strlen(swing);
        } else if (pattern->count == SG_MOST_STEPS) {
            return SG_FAIL(error, "expected at most %d steps", SG_MOST_STEPS);
        } else {
            pattern->steps[pattern->count] = (SgStep){pattern->beats, reading->beats};
            pattern->beats += reading->beats;
            next = read_step(&pattern->steps[pattern->count++], next);
        }
    }
    return next || SG_FAIL(error,
                           "expected a pattern such as folk, or steps such as d u b x - . and "
                           "strings 1 to %d, but found '%s'",
                           SG_MAX_STRINGS, text);
}

static const char *find_in_library(const char *name) {
    const size_t length = strlen(name);
    for (const char *const *line = sg_pattern_library; *line; line++) {
        if (strncmp(*line, name, length) == 0 && (*line)[length] == ' ') {
            return *line + length;
        }
    }
    return NULL;
}

bool sg_pattern_read(SgPattern *pattern, const SgAtom *atoms, int count, SgError *error) {
    Reading reading = {pattern, 0.5};
    *pattern = (SgPattern){0};
    for (const SgAtom *atom = atoms; atom < atoms + count; atom++) {
        char number[32];
        (void)snprintf(number, sizeof number, "%g", atom->number);
        const char *word = atom->word ? atom->word : number;
        const char *named = find_in_library(word);
        if (!atom->word && !(atom->number >= 1.0 && atom->number == floor(atom->number))) {
            return SG_FAIL(error, "expected a string from 1 to %d, but found %s", SG_MAX_STRINGS,
                           word);
        }
        reading.beats = named ? 0.5 : reading.beats;
        if (!read_steps(&reading, named ? named : word, error)) {
            return false;
        }
    }
    return pattern->count > 0 || SG_FAIL(error, "expected at least one step");
}

/* Swing delays the second of each pair of steps, by up to a third of its length. */
double sg_pattern_beat(const SgPattern *pattern, long step) {
    const SgStep *own = &pattern->steps[step % pattern->count];
    const long repeats = step / pattern->count;
    const double beat = (double)repeats * pattern->beats + own->beat;
    const bool second = fabs(fmod(beat / own->beats, 2.0) - 1.0) < SAME_BEAT;
    return beat + (second ? pattern->swing * own->beats / 3.0 : 0.0);
}

long sg_pattern_step_from(const SgPattern *pattern, double beat) {
    long step = (long)(sg_max(beat, 0.0) / pattern->beats) * pattern->count;
    while (sg_pattern_beat(pattern, step) < beat - SAME_BEAT) {
        step++;
    }
    return step;
}
