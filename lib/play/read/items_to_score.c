#include "play/read/items_to_score.h"

#include <stdlib.h>

#include "model/text.h"
#include "play/fingering/chords.h"
#include "play/fingering/fingering.h"
#include "play/read/time_map.h"

static const double STACCATO_SHARE = 0.4;
static const double ACCENT_VELOCITY = 1.2;
static const double GHOST_VELOCITY = 0.55;
/* So that a tremolo or trill which fits its note exactly does not strike once more at the end. */
static const double JUST_SLOWER = 0.99999;
static const double SAME_TIME_S = 1e-4;
/* A bend to one value gets there this soon, or in half of a shorter note. */
static const double BEND_S = 0.15;
/* A rasgueado's strokes come this far apart. */
static const double STROKE_S = 0.06;
enum { HIGHEST_NATURAL = 5 };

typedef struct {
    int pitch, string, harmonic;
    const SgWrittenNote *written; /* or NULL in a named chord */
} Stopped;

typedef struct {
    SgScore *score;
    const SgItems *notated;
    SgTimeMap map;
    SgError *error;
    int part;
    SgNeck neck, tablature; /* the part's */
    /* Each voice's last notes, from the lowest. */
    int last[SG_MOST_VOICES][SG_MAX_STRINGS], last_count[SG_MOST_VOICES];
    /* Each voice's notes that its pattern has left ringing, counted from 1, on each string. */
    int ringing[SG_MOST_VOICES][SG_MAX_STRINGS];
    int on_string[SG_MOST_VOICES][SG_MAX_STRINGS]; /* its last on each written one, from 1 */

    const SgItem *item;
    const SgWrittenNote *written; /* the one in hand, or NULL */
    int note;                     /* the one just added */
} Setter;

static const SgMark *mark_of(const Setter *s, SgMarkKind kind) {
    const SgMark *marks = s->notated->marks;
    if (!marks) {
        return NULL;
    }
    for (int i = s->written ? s->written->mark_count - 1 : -1; i >= 0; i--) {
        if (marks[s->written->first_mark + i].kind == kind) {
            return &marks[s->written->first_mark + i];
        }
    }
    return s->item->marks[kind] == SG_NO_MARK ? NULL : &marks[s->item->marks[kind] - 1];
}

static int whole_mark(const Setter *s, SgMarkKind kind) {
    const SgMark *mark = mark_of(s, kind);
    return mark ? (int)mark->values[0] : 0;
}

static double beats_of(const Setter *s) {
    const SgMark *hold = mark_of(s, SG_MARK_HOLD);
    return hold ? hold->values[0] : s->item->beats;
}

/* The tracks are the parts, or without any the voices. */
static int channel_of(const Setter *s) {
    return s->score->written_part_count > 0 ? s->item->part : s->item->voice;
}

/* A curve runs from its group's first note to its last. */
static double curve_here(const Setter *s, const SgMark *mark) {
    return sg_mark_at(mark, (s->item->beat - mark->from_beat) /
                                sg_max(mark->last_beat - mark->from_beat, 1e-9));
}

static void add_message(Setter *s, double time_s, SgMessageKind kind, int note, const SgAtom *atoms,
                        int count) {
    sg_score_add_message(s->score,
                         (SgScoreMessage){time_s, kind, note, SG_NO_CHANNEL, channel_of(s) + 1},
                         atoms, count);
}

#define ADD(s, time_s, kind, note, ...)                                                            \
    add_message(s, time_s, kind, note, (const SgAtom[]){__VA_ARGS__},                              \
                SG_COUNT(((const SgAtom[]){__VA_ARGS__})))
#define NEXT(s, word, ...)                                                                         \
    ADD(s, 0.0, SG_BEFORE_NOTE, (s)->note, SG_WORD("next"), SG_WORD(word), __VA_ARGS__)
#define SCORE_MS(ms) ((SgAtom){sg_score_ms, (ms)})

static void deaden(Setter *s) {
    NEXT(s, "mute", SG_NUMBER(1));
    NEXT(s, "staccato", SG_NUMBER(SG_MUTED_STROKE_MS));
}

