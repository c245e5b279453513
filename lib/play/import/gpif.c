/* Guitar Pro 6 and later. Master bars name bars, bars voices, voices beats, and beats notes and a
 * rhythm, each by its number in a list. */
#include <stdlib.h>

#include "model/text.h"
#include "play/import/gpif_notes.h"
#include "play/import/guitar_pro.h"
#include "play/sheet/form.h"
#include "play/sheet/instrument.h"

enum {
    MOST_STAVES = 2 * SG_MOST_WRITTEN_PARTS,
    VOICES_A_STAFF = 4,
    MOST_LOOKUPS = 3000000,
    MOST_DESCENDANTS = 2000
};

typedef enum { BARS, VOICES, BEATS, NOTES, RHYTHMS, LISTS } List;

typedef struct {
    SgSheet *sheet;
    const SgXml **lists[LISTS];
    int sizes[LISTS];
    int lookups;
    SgGpifStaff staves[MOST_STAVES];
    const SgXml *earlier_bars[MOST_STAVES][2]; /* the last, and the one before */
    int staff_count;
} Song;

/* An element may be used any number of times, so a huge one would make the work quadratic. */
static int count_descendants(const SgXml *element) {
    int count = 1;
    for (const SgXml *child = element->child; child; child = child->next) {
        count += count_descendants(child);
    }
    return count;
}

static void index_list(Song *song, const SgXml *root, List list) {
    static const char *const paths[LISTS] = {"Bars/Bar", "Voices/Voice", "Beats/Beat", "Notes/Note",
                                             "Rhythms/Rhythm"};
    int size = 0;
    SG_XML_EACH(element, root, paths[list]) {
        size = sg_max_int(size, sg_xml_whole(element, "@id", -1) + 1);
    }
    song->lists[list] = sg_sheet_allocate(song->sheet, size, sizeof(const SgXml *));
    song->sizes[list] = song->lists[list] ? size : 0;
    SG_XML_EACH(element, root, paths[list]) {
        const int id = sg_xml_whole(element, "@id", -1);
        if (count_descendants(element) > MOST_DESCENDANTS) {
            sg_sheet_fail(song->sheet, "the file is damaged: a %s is far too large", element->name);
        } else if (id >= 0 && id < song->sizes[list]) {
            song->lists[list][id] = element;
        }
    }
}

static const SgXml *look_up(Song *song, List list, int id) {
    if (++song->lookups > MOST_LOOKUPS) {
        sg_sheet_fail(song->sheet, "more than the limit of %d bars, beats and notes", MOST_LOOKUPS);
    }
    return id >= 0 && id < song->sizes[list] ? song->lists[list][id] : NULL;
}

static SgGpifStaff read_staff(const SgXml *holder, int part) {
    SgGpifStaff staff = {
        part, .capo = (int)sg_clamp(sg_xml_whole(sg_gpif_property(holder, "CapoFret"), "Fret", 0),
                                    0, SG_MAX_FRET)};
    const char *pitches = sg_xml_text(sg_gpif_property(holder, "Tuning"), "Pitches");
    while (staff.strings < SG_MAX_STRINGS &&
           sg_next_whole(&pitches, &staff.open_pitch[staff.strings])) {
        staff.strings++;
    }
    return staff;
}

/* Version 6 has no staves of their own, but for an instrument on a grand staff. */
static void read_staves(Song *song, const SgXml *track, int part) {
    const SgXml *staff = sg_xml_at(track, "Staves/Staff");
    const char *instrument = sg_xml_text(track, "Instrument/@ref");
    int left =
        staff ? MOST_STAVES : 1 + (strstr(instrument, "-gs") || strstr(instrument, "GrandStaff"));
    for (const SgXml *holder = staff ? staff : track;
         holder && left > 0 && song->staff_count < MOST_STAVES; left--) {
        song->staves[song->staff_count++] = read_staff(holder, part);
        holder = staff ? sg_xml_again(holder) : track;
    }
}

