/* Notes that are not played where they are written: triplet feel, and grace notes. */
#include "play/sheet/phrasing.h"

/* The grace notes before a note share a 32nd, but none is shorter than a 64th. */
static const double GRACES_BEATS = 0.125;
static const double GRACE_BEATS = 0.0625;

enum { MOST_PAIRS = 2 * SG_MOST_BAR_BEATS + 2 };

static bool share_voice(const SgSheetNote *a, const SgSheetNote *b) {
    return a->part == b->part && a->voice == b->voice;
}

/* The pairs of a bar in one voice. */
typedef struct {
    SgFeel feel;
    int64_t unit, offset;      /* in ticks; a pick-up bar is the end of a whole one */
    bool straight[MOST_PAIRS]; /* because it holds shorter notes or a tuplet */
} Pairs;

static int64_t pair_at(const Pairs *pairs, double beat) {
    return (sg_ticks_of(beat) + pairs->offset) / (2 * pairs->unit);
}

static int64_t ticks_into_pair(const Pairs *pairs, double beat) {
    return (sg_ticks_of(beat) + pairs->offset) % (2 * pairs->unit);
}

static double swung(const Pairs *pairs, double beat) {
    const bool moves =
        ticks_into_pair(pairs, beat) == pairs->unit && !pairs->straight[pair_at(pairs, beat)];
    return moves ? sg_max(beat + (2.0 * pairs->feel.share - 1.0) * pairs->feel.unit, 0.0) : beat;
}

static void swing_bar(const SgBar *bar, SgSheetNote *notes, int count) {
    Pairs pairs = {bar->feel, sg_ticks_of(bar->feel.unit)};
    if (notes->bar == 0 && bar->beats < sg_meter_beats(bar)) {
        pairs.offset = sg_ticks_of(sg_meter_beats(bar) - bar->beats) % (2 * pairs.unit);
    }
    for (int i = 0; i < 2 * count; i++) {
        const double beat = notes[i / 2].beat +
                            (i % 2 == 1 && !sg_is_grace(&notes[i / 2]) ? notes[i / 2].beats : 0.0);
        pairs.straight[pair_at(&pairs, beat)] |= ticks_into_pair(&pairs, beat) % pairs.unit != 0;
    }
    for (SgSheetNote *note = notes; note < notes + count; note++) {
        const double start = swung(&pairs, note->beat);
        note->beats =
            sg_is_grace(note) ? note->beats : swung(&pairs, note->beat + note->beats) - start;
        note->beat = start;
    }
}

void sg_apply_feel(SgSheet *sheet) {
    SgSheetNote *notes = sheet->notes;
    sg_sort_notes(notes, sheet->note_count, sg_by_voice);
    for (int first = 0, end = 0; first < sheet->note_count; first = end) {
        while (end < sheet->note_count && share_voice(&notes[first], &notes[end]) &&
               notes[end].bar == notes[first].bar) {
            end++;
        }
        if (sheet->bars[notes[first].bar].feel.unit > 0.0) {
            swing_bar(&sheet->bars[notes[first].bar], notes + first, end - first);
        }
    }
}

/* A run of notes that share their voice and beat: grace notes, and then any main notes. */
typedef struct {
    SgSheetNote *graces, *mains, *end;
} Graced;

static bool starts_grace_chord(const Graced *run, const SgSheetNote *note) {
    return note == run->graces || note->grace != note[-1].grace;
}

/* Gives each grace note its length, so that all fit in `room`. Returns what they take together. */
static double measure_graces(const Graced *run, double room) {
    int chords = 0;
    double beats = 0.0;
    for (const SgSheetNote *note = run->graces; note < run->mains; note++) {
        chords += starts_grace_chord(run, note);
    }
    for (SgSheetNote *note = run->graces; note < run->mains; note++) {
        const double own =
            note->beats > 0.0 ? note->beats : sg_max(GRACES_BEATS / chords, GRACE_BEATS);
        note->beats = starts_grace_chord(run, note) ? own : note[-1].beats;
        beats += starts_grace_chord(run, note) ? own : 0.0;
    }
    for (SgSheetNote *note = run->graces; note < run->mains && beats > room; note++) {
        note->beats *= room / beats;
    }
    return sg_min(beats, room);
}

/* They take their time from the notes before them or from the main notes, and at most half of it.
 * At the very start there is nothing before. */
static void place_run(SgSheetNote *notes, const Graced *run) {
    const double beat = run->graces->beat;
    SgSheetNote *last =
        run->graces > notes && share_voice(run->graces - 1, run->graces) ? run->graces - 1 : NULL;
    const double gap = beat - (last ? last->beat : 0.0);
    const bool has_main = run->mains < run->end;
    const bool is_before = gap > 0.0 && (run->graces->has[SG_GRACE_BEFORE] || !has_main);
    double room = is_before ? gap / 2.0 : SG_MOST_BAR_BEATS;
    for (const SgSheetNote *note = run->mains; note < run->end && !is_before; note++) {
        room = sg_min(room, note->beats / 2.0);
    }
    const double taken = measure_graces(run, room);
    double at = is_before ? beat - taken : beat;
    for (int i = last ? (int)(last - notes) : -1;
         is_before && i >= 0 && share_voice(&notes[i], last) && notes[i].beat == last->beat; i--) {
        if (sg_ticks_of(notes[i].beat + notes[i].beats) == sg_ticks_of(beat)) {
            notes[i].beats -= taken;
        }
    }
    for (SgSheetNote *note = run->graces; note < run->mains; note++) {
        at += note > run->graces && starts_grace_chord(run, note) ? note[-1].beats : 0.0;
        note->beat = at;
    }
    for (SgSheetNote *note = run->mains; note < run->end && !is_before; note++) {
        note->beat += taken;
        note->beats -= taken;
    }
}

void sg_place_graces(SgSheet *sheet) {
    SgSheetNote *notes = sheet->notes;
    sg_sort_notes(notes, sheet->note_count, sg_by_voice);
    for (int first = 0, end = 0; first < sheet->note_count; first = end) {
        int graces = 0;
        for (; end < sheet->note_count && share_voice(&notes[first], &notes[end]) &&
               notes[end].beat == notes[first].beat;
             end++) {
            graces += sg_is_grace(&notes[end]);
        }
        if (graces > 0) {
            place_run(notes, &(Graced){notes + first, notes + first + graces, notes + end});
        }
    }
}
