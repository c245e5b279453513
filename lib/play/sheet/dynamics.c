#include "play/sheet/phrasing.h"

/* How far a hairpin goes that leads to no dynamic: about two of them. */
static const double HAIRPIN_VELOCITY = 30.0;

static int direction_of(const SgSheetNote *note) {
    return (int)note->has[SG_CRESCENDO] - (int)note->has[SG_DIMINUENDO];
}

static bool start_together(const SgSheetNote *a, const SgSheetNote *b) {
    return a->bar == b->bar && a->beat == b->beat;
}

static double beats_between(const SgBar *bars, const SgSheetNote *a, const SgSheetNote *b) {
    double beats = b->beat - a->beat;
    for (int bar = a->bar; bar < b->bar; bar++) {
        beats += bars[bar].beats;
    }
    return beats;
}

/* Spreads the hairpin that starts at `first`, and returns the first note after it. */
static SgSheetNote *spread_hairpin(const SgSheet *sheet, SgSheetNote *first, double *level) {
    const SgSheetNote *all_end = sheet->notes + sheet->note_count;
    const int direction = direction_of(first);
    const double from = *level;
    SgSheetNote *end = first + 1;
    while (end < all_end && end->part == first->part &&
           (start_together(end, end - 1) ||
            (direction_of(end) == direction && (end->velocity == 0.0 || end->velocity == from)))) {
        end++;
    }
    const bool leads_on = end < all_end && end->part == first->part && end->velocity > 0.0 &&
                          (end->velocity - from) * direction > 0.0;
    *level = leads_on
                 ? end->velocity
                 : sg_clamp(from + direction * HAIRPIN_VELOCITY, sg_dynamic_velocities[0], 127.0);
    const double length = beats_between(sheet->bars, first, leads_on ? end : end - 1);
    double beats = 0.0;
    for (SgSheetNote *note = first; note < end; note++) {
        beats += note > first ? beats_between(sheet->bars, note - 1, note) : 0.0;
        note->velocity =
            round(sg_lerp(from, *level, length > 0.0 ? sg_clamp(beats / length, 0.0, 1.0) : 0.0));
    }
    return end;
}

void sg_apply_dynamics(SgSheet *sheet) {
    sg_sort_notes(sheet->notes, sheet->note_count, sg_by_time);
    double level = 0.0;
    for (int i = 0; i < sheet->note_count;) {
        SgSheetNote *note = &sheet->notes[i];
        if (i == 0 || note->part != note[-1].part) {
            level = sg_dynamic_velocities[SG_USUAL_DYNAMIC];
        }
        level = note->velocity > 0.0 ? note->velocity : level;
        note->velocity = level;
        i = direction_of(note) == 0 ? i + 1
                                    : (int)(spread_hairpin(sheet, note, &level) - sheet->notes);
    }
}
