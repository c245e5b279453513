#include "analysis/corpus/relatives.h"

#include "model/text.h"

/* Guitars are tuned down to here. Above their low E, a range means something only with so many
 * pitches. */
enum { LOWEST_GUITAR_PITCH = 36, FEWEST_PITCHES = 4, HIGHEST_BASS_PITCH = 67 };

typedef enum {
    SEVEN,
    FIVE_STRING_BASS,
    BASS,
    LOW_G_UKULELE,
    UKULELE,
    MANDOLIN,
    RELATIVES
} Relative;

static const SgRelative KNOWN[RELATIVES] = {
    [SEVEN] = {"seven", {7, {64, 59, 55, 50, 45, 40, 35}, SG_MAX_FRET}},
    [FIVE_STRING_BASS] = {"bass5", {5, {43, 38, 33, 28, 23}, SG_MAX_FRET}},
    [BASS] = {"bass", {4, {43, 38, 33, 28}, SG_MAX_FRET}},
    [LOW_G_UKULELE] = {"ukulele-low-g", {4, {69, 64, 60, 55}, SG_MAX_FRET}},
    [UKULELE] = {"ukulele", {4, {69, 64, 60, 67}, SG_MAX_FRET}},
    [MANDOLIN] = {"mandolin", {4, {76, 69, 62, 55}, SG_MAX_FRET}}};

const SgRelative *sg_relative_named(const char *name) {
    for (const SgRelative *relative = KNOWN; relative < KNOWN + RELATIVES; relative++) {
        if (sg_text_find(name, &relative->name, 1) == 0) {
            return relative;
        }
    }
    return NULL;
}

static bool has_open_strings(Relative relative, const bool *heard) {
    bool all = true;
    for (int string = 0; string < KNOWN[relative].neck.strings; string++) {
        all = all && heard[KNOWN[relative].neck.open_pitch[string]];
    }
    return all;
}

static int lowest_of(Relative relative) {
    return KNOWN[relative].neck.open_pitch[sg_neck_lowest_string(&KNOWN[relative].neck)];
}

static Relative guess(const bool *heard) {
    int lowest = SG_PITCHES;
    int highest = 0;
    int count = 0;
    for (int pitch = 0; pitch < SG_PITCHES; pitch++) {
        lowest = heard[pitch] ? sg_min_int(lowest, pitch) : lowest;
        highest = heard[pitch] ? pitch : highest;
        count += heard[pitch];
    }
    if (lowest == lowest_of(SEVEN) && highest >= KNOWN[SEVEN].neck.open_pitch[0]) {
        return SEVEN;
    }
    if (lowest < LOWEST_GUITAR_PITCH && highest <= HIGHEST_BASS_PITCH) {
        return lowest < lowest_of(BASS) - 2 ? FIVE_STRING_BASS : BASS;
    }
    if (count >= FEWEST_PITCHES && lowest == lowest_of(UKULELE)) {
        return UKULELE;
    }
    if (count >= FEWEST_PITCHES && lowest == lowest_of(MANDOLIN) &&
        highest >= KNOWN[MANDOLIN].neck.open_pitch[0]) {
        return MANDOLIN;
    }
    return lowest == lowest_of(LOW_G_UKULELE) && has_open_strings(LOW_G_UKULELE, heard)
               ? LOW_G_UKULELE
               : RELATIVES;
}

const SgRelative *sg_relative_of_pitches(const bool heard[SG_PITCHES], int fewest_strings) {
    const Relative relative = guess(heard);
    return relative != RELATIVES && KNOWN[relative].neck.strings >= fewest_strings
               ? &KNOWN[relative]
               : NULL;
}