static void add_styles(Setter *s, int harmonic) {
    static const struct {
        SgMarkKind kind;
        int arguments; /* 0 for a curve */
        const char *style;
    } styles[] = {{SG_MARK_MUTE, 0, "mute"},    {SG_MARK_POS, 0, "position"},
                  {SG_MARK_ANGLE, 0, "angle"},  {SG_MARK_PIZZ, 1, "pizzicato"},
                  {SG_MARK_RING, 1, "letring"}, {SG_MARK_SCRAPE, 1, "scrape"},
                  {SG_MARK_VIB, 3, "vibrato"},  {SG_MARK_TREM, 1, "tremolo"},
                  {SG_MARK_TRILL, 2, "trill"},  {SG_MARK_POINT, 2, "point"}};
    for (int i = 0; i < SG_COUNT(styles); i++) {
        const SgMark *mark = mark_of(s, styles[i].kind);
        if (mark) {
            SgAtom atoms[] = {
                SG_WORD("next"), SG_WORD(styles[i].style),
                SG_NUMBER(styles[i].arguments == 0 ? curve_here(s, mark) : mark->values[0]),
                SG_NUMBER(mark->values[1]), SG_NUMBER(mark->values[2])};
            if (mark->kind == SG_MARK_TREM || mark->kind == SG_MARK_TRILL) {
                atoms[1 + styles[i].arguments].number =
                    sg_max(atoms[1 + styles[i].arguments].number * JUST_SLOWER, 1.0);
            }
            add_message(s, 0.0, SG_BEFORE_NOTE, s->note, atoms,
                        2 + sg_max_int(styles[i].arguments, 1));
        }
    }
    if (mark_of(s, SG_MARK_DEAD)) {
        deaden(s);
    }
    if (harmonic > 1) {
        NEXT(s, "harmonic", SG_NUMBER(harmonic));
    }
}

static void add_bend(Setter *s, const SgMark *mark, double start_s, double end_s) {
    if (mark->count == 1) {
        ADD(s, start_s, SG_EVENT, s->note, SG_WORD("bend"), SG_WORD(sg_its_string),
            SG_NUMBER(mark->values[0]), SCORE_MS(1e3 * sg_min(BEND_S, (end_s - start_s) / 2.0)));
        return;
    }
    /* The part of the curve that lies over this note, as straight moves. */
    const double span = sg_max(
        mark->last_beat == mark->from_beat ? beats_of(s) : mark->to_beat - mark->from_beat, 1e-9);
    const double first = (s->item->beat - mark->from_beat) / span;
    const double last = first + beats_of(s) / span;
    double time_s = start_s;
    ADD(s, time_s, SG_EVENT, s->note, SG_WORD("bend"), SG_WORD(sg_its_string),
        SG_NUMBER(sg_mark_at(mark, first)));
    for (int i = 0; i <= mark->count && time_s < end_s; i++) {
        const double place = i < mark->count ? sg_min(mark->places[i], last) : last;
        const double reached_s = sg_time_map_at(&s->map, mark->from_beat + place * span);
        if (reached_s > time_s) {
            ADD(s, time_s, SG_EVENT, s->note, SG_WORD("bend"), SG_WORD(sg_its_string),
                SG_NUMBER(sg_mark_at(mark, place)), SCORE_MS(1e3 * (reached_s - time_s)));
            time_s = reached_s;
        }
    }
}

/* A group's first note is plucked, and the others are slurred from it. */
static const SgMark *find_slur(const Setter *s) {
    for (int kind = SG_MARK_HAMMER; kind <= SG_MARK_PORT; kind++) {
        const SgMark *mark = mark_of(s, (SgMarkKind)kind);
        if (mark && (mark->last_beat == mark->from_beat || s->item->beat > mark->from_beat)) {
            return mark;
        }
    }
    return NULL;
}