static void read_track(Song *song, const SgXml *track, SgWrittenPart *part) {
    const SgGpifStaff *staff = &song->staves[sg_min_int(song->staff_count, MOST_STAVES - 1)];
    const char *name = sg_xml_text(track, "Name");
    const char *kind = sg_xml_text(track, sg_xml_at(track, "InstrumentSet") ? "InstrumentSet/Type"
                                                                            : "Instrument/@ref");
    int pitches[SG_MAX_STRINGS];
    read_staves(song, track, song->sheet->part_count - 1);
    for (int i = 0; i < staff->strings; i++) {
        pitches[i] = staff->open_pitch[staff->strings - 1 - i];
    }
    sg_part_set_name(part, name, strlen(name));
    sg_part_tune(part, pitches, staff->strings, staff->capo);
    part->program = 1 + (int)sg_clamp(sg_xml_whole(track, "Sounds/Sound/MIDI/Program",
                                                   sg_xml_whole(track, "GeneralMidi/Program", -1)),
                                      -1, 127);
    if (sg_mentions(kind, "drumkit") || sg_mentions(kind, "percussion") ||
        sg_xml_is(track, "GeneralMidi/@table", "Percussion") ||
        sg_xml_whole(track, "MidiConnection/PrimaryChannel", 0) == 9) {
        part->instrument = SG_DRUMS;
    }
    sg_part_identify(part, sg_path("%.300s %.300s", name, kind).text, staff->strings > 0);
}

static double rhythm_beats(const SgXml *rhythm) {
    static const char *const values[] = {"Long",    "DoubleWhole", "Whole", "Half",
                                         "Quarter", "Eighth",      "16th",  "32nd",
                                         "64th",    "128th",       "256th"};
    const int value = sg_text_find(sg_xml_text(rhythm, "NoteValue"), values, SG_COUNT(values));
    double beats = (value < 0 ? 1.0 : exp2(4 - value)) *
                   (2.0 - exp2(-sg_clamp(sg_xml_whole(rhythm, "AugmentationDot/@count", 0), 0, 3)));
    for (int i = 0; i < 2; i++) {
        const SgXml *tuplet = sg_xml_at(rhythm, i == 0 ? "PrimaryTuplet" : "SecondaryTuplet");
        beats *= sg_clamp(sg_xml_whole(tuplet, "@den", 1), 1, 64) /
                 sg_clamp(sg_xml_whole(tuplet, "@num", 1), 1, 64);
    }
    return beats;
}

/* Returns how many beats it fills. */
static double read_voice(Song *song, const SgGpifStaff *staff, const SgXml *voice, SgSheetNote at) {
    int id = 0;
    for (const char *beats = sg_xml_text(voice, "Beats");
         !song->sheet->failed && sg_next_whole(&beats, &id);) {
        const SgXml *beat = look_up(song, BEATS, id);
        const SgXml *grace = sg_xml_at(beat, "GraceNotes");
        at.has[SG_GRACE_ON_BEAT] = sg_xml_is(grace, "", "OnBeat");
        at.has[SG_GRACE_BEFORE] = grace && !at.has[SG_GRACE_ON_BEAT];
        at.grace = grace ? at.grace + 1 : 0;
        at.beats =
            grace || !beat
                ? 0.0
                : rhythm_beats(look_up(song, RHYTHMS, sg_xml_whole(beat, "Rhythm/@ref", -1)));
        for (const char *notes = sg_xml_text(beat, "Notes");
             !song->sheet->failed && sg_next_whole(&notes, &id);) {
            const SgXml *note = look_up(song, NOTES, id);
            if (note) {
                sg_gpif_add_note(song->sheet, at, staff, beat, note);
            }
        }
        at.beat += at.beats;
    }
    return at.beat;
}

/* A simile mark stands for the last bar, or for the one before that. */
static double read_staff_bar(Song *song, int staff, const SgXml *bar) {
    const SgXml **earlier = song->earlier_bars[staff];
    bar = sg_xml_at(bar, "SimileMark") ? earlier[!sg_xml_is(bar, "SimileMark", "Simple")] : bar;
    earlier[1] = earlier[0];
    earlier[0] = bar;
    const int part = song->staves[staff].part;
    const int first_voice = staff > 0 && song->staves[staff - 1].part == part ? VOICES_A_STAFF : 0;
    const char *voices = sg_xml_text(bar, "Voices");
    double filled = 0.0;
    for (int voice = 0, id = 0; voice < VOICES_A_STAFF && sg_next_whole(&voices, &id); voice++) {
        const SgSheetNote at = {part, first_voice + voice, song->sheet->bar_count - 1};
        filled = id < 0 ? filled
                        : sg_max(filled, read_voice(song, &song->staves[staff],
                                                    look_up(song, VOICES, id), at));
    }
    return filled;
}

