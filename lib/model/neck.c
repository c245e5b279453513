#include "model/neck.h"

#include <stdlib.h>

#include "model/params.h"
#include "model/text.h"

static const char *const TUNING_NAMES[] = {"standard", "dropd", "dadgad",
                                           "openg",    "opend", "halfdown"};
static const int TUNINGS[][SG_GUITAR_STRINGS] = {
    {64, 59, 55, 50, 45, 40}, {64, 59, 55, 50, 45, 38}, {62, 57, 55, 50, 45, 38},
    {62, 59, 55, 50, 43, 38}, {62, 57, 54, 50, 45, 38}, {63, 58, 54, 49, 44, 39}};

int sg_neck_lowest_string(const SgNeck *neck) { return sg_neck_nearest_string(neck, 0); }

int sg_neck_nearest_string(const SgNeck *neck, int open_pitch) {
    int nearest = 0;
    for (int string = 1; string < neck->strings; string++) {
        if (abs(neck->open_pitch[string] - open_pitch) <=
            abs(neck->open_pitch[nearest] - open_pitch)) {
            nearest = string;
        }
    }
    return nearest;
}

void sg_neck_retune(SgNeck *neck, const SgNeck *tuning) {
    if (tuning->strings != neck->strings) {
        memset(neck->nut, 0, sizeof neck->nut);
    }
    neck->strings = tuning->strings;
    memcpy(neck->open_pitch, tuning->open_pitch, sizeof neck->open_pitch);
}

void sg_neck_turn_round(SgNeck *neck) {
    const SgNeck before = *neck;
    for (int string = 0; string < neck->strings; string++) {
        neck->open_pitch[string] = before.open_pitch[neck->strings - 1 - string];
    }
}

const char *sg_read_note_letter(const char *text, int *steps) {
    static const char letters[] = "c d ef g a bC D EF G A B";
    const char *letter = *text && *text != ' ' ? strchr(letters, *text) : NULL;
    if (!letter) {
        return NULL;
    }
    *steps = (int)(letter - letters) % 12;
    for (text++; *text && strchr("#bB", *text); text++) {
        *steps += *text == '#' ? 1 : -1;
    }
    return text;
}

bool sg_read_pitch_name(const char *text, int *pitch) {
    int steps = 0;
    const char *octave = sg_read_note_letter(text, &steps);
    if (!octave || octave[0] < '0' || octave[0] > '8' || octave[1] != '\0' || steps < -2 ||
        steps > 13) {
        return false;
    }
    *pitch = 12 * (octave[0] - '0' + 1) + steps;
    return true;
}

SgPitchName sg_pitch_name(int pitch) {
    static const char *const letters[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                          "F#", "G",  "G#", "A",  "A#", "B"};
    SgPitchName name;
    (void)snprintf(name.text, sizeof name.text, "%s%d", letters[sg_max_int(pitch, 0) % 12],
                   pitch / 12 - 1);
    return name;
}

static bool read_pitches(SgNeck *neck, const SgAtom *atoms, int count, SgError *error) {
    int *pitches = neck->open_pitch;
    if (count < 1 || count > SG_MAX_STRINGS) {
        return SG_FAIL(
            error, "expected 1 to %d pitches, or standard, dropd, dadgad, openg, opend or halfdown",
            SG_MAX_STRINGS);
    }
    neck->strings = count;
    for (int i = 0; i < count; i++) {
        pitches[i] =
            sg_is_finite(atoms[i].number) ? (int)lround(sg_clamp(atoms[i].number, -1e6, 1e6)) : 0;
        if (atoms[i].word && !sg_read_pitch_name(atoms[i].word, &pitches[i])) {
            return SG_FAIL(error, "expected a pitch such as E2 or 40%s, but found '%s'",
                           count == 1 ? ", or standard, dropd, dadgad, openg, opend or halfdown"
                                      : "",
                           atoms[i].word);
        }
        if (pitches[i] < SG_LOWEST_OPEN || pitches[i] > SG_HIGHEST_OPEN) {
            return SG_FAIL(error, "open pitch %d is outside %d to %d", pitches[i], SG_LOWEST_OPEN,
                           SG_HIGHEST_OPEN);
        }
    }
    return true;
}

static bool rises_all_the_way(const SgNeck *neck) {
    bool rises = true;
    for (int string = 1; string < neck->strings; string++) {
        rises = rises && neck->open_pitch[string] >= neck->open_pitch[string - 1];
    }
    return rises;
}

