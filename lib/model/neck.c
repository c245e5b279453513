#include "model/neck.h"

#include "model/text.h"

static const char *const TUNING_NAMES[] = {"standard", "dropd", "dadgad",
                                           "openg",    "opend", "halfdown"};
static const int TUNINGS[][SG_STRINGS] = {{64, 59, 55, 50, 45, 40}, {64, 59, 55, 50, 45, 38},
                                          {62, 57, 55, 50, 45, 38}, {62, 59, 55, 50, 43, 38},
                                          {62, 57, 54, 50, 45, 38}, {63, 58, 54, 49, 44, 39}};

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

bool sg_neck_tune(SgNeck *neck, const SgAtom *atoms, int count, SgError *error) {
    const int named = count == 1 && atoms->word
                          ? sg_text_find(atoms->word, TUNING_NAMES, SG_COUNT(TUNING_NAMES))
                          : -1;
    if (named >= 0) {
        memcpy(neck->open_pitch, TUNINGS[named], sizeof neck->open_pitch);
        return true;
    }
    if (count != SG_STRINGS) {
        return SG_FAIL(
            error, "expected six pitches, or standard, dropd, dadgad, openg, opend or halfdown");
    }
    int pitches[SG_STRINGS];
    for (int i = 0; i < SG_STRINGS; i++) {
        pitches[i] =
            sg_is_finite(atoms[i].number) ? (int)lround(sg_clamp(atoms[i].number, -1e6, 1e6)) : 0;
        if (atoms[i].word && !sg_read_pitch_name(atoms[i].word, &pitches[i])) {
            return SG_FAIL(error, "expected a pitch such as E2 or 40, but found '%s'",
                           atoms[i].word);
        }
        if (pitches[i] < SG_LOWEST_OPEN || pitches[i] > SG_HIGHEST_OPEN) {
            return SG_FAIL(error, "open pitch %d is outside %d to %d", pitches[i], SG_LOWEST_OPEN,
                           SG_HIGHEST_OPEN);
        }
    }
    const bool from_sixth = pitches[0] < pitches[SG_STRINGS - 1];
    for (int i = 0; i < SG_STRINGS; i++) {
        neck->open_pitch[i] = pitches[from_sixth ? SG_STRINGS - 1 - i : i];
    }
    return true;
}

void sg_neck_send(const SgNeck *neck, SgSink *sink) {
    SgAtom atoms[1 + SG_STRINGS] = {SG_WORD("tuning")};
    for (int string = 0; string < SG_STRINGS; string++) {
        atoms[1 + string] = SG_NUMBER(neck->open_pitch[string]);
    }
    sink->receive(sink, atoms, SG_COUNT(atoms));
    SG_SEND(sink, SG_WORD("capo"), SG_NUMBER(neck->capo));
}

void sg_neck_read_tuning(SgNeck *neck, SgReader *reader) {
    for (int string = 0; string < SG_STRINGS; string++) {
        neck->open_pitch[string] =
            sg_reader_whole(reader, "an open pitch", SG_LOWEST_OPEN, SG_HIGHEST_OPEN);
    }
}
