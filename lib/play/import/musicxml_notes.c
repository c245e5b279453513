/* MusicXML: a note, its place on the neck, and its techniques. */
#include "play/import/musicxml.h"

#include "play/sheet/instrument.h"

static const char LETTERS[] = "CDEFGAB";
static const int LETTER_STEPS[] = {0, 2, 4, 5, 7, 9, 11, 12};
static const double ARPEGGIO_BEATS = 0.35;
static const double TRILL_BEATS = 0.125;

static const SgXml *child_of(const SgXml *element, const char *prefix, const char *name) {
    return sg_xml_at(element, *prefix ? sg_path("%s%s", prefix, name).text : name);
}

static int letter_of(const char *step) {
    const char *letter = *step ? strchr(LETTERS, *step) : NULL;
    return letter ? (int)(letter - LETTERS) : 0;
}

int sg_musicxml_pitch(const SgXml *element, const char *prefix) {
    return 12 * (sg_xml_whole(child_of(element, prefix, "octave"), "", 4) + 1) +
           LETTER_STEPS[letter_of(sg_xml_text(child_of(element, prefix, "step"), ""))] +
           sg_xml_whole(child_of(element, prefix, "alter"), "", 0);
}

/* By the first note, the tuning and the clefs are known. */
static void identify(SgXmlPart *p) {
    bool has_tablature = false;
    for (int i = 0; i < SG_XML_STAVES; i++) {
        has_tablature = has_tablature || p->staves[i].is_tablature;
    }
    sg_part_tune(p->part, p->open_pitch, p->strings, p->capo);
    sg_part_identify(p->part, p->names.text, has_tablature);
    p->identified = true;
}

static void assume_tuning(SgXmlPart *p) {
    const SgNeck neck = sg_usual_neck(p->part->instrument);
    p->strings = neck.strings;
    memcpy(p->open_pitch, neck.open_pitch, sizeof p->open_pitch);
    sg_part_tune(p->part, p->open_pitch, p->strings, p->capo);
}

/* The staves of a part may use the same numbers for their voices. */
static int voice_of(SgXmlPart *p, const SgXml *element, int staff) {
    const int key = 2 * sg_xml_whole(element, "voice", 1) + p->staves[staff].is_tablature;
    int voice = 0;
    while (voice < p->voice_count && p->voices[voice] != key) {
        voice++;
    }
    voice = sg_min_int(voice, SG_MOST_VOICES - 1);
    p->voice_count = sg_max_int(p->voice_count, voice + 1);
    p->voices[voice] = key;
    p->voice_is_tablature[voice] = p->staves[staff].is_tablature;
    return voice;
}

/* A string and a fret win over the pitch. Returns the fret, or -1. */
static int place_note(SgXmlPart *p, SgSheetNote *note, const SgXml *element) {
    const int string = sg_xml_whole(element, "notations/technical/string", 0) - 1;
    const int fret = sg_xml_whole(element, "notations/technical/fret", -1);
    const bool is_fretted =
        fret >= 0 || (p->part->instrument != SG_ANY_INSTRUMENT && p->part->instrument != SG_DRUMS);
    if (string >= 0 && is_fretted && p->strings == 0) {
        assume_tuning(p);
    }
    note->string = string >= 0 && string < p->strings ? string : SG_NO_STRING;
    if (note->string == SG_NO_STRING || fret < 0) {
        return -1;
    }
    const int pitch = p->open_pitch[string] + p->capo + fret;
    note->is_fretted = true;
    if (!p->voice_is_tablature[note->voice] && sg_xml_at(element, "pitch")) {
        p->fretted++;
        p->fretted_octaves += note->pitch - pitch > 6;
    }
    note->pitch = pitch;
    return fret;
}

/* Returns false for a note that only shows where the last one is touched, or how it sounds. */
static bool read_harmonic(SgXmlPart *p, SgSheetNote *note, const SgXml *element, int fret) {
    const SgXml *harmonic = sg_xml_at(element, "notations/technical/harmonic");
    const bool artificial = sg_xml_at(harmonic, "artificial") != NULL;
    const bool touched = sg_xml_at(harmonic, "touching-pitch") != NULL;
    SgSheet *sheet = p->sheet;
    SgSheetNote *last =
        sheet->note_count > p->first_note ? &sheet->notes[sheet->note_count - 1] : NULL;
    if (artificial && last && sg_xml_at(element, "chord") &&
        (touched || sg_xml_at(harmonic, "sounding-pitch"))) {
        last->partial = touched ? sg_partial_near(note->pitch - last->pitch) : last->partial;
        return false;
    }
    if (harmonic && fret >= 0 && !artificial && sg_partial_near(fret) > 0) {
        note->partial = sg_partial_near(fret);
        note->pitch -= fret;
    } else if (harmonic && (fret >= 0 || sg_xml_at(harmonic, "base-pitch"))) {
        note->partial = 2;
    } else {
        note->has[SG_SOUNDS_HARMONIC] = harmonic != NULL;
    }
    return true;
}

