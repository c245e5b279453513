#include "play/import/gpif_notes.h"

#include "model/text.h"
#include "play/import/guitar_pro.h"

static const double BEND_UNITS_A_SEMITONE = 50.0;
static const double TICKS_A_BEAT = 480.0;
/* The numbers of the further properties that hold these two lengths. */
static const char STROKE_TICKS[] = "687935489";
static const char TRILL_TICKS[] = "688062467";

const SgXml *sg_gpif_property(const SgXml *element, const char *name) {
    return sg_xml_where(element, "Properties/Property", "@name", name);
}

static double further_beats(const SgXml *element, const char *id, double otherwise) {
    const double ticks =
        sg_xml_number(sg_xml_where(element, "XProperties/XProperty", "@id", id), "Int", 0.0);
    return ticks > 0.0 ? sg_min(ticks / TICKS_A_BEAT, 4.0) : otherwise;
}

/* A property whose name starts with `kind`, or from version 7 an attribute of the whammy bar. */
static double curve_number(const SgXml *element, const char *kind, const char *name,
                           double otherwise) {
    const SgXml *whammy = sg_xml_at(element, "Whammy");
    return whammy ? sg_xml_number(whammy, sg_path("@%c%s", *name - 'A' + 'a', name + 1).text,
                                  otherwise)
                  : sg_xml_number(sg_gpif_property(element, sg_path("%s%s", kind, name).text),
                                  "Float", otherwise);
}

/* Up to four points, with places in percent. A middle that only lies on the way is left out. */
static void add_curve(SgSheet *sheet, SgSheetNote *note, const SgXml *element, const char *kind) {
    const double from = curve_number(element, kind, "OriginValue", 0.0);
    const double to = curve_number(element, kind, "DestinationValue", 0.0);
    const double middle = curve_number(element, kind, "MiddleValue", (from + to) / 2.0);
    SgCurve curve = {0};
    sg_curve_add(&curve, curve_number(element, kind, "OriginOffset", 0.0) / 100.0,
                 from / BEND_UNITS_A_SEMITONE);
    for (int i = 0; i < 2 && fabs(middle - (from + to) / 2.0) > 1.0; i++) {
        sg_curve_add(&curve,
                     curve_number(element, kind, i == 0 ? "MiddleOffset1" : "MiddleOffset2", 50.0) /
                         100.0,
                     middle / BEND_UNITS_A_SEMITONE);
    }
    sg_curve_add(&curve, curve_number(element, kind, "DestinationOffset", 100.0) / 100.0,
                 to / BEND_UNITS_A_SEMITONE);
    sg_sheet_bend(sheet, note, &curve);
}

static void read_stroke(SgSheetNote *note, const SgXml *beat) {
    const SgXml *arpeggio = sg_xml_at(beat, "Arpeggio");
    const SgXml *direction =
        arpeggio ? arpeggio : sg_xml_at(sg_gpif_property(beat, "Brush"), "Direction");
    if (direction) {
        note->strum_beats = further_beats(beat, STROKE_TICKS, arpeggio ? 0.5 : 0.125) *
                            (sg_xml_is(direction, "", "Up") ? -1.0 : 1.0);
    }
    note->has[SG_RASGUEADO] = sg_gpif_property(beat, "Rasgueado") != NULL;
}

static void read_beat(SgSheet *sheet, SgSheetNote *note, const SgXml *beat) {
    const int dynamic = sg_text_find(sg_xml_text(beat, "Dynamic"), sg_dynamic_names, SG_DYNAMICS);
    const char *tremolo = strchr(sg_xml_text(beat, "Tremolo"), '/');
    int division = 0;
    note->velocity = dynamic >= 0 ? sg_dynamic_velocities[dynamic] : 0.0;
    note->repeat_beats =
        tremolo && sg_next_whole(&tremolo, &division) && division > 0 ? 1.0 / division : 0.0;
    note->has[SG_CRESCENDO] = sg_xml_is(beat, "Hairpin", "Crescendo");
    note->has[SG_DIMINUENDO] = sg_xml_is(beat, "Hairpin", "Decrescendo");
    note->has[SG_UNDER_SLUR] = sg_xml_is(beat, "Legato/@origin", "true");
    const SgXml *vibrato = sg_gpif_property(beat, "VibratoWTremBar");
    note->has[sg_xml_is(vibrato, "Strength", "Wide") ? SG_WIDE_VIBRATO : SG_VIBRATO] =
        vibrato != NULL;
    read_stroke(note, beat);
    if (sg_xml_at(beat, "Whammy") || sg_gpif_property(beat, "WhammyBar")) {
        add_curve(sheet, note, beat, "WhammyBar");
    }
    if (sg_gpif_property(beat, "Slapped") || sg_gpif_property(beat, "Popped")) {
        sg_sheet_omit(sheet, "tapping, slaps and pops");
    }
    if (sg_xml_at(beat, "Fadding") || sg_xml_at(beat, "Wah")) {
        sg_sheet_omit(sheet, sg_xml_at(beat, "Wah") ? "wah" : "fades");
    }
}