/* Whether a mark makes the item sound otherwise than a plain note of its pitch. */
static bool is_coloured(const Setter *s) {
    static const SgMarkKind kinds[] = {SG_MARK_BEND,   SG_MARK_VIB,   SG_MARK_PIZZ,  SG_MARK_MUTE,
                                       SG_MARK_HARM,   SG_MARK_POS,   SG_MARK_ANGLE, SG_MARK_SCRAPE,
                                       SG_MARK_TREM,   SG_MARK_TRILL, SG_MARK_POINT, SG_MARK_DEAD,
                                       SG_MARK_PARTIAL};
    for (int i = 0; i < SG_COUNT(kinds); i++) {
        if (mark_of(s, kinds[i])) {
            return true;
        }
    }
    return false;
}

/* The note that a slur comes from: the one on its string, if that is in the voice's last item or
 * still sounds. Otherwise it has the same place in the last item, or is the nearest there in pitch.
 */
static int find_origin(const Setter *s, Stopped stopped, int index, double start_s) {
    const int *last = s->last[s->item->voice];
    const int count = s->last_count[s->item->voice];
    const SgScoreNote *notes = s->score->notes;
    const int on_string =
        stopped.string >= 0 ? s->on_string[s->item->voice][stopped.string] - 1 : SG_NO_NOTE;
    if (on_string != SG_NO_NOTE &&
        ((count > 0 && on_string >= last[0]) || notes[on_string].end_s > start_s - SAME_TIME_S)) {
        return on_string;
    }
    if (s->score->written_part_count == 0 || count == s->item->count) {
        return index < count ? last[index] : SG_NO_NOTE;
    }
    int nearest = SG_NO_NOTE;
    for (int i = 0; i < count; i++) {
        if (i == 0 ||
            abs(notes[last[i]].pitch - stopped.pitch) < abs(notes[nearest].pitch - stopped.pitch)) {
            nearest = last[i];
        }
    }
    return nearest;
}

static void add_note(Setter *s, Stopped stopped, int index, double start_s, double delay_s,
                     double velocity) {
    const SgItem *item = s->item;
    const SgMark *slur = find_slur(s);
    const SgMark *scrape = mark_of(s, SG_MARK_SCRAPE);
    const double written_end_s = sg_time_map_at(&s->map, item->beat + beats_of(s));
    const SgWrittenPart *part = &s->score->written_parts[item->part];
    const int follows = slur ? find_origin(s, stopped, index, start_s) : SG_NO_NOTE;
    /* A slide and a scrape start early, so that the note is there on its beat. */
    const double glide_s =
        follows != SG_NO_NOTE && slur->kind >= SG_MARK_SLIDE
            ? sg_min(slur->values[0] / 1e3, 0.8 * (start_s - s->score->notes[follows].start_s))
            : 0.0;
    const double lead_s = follows != SG_NO_NOTE ? glide_s : scrape ? scrape->values[0] / 1e3 : 0.0;
    s->note = sg_score_add_note(
        s->score, (SgScoreNote){.start_s = start_s,
                                .end_s = mark_of(s, SG_MARK_STACC)
                                             ? sg_lerp(start_s, written_end_s, STACCATO_SHARE)
                                             : written_end_s,
                                .delay_s = delay_s - lead_s,
                                .pitch = stopped.pitch,
                                .velocity = velocity,
                                .accent = item->accent,
                                .channel = channel_of(s),
                                .track = channel_of(s) + 1,
                                .program = part->program,
                                .is_drum = part->instrument == SG_DRUMS,
                                .string = stopped.string,
                                .follows = follows,
                                .hand = whole_mark(s, SG_MARK_HAND),
                                .rings = mark_of(s, SG_MARK_RING) != NULL,
                                .coloured = is_coloured(s),
                                .end_order = -1});
    s->score->duration_s = sg_max(s->score->duration_s, written_end_s);
    add_styles(s, stopped.harmonic);
    if (slur && slur->kind < SG_MARK_SLIDE) {
        NEXT(s, "legato", SG_NUMBER(1));
    } else if (slur && glide_s > 0.0) {
        NEXT(s, slur->kind == SG_MARK_SLIDE ? "slide" : "portamento", SCORE_MS(1e3 * glide_s));
    }
    if (mark_of(s, SG_MARK_BEND)) {
        add_bend(s, mark_of(s, SG_MARK_BEND), start_s, written_end_s);
    }
}

