#include "play/sheet/note_text.h"

#include "play/read/marks.h"

static const double VIBRATO_HZ = 5.5;
static const double VIBRATO_CENTS = 25.0;
static const double WIDE_VIBRATO_CENTS = 60.0;
static const double VIBRATO_ONSET_MS = 100.0;

void sg_write_pitch(SgPage *page, int pitch) {
    static const char *const names[] = {"c",  "c#", "d",  "eb", "e",  "f",
                                        "f#", "g",  "g#", "a",  "bb", "b"};
    sg_page_print(page, "%s%d", names[pitch % 12], pitch / 12 - 1);
}

/* Or -1 if the note is to be written as a pitch. */
static int fret_of(const SgNoteContext *context, const SgSheetNote *note) {
    const SgNeck neck = sg_part_tablature(context->part);
    if (!context->part->tuned || note->string == SG_NO_STRING || note->string >= neck.strings ||
        note->has[SG_SOUNDS_HARMONIC]) {
        return -1;
    }
    const int fret = sg_fret_for(&neck, note->string, note->pitch);
    return fret <= SG_MAX_FRET && sg_neck_pitch(&neck, note->string, fret) == note->pitch ? fret
                                                                                          : -1;
}

/* The usual place to touch a natural harmonic, or 0 for any other note. */
static int touched_fret(const SgNoteContext *context, const SgSheetNote *note) {
    static const int frets[SG_HIGHEST_PARTIAL + 1] = {[2] = 12, [3] = 7, [4] = 5, [5] = 4, [6] = 3};
    return fret_of(context, note) == 0 ? frets[note->partial] : 0;
}

void sg_write_note(const SgNoteContext *context, const SgSheetNote *note) {
    const int fret = fret_of(context, note);
    if (fret >= 0) {
        sg_page_print(context->page, "%d/%d", note->string + 1, fret + touched_fret(context, note));
    } else {
        sg_write_pitch(context->page, note->pitch);
    }
}

static void write_mark(SgPage *page, SgMarkKind kind, const double *values, int count) {
    sg_page_print(page, "+%s", sg_mark_name(kind));
    for (int i = 0; i < count; i++) {
        sg_page_number(page, i == 0 ? "(" : " ", values[i]);
    }
    sg_page_put(page, count > 0 ? ")" : "");
}

#define WRITE_MARK(page, kind, ...)                                                                \
    write_mark(page, kind, (const double[]){__VA_ARGS__}, SG_COUNT(((const double[]){__VA_ARGS__})))

/* To the notation a single value is a bend up to it, so one that is held is written twice. */
static void write_bend(SgPage *page, const SgCurve *curve) {
    sg_page_put(page, "+bend");
    for (int i = 0; i < sg_max_int(curve->count, 2); i++) {
        sg_page_number(page, i == 0 ? "(" : " ",
                       i < curve->count ? round(1e4 * curve->places[i]) / 1e4 : 1.0);
        sg_page_number(page, ":",
                       round(100.0 * curve->values[sg_min_int(i, curve->count - 1)]) / 100.0);
    }
    sg_page_put(page, ")");
}

static double ms_of(const SgNoteContext *context, double beats) {
    return 60e3 * beats / context->bpm;
}

static void write_pitch_marks(const SgNoteContext *context, const SgSheetNote *note) {
    SgPage *page = context->page;
    if (note->bend > 0) {
        write_bend(page, &page->sheet->curves[note->bend - 1]);
    }
    if (note->has[SG_VIBRATO] || note->has[SG_WIDE_VIBRATO]) {
        WRITE_MARK(
            page, SG_MARK_VIB, VIBRATO_HZ,
            note->has[SG_WIDE_VIBRATO] ? WIDE_VIBRATO_CENTS : VIBRATO_CENTS,
            round(sg_clamp(ms_of(context, note->vibrato_beat) + VIBRATO_ONSET_MS, 0.0, 1e4)));
    }
    if (note->has[SG_SOUNDS_HARMONIC] || touched_fret(context, note) > 0) {
        write_mark(page, SG_MARK_HARM, NULL, 0);
    } else if (note->partial > 1) {
        WRITE_MARK(page, SG_MARK_PARTIAL, note->partial);
    }
    const double hz = note->repeat_beats > 0.0
                          ? sg_clamp(1e3 / ms_of(context, note->repeat_beats), 1.0, 40.0)
                          : 0.0;
    if (hz > 0.0 && note->trill_steps != 0) {
        WRITE_MARK(page, SG_MARK_TRILL, sg_clamp(note->trill_steps, -12, 12), hz);
    } else if (hz > 0.0) {
        WRITE_MARK(page, SG_MARK_TREM, hz);
    }
}

void sg_write_note_marks(const SgNoteContext *context, const SgSheetNote *note) {
    static const struct {
        SgTechnique technique;
        SgMarkKind mark;
    } plain[] = {{SG_PALM_MUTE, SG_MARK_MUTE}, {SG_PIZZICATO, SG_MARK_PIZZ},
                 {SG_DEAD, SG_MARK_DEAD},      {SG_GHOST, SG_MARK_GHOST},
                 {SG_LET_RING, SG_MARK_RING},  {SG_STACCATO, SG_MARK_STACC},
                 {SG_ACCENT, SG_MARK_ACCENT}};
    SgPage *page = context->page;
    if (note->has[SG_SLID_TO] || note->has[SG_BENT_TO] || note->has[SG_HAMMERED]) {
        write_mark(page,
                   note->has[SG_SLID_TO]   ? SG_MARK_SLIDE
                   : note->has[SG_BENT_TO] ? SG_MARK_PORT
                                           : SG_MARK_SLUR,
                   NULL, 0);
    }
    write_pitch_marks(context, note);
    for (int i = 0; i < SG_COUNT(plain); i++) {
        if (note->has[plain[i].technique]) {
            write_mark(page, plain[i].mark, NULL, 0);
        }
    }
    if (note->has[SG_SOUNDS_HARMONIC] && context->part->tuned && note->string != SG_NO_STRING &&
        note->string < context->part->neck.strings) {
        WRITE_MARK(page, SG_MARK_STRING, note->string + 1);
    }
    if (note->velocity != context->velocity) {
        WRITE_MARK(page, SG_MARK_VEL, sg_clamp(note->velocity, 1.0, 127.0));
    }
    if (sg_ticks_of(note->beat + note->beats) - sg_ticks_of(note->beat) != context->ticks) {
        WRITE_MARK(page, SG_MARK_HOLD, sg_max(note->beats, 0.0));
    }
}

void sg_write_chord_marks(const SgNoteContext *context, const SgSheetNote *notes, int count) {
    double strum_beats = 0.0;
    bool is_rasgueado = false;
    for (int i = 0; i < count; i++) {
        strum_beats = notes[i].strum_beats != 0.0 ? notes[i].strum_beats : strum_beats;
        is_rasgueado |= notes[i].has[SG_RASGUEADO];
    }
    if (is_rasgueado) {
        write_mark(context->page, SG_MARK_RASG, NULL, 0);
    } else if (strum_beats != 0.0 && count > 1) {
        WRITE_MARK(context->page, strum_beats > 0.0 ? SG_MARK_DOWN : SG_MARK_UP,
                   round(sg_min(ms_of(context, fabs(strum_beats)), 5000.0)));
    }
}
