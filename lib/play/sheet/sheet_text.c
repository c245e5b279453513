#include "play/sheet/sheet_text.h"

#include <stdlib.h>

#include "play/read/notation.h"
#include "play/sheet/note_text.h"
#include "play/sheet/unroll.h"

enum { LARGEST_METER = 64, SHORTEST_VALUE = 128, EMPTY_BARS_A_LINE = 8 };

#define WHOLE_TICKS (4 * SG_TICKS_PER_BEAT)

/* Writes one voice. */
typedef struct {
    SgNoteContext context;
    const SgTimeline *timeline;
    int *items;           /* counts those of all voices */
    bool conducts;        /* It is the first, and has the tempos. */
    int bar, tempo;       /* the present one, and the next to be written */
    int count, unit;      /* the meter that has been written */
    int64_t at, duration; /* the second is the one that holds, or 0 */
    bool starts_bar, bar_has_notes;
    int bars_in_line;
} Pen;

static int64_t common_divisor(int64_t a, int64_t b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

/* As a note value if it is one, and otherwise as a fraction of a whole note. */
static void write_duration(Pen *pen, int64_t ticks) {
    static const struct {
        int times, over;
        const char *sign;
    } kinds[] = {{1, 1, ""}, {3, 2, "."}, {2, 3, "t"}, {7, 4, ".."}};
    if (ticks == pen->duration) {
        return;
    }
    pen->duration = ticks;
    for (int i = 0; i < SG_COUNT(kinds); i++) {
        for (int value = 1; value <= SHORTEST_VALUE; value *= 2) {
            if (ticks * value * kinds[i].over == WHOLE_TICKS * kinds[i].times) {
                sg_page_print(pen->context.page, ":%d%s", value, kinds[i].sign);
                return;
            }
        }
    }
    const int64_t divisor = common_divisor(ticks, WHOLE_TICKS);
    const int64_t count = ticks / divisor;
    sg_page_print(pen->context.page, ":%.0f/%d", (double)count, (int)(WHOLE_TICKS / divisor));
}

static const SgBar *present_bar(const Pen *pen) {
    return &pen->context.page->sheet->bars[pen->timeline->bars[pen->bar].written];
}

static int64_t next_tempo_tick(const Pen *pen) {
    return pen->conducts && pen->tempo < pen->timeline->tempo_count
               ? sg_ticks_of(pen->timeline->tempos[pen->tempo].beat)
               : INT64_MAX;
}

/* What changes just here. */
static void write_changes(Pen *pen) {
    SgPage *page = pen->context.page;
    if (pen->starts_bar && pen->bar < pen->timeline->bar_count) {
        const SgBar *bar = present_bar(pen);
        if ((bar->count != pen->count || bar->unit != pen->unit) && bar->count <= LARGEST_METER &&
            bar->unit <= LARGEST_METER) {
            pen->count = bar->count;
            pen->unit = bar->unit;
            sg_page_print(page, "meter %d/%d ", bar->count, bar->unit);
        }
    }
    pen->starts_bar = false;
    while (next_tempo_tick(pen) <= pen->at) {
        sg_page_number(page, "tempo ", pen->timeline->tempos[pen->tempo++].bpm);
        sg_page_put(page, " ");
    }
}

/* Each line ends with the number that its last bar has in the file. */
static void write_bar_line(Pen *pen) {
    const int64_t start = pen->bar > 0 ? pen->timeline->bars[pen->bar - 1].end : 0;
    const bool fits = (pen->at - start) * pen->unit == WHOLE_TICKS * pen->count && pen->unit > 0;
    sg_page_put(pen->context.page, fits ? "| " : "|! ");
    if (pen->bar_has_notes || ++pen->bars_in_line == EMPTY_BARS_A_LINE) {
        sg_page_print(pen->context.page, " # %d\n", pen->timeline->bars[pen->bar].written + 1);
        pen->bars_in_line = 0;
        pen->duration = 0;
    }
    pen->bar++;
    pen->starts_bar = true;
    pen->bar_has_notes = false;
}

/* How far an item can go before a bar line or a tempo has to be written. */
static int64_t next_stop(const Pen *pen, int64_t end) {
    const int64_t bar_end =
        pen->bar < pen->timeline->bar_count ? pen->timeline->bars[pen->bar].end : INT64_MAX;
    const int64_t stop = bar_end < next_tempo_tick(pen) ? bar_end : next_tempo_tick(pen);
    return stop < end ? stop : end;
}

static void move_to(Pen *pen, int64_t tick) {
    pen->at = tick;
    sg_page_put(pen->context.page, " ");
    while (pen->bar < pen->timeline->bar_count && pen->timeline->bars[pen->bar].end == tick) {
        write_bar_line(pen);
    }
    if (++*pen->items > SG_MOST_ITEMS) {
        sg_sheet_fail(pen->context.page->sheet, "more than the limit of %d notes and rests",
                      SG_MOST_ITEMS);
    }
}

/* With rests, or with ties. */
static void fill_to(Pen *pen, int64_t end, const char *sign) {
    while (pen->at < end && !pen->context.page->sheet->failed) {
        write_changes(pen);
        const int64_t stop = next_stop(pen, end);
        sg_page_put(pen->context.page, sign);
        write_duration(pen, stop - pen->at);
        move_to(pen, stop);
    }
}

static void write_dynamic(Pen *pen, double velocity) {
    for (int i = 0; i < SG_DYNAMICS && velocity != pen->context.velocity; i++) {
        if (velocity == sg_dynamic_velocities[i]) {
            sg_page_print(pen->context.page, "%s ", sg_dynamic_names[i]);
            pen->context.velocity = velocity;
        }
    }
}

/* Notes that start together. They are written as long as the longest, but only up to `next`. */
static void write_item(Pen *pen, const SgSheetNote *notes, int count, int64_t next) {
    SgNoteContext *context = &pen->context;
    int64_t end = pen->at + 1;
    for (int i = 0; i < count; i++) {
        const int64_t own = sg_ticks_of(notes[i].beat + notes[i].beats);
        end = own > end ? own : end;
    }
    end = end < next ? end : next;
    context->ticks = end - pen->at;
    context->bpm = sg_bpm_at(pen->timeline, notes->beat);
    write_changes(pen);
    write_dynamic(pen, notes->velocity);
    for (int i = 0; i < count && count > 1; i++) {
        sg_page_put(context->page, i == 0 ? "[" : " ");
        sg_write_note(context, &notes[i]);
        sg_write_note_marks(context, &notes[i]);
    }
    const int64_t stop = next_stop(pen, end);
    if (count > 1) {
        sg_page_put(context->page, "]");
        write_duration(pen, stop - pen->at);
    } else {
        sg_write_note(context, notes);
        write_duration(pen, stop - pen->at);
        sg_write_note_marks(context, notes);
    }
    sg_write_chord_marks(context, notes, count);
    pen->bar_has_notes = true;
    move_to(pen, stop);
    fill_to(pen, end, "~");
}

static void write_voice(Pen pen, const SgSheetNote *notes, int count) {
    SgSheet *sheet = pen.context.page->sheet;
    const SgTimeline *timeline = pen.timeline;
    for (int first = 0, end = 0; first < count && !sheet->failed; first = end) {
        while (end < count && notes[end].beat == notes[first].beat) {
            end++;
        }
        if (end - first > SG_MAX_STRINGS) {
            sg_sheet_omit(sheet, "more than twelve notes in a chord");
        }
        fill_to(&pen, sg_ticks_of(notes[first].beat), "r");
        write_item(&pen, notes + first, sg_min_int(end - first, SG_MAX_STRINGS),
                   end < count ? sg_ticks_of(notes[end].beat) : INT64_MAX);
    }
    if (pen.bar < timeline->bar_count && (pen.conducts || !pen.starts_bar)) {
        fill_to(&pen, timeline->bars[pen.conducts ? timeline->bar_count - 1 : pen.bar].end, "r");
    }
    sg_page_put(pen.context.page, pen.starts_bar && pen.bars_in_line == 0 ? "" : "\n");
}

static void write_heading(SgPage *page, const SgWrittenPart *part) {
    sg_page_print(page, "\npart %s\n", part->name);
    if (part->instrument != SG_ANY_INSTRUMENT) {
        sg_page_print(page, "instrument %s\n", sg_instrument_names[part->instrument]);
    }
    if (part->program > 0) {
        sg_page_print(page, "program %d\n", part->program);
    }
    for (int string = 0; string < part->neck.strings && part->tuned; string++) {
        sg_page_put(page, string == 0 ? "tuning " : " ");
        sg_write_pitch(page, part->neck.open_pitch[string]);
    }
    sg_page_put(page, part->tuned ? "\n" : "");
    if (part->tuned && part->neck.capo > 0) {
        sg_page_print(page, "capo %d\n", part->neck.capo);
    }
}

static void write_parts(SgPage *page, const SgTimeline *timeline) {
    const SgSheet *sheet = page->sheet;
    const SgSheetNote *notes = sheet->notes;
    int items = 0;
    int first = 0;
    for (int part = 0; part < sheet->part_count; part++) {
        write_heading(page, &sheet->parts[part]);
        for (int end = first, voice = 1; first < sheet->note_count && notes[first].part == part;
             first = end) {
            while (end < sheet->note_count && notes[end].part == part &&
                   notes[end].voice == notes[first].voice) {
                end++;
            }
            sg_page_print(page, "voice %d\n", voice++);
            write_voice((Pen){{page, &sheet->parts[part],
                               .velocity = sg_dynamic_velocities[SG_USUAL_DYNAMIC]},
                              timeline,
                              &items,
                              .conducts = first == 0,
                              .starts_bar = true},
                        notes + first, end - first);
        }
    }
}

char *sg_sheet_text(SgSheet *sheet) {
    SgPage page = {sheet};
    const SgTimeline timeline = sg_unroll(sheet);
    if (!sheet->failed) {
        sg_page_print(&page, "%s %d\n", SG_SCORE_FORMAT, SG_SCORE_VERSION);
        write_parts(&page, &timeline);
    }
    free(timeline.bars);
    free(timeline.tempos);
    if (sheet->failed) {
        free(page.text);
        return NULL;
    }
    return page.text;
}