/* A written pitch is the one that sounds. If no open string has it, a stopped one gives it. */
static bool make_harmonic(Setter *s, SgWrittenNote written, Stopped *stopped) {
    const SgNeck *neck = &s->neck;
    if (written.fret >= 0) {
        *stopped = (Stopped){sg_neck_pitch(&s->tablature, written.string, 0), written.string,
                             sg_harmonic_at(written.fret)};
        return stopped->harmonic > 0 ||
               SG_FAIL(s->error,
                       "expected a harmonic at fret 12, 7, 19, 5, 24, 4, 9, 16 or 3, but found %d",
                       written.fret);
    }
    for (int i = 0; i < (HIGHEST_NATURAL - 1) * neck->strings; i++) {
        const Stopped natural = {sg_neck_pitch(neck, i % neck->strings, 0), i % neck->strings,
                                 2 + i / neck->strings};
        if (natural.pitch + sg_harmonic_interval(natural.harmonic) == written.pitch &&
            (stopped->string < 0 || stopped->string == natural.string)) {
            *stopped = natural;
            return true;
        }
    }
    *stopped = (Stopped){written.pitch - 12, stopped->string, 2};
    return true;
}

static int compare_stopped(const void *left, const void *right) {
    const Stopped *a = left;
    const Stopped *b = right;
    return a->string >= 0 && b->string >= 0 ? b->string - a->string : a->pitch - b->pitch;
}

static bool find_shape(Setter *s, SgShape *shape) {
    const SgChordPlace place = {whole_mark(s, SG_MARK_FRET),
                                .habit.fret = whole_mark(s, SG_MARK_HAND)};
    return sg_chord_shape_at(shape, s->item->text, &s->neck, place, s->notated->has_small_letters,
                             s->error);
}

static double velocity_of(const Setter *s) {
    return (mark_of(s, SG_MARK_VEL) ? curve_here(s, mark_of(s, SG_MARK_VEL)) : s->item->velocity) *
           (mark_of(s, SG_MARK_ACCENT) ? ACCENT_VELOCITY : 1.0) *
           (mark_of(s, SG_MARK_GHOST) ? GHOST_VELOCITY : 1.0);
}

/* Returns how many notes, from the lowest; or -1. */
static int find_notes(Setter *s, Stopped *notes) {
    const SgItem *item = s->item;
    const SgNeck *neck = &s->neck;
    const SgNeck *tablature = &s->tablature;
    int count = 0;
    SgShape shape;
    if (item->kind == SG_ITEM_CHORD_NAME) {
        if (!find_shape(s, &shape)) {
            return -1;
        }
        for (int i = 0; i < neck->strings; i++) {
            notes[count] = (Stopped){sg_neck_pitch(neck, i, shape.frets[i]), i, 1};
            count += shape.frets[i] != SG_MUTED;
        }
    }
    for (; item->kind == SG_ITEM_NOTES && count < item->count; count++) {
        s->written = &s->notated->notes[item->first_note + count];
        const SgWrittenNote written = *s->written;
        const SgMark *string = mark_of(s, SG_MARK_STRING);
        const bool is_own = item->count == 1 ||
                            (string && string - s->notated->marks >= written.first_mark &&
                             string - s->notated->marks < written.first_mark + written.mark_count);
        const int chosen = written.string >= 0 ? written.string
                           : string && is_own  ? (int)string->values[0] - 1
                                               : SG_NO_STRING;
        if (chosen >= tablature->strings) {
            sg_error_set(s->error,
                         "there is no string %d among the instrument's %d; give the score a tuning",
                         chosen + 1, tablature->strings);
            return -1;
        }
        notes[count] =
            (Stopped){written.fret >= 0 ? sg_neck_pitch(tablature, written.string, written.fret)
                                        : written.pitch,
                      chosen, sg_max_int(whole_mark(s, SG_MARK_PARTIAL), 1)};
        if (mark_of(s, SG_MARK_HARM) && !make_harmonic(s, written, &notes[count])) {
            return -1;
        }
        notes[count].written = s->written;
    }
    s->written = NULL;
    qsort(notes, (size_t)count, sizeof *notes, compare_stopped);
    return count;
}

