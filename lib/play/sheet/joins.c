/* From one note to the next on a string: hammer-ons, pull-offs and slides. A slide that starts or
 * ends at no note, or ends in a new pluck, is a curve in pitch. */
#include <stdlib.h>

#include "play/sheet/phrasing.h"

/* Semitones. */
enum { FINGER_REACH = 4, SLIDE_IN = 3, SLIDE_OUT = 5 };
/* How many notes further on the next of a string may be. */
enum { LOOK_AHEAD = 4 * SG_MAX_STRINGS };

static const double SLIDE_IN_BEATS = 0.2;
static const double SHIFT_BEATS = 0.2;
static const double SLIDE_OUT_BEATS = 0.5;
static const double GAP_BEATS = 0.05;

/* The next note on its string; or with no string, the nearest in pitch of those that start as it
 * ends. NULL if there is none. */
static SgSheetNote *find_next(SgSheet *sheet, SgSheetNote *note) {
    const int ahead = sg_min_int(LOOK_AHEAD, (int)(sheet->notes + sheet->note_count - note));
    SgSheetNote *nearest = NULL;
    for (SgSheetNote *next = note + 1;
         next < note + ahead && next->part == note->part && next->voice == note->voice; next++) {
        const bool has_strings = note->string != SG_NO_STRING && next->string != SG_NO_STRING;
        const double gap = next->beat - note->beat - note->beats;
        if (next->beat == note->beat) {
            continue;
        }
        if (has_strings && next->string == note->string) {
            return gap < GAP_BEATS || note->has[SG_LET_RING] ? next : NULL;
        }
        if (!has_strings && fabs(gap) < GAP_BEATS &&
            (!nearest || abs(next->pitch - note->pitch) < abs(nearest->pitch - note->pitch))) {
            nearest = next;
        }
    }
    return nearest;
}

static void slide_off(SgSheet *sheet, SgSheetNote *note, double beats, int semitones) {
    SgCurve curve = {0};
    sg_curve_add(&curve, 1.0 - sg_min(beats / note->beats, 0.5), 0.0);
    sg_curve_add(&curve, 1.0, semitones);
    sg_sheet_bend(sheet, note, &curve);
}

static void slide_onto(SgSheet *sheet, SgSheetNote *note, int semitones) {
    SgCurve curve = {0};
    sg_curve_add(&curve, 0.0, semitones);
    sg_curve_add(&curve, sg_min(SLIDE_IN_BEATS / note->beats, 0.5), 0.0);
    sg_sheet_bend(sheet, note, &curve);
}

static void join(SgSheet *sheet, SgSheetNote *note, SgSheetNote *next) {
    const int steps = next->pitch - note->pitch;
    const bool one_string = note->string != SG_NO_STRING && note->string == next->string;
    next->has[SG_HAMMERED] |= note->has[SG_HAMMERS_ON] || (note->has[SG_SLIDES_ON] && steps == 0) ||
                              (note->has[SG_UNDER_SLUR] && !note->has[SG_SHIFTS_ON] && steps != 0 &&
                               (one_string || abs(steps) <= FINGER_REACH));
    next->has[SG_SLID_TO] = steps != 0 && (note->has[SG_SLIDES_ON] ||
                                           (note->has[SG_SHIFTS_ON] && note->has[SG_UNDER_SLUR]));
    next->has[SG_BENT_TO] = note->has[SG_BENDS_ON];
    if (note->has[SG_SHIFTS_ON] && !next->has[SG_SLID_TO] && steps != 0) {
        slide_off(sheet, note, SHIFT_BEATS, steps);
    }
}

/* No slide goes below the nut. */
static int room_below(const SgSheet *sheet, const SgSheetNote *note, int wanted) {
    return note->string == SG_NO_STRING
               ? wanted
               : sg_min_int(wanted,
                            sg_fret_for(&sheet->parts[note->part].neck, note->string, note->pitch));
}

void sg_join_notes(SgSheet *sheet) {
    sg_sort_notes(sheet->notes, sheet->note_count, sg_by_voice);
    for (int i = 0; i < sheet->note_count; i++) {
        SgSheetNote *note = &sheet->notes[i];
        const bool *has = note->has;
        const bool leads_on = has[SG_HAMMERS_ON] || has[SG_UNDER_SLUR] || has[SG_SLIDES_ON] ||
                              has[SG_SHIFTS_ON] || has[SG_BENDS_ON];
        SgSheetNote *next = leads_on ? find_next(sheet, note) : NULL;
        if (note->beats <= 0.0) {
            continue;
        }
        if (next) {
            join(sheet, note, next);
        }
        if (has[SG_IN_FROM_BELOW] || has[SG_IN_FROM_ABOVE]) {
            slide_onto(sheet, note,
                       has[SG_IN_FROM_ABOVE] ? SLIDE_IN : -room_below(sheet, note, SLIDE_IN));
        }
        if (has[SG_OUT_DOWN] || has[SG_OUT_UP]) {
            slide_off(sheet, note, SLIDE_OUT_BEATS,
                      has[SG_OUT_UP] ? SLIDE_OUT : -room_below(sheet, note, SLIDE_OUT));
        }
    }
}
