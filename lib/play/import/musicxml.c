#include "play/import/musicxml.h"

#include <stdlib.h>

#include "play/sheet/instrument.h"

/* Exporters round the lengths of tuplets, so a bar this near to its meter is taken to fill it. */
static const double ROUNDING_BEATS = 0.03;

/* An attribute with no number is for every staff. */
static bool is_for(const SgXml *attribute, int staff, int otherwise) {
    const int number = sg_xml_whole(attribute, "@number", otherwise);
    return number == 0 || number == staff + 1;
}

/* Its lines count from the bottom. */
static void read_tuning(SgXmlPart *p, const SgXml *details) {
    int lines = 0;
    SG_XML_EACH(line, details, "staff-tuning") { lines++; }
    p->capo = (int)sg_clamp(sg_xml_whole(details, "capo", p->capo), 0, SG_MAX_FRET);
    if (lines == 0 || lines > SG_MAX_STRINGS) {
        return;
    }
    p->strings = lines;
    SG_XML_EACH(line, details, "staff-tuning") {
        p->open_pitch[lines - (int)sg_clamp(sg_xml_whole(line, "@line", 1), 1, lines)] =
            sg_musicxml_pitch(line, "tuning-");
    }
}

/* As in 3+2 over 8. */
static void read_meter(SgXmlPart *p, const SgXml *time) {
    const char *counts = sg_xml_text(time, "beats");
    int sum = 0;
    for (int count = 0; sum < SG_MOST_BAR_BEATS && sg_next_whole(&counts, &count) && count > 0;) {
        sum += count;
    }
    if (p->number == 0) {
        sg_bar_set_meter(&p->sheet->bars[p->bar], sum, sg_xml_whole(time, "beat-type", 0));
    }
}

static void read_attributes(SgXmlPart *p, const SgXml *attributes) {
    const SgXml *repeat = sg_xml_at(attributes, "measure-style/measure-repeat");
    p->divisions = sg_max(sg_xml_number(attributes, "divisions", p->divisions), 1e-3);
    p->fifths = sg_xml_whole(attributes, "key/fifths", p->fifths);
    if (repeat) {
        p->repeated_bars = sg_xml_is(repeat, "@type", "stop")
                               ? 0
                               : (int)sg_clamp(sg_xml_whole(repeat, "", 1), 1, 8);
    }
    if (sg_xml_at(attributes, "time")) {
        read_meter(p, sg_xml_at(attributes, "time"));
    }
    SG_XML_EACH(details, attributes, "staff-details") { read_tuning(p, details); }
    for (int i = 0; i < SG_XML_STAVES; i++) {
        SgXmlStaff *staff = &p->staves[i];
        SG_XML_EACH(clef, attributes, "clef") {
            if (is_for(clef, i, 1)) {
                staff->is_tablature = sg_xml_is(clef, "sign", "TAB");
                staff->has_octave_clef = sg_xml_whole(clef, "clef-octave-change", 0) < 0;
            }
        }
        SG_XML_EACH(transpose, attributes, "transpose") {
            if (is_for(transpose, i, 0)) {
                staff->transposition = sg_xml_whole(transpose, "chromatic", 0) +
                                       12 * sg_xml_whole(transpose, "octave-change", 0);
            }
        }
    }
}

/* A measure repeat should have its notes written out, but not every program does that. */
static void repeat_bar(SgXmlPart *p) {
    SgSheet *sheet = p->sheet;
    const int end = sheet->note_count;
    int first = end;
    while (first > p->first_note && sheet->notes[first - 1].bar >= p->bar - p->repeated_bars) {
        first--;
    }
    for (int i = first; i < end && sheet->notes[i].bar == p->bar - p->repeated_bars; i++) {
        SgSheetNote copy = sheet->notes[i];
        copy.bar = p->bar;
        sg_sheet_add_note(sheet, copy);
    }
}

