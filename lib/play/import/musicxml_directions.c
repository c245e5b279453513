/* MusicXML: what stands above and below the staff, and at its bar lines. */
#include "play/import/musicxml.h"

#include "model/text.h"
#include "play/score/dynamic_array.h"
#include "play/sheet/instrument.h"

enum { MOST_DIRECTIONS = 200000 };

/* With no line after them, such words hold only for the notes that they stand over. */
static const double MOMENT_BEATS = 0.01;

static void direct(SgXmlPart *p, double beat, SgDirectionKind kind, double value) {
    SgDirection *grown = p->direction_count < MOST_DIRECTIONS
                             ? sg_grow(p->directions, p->direction_count, 1, sizeof *grown)
                             : NULL;
    if (!grown) {
        sg_sheet_fail(p->sheet, "more than the limit of %d directions in a part", MOST_DIRECTIONS);
        return;
    }
    p->directions = grown;
    grown[p->direction_count] =
        (SgDirection){p->bar, p->direction_count, sg_beats_of(sg_ticks_of(beat)), kind, value};
    p->direction_count++;
}

static bool has_line(const SgXml *direction, const char *type) {
    return sg_xml_is(direction, "direction-type/dashes/@type", type) ||
           sg_xml_is(direction, "direction-type/bracket/@type", type);
}

static void begin_style(SgXmlPart *p, const SgXml *direction, double beat, SgDirectionKind kind) {
    direct(p, beat, kind, 1.0);
    p->dashed[kind] = has_line(direction, "start");
    if (!p->dashed[kind]) {
        direct(p, beat + MOMENT_BEATS, kind, 0.0);
    }
}

static void read_form_words(SgBar *bar, const char *words) {
    const bool from_sign = sg_mentions(words, "d.s") || sg_mentions(words, "dal segno");
    if (from_sign || sg_mentions(words, "d.c") || sg_mentions(words, "da capo")) {
        bar->jump =
            (SgJump){from_sign ? SG_SEGNO : SG_CAPO, sg_mentions(words, "coda")   ? SG_CODA
                                                     : sg_mentions(words, "fine") ? SG_FINE
                                                                                  : SG_ANY_END};
    } else {
        bar->leaves[SG_CODA] |= sg_mentions(words, "to coda");
        bar->leaves[SG_FINE] |= sg_text_is(words, "fine");
    }
}

static void read_words(SgXmlPart *p, const SgXml *direction, double beat, const char *words) {
    read_form_words(&p->sheet->bars[p->bar], words);
    if (sg_mentions(words, "let ring") || sg_mentions(words, "l.v.")) {
        begin_style(p, direction, beat, SG_SETS_LET_RING);
    } else if (sg_mentions(words, "p.m") || sg_mentions(words, "palm mute")) {
        begin_style(p, direction, beat, SG_SETS_PALM_MUTE);
    } else if (sg_mentions(words, "pizz") || sg_text_is(words, "nat.") ||
               sg_text_is(words, "ord.") || sg_text_is(words, "arco")) {
        direct(p, beat, SG_SETS_PIZZICATO, sg_mentions(words, "pizz"));
        p->dashed[SG_SETS_PIZZICATO] = has_line(direction, "start");
    } else if (sg_mentions(words, "rit.") || sg_mentions(words, "rall") ||
               sg_mentions(words, "accel")) {
        sg_sheet_omit(p->sheet, "gradual changes of tempo");
    }
}

static double metronome_bpm(const SgXml *metronome) {
    static const char *const units[] = {"whole", "half", "quarter", "eighth", "16th", "32nd"};
    const int unit = sg_text_find(sg_xml_text(metronome, "beat-unit"), units, SG_COUNT(units));
    const char *text = sg_xml_text(metronome, "per-minute");
    int first_number = 0; /* as in "c. 96" */
    sg_next_whole(&text, &first_number);
    return unit < 0 ? 0.0
                    : sg_xml_number(metronome, "per-minute", first_number) * exp2(2 - unit) *
                          (sg_xml_at(metronome, "beat-unit-dot") ? 1.5 : 1.0);
}

static void read_swing(SgXmlPart *p, const SgXml *swing) {
    const double first = sg_clamp(sg_xml_number(swing, "first", 1.0), 1.0, 16.0);
    const double second = sg_clamp(sg_xml_number(swing, "second", 1.0), 1.0, 16.0);
    p->feel = first == second ? (SgFeel){0}
                              : (SgFeel){sg_xml_is(swing, "swing-type", "16th") ? 0.25 : 0.5,
                                         first / (first + second)};
    p->sheet->bars[p->bar].feel = p->feel;
}

/* What a sound says of the form wins over the words, which have been read. */
static void read_sound(SgXmlPart *p, const SgXml *sound) {
    SgBar *bar = &p->sheet->bars[p->bar];
    bar->starts[SG_SEGNO] |= sg_xml_at(sound, "@segno") != NULL;
    bar->starts[SG_CODA] |= sg_xml_at(sound, "@coda") != NULL;
    bar->leaves[SG_CODA] |= sg_xml_at(sound, "@tocoda") != NULL;
    bar->leaves[SG_FINE] |= sg_xml_at(sound, "@fine") != NULL;
    if (sg_xml_at(sound, "@dalsegno") || sg_xml_is(sound, "@dacapo", "yes")) {
        bar->jump = (SgJump){sg_xml_at(sound, "@dalsegno") ? SG_SEGNO : SG_CAPO,
                             bar->jump.back_to == SG_NO_SIGN ? SG_ANY_END : bar->jump.until};
    }
    if (sg_xml_at(sound, "swing")) {
        read_swing(p, sg_xml_at(sound, "swing"));
    }
}

