/* MusicXML's two traps: the octave that a guitar's notes are written in, and notes that are written
 * twice, on a staff and in tablature. */
#include "play/import/musicxml.h"

#include "play/sheet/instrument.h"

enum { OCTAVE = 12, DROPPED_SEMITONES = 2, WIDEST_CHORD = 64 };

static bool is_from_staff(const SgXmlPart *p, const SgSheetNote *note) {
    return !note->is_fretted && !p->voice_is_tablature[note->voice];
}

/* How far the notes that have only a pitch lie from their sound. */
static int octave_error(SgXmlPart *p, int lowest) {
    const SgFamily family = p->part->instrument;
    const SgNeck neck = p->part->tuned ? p->part->neck : sg_usual_neck(family);
    const int floor =
        neck.open_pitch[sg_neck_lowest_string(&neck)] - (p->part->tuned ? 0 : DROPPED_SEMITONES);
    if (p->fretted > 0) {
        return 2 * p->fretted_octaves > p->fretted ? OCTAVE : 0;
    }
    if (family == SG_ANY_INSTRUMENT || family == SG_DRUMS || family == SG_UKULELE) {
        return 0;
    }
    if (p->staves->transposition <=
        -OCTAVE) { /* Some programs say it, and give the sound as well. */
        return p->staves->has_octave_clef && lowest < floor - DROPPED_SEMITONES ? -OCTAVE : 0;
    }
    const bool guessed = !p->staves->has_octave_clef && lowest - OCTAVE >= floor;
    p->sheet->octave_guessed |= guessed && !p->staves[0].is_tablature && !p->staves[1].is_tablature;
    return guessed ? OCTAVE : 0;
}

void sg_musicxml_settle_octave(SgXmlPart *p) {
    SgSheetNote *const first = p->sheet->notes + p->first_note;
    const SgSheetNote *end = p->sheet->notes + p->sheet->note_count;
    int lowest = INT32_MAX;
    for (const SgSheetNote *note = first; note < end; note++) {
        lowest = is_from_staff(p, note) ? sg_min_int(lowest, note->pitch) : lowest;
    }
    const int error = lowest < INT32_MAX ? octave_error(p, lowest) : 0;
    for (SgSheetNote *note = first; note < end; note++) {
        note->pitch -= is_from_staff(p, note) ? error : 0;
    }
}

static bool are_twins(const SgSheetNote *a, const SgSheetNote *b) {
    const bool is_harmonic = b->partial > 0 && (a->partial > 0 || a->has[SG_SOUNDS_HARMONIC]);
    return a->bar == b->bar && a->beat == b->beat && a->grace == b->grace &&
           ((a->pitch - b->pitch) % OCTAVE == 0 || is_harmonic ||
            (a->has[SG_DEAD] && b->has[SG_DEAD]));
}

/* The tablature's note takes on what only the staff says. */
static bool give_to_twin(const SgXmlPart *p, const SgSheetNote *note, SgSheetNote *first,
                         const SgSheetNote *end) {
    bool found = false;
    for (SgSheetNote *twin = first; twin < end; twin++) {
        if (p->voice_is_tablature[twin->voice] && are_twins(note, twin)) {
            for (int i = 0; i < SG_TECHNIQUES; i++) {
                twin->has[i] |= note->has[i] && i != SG_SOUNDS_HARMONIC;
            }
            twin->strum_beats = twin->strum_beats != 0.0 ? twin->strum_beats : note->strum_beats;
            twin->repeat_beats = sg_max(twin->repeat_beats, note->repeat_beats);
            twin->trill_steps = sg_max_int(twin->trill_steps, note->trill_steps);
            twin->bend = twin->bend > 0 ? twin->bend : note->bend;
            found = true;
        }
    }
    return found;
}

void sg_musicxml_merge_staves(SgXmlPart *p) {
    SgSheetNote *notes = p->sheet->notes + p->first_note;
    const int count = p->sheet->note_count - p->first_note;
    sg_sort_notes(notes, count, sg_by_time);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < sg_min_int(count, first + WIDEST_CHORD) &&
               notes[end].bar == notes[first].bar && notes[end].beat == notes[first].beat) {
            end++;
        }
        for (SgSheetNote *note = notes + first; note < notes + end; note++) {
            note->order = !p->voice_is_tablature[note->voice] &&
                                  give_to_twin(p, note, notes + first, notes + end)
                              ? -1
                              : note->order;
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        notes[kept] = notes[i];
        kept += notes[i].order >= 0;
    }
    p->sheet->note_count = p->first_note + kept;
}
