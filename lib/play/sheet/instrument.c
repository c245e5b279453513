#include "play/sheet/instrument.h"

#include "play/score/crowding.h"

/* General MIDI's programs, counted from 1. */
enum { PIANO = 1, NYLON = 25, STEEL = 26, JAZZ = 27, CLEAN = 28, FINGERED_BASS = 34, BANJO = 106 };
enum { LOWEST_UKULELE_STRING = 50 };

bool sg_mentions(const char *text, const char *word) {
    for (; *text; text++) {
        size_t i = 0;
        while (word[i] &&
               (text[i] == word[i] || (word[i] >= 'a' && text[i] == word[i] - 'a' + 'A'))) {
            i++;
        }
        if (word[i] == '\0') {
            return true;
        }
    }
    return false;
}

void sg_part_tune(SgWrittenPart *part, const int *pitches, int strings, int capo) {
    SgAtom atoms[SG_MAX_STRINGS];
    SgNeck neck = part->neck;
    SgError error;
    for (int i = 0; i < strings && i < SG_MAX_STRINGS; i++) {
        atoms[i] = SG_NUMBER(pitches[i]);
    }
    /* The notation would turn six rising strings round. */
    part->tuned = strings >= 1 && sg_neck_tune(&neck, atoms, strings, &error) &&
                  neck.open_pitch[0] == pitches[0] && capo >= 0 && capo <= SG_HIGHEST_CAPO;
    if (part->tuned) {
        part->neck = neck;
        part->neck.capo = capo;
    }
}

SgNeck sg_usual_neck(SgFamily instrument) {
    static const SgNeck necks[SG_FAMILIES] = {
        [SG_UKULELE] = {4, {69, 64, 60, 67}, SG_MAX_FRET},
        [SG_BANJO] = {5, {62, 59, 55, 50, 67}, SG_MAX_FRET},
        [SG_SEVEN] = {7, {64, 59, 55, 50, 45, 40, 35}, SG_MAX_FRET},
        [SG_BASS] = {4, {43, 38, 33, 28}, SG_MAX_FRET}};
    return necks[instrument].strings > 0 ? necks[instrument] : SG_STANDARD_NECK;
}

static bool mentions_guitar(const char *names) {
    return sg_mentions(names, "guit") || sg_mentions(names, "gitar") ||
           sg_mentions(names, "chitarr") || sg_mentions(names, "gtr") ||
           sg_mentions(names, "viol\xC3\xA3o");
}

/* The program that the names stand for, or 0. */
static int program_named(const char *names) {
    const bool is_electric =
        sg_mentions(names, "lectri") || sg_mentions(names, "lektri") || sg_mentions(names, "e-git");
    if (sg_mentions(names, "banjo")) {
        return BANJO;
    }
    if (sg_mentions(names, "pluck.bass") ||
        (sg_mentions(names, "bass") && (is_electric || mentions_guitar(names)))) {
        return FINGERED_BASS;
    }
    if (!mentions_guitar(names)) {
        return sg_mentions(names, "ukulele") ? NYLON : 0;
    }
    if (sg_mentions(names, "nylon") || sg_mentions(names, "classic")) {
        return NYLON;
    }
    return is_electric                                                     ? CLEAN
           : sg_mentions(names, "steel") || sg_mentions(names, "acoustic") ? STEEL
                                                                           : NYLON;
}

static SgFamily guitar_for(const SgWrittenPart *part, const char *names) {
    const SgNeck *neck = &part->neck;
    if (sg_mentions(names, "ukulele") ||
        (neck->strings == 4 &&
         neck->open_pitch[sg_neck_lowest_string(neck)] >= LOWEST_UKULELE_STRING)) {
        return SG_UKULELE;
    }
    if (part->program > STEEL) {
        return neck->strings > SG_GUITAR_STRINGS ? SG_SEVEN
               : part->program == JAZZ           ? SG_ARCHTOP
                                                 : SG_SOLID_BODY;
    }
    if (sg_mentions(names, "12-str") || sg_mentions(names, "12 str") ||
        sg_mentions(names, "12str")) {
        return SG_TWELVE;
    }
    return part->program == NYLON ? SG_CLASSICAL : SG_STEEL;
}

void sg_part_identify(SgWrittenPart *part, const char *names, bool has_tablature) {
    const SgNeck bass = sg_usual_neck(SG_BASS);
    const bool has_bass_strings = part->tuned && sg_program_suits(FINGERED_BASS, &part->neck);
    if (part->instrument == SG_DRUMS) {
        part->tuned = false;
        return;
    }
    if (part->program <= PIANO &&
        (program_named(names) > 0 || (has_tablature && part->program == 0))) {
        part->program = has_bass_strings ? FINGERED_BASS : sg_max_int(program_named(names), NYLON);
    }
    if (part->instrument != SG_ANY_INSTRUMENT) {
        return;
    }
    if (has_bass_strings || sg_program_suits(part->program, &bass)) {
        part->instrument = SG_BASS;
    } else if (part->program == BANJO) {
        part->instrument = SG_BANJO;
    } else if (sg_program_suits(part->program, &SG_STANDARD_NECK)) {
        part->instrument = guitar_for(part, names);
    }
}
