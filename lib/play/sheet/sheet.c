#include "play/sheet/sheet.h"

#include <stdarg.h>

#include "play/score/dynamic_array.h"

enum { MOST_CURVES = 100000, MOST_TEMPOS = 100000, LONGEST_METER = 256 };

/* Tablature gives the nearest whole fret, and sometimes the one below. */
static const double NODE_REACH_FRETS = 0.7;

void sg_sheet_free(SgSheet *sheet) {
    free(sheet->bars);
    free(sheet->tempos);
    free(sheet->notes);
    free(sheet->curves);
}

void sg_sheet_fail(SgSheet *sheet, const char *format, ...) {
    if (!sheet->failed) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(sheet->error.text, sizeof sheet->error.text, format, arguments);
        va_end(arguments);
        sheet->failed = true;
    }
}

void sg_sheet_omit(SgSheet *sheet, const char *what) {
    if (sheet->omission_count < SG_MOST_OMISSIONS &&
        sg_text_find(what, sheet->omissions, sheet->omission_count) < 0) {
        sheet->omissions[sheet->omission_count++] = what;
    }
}

void *sg_sheet_allocate(SgSheet *sheet, int count, size_t size) {
    void *memory = sheet->failed ? NULL : calloc((size_t)count + 1, size);
    if (!memory) {
        sg_sheet_fail(sheet, "out of memory");
    }
    return memory;
}

/* Returns the array with room for one more, or NULL. */
static void *grow(SgSheet *sheet, void *items, int count, size_t size, int most, const char *what) {
    if (count == most) {
        sg_sheet_fail(sheet, "more than the limit of %d %s", most, what);
    }
    void *grown = sheet->failed ? NULL : sg_grow(items, count, 1, size);
    if (!grown) {
        sg_sheet_fail(sheet, "out of memory");
    }
    return grown;
}

SgWrittenPart *sg_sheet_add_part(SgSheet *sheet) {
    if (sheet->part_count == SG_MOST_WRITTEN_PARTS) {
        sg_sheet_fail(sheet, "more than the limit of %d parts", SG_MOST_WRITTEN_PARTS);
    }
    if (sheet->failed) {
        return NULL;
    }
    sheet->parts[sheet->part_count] = (SgWrittenPart){.neck = SG_STANDARD_NECK};
    return &sheet->parts[sheet->part_count++];
}

void sg_bar_set_meter(SgBar *bar, int count, int unit) {
    if (count >= 1 && count <= LONGEST_METER && unit >= 1 && unit <= LONGEST_METER) {
        bar->count = count;
        bar->unit = unit;
    }
    bar->beats = sg_meter_beats(bar);
}

SgBar *sg_sheet_add_bar(SgSheet *sheet) {
    SgBar *bars = grow(sheet, sheet->bars, sheet->bar_count, sizeof *bars, SG_MOST_BARS, "bars");
    if (!bars) {
        return NULL;
    }
    sheet->bars = bars;
    SgBar *bar = &bars[sheet->bar_count++];
    *bar = (SgBar){4, 4, 4.0};
    if (bar > bars) {
        sg_bar_set_meter(bar, bar[-1].count, bar[-1].unit);
    }
    return bar;
}

void sg_sheet_add_tempo(SgSheet *sheet, int bar, double beat, double bpm) {
    SgTempo *tempos = bpm > 0.0 ? grow(sheet, sheet->tempos, sheet->tempo_count, sizeof *tempos,
                                       MOST_TEMPOS, "changes of tempo")
                                : NULL;
    if (tempos) {
        sheet->tempos = tempos;
        tempos[sheet->tempo_count] =
            (SgTempo){bar, beat, sg_clamp(bpm, 10.0, 1000.0), sheet->tempo_count};
        sheet->tempo_count++;
    }
}

void sg_sheet_add_note(SgSheet *sheet, SgSheetNote note) {
    if (note.beat + note.beats > SG_MOST_BAR_BEATS) {
        sg_sheet_fail(sheet, "bar %d is longer than the limit of %d beats", note.bar + 1,
                      SG_MOST_BAR_BEATS);
    }
    SgSheetNote *notes =
        grow(sheet, sheet->notes, sheet->note_count, sizeof note, SG_MOST_SHEET_NOTES, "notes");
    if (notes) {
        sheet->notes = notes;
        note.order = sheet->note_count;
        notes[sheet->note_count++] = note;
    }
}

void sg_sheet_bend(SgSheet *sheet, SgSheetNote *note, const SgCurve *curve) {
    SgCurve *curves = curve->count > 0 ? grow(sheet, sheet->curves, sheet->curve_count,
                                              sizeof *curves, MOST_CURVES, "bends and slides")
                                       : NULL;
    if (curves) {
        sheet->curves = curves;
        curves[sheet->curve_count++] =
            note->bend > 0 ? sg_curve_sum(&curves[note->bend - 1], curve) : *curve;
        note->bend = sheet->curve_count;
    }
}

/* Partial n has its nodes at each k/n of the string's length. */
int sg_partial_near(double frets) {
    int nearest = 0;
    double least = NODE_REACH_FRETS;
    for (int n = 2; n <= SG_HIGHEST_PARTIAL; n++) {
        for (int k = 1; k < n; k++) {
            const double away = fabs(frets + 12.0 * log2(1.0 - (double)k / n));
            nearest = away < least - 1e-9 ? n : nearest;
            least = sg_min(least, away);
        }
    }
    return nearest;
}

/* Grace notes come before their main note. */
int sg_by_time(const void *left, const void *right) {
    const SgSheetNote *a = left;
    const SgSheetNote *b = right;
    if (a->part != b->part || a->bar != b->bar) {
        return a->part != b->part ? a->part - b->part : a->bar - b->bar;
    }
    if (a->beat != b->beat) {
        return a->beat < b->beat ? -1 : 1;
    }
    if (sg_is_grace(a) != sg_is_grace(b)) {
        return sg_is_grace(a) ? -1 : 1;
    }
    return a->grace != b->grace ? a->grace - b->grace : a->order - b->order;
}

int sg_by_voice(const void *left, const void *right) {
    const SgSheetNote *a = left;
    const SgSheetNote *b = right;
    return a->part == b->part && a->voice != b->voice ? a->voice - b->voice : sg_by_time(a, b);
}

void sg_sort_notes(SgSheetNote *notes, int count, SgNoteOrder order) {
    for (int i = 0; i < count; i++) {
        notes[i].beat = sg_beats_of(sg_ticks_of(notes[i].beat));
    }
    if (count > 0) {
        qsort(notes, (size_t)count, sizeof *notes, order);
    }
}