/* The bends share the note's length, and each moves in the first half of its share. */
static void read_bends(SgSheet *sheet, SgSheetNote *note, const SgXml *element) {
    SgCurve curve = {0};
    double level = 0.0;
    double place = 0.0;
    int moves = 0;
    SG_XML_EACH(bend, element, "notations/technical/bend") {
        moves += !sg_xml_at(bend, "pre-bend");
    }
    SG_XML_EACH(bend, element, "notations/technical/bend") {
        const double alter = sg_xml_number(bend, "bend-alter", 0.0);
        const bool releases = sg_xml_at(bend, "release") != NULL;
        if (sg_xml_at(bend, "pre-bend") || (releases && level == 0.0)) {
            level = fabs(alter);
            sg_curve_add(&curve, place, level);
        }
        if (!sg_xml_at(bend, "pre-bend")) {
            sg_curve_add(&curve, place + (releases ? 0.25 / moves : 0.0), level);
            level = releases ? sg_max(level - (alter != 0.0 ? fabs(alter) : level), 0.0)
                             : level + alter;
            sg_curve_add(&curve, place + (releases ? 0.75 : 0.5) / moves, level);
            place += 1.0 / moves;
        }
    }
    sg_sheet_bend(sheet, note, &curve);
}

/* To the next letter, as the key has it. */
static int trill_steps(const SgXmlPart *p, const SgXml *pitch) {
    static const int fifths_of_letter[] = {0, 2, 4, -1, 1, 3, 5, 0};
    const int letter = letter_of(sg_xml_text(pitch, "step"));
    const int accidental = (int)floor((p->fifths + 5 - fifths_of_letter[letter + 1]) / 7.0);
    return (int)sg_clamp(LETTER_STEPS[letter + 1] + accidental - LETTER_STEPS[letter] -
                             sg_xml_whole(pitch, "alter", 0),
                         1, 2);
}

static bool has_type(const SgXml *element, const char *path, const char *type) {
    return sg_xml_where(element, path, "@type", type) != NULL;
}

static void read_ornaments(SgXmlPart *p, SgSheetNote *note, const SgXml *element) {
    static const char *const others[] = {"turn", "inverted-turn", "delayed-turn", "mordent",
                                         "inverted-mordent"};
    const SgXml *ornaments = sg_xml_at(element, "notations/ornaments");
    const SgXml *tremolo = sg_xml_at(ornaments, "tremolo");
    const bool wavy = sg_xml_at(ornaments, "wavy-line") != NULL;
    if (sg_xml_at(ornaments, "trill-mark")) {
        note->trill_steps = trill_steps(p, sg_xml_at(element, "pitch"));
        note->repeat_beats = TRILL_BEATS;
    } else if (has_type(ornaments, "wavy-line", "start")) {
        p->vibrato[note->voice] = true;
    }
    note->has[SG_VIBRATO] |= p->vibrato[note->voice];
    p->vibrato[note->voice] &= !(wavy && has_type(ornaments, "wavy-line", "stop"));
    if (sg_xml_is(tremolo, "@type", "start") || sg_xml_is(tremolo, "@type", "stop")) {
        sg_sheet_omit(p->sheet, "tremolos between two notes");
    } else if (tremolo) {
        const int strokes = sg_xml_whole(tremolo, "", 3);
        note->repeat_beats = exp2(-sg_clamp(strokes > 0 ? strokes : 3, 1, 6));
    }
    for (int i = 0; i < SG_COUNT(others); i++) {
        if (sg_xml_at(ornaments, others[i])) {
            sg_sheet_omit(p->sheet, "turns and mordents");
        }
    }
}

