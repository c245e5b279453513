#include "play/sheet/unroll.h"

#include "play/score/dynamic_array.h"
#include "play/sheet/form.h"
#include "play/sheet/phrasing.h"

/* That the notation has names for. */
enum { LOWEST_PITCH = 12, HIGHEST_PITCH = 119 };

static const double USUAL_BPM = 120.0;

/* Where each written bar's notes and tempos begin, once they are in order of bars. */
typedef struct {
    int note, tempo;
} BarIndex;

static int by_bar(const void *left, const void *right) {
    const SgSheetNote *a = left;
    const SgSheetNote *b = right;
    return a->bar != b->bar ? a->bar - b->bar : a->order - b->order;
}

static int compare_tempos(const void *left, const void *right) {
    const SgTempo *a = left;
    const SgTempo *b = right;
    if (a->bar != b->bar) {
        return a->bar - b->bar;
    }
    return a->beat != b->beat ? (a->beat > b->beat) - (a->beat < b->beat) : a->order - b->order;
}

static void drop_unwritable(SgSheet *sheet) {
    int kept = 0;
    for (int i = 0; i < sheet->note_count; i++) {
        const SgSheetNote *note = &sheet->notes[i];
        if (note->pitch < LOWEST_PITCH || note->pitch > HIGHEST_PITCH) {
            sg_sheet_omit(sheet, "notes below C0 or above B8");
        } else {
            sheet->notes[kept++] = *note;
        }
    }
    sheet->note_count = kept;
}

static void index_bars(SgSheet *sheet, BarIndex *index) {
    sg_sort_notes(sheet->notes, sheet->note_count, by_bar);
    if (sheet->tempo_count > 0) {
        qsort(sheet->tempos, (size_t)sheet->tempo_count, sizeof(SgTempo), compare_tempos);
    }
    BarIndex at = {0, 0};
    for (int bar = 0; bar <= sheet->bar_count; bar++) {
        while (at.note < sheet->note_count && sheet->notes[at.note].bar < bar) {
            at.note++;
        }
        while (at.tempo < sheet->tempo_count && sheet->tempos[at.tempo].bar < bar) {
            at.tempo++;
        }
        index[bar] = at;
    }
}

/* Of two at one place, the later counts. */
static void add_tempo(SgTimeline *timeline, int64_t tick, double bpm) {
    SgTempo *tempos = timeline->tempos;
    int *count = &timeline->tempo_count;
    *count -= *count > 0 && sg_ticks_of(tempos[*count - 1].beat) == tick;
    if (*count == 0 || tempos[*count - 1].bpm != bpm) {
        tempos[(*count)++] = (SgTempo){.beat = sg_beats_of(tick), .bpm = bpm};
    }
}

/* A bar has the tempo that it is written under, from wherever it is reached. */
static void add_tempos(SgTimeline *timeline, const SgSheet *sheet, const BarIndex *bar,
                       int64_t start, int64_t end) {
    add_tempo(timeline, start, bar->tempo > 0 ? sheet->tempos[bar->tempo - 1].bpm : USUAL_BPM);
    for (int i = bar->tempo; i < bar[1].tempo; i++) {
        const int64_t tick = start + sg_ticks_of(sheet->tempos[i].beat);
        add_tempo(timeline, tick < end ? tick : end, sheet->tempos[i].bpm);
    }
}

/* Checks the limits before anything is allocated. Returns how many notes are played. */
static int measure(SgSheet *sheet, const BarIndex *index, const int *order, int bars, int *tempos) {
    int64_t notes = 0;
    int64_t changes = 0;
    double beats = 0.0;
    for (int i = 0; i < bars; i++) {
        notes += index[order[i] + 1].note - index[order[i]].note;
        changes += index[order[i] + 1].tempo - index[order[i]].tempo;
        beats += sheet->bars[order[i]].beats;
    }
    if (notes + changes > SG_MOST_SHEET_NOTES || beats > SG_MOST_BEATS - 2 * SG_MOST_BAR_BEATS) {
        sg_sheet_fail(sheet, "with its repeats, more than the limit of %d notes or of %d beats",
                      SG_MOST_SHEET_NOTES, SG_MOST_BEATS);
        return 0;
    }
    *tempos = (int)changes + bars;
    return (int)notes;
}

static SgTimeline lay_out(SgSheet *sheet, const BarIndex *index, const int *order, int bars) {
    int tempos = 0;
    SgSheetNote *notes =
        sg_sheet_allocate(sheet, measure(sheet, index, order, bars, &tempos), sizeof *notes);
    SgTimeline timeline = {sg_sheet_allocate(sheet, bars, sizeof(SgPlayedBar)),
                           sg_sheet_allocate(sheet, tempos + 1, sizeof(SgTempo))};
    if (!notes || !timeline.bars || !timeline.tempos) {
        free(notes);
        return timeline;
    }
    int count = 0;
    int64_t start = 0;
    add_tempo(&timeline, 0, USUAL_BPM);
    for (int i = 0; i < bars; i++) {
        const BarIndex *bar = &index[order[i]];
        const int64_t end = start + sg_ticks_of(sheet->bars[order[i]].beats);
        for (int j = bar->note; j < bar[1].note; j++, count++) {
            notes[count] = sheet->notes[j];
            notes[count].bar = 0;
            notes[count].order = count;
            notes[count].beat += sg_beats_of(start);
        }
        add_tempos(&timeline, sheet, bar, start, end);
        timeline.bars[timeline.bar_count++] = (SgPlayedBar){order[i], end};
        start = end;
    }
    free(sheet->notes);
    sheet->notes = notes;
    sheet->note_count = count;
    return timeline;
}

SgTimeline sg_unroll(SgSheet *sheet) {
    SgTimeline timeline = {0};
    int *order = sg_sheet_allocate(sheet, SG_MOST_PLAYED_BARS, sizeof *order);
    BarIndex *index = sg_sheet_allocate(sheet, sheet->bar_count + 1, sizeof *index);
    if (order && index) {
        drop_unwritable(sheet);
        sg_apply_dynamics(sheet);
        sg_apply_feel(sheet);
        index_bars(sheet, index);
        timeline = lay_out(sheet, index, order, sg_playing_order(sheet, order));
    }
    if (!sheet->failed) {
        sg_merge_ties(sheet);
        sg_place_graces(sheet);
        sg_join_notes(sheet);
    }
    free(order);
    free(index);
    return timeline;
}

double sg_bpm_at(const SgTimeline *timeline, double beat) {
    int low = 0;
    for (int high = timeline->tempo_count; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(timeline->tempos[middle].beat <= beat ? &low : &high) = middle;
    }
    return timeline->tempos[low].bpm;
}