static void read_signs(SgXmlPart *p, const SgXml *direction, double beat) {
    SgBar *bar = &p->sheet->bars[p->bar];
    const SgXml *dynamics = sg_xml_at(direction, "direction-type/dynamics");
    const SgXml *wedge = sg_xml_at(direction, "direction-type/wedge");
    for (const SgXml *sign = dynamics ? dynamics->child : NULL; sign; sign = sign->next) {
        const int dynamic = sg_text_find(sign->name, sg_dynamic_names, SG_DYNAMICS);
        if (dynamic >= 0) {
            direct(p, beat, SG_SETS_DYNAMIC, sg_dynamic_velocities[dynamic]);
        } else if (*sign->name != '@') {
            sg_sheet_omit(p->sheet, "dynamics other than ppp to fff");
        }
    }
    if (wedge && !sg_xml_is(wedge, "@type", "continue")) {
        direct(p, beat, SG_SETS_HAIRPIN,
               sg_xml_is(wedge, "@type", "crescendo") - sg_xml_is(wedge, "@type", "diminuendo"));
    }
    bar->starts[SG_SEGNO] |=
        sg_xml_at(direction, "direction-type/segno") && bar->jump.back_to == SG_NO_SIGN;
    if (sg_xml_at(direction, "direction-type/coda") && !sg_xml_at(direction, "sound") &&
        bar->jump.back_to == SG_NO_SIGN) {
        *(beat > 0.0 || bar->leaves[SG_CODA] ? &bar->leaves[SG_CODA] : &bar->starts[SG_CODA]) =
            true;
    }
}

void sg_musicxml_direction(SgXmlPart *p, const SgXml *element) {
    const SgXml *sound =
        strcmp(element->name, "sound") == 0 ? element : sg_xml_at(element, "sound");
    const double offset = sg_xml_is(element, "offset/@sound", "yes")
                              ? sg_xml_number(element, "offset", 0.0) / p->divisions
                              : 0.0;
    const double beat = sg_clamp(p->beat + offset, 0.0, SG_MOST_BAR_BEATS);
    for (int kind = 0; kind < SG_DIRECTION_KINDS && has_line(element, "stop"); kind++) {
        if (p->dashed[kind]) {
            direct(p, beat, (SgDirectionKind)kind, 0.0);
        }
        p->dashed[kind] = false;
    }
    SG_XML_EACH(type, element, "direction-type") {
        if (sg_xml_at(type, "words")) {
            read_words(p, element, beat, sg_xml_text(type, "words"));
        }
    }
    read_signs(p, element, beat);
    read_sound(p, sound);
    sg_sheet_add_tempo(
        p->sheet, p->bar, beat,
        sg_xml_number(sound, "@tempo",
                      metronome_bpm(sg_xml_at(element, "direction-type/metronome"))));
}

void sg_musicxml_barline(SgXmlPart *p, const SgXml *element) {
    SgBar *bar = &p->sheet->bars[p->bar];
    const SgXml *ending = sg_xml_at(element, "ending");
    bar->opens_repeat |= sg_xml_is(element, "repeat/@direction", "forward");
    bar->starts[SG_SEGNO] |= sg_xml_at(element, "segno") != NULL;
    bar->starts[SG_CODA] |= sg_xml_at(element, "coda") != NULL;
    if (sg_xml_is(element, "repeat/@direction", "backward")) {
        bar->passes = (int)sg_clamp(sg_xml_whole(element, "repeat/@times", 2), 1, SG_MOST_PASSES);
    }
    p->endings = ending || bar->passes > 0 ? 0 : p->endings;
    const char *numbers = sg_xml_is(ending, "@type", "start") ? sg_xml_text(ending, "@number") : "";
    for (int number = 0; sg_next_whole(&numbers, &number);) {
        p->endings |= sg_ending_bit(number);
    }
    bar->endings |= p->endings;
}

static int by_place(const void *left, const void *right) {
    const SgDirection *a = left;
    const SgDirection *b = right;
    if (a->bar != b->bar) {
        return a->bar - b->bar;
    }
    return a->beat != b->beat ? (a->beat > b->beat) - (a->beat < b->beat) : a->order - b->order;
}

void sg_musicxml_apply_directions(SgXmlPart *p) {
    double values[SG_DIRECTION_KINDS] = {0};
    int next = 0;
    if (p->direction_count > 0) {
        qsort(p->directions, (size_t)p->direction_count, sizeof *p->directions, by_place);
    }
    for (SgSheetNote *note = p->sheet->notes + p->first_note;
         note < p->sheet->notes + p->sheet->note_count; note++) {
        const SgDirection here = {note->bar, MOST_DIRECTIONS, note->beat};
        for (; next < p->direction_count && by_place(&p->directions[next], &here) < 0; next++) {
            values[p->directions[next].kind] = p->directions[next].value;
        }
        note->velocity = values[SG_SETS_DYNAMIC];
        values[SG_SETS_DYNAMIC] =
            0.0; /* The next note goes on from this one, which a hairpin may move. */
        note->has[SG_CRESCENDO] = values[SG_SETS_HAIRPIN] > 0.0;
        note->has[SG_DIMINUENDO] = values[SG_SETS_HAIRPIN] < 0.0;
        note->has[SG_LET_RING] |= values[SG_SETS_LET_RING] != 0.0;
        note->has[SG_PALM_MUTE] |= values[SG_SETS_PALM_MUTE] != 0.0;
        note->has[SG_PIZZICATO] |= values[SG_SETS_PIZZICATO] != 0.0;
    }
}