static void read_signs(SgSheet *sheet, SgSheetNote *note, const SgXml *element) {
    static const struct {
        const char *path;
        SgTechnique technique;
    } signs[] = {{"articulations/staccato", SG_STACCATO},
                 {"articulations/staccatissimo", SG_STACCATO},
                 {"articulations/accent", SG_ACCENT},
                 {"articulations/strong-accent", SG_ACCENT},
                 {"articulations/scoop", SG_IN_FROM_BELOW},
                 {"articulations/plop", SG_IN_FROM_ABOVE},
                 {"articulations/doit", SG_OUT_UP},
                 {"articulations/falloff", SG_OUT_DOWN},
                 {"technical/tap", SG_HAMMERED}};
    SG_XML_EACH(notations, element, "notations") {
        for (int i = 0; i < SG_COUNT(signs); i++) {
            note->has[signs[i].technique] |= sg_xml_at(notations, signs[i].path) != NULL;
        }
        SG_XML_EACH(other, notations, "technical/other-technical") {
            note->has[SG_PALM_MUTE] |=
                sg_mentions(other->text, "palm") || sg_mentions(other->text, "p.m");
            note->has[SG_LET_RING] |=
                sg_mentions(other->text, "let ring") || sg_mentions(other->text, "letring");
            note->has[SG_VIBRATO] |= sg_mentions(other->text, "vibrato");
        }
    }
    note->has[SG_LET_RING] |= has_type(element, "notations/tied", "let-ring");
    note->has[SG_PALM_MUTE] |= sg_xml_is(element, "play/mute", "palm");
    note->has[SG_PIZZICATO] = sg_xml_is(element, "@pizzicato", "yes");
    note->has[SG_DEAD] =
        sg_xml_is(element, "notehead", "x") || sg_xml_is(element, "notehead", "cross");
    note->has[SG_GHOST] = sg_xml_is(element, "notehead/@parentheses", "yes");
    if (sg_xml_at(element, "notations/arpeggiate")) {
        note->strum_beats = sg_xml_is(element, "notations/arpeggiate/@direction", "down")
                                ? -ARPEGGIO_BEATS
                                : ARPEGGIO_BEATS;
    }
    if (sg_xml_at(element, "notations/fermata")) {
        sg_sheet_omit(sheet, "fermatas");
    }
}

static void read_joins(SgXmlPart *p, SgSheetNote *note, const SgXml *element) {
    int *slurs = &p->slurs[note->voice];
    SG_XML_EACH(slur, element, "notations/slur") {
        *slurs = (int)sg_clamp(
            *slurs + sg_xml_is(slur, "@type", "start") - sg_xml_is(slur, "@type", "stop"), -1, 8);
    }
    *slurs = sg_max_int(*slurs, 0);
    note->has[SG_UNDER_SLUR] = *slurs > 0;
    note->has[SG_TIED_BACK] =
        has_type(element, "tie", "stop") || has_type(element, "notations/tied", "stop");
    note->has[SG_TIED_ON] =
        has_type(element, "tie", "start") || has_type(element, "notations/tied", "start");
    note->has[SG_HAMMERS_ON] = has_type(element, "notations/technical/hammer-on", "start") ||
                               has_type(element, "notations/technical/pull-off", "start");
    note->has[SG_SHIFTS_ON] = has_type(element, "notations/slide", "start") ||
                              has_type(element, "notations/glissando", "start");
}

/* A grace note with a slash comes before the beat, and one without on it. */
static SgSheetNote time_note(SgXmlPart *p, const SgXml *element) {
    const SgXml *grace = sg_xml_at(element, "grace");
    SgSheetNote note = {
        p->number, .bar = p->bar,
        .beats = grace ? 0.0 : sg_max(sg_xml_number(element, "duration", 0.0), 0.0) / p->divisions};
    if (!sg_xml_at(element, "chord")) {
        p->chord_beat = p->beat;
        p->beat += note.beats;
        p->graces = grace ? p->graces + 1 : 0;
    }
    note.beat = p->chord_beat;
    note.grace = grace ? p->graces : 0;
    note.has[SG_GRACE_BEFORE] =
        sg_xml_is(grace, "@slash", "yes") || sg_xml_at(grace, "@steal-time-previous");
    note.has[SG_GRACE_ON_BEAT] = grace && !note.has[SG_GRACE_BEFORE];
    return note;
}

void sg_musicxml_note(SgXmlPart *p, const SgXml *element) {
    SgSheetNote note = time_note(p, element);
    const SgXml *pitch = sg_xml_at(element, "pitch");
    const int staff = (int)sg_clamp(sg_xml_whole(element, "staff", 1), 1, SG_XML_STAVES) - 1;
    if (sg_xml_at(element, "rest") || sg_xml_at(element, "cue") ||
        (note.beats <= 0.0 && !sg_is_grace(&note))) {
        return;
    }
    if (!p->identified) {
        identify(p);
    }
    note.voice = voice_of(p, element, staff);
    note.pitch = pitch ? sg_musicxml_pitch(pitch, "") + p->staves[staff].transposition
                       : sg_musicxml_pitch(sg_xml_at(element, "unpitched"), "display-");
    const int fret = place_note(p, &note, element);
    if (!pitch && fret < 0 && p->part->instrument != SG_DRUMS) {
        sg_sheet_omit(p->sheet, "notes with no pitch");
    } else if (read_harmonic(p, &note, element, fret)) {
        read_signs(p->sheet, &note, element);
        read_joins(p, &note, element);
        read_ornaments(p, &note, element);
        read_bends(p->sheet, &note, element);
        sg_sheet_add_note(p->sheet, note);
    }
}