static void read_techniques(SgSheet *sheet, SgSheetNote *note, const SgXml *element, int fret) {
    enum { STACCATO = 1, HEAVY_ACCENT = 4, ACCENT = 8 };
    const unsigned accents = (unsigned)sg_xml_whole(element, "Accent", 0);
    const SgXml *harmonic = sg_gpif_property(element, "HarmonicType");
    note->has[SG_STACCATO] = accents & STACCATO;
    note->has[SG_ACCENT] = accents & (HEAVY_ACCENT | ACCENT);
    note->has[SG_TIED_BACK] = sg_xml_is(element, "Tie/@destination", "true");
    note->has[SG_GHOST] = sg_xml_at(element, "AntiAccent") != NULL;
    note->has[SG_LET_RING] = sg_xml_at(element, "LetRing") != NULL;
    note->has[SG_VIBRATO] |= sg_xml_is(element, "Vibrato", "Slight");
    note->has[SG_WIDE_VIBRATO] |= sg_xml_is(element, "Vibrato", "Wide");
    note->has[SG_DEAD] = sg_gpif_property(element, "Muted") != NULL;
    note->has[SG_PALM_MUTE] = sg_gpif_property(element, "PalmMuted") != NULL;
    note->has[SG_HAMMERS_ON] = sg_gpif_property(element, "HopoOrigin") != NULL;
    note->has[SG_HAMMERED] = sg_gpif_property(element, "LeftHandTapped") != NULL;
    sg_gp_slide(note, (unsigned)sg_xml_whole(sg_gpif_property(element, "Slide"), "Flags", 0));
    if (sg_xml_at(element, "Trill")) {
        note->trill_steps = sg_xml_whole(element, "Trill", note->pitch + 2) - note->pitch;
        note->repeat_beats = further_beats(element, TRILL_TICKS, 0.25);
    }
    if (sg_gpif_property(element, "Bended")) {
        add_curve(sheet, note, element, "Bend");
    }
    if (harmonic && !sg_xml_is(harmonic, "HType", "NoHarmonic")) {
        sg_gp_harmonic(sheet, note, fret, sg_xml_is(harmonic, "HType", "Natural"),
                       sg_xml_number(sg_gpif_property(element, "HarmonicFret"), "HFret", 0.0));
    }
    if (sg_gpif_property(element, "Tapped") || sg_xml_at(element, "Ornament")) {
        sg_sheet_omit(sheet, sg_xml_at(element, "Ornament") ? "turns and mordents"
                                                            : "tapping, slaps and pops");
    }
}

void sg_gpif_add_note(SgSheet *sheet, SgSheetNote note, const SgGpifStaff *staff, const SgXml *beat,
                      const SgXml *element) {
    enum { SNARE = 38 };
    const int string = sg_xml_whole(sg_gpif_property(element, "String"), "String", -1);
    const int fret = sg_max_int(sg_xml_whole(sg_gpif_property(element, "Fret"), "Fret", 0), 0);
    const SgXml *tone = sg_gpif_property(element, "Tone");
    if (string >= 0 && string < staff->strings && sheet->parts[note.part].instrument != SG_DRUMS) {
        note.string = staff->strings - 1 - string;
        note.pitch = staff->open_pitch[string] + staff->capo + fret;
    } else {
        note.string = SG_NO_STRING;
        note.pitch = tone ? 12 * sg_xml_whole(sg_gpif_property(element, "Octave"), "Number", 0) +
                                sg_xml_whole(tone, "Step", 0)
                          : SNARE;
        note.pitch = sg_xml_whole(sg_gpif_property(element, "Midi"), "Number", note.pitch);
    }
    read_beat(sheet, &note, beat);
    read_techniques(sheet, &note, element, fret);
    sg_sheet_add_note(sheet, note);
}