static void read_signs(SgSheet *sheet, SgBar *bar, const SgXml *master) {
    const char *feel = sg_xml_text(master, "TripletFeel");
    const char *list = sg_xml_text(master, "Time");
    int count = 0;
    int number = 0;
    if (sg_next_whole(&list, &count) && sg_next_whole(&list, &number)) {
        sg_bar_set_meter(bar, count, number);
    }
    bar->opens_repeat = sg_xml_is(master, "Repeat/@start", "true");
    bar->passes = sg_xml_is(master, "Repeat/@end", "true")
                      ? (int)sg_clamp(sg_xml_whole(master, "Repeat/@count", 2), 1, SG_MOST_PASSES)
                      : 0;
    for (list = sg_xml_text(master, "AlternateEndings"); sg_next_whole(&list, &number);) {
        bar->endings |= sg_ending_bit(number);
    }
    if (strstr(feel, "th")) {
        bar->feel =
            (SgFeel){strstr(feel, "16") ? 0.25 : 0.5, strstr(feel, "Dotted")     ? 0.75
                                                      : strstr(feel, "Scottish") ? 0.25
                                                                                 : 2.0 / 3.0};
    }
    const SgXml *directions = sg_xml_at(master, "Directions");
    for (const SgXml *sign = directions ? directions->child : NULL; sign; sign = sign->next) {
        sg_gp_direct(bar, sg_text_find(sign->text, sg_gp_directions, SG_GP_DIRECTIONS));
    }
    if (sg_xml_at(master, "Fermatas")) {
        sg_sheet_omit(sheet, "fermatas");
    }
}

static void read_master_bar(Song *song, const SgXml *master, bool is_pickup) {
    SgBar *bar = sg_sheet_add_bar(song->sheet);
    if (!bar) {
        return;
    }
    read_signs(song->sheet, bar, master);
    const char *bars = sg_xml_text(master, "Bars");
    double filled = 0.0;
    for (int staff = 0, id = 0; staff < song->staff_count && sg_next_whole(&bars, &id); staff++) {
        filled = sg_max(filled, read_staff_bar(song, staff, look_up(song, BARS, id)));
    }
    bar->beats = is_pickup && filled > 0.0 ? sg_min(filled, bar->beats) : bar->beats;
}

/* Its value is a number and a unit, from an eighth at 1 to a dotted half at 5. */
static void read_tempo(SgSheet *sheet, const SgXml *automation) {
    static const double units[] = {1.0, 0.5, 1.0, 1.5, 2.0, 3.0};
    const int bar = sg_xml_whole(automation, "Bar", -1);
    const char *value = sg_xml_text(automation, "Value");
    const char *rest = value + strcspn(value, " ");
    double bpm = 0.0;
    int unit = 0;
    if (bar >= 0 && bar < sheet->bar_count &&
        sg_text_number(sg_path("%.*s", (int)(rest - value), value).text, &bpm)) {
        sg_next_whole(&rest, &unit);
        sg_sheet_add_tempo(sheet, bar,
                           sheet->bars[bar].beats *
                               sg_clamp(sg_xml_number(automation, "Position", 0.0), 0.0, 1.0),
                           bpm * units[(int)sg_clamp(unit, 0, SG_COUNT(units) - 1)]);
    }
    if (sg_xml_is(automation, "Linear", "true")) {
        sg_sheet_omit(sheet, "gradual changes of tempo");
    }
}

void sg_read_gpif(SgSheet *sheet, const SgXml *root) {
    Song song = {sheet};
    for (int list = 0; list < LISTS; list++) {
        index_list(&song, root, (List)list);
    }
    SG_XML_EACH(track, root, "Tracks/Track") {
        SgWrittenPart *part = sg_sheet_add_part(sheet);
        if (part) {
            read_track(&song, track, part);
        }
    }
    const bool has_pickup = sg_xml_at(root, "MasterTrack/Anacrusis") != NULL;
    SG_XML_EACH(master, root, "MasterBars/MasterBar") {
        read_master_bar(&song, master, has_pickup && sheet->bar_count == 0);
    }
    sg_extend_endings(sheet);
    SG_XML_EACH(automation, root, "MasterTrack/Automations/Automation") {
        if (sg_xml_is(automation, "Type", "Tempo")) {
            read_tempo(sheet, automation);
        }
    }
    for (int list = 0; list < LISTS; list++) {
        free(song.lists[list]);
    }
}