/* For the slurs that may follow. */
static void remember_notes(Setter *s, const int *added, int count) {
    for (int i = 0; i < count; i++) {
        const int string = s->score->notes[added[i]].string;
        s->last[s->item->voice][i] = added[i];
        if (string >= 0) {
            s->on_string[s->item->voice][string] = added[i] + 1;
        }
    }
}

static bool add_notes(Setter *s, double start_s) {
    Stopped notes[SG_MAX_STRINGS + 1] = {0};
    const int count = find_notes(s, notes);
    const SgMark *rasgueado = mark_of(s, SG_MARK_RASG);
    const SgMark *up = mark_of(s, SG_MARK_UP);
    const SgMark *strum = up ? up : mark_of(s, SG_MARK_DOWN);
    const int strokes = rasgueado ? (int)rasgueado->values[0] : 1;
    const double length_s = sg_time_map_at(&s->map, s->item->beat + s->item->beats) - start_s;
    const double across_s = sg_min(rasgueado ? SG_STROKE_MS / 1e3
                                   : strum   ? strum->values[0] / 1e3
                                             : 0.0,
                                   0.8 * length_s / strokes);
    int added[SG_MAX_STRINGS];
    for (int i = 0; i < strokes * count && !s->score->overflowed; i++) {
        s->written = notes[i % count].written;
        const int stroke = i / count;
        const int turn = up || sg_stroke_is_up(stroke) ? count - 1 - i % count : i % count;
        add_note(s, notes[i % count], i % count,
                 start_s + stroke * sg_min(STROKE_S, length_s / strokes),
                 across_s * turn / sg_max_int(count - 1, 1),
                 velocity_of(s) * sg_stroke_force(stroke, strokes));
        added[i % count] = s->note;
        if (i % count == count - 1 && !s->score->overflowed) {
            remember_notes(s, added, count);
        }
    }
    s->written = NULL;
    s->last_count[s->item->voice] = s->score->overflowed ? 0 : sg_max_int(count, 0);
    return count >= 0;
}

/* At a change of chord, only the fingers that move end their notes. */
static void keep_common_notes(Setter *s, const SgShape *shape, double start_s, double end_s) {
    for (int string = 0; string < s->neck.strings; string++) {
        int *ringing = &s->ringing[s->item->voice][string];
        SgScoreNote *note = *ringing > 0 ? &s->score->notes[*ringing - 1] : NULL;
        if (note && note->end_s == start_s && shape->frets[string] != SG_MUTED &&
            note->pitch == sg_neck_pitch(&s->neck, string, shape->frets[string])) {
            note->end_s = end_s;
        } else {
            *ringing = 0;
        }
    }
}

static void add_step(Setter *s, const SgStep *step, const SgShape *shape, double beat) {
    int *ringing = s->ringing[s->item->voice];
    const double start_s = sg_time_map_at(&s->map, beat);
    SgStroke strokes[SG_MAX_STRINGS];
    const int count = sg_step_strokes(
        step, shape, &s->neck, sg_time_map_at(&s->map, beat + step->beats) - start_s, strokes);
    for (int string = 0; string < SG_MAX_STRINGS && step->kind == SG_DAMP_ALL; string++) {
        if (ringing[string] > 0) {
            s->score->notes[ringing[string] - 1].end_s = start_s;
        }
        ringing[string] = 0;
    }
    for (int i = 0; i < count && !s->score->overflowed; i++) {
        const int string = strokes[i].string;
        const Stopped stopped = {sg_neck_pitch(&s->neck, string, shape->frets[string]), string, 1};
        add_note(s, stopped, i, start_s, strokes[i].delay_s, velocity_of(s) * strokes[i].force);
        s->last[s->item->voice][i] = s->note;
        ringing[string] = s->note + 1;
        if (step->kind == SG_STRUM_MUTED) {
            deaden(s);
        }
    }
}