/* `filled` has the most beats that any part has put in each bar. */
static void read_measure(SgXmlPart *p, const SgXml *measure, double *filled) {
    const int notes_before = p->sheet->note_count;
    p->beat = p->chord_beat = p->filled = 0.0;
    p->sheet->bars[p->bar].endings |= p->endings;
    if (p->feel.unit > 0.0) {
        p->sheet->bars[p->bar].feel = p->feel;
    }
    for (const SgXml *e = measure ? measure->child : NULL; e && !p->sheet->failed; e = e->next) {
        if (strcmp(e->name, "note") == 0) {
            sg_musicxml_note(p, e);
        } else if (strcmp(e->name, "backup") == 0 || strcmp(e->name, "forward") == 0) {
            p->beat = sg_max(p->beat + (*e->name == 'b' ? -1.0 : 1.0) *
                                           sg_xml_number(e, "duration", 0.0) / p->divisions,
                             0.0);
        } else if (strcmp(e->name, "attributes") == 0) {
            read_attributes(p, e);
        } else if (strcmp(e->name, "direction") == 0 || strcmp(e->name, "sound") == 0) {
            sg_musicxml_direction(p, e);
        } else if (strcmp(e->name, "barline") == 0) {
            sg_musicxml_barline(p, e);
        } else if (strcmp(e->name, "harmony") == 0) {
            sg_sheet_omit(p->sheet, "chord symbols");
        }
        p->filled = sg_max(p->filled, p->beat);
        if (p->filled > SG_MOST_BAR_BEATS) {
            sg_sheet_fail(p->sheet, "bar %d is longer than the limit of %d beats", p->bar + 1,
                          SG_MOST_BAR_BEATS);
        }
    }
    if (p->repeated_bars > 0 && p->sheet->note_count == notes_before) {
        repeat_bar(p);
    }
    filled[p->bar] = sg_max(filled[p->bar], p->filled);
}

static SgXmlPart begin_part(SgSheet *sheet, const SgXml *entry) {
    enum { DRUM_CHANNEL = 10 };
    const char *name = sg_xml_text(entry, "part-name");
    SgWrittenPart *part = &sheet->parts[sheet->part_count - 1];
    sg_part_set_name(part, name, strlen(name));
    part->program = (int)sg_clamp(sg_xml_whole(entry, "midi-instrument/midi-program", 0), 0, 128);
    if (sg_xml_whole(entry, "midi-instrument/midi-channel", 0) == DRUM_CHANNEL ||
        sg_xml_at(entry, "midi-instrument/midi-unpitched")) {
        part->instrument = SG_DRUMS;
    }
    return (SgXmlPart){sheet,
                       part,
                       sg_path("%.200s %.200s %.200s", name,
                               sg_xml_text(entry, "score-instrument/instrument-name"),
                               sg_xml_text(entry, "score-instrument/instrument-sound")),
                       .number = sheet->part_count - 1,
                       .first_note = sheet->note_count,
                       .divisions = 1.0};
}

/* In a score by time, each measure holds a piece of the part with that id. */
static void read_part(SgSheet *sheet, const SgXml *entry, const SgXml *holder,
                      const char *timewise_id, double *filled) {
    SgXmlPart p = begin_part(sheet, entry);
    SG_XML_EACH(measure, holder, "measure") {
        if (sheet->failed || (p.bar == sheet->bar_count && !sg_sheet_add_bar(sheet))) {
            break;
        }
        read_measure(&p, timewise_id ? sg_xml_where(measure, "part", "@id", timewise_id) : measure,
                     filled);
        p.bar++;
    }
    if (!sheet->failed && sheet->note_count > p.first_note) {
        sg_musicxml_settle_octave(&p);
        sg_musicxml_merge_staves(&p);
        sg_musicxml_apply_directions(&p);
    }
    free(p.directions);
}

void sg_read_musicxml(SgSheet *sheet, const SgXml *root) {
    const bool is_timewise = strcmp(root->name, "score-timewise") == 0;
    double *filled = sg_sheet_allocate(sheet, SG_MOST_BARS, sizeof *filled);
    SG_XML_EACH(each, root, is_timewise ? "part-list/score-part" : "part") {
        if (!filled || !sg_sheet_add_part(sheet)) {
            break;
        }
        const char *id = sg_xml_text(each, "@id");
        read_part(sheet, sg_xml_where(root, "part-list/score-part", "@id", id),
                  is_timewise ? root : each, is_timewise ? id : NULL, filled);
    }
    for (int i = 0; i < sheet->bar_count && filled; i++) {
        SgBar *bar = &sheet->bars[i];
        bar->beats = filled[i] > ROUNDING_BEATS && fabs(filled[i] - bar->beats) > ROUNDING_BEATS
                         ? filled[i]
                         : bar->beats;
    }
    free(filled);
}