bool sg_neck_tune(SgNeck *neck, const SgAtom *atoms, int count, SgError *error) {
    const int named = count == 1 && atoms->word
                          ? sg_text_find(atoms->word, TUNING_NAMES, SG_COUNT(TUNING_NAMES))
                          : -1;
    SgNeck tuning = {SG_GUITAR_STRINGS};
    if (named >= 0) {
        memcpy(tuning.open_pitch, TUNINGS[named], sizeof TUNINGS[named]);
    } else if (!read_pitches(&tuning, atoms, count, error)) {
        return false;
    }
    if (tuning.strings == SG_GUITAR_STRINGS && rises_all_the_way(&tuning)) {
        sg_neck_turn_round(&tuning);
    }
    sg_neck_retune(neck, &tuning);
    return true;
}

void sg_neck_read_tuning(SgNeck *neck, SgReader *reader) {
    SgNeck tuning = {0};
    do {
        tuning.open_pitch[tuning.strings++] =
            sg_reader_whole(reader, "an open pitch", SG_LOWEST_OPEN, SG_HIGHEST_OPEN);
    } while (tuning.strings < SG_MAX_STRINGS && sg_reader_has_number(reader));
    if (sg_reader_has_number(reader)) {
        sg_reader_fail(reader, "more than %d strings", SG_MAX_STRINGS);
    }
    sg_neck_retune(neck, &tuning);
}

int sg_neck_tuning_atoms(const SgNeck *neck, SgAtom atoms[1 + SG_MAX_STRINGS]) {
    atoms[0] = SG_WORD("tuning");
    for (int string = 0; string < neck->strings; string++) {
        atoms[1 + string] = SG_NUMBER(neck->open_pitch[string]);
    }
    return 1 + neck->strings;
}

void sg_neck_send_tuning(const SgNeck *neck, SgSink *sink) {
    SgAtom atoms[1 + SG_MAX_STRINGS];
    sink->receive(sink, atoms, sg_neck_tuning_atoms(neck, atoms));
}

void sg_neck_send(const SgNeck *neck, SgSink *sink) {
    SgAtom atoms[3 + 4 * SG_MAX_STRINGS] = {SG_WORD("neck"), SG_NUMBER(neck->frets),
                                            SG_NUMBER(neck->capo)};
    int count = 3;
    for (int string = 0; string < neck->strings; string++) {
        atoms[count++] = SG_NUMBER(neck->open_pitch[string]);
    }
    for (int string = 0; string < neck->strings; string++) {
        if (neck->nut[string] > 0) {
            atoms[count++] = SG_WORD("short");
            atoms[count++] = SG_NUMBER(string + 1);
            atoms[count++] = SG_NUMBER(neck->nut[string]);
        }
    }
    sink->receive(sink, atoms, count);
}

static bool starts_short_string(SgAtom atom) {
    return atom.word && strcmp(atom.word, "short") == 0;
}

bool sg_neck_receive(SgNeck *neck, const SgAtom *atoms, int count, SgError *error) {
    static const SgParam frets[SG_MAX_PARAMS] = {
        {"frets", 1, SG_MAX_FRET, .kind = SG_PARAM_INDEX},
        {"capo", 0, SG_HIGHEST_CAPO, .kind = SG_PARAM_INDEX}};
    double v[SG_MAX_VALUES];
    if (sg_read_values((SgSignature){"neck", frets, 2}, 0.0, atoms, sg_min_int(count, 2), v,
                       error) < 0) {
        return false;
    }
    SgNeck told = {.frets = (int)v[0], .capo = (int)v[1]};
    int next = 2;
    while (next < count && !starts_short_string(atoms[next])) {
        next++;
    }
    if (!read_pitches(&told, atoms + 2, next - 2, error)) {
        return SG_FAIL(error, "neck: %s", error->text);
    }
    const SgParam nut[SG_MAX_PARAMS] = {{"string", 1, told.strings, .kind = SG_PARAM_INDEX},
                                        {"fret", 0, SG_MAX_FRET, .kind = SG_PARAM_INDEX}};
    for (; next < count; next += 3) {
        if (sg_read_values((SgSignature){"neck: short", nut, 2}, 0.0, atoms + next + 1,
                           sg_min_int(count - next - 1, 2), v, error) < 0) {
            return false;
        }
        told.nut[(int)v[0] - 1] = (int)v[1];
    }
    *neck = told;
    return true;
}