/* The steps of the voice's pattern that fall within a named chord. */
static bool add_pattern(Setter *s, double start_s) {
    const SgItem *item = s->item;
    const SgPattern *pattern = &s->notated->patterns[item->pattern - 1];
    const double from = item->beat - item->pattern_beat;
    const long end = sg_pattern_step_from(pattern, from + item->beats);
    SgShape shape;
    if (!find_shape(s, &shape)) {
        return false;
    }
    s->last_count[item->voice] = 0;
    keep_common_notes(s, &shape, start_s, sg_time_map_at(&s->map, item->beat + item->beats));
    for (long step = sg_pattern_step_from(pattern, from); step < end && !s->score->overflowed;
         step++) {
        add_step(s, &pattern->steps[step % pattern->count], &shape,
                 item->pattern_beat + sg_pattern_beat(pattern, step));
    }
    return true;
}

static bool add_item(Setter *s) {
    const SgItem *item = s->item;
    const double start_s = sg_time_map_at(&s->map, item->beat);
    if (mark_of(s, SG_MARK_DAMP)) {
        ADD(s, start_s, SG_EVENT, SG_NO_NOTE, SG_WORD("damp"), SG_WORD("all"),
            SG_NUMBER(mark_of(s, SG_MARK_DAMP)->values[0]));
    }
    if (item->kind == SG_ITEM_EFFECT) {
        ADD(s, start_s, SG_EVENT, SG_NO_NOTE, SG_WORD(item->text),
            SG_NUMBER(mark_of(s, SG_MARK_VEL) ? curve_here(s, mark_of(s, SG_MARK_VEL))
                                              : item->velocity));
    } else if (item->kind == SG_ITEM_MESSAGE) {
        SgAtom atoms[SG_MAX_ATOMS];
        const char *word = item->text;
        for (int i = 0; i < item->count; i++, word += strlen(word) + 1) {
            atoms[i] = sg_text_atom(word);
        }
        add_message(s, start_s, SG_SETTING, SG_NO_NOTE, atoms, item->count);
    }
    if (item->kind == SG_ITEM_CHORD_NAME && item->pattern > 0) {
        return add_pattern(s, start_s);
    }
    return item->kind > SG_ITEM_CHORD_NAME || add_notes(s, start_s);
}

static void begin_part(Setter *s, int part) {
    const bool has_parts = s->score->written_part_count > 0;
    const SgNeck neck =
        has_parts ? sg_part_tablature(&s->score->written_parts[part]) : s->score->neck;
    *s = (Setter){s->score,
                  s->notated,
                  s->map,
                  s->error,
                  part,
                  neck,
                  has_parts ? neck : s->notated->tablature};
}

bool sg_items_to_score(SgScore *score, const SgItems *notated, const char *name, SgError *error) {
    Setter s = {score, notated, .error = error, .part = -1};
    double beats = 0.0;
    for (int i = 0; i < notated->item_count; i++) {
        beats = sg_max(beats, notated->items[i].beat + notated->items[i].beats);
    }
    const double written_beats = beats;
    for (int i = 0; i < notated->mark_count; i++) {
        const SgMark *mark = &notated->marks[i];
        beats =
            mark->kind == SG_MARK_HOLD ? sg_max(beats, mark->last_beat + mark->values[0]) : beats;
    }
    bool sound = sg_time_map_make(&s.map, notated, beats) || SG_FAIL(error, "out of memory");
    for (int i = 0; i < notated->item_count && sound && !score->overflowed; i++) {
        if (notated->items[i].part != s.part) {
            begin_part(&s, notated->items[i].part);
        }
        s.item = &notated->items[i];
        sound = add_item(&s) || SG_FAIL(error, "%s, line %d: %s", name, s.item->line, error->text);
    }
    score->duration_s =
        sound ? sg_max(score->duration_s, sg_time_map_at(&s.map, written_beats)) : 0.0;
    free(s.map.seconds);
    return sound;
}
