#include "play/read/notation.h"

#include "dsp/pluck/built_in.h"
#include "play/read/items_to_score.h"
#include "play/read/marks.h"
#include "play/read/parser.h"
#include "play/score/dynamic_array.h"

enum {
    DEEPEST_GROUP = 16,
    MOST_TEMPO_CURVES = 200,
    FINEST_FRACTION = 100000000,
    MOST_REPEATED = 1 << 20
};

static const double SAME_BEAT = 1e-6;

static void read_items(Parser *p, int depth);

static bool next_is(Parser *p, char c) { return sg_reader_skip_blanks(&p->reader) == c; }

const char *sg_parser_keep_word(Parser *p, bool small) {
    const size_t size = strlen(p->reader.word) + 1;
    if (size > p->word_room) {
        sg_reader_fail(&p->reader, "too many repeats");
        return "";
    }
    char *kept = memcpy(p->free_words, p->reader.word, size);
    for (char *c = kept; *c && small; c++) {
        *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    }
    p->free_words += size;
    p->word_room -= size;
    return kept;
}

int sg_parser_add_mark(Parser *p, SgMark mark) {
    p->tempo_curves += mark.kind == SG_MARK_TEMPO && mark.count > 0;
    SgMark *marks = p->notated.mark_count < SG_MOST_ITEMS && p->tempo_curves <= MOST_TEMPO_CURVES
                        ? sg_grow(p->notated.marks, p->notated.mark_count, 1, sizeof mark)
                        : NULL;
    if (!marks) {
        sg_reader_fail(&p->reader, "more than the limit of %d marks, or of %d tempo curves",
                       SG_MOST_ITEMS, MOST_TEMPO_CURVES);
        return SG_NO_MARK;
    }
    mark.from_beat = mark.last_beat = mark.to_beat = p->voice->beat;
    p->notated.marks = marks;
    marks[p->notated.mark_count++] = mark;
    return p->notated.mark_count;
}

void sg_parser_need_version(Parser *p, int version, const char *what) {
    if (p->version < version) {
        sg_reader_fail(&p->reader, "%s needs 'sdlguitar-score %d' in the first line", what,
                       version);
    }
}

static void read_marks(Parser *p, int *marks) {
    while (!p->reader.failed && next_is(p, '+')) {
        const SgMark mark = sg_read_mark(&p->reader);
        if (mark.kind >= SG_MARK_DEAD) {
            sg_parser_need_version(p, 3, sg_mark_name(mark.kind));
        }
        marks[mark.kind] = sg_parser_add_mark(p, mark);
    }
}

static void close_marks(Parser *p, const int *marks, double last_beat) {
    for (int kind = 0; kind < SG_MARKS; kind++) {
        if (marks[kind] != SG_NO_MARK) {
            p->notated.marks[marks[kind] - 1].last_beat = last_beat;
            p->notated.marks[marks[kind] - 1].to_beat = p->voice->beat;
        }
    }
}

/* Of a whole note, as in :5/8. */
static void read_fraction(Parser *p) {
    char *rest = NULL;
    const long long count = strtoll(p->reader.word, &rest, 10);
    const long long unit = *rest == '/' ? strtoll(rest + 1, &rest, 10) : 0;
    sg_parser_need_version(p, 3, "a duration with a '/'");
    if (count < 1 || unit < 1 || unit > FINEST_FRACTION || *rest != '\0') {
        sg_reader_fail(&p->reader, "expected a duration such as :5/8, but found ':%s'",
                       p->reader.word);
        return;
    }
    p->voice->beats = 4.0 * (double)count / (double)unit;
}

/* As in :8, :4. and :16t. It holds until the next. */
static void read_duration(Parser *p) {
    SgReader *reader = &p->reader;
    if (*reader->next != ':') {
        return;
    }
    reader->next++;
    if (strchr(sg_read_name(reader), '/')) {
        read_fraction(p);
        return;
    }
    char *rest = NULL;
    const long value = strtol(reader->word, &rest, 10);
    double beats = 4.0 / (double)sg_max_int((int)sg_clamp((double)value, 0, 128), 1);
    for (int dots = 0; *rest == '.' && dots < 2; dots++, rest++) {
        beats *= dots == 0 ? 1.5 : 7.0 / 6.0;
    }
    const bool triplet = sg_text_is(rest, "t");
    if (value < 1 || value > 128 || (*rest != '\0' && !triplet)) {
        sg_reader_fail(reader, "expected a duration such as :4, :8. or :8t, but found ':%s'",
                       reader->word);
    }
    p->voice->beats = triplet ? beats * 2.0 / 3.0 : beats;
}

static void move_on(Parser *p, double beats) {
    p->voice->beat += beats;
    if (p->voice->beat > SG_MOST_BEATS) {
        sg_reader_fail(&p->reader, "longer than the limit of %d beats", SG_MOST_BEATS);
    }
}

static double accent_at(const Voice *voice) {
    const double into_bar = fmod(voice->beat - voice->bar_start + SAME_BEAT,
                                 voice->bar_beats > 0.0 ? voice->bar_beats : 4.0);
    const double into_pulse = fmod(into_bar, voice->pulse_beats > 0.0 ? voice->pulse_beats : 1.0);
    return into_bar < 2.0 * SAME_BEAT ? 1.0 : into_pulse < 2.0 * SAME_BEAT ? 0.5 : 0.0;
}

void sg_parser_add_item(Parser *p, SgItem item) {
    item.line = p->reader.word_line;
    item.part = sg_max_int(p->score->written_part_count - 1, 0);
    item.voice = (int)(p->voice - p->voices);
    item.beat = p->voice->beat;
    item.velocity = p->voice->velocity;
    item.accent = accent_at(p->voice);
    item.pattern = p->voice->pattern;
    item.pattern_beat = p->voice->pattern_beat;
    if (item.kind != SG_ITEM_MESSAGE) {
        read_duration(p);
        read_marks(p, item.marks);
        item.beats = p->voice->beats;
        move_on(p, item.beats);
        close_marks(p, item.marks, item.beat);
        p->voice->last_item = p->notated.item_count;
    }
    if (item.marks[SG_MARK_TIMES] != SG_NO_MARK) {
        sg_reader_fail(&p->reader, "expected +times on a group, as in {+times(2) ... }");
    }
    SgItem *items = p->notated.item_count < SG_MOST_ITEMS
                        ? sg_grow(p->notated.items, p->notated.item_count, 1, sizeof item)
                        : NULL;
    if (!items) {
        sg_reader_fail(&p->reader, "more than the limit of %d notes", SG_MOST_ITEMS);
        return;
    }
    p->notated.items = items;
    items[p->notated.item_count++] = item;
}

static bool read_note(const char *word, SgWrittenNote *note) {
    char *end = NULL;
    const long string = word[0] >= '1' && word[0] <= '9' ? strtol(word, &end, 10) : 0;
    if (string < 1 || string > SG_MAX_STRINGS || end[0] != '/' || end[1] < '0' || end[1] > '9') {
        *note = (SgWrittenNote){0, -1, -1};
        return sg_read_pitch_name(word, &note->pitch);
    }
    const long fret = strtol(end + 1, &end, 10);
    *note = (SgWrittenNote){0, (int)string - 1, (int)sg_min((double)fret, SG_MAX_FRET)};
    return *end == '\0' && fret <= SG_MAX_FRET;
}

/* An item's notes lie one after another. */
static void add_note(Parser *p, SgItem *item, SgWrittenNote note) {
    SgItems *notated = &p->notated;
    SgWrittenNote *notes = notated->note_count < SG_MOST_SCORE_EVENTS
                               ? sg_grow(notated->notes, notated->note_count, 1, sizeof note)
                               : NULL;
    if (!notes) {
        sg_reader_fail(&p->reader, "more than the limit of %d events", SG_MOST_SCORE_EVENTS);
        return;
    }
    notated->notes = notes;
    item->first_note = notated->note_count - item->count++;
    notes[notated->note_count++] = note;
}

static void read_own_marks(Parser *p, SgWrittenNote *note) {
    static const SgMarkKind of_chords[] = {SG_MARK_DAMP, SG_MARK_DOWN,  SG_MARK_UP,   SG_MARK_RASG,
                                           SG_MARK_FRET, SG_MARK_TEMPO, SG_MARK_TIMES};
    int marks[SG_MARKS] = {SG_NO_MARK};
    note->first_mark = p->notated.mark_count;
    read_marks(p, marks);
    note->mark_count = p->notated.mark_count - note->first_mark;
    if (note->mark_count > 0) {
        sg_parser_need_version(p, 3, "a mark inside a chord");
    }
    for (int i = 0; i < SG_COUNT(of_chords); i++) {
        if (marks[of_chords[i]] != SG_NO_MARK) {
            sg_reader_fail(&p->reader, "expected +%s after the ']'", sg_mark_name(of_chords[i]));
        }
    }
}

static void read_chord(Parser *p) {
    SgReader *reader = &p->reader;
    SgItem item = {SG_ITEM_NOTES};
    reader->next++;
    while (!reader->failed && !next_is(p, ']')) {
        const char *word = sg_read_name(reader);
        SgWrittenNote note = {0};
        if (item.count == SG_MAX_STRINGS || !read_note(word, &note)) {
            sg_reader_fail(
                reader,
                "expected up to twelve notes such as c#4 or 3/5, and then ']', but found '%s%.*s'",
                word, !*word, reader->next);
        }
        read_own_marks(p, &note);
        add_note(p, &item, note);
    }
    reader->next += !reader->failed;
    sg_parser_add_item(p, item);
}

static void read_tie(Parser *p) {
    p->reader.next++;
    read_duration(p);
    if (p->voice->last_item == NO_ITEM) {
        sg_reader_fail(&p->reader, "expected a note before the tie");
        return;
    }
    SgItem *item = &p->notated.items[p->voice->last_item];
    const double old_end = p->voice->beat;
    item->beats += p->voice->beats;
    move_on(p, p->voice->beats);
    for (int kind = 0; kind < SG_MARKS; kind++) {
        SgMark *mark =
            item->marks[kind] == SG_NO_MARK ? NULL : &p->notated.marks[item->marks[kind] - 1];
        if (mark && mark->to_beat == old_end) {
            mark->to_beat = p->voice->beat;
        }
    }
}

/* The first bar may be short, and one that ends in |! may have any length. */
static void read_bar_line(Parser *p) {
    Voice *voice = p->voice;
    const double beats = voice->beat - voice->bar_start;
    p->reader.next++;
    const bool is_free = *p->reader.next == '!';
    if (is_free) {
        sg_parser_need_version(p, 3, "'|!'");
        p->reader.next++;
    }
    const bool short_bar = beats < voice->bar_beats - SAME_BEAT;
    if (!is_free && voice->bar_beats > 0.0 && beats > 0.0 &&
        (beats > voice->bar_beats + SAME_BEAT || (short_bar && voice->bars > 0))) {
        sg_reader_fail(&p->reader, "expected %g quarter notes in bar %d, but found %g",
                       voice->bar_beats, voice->bars + 1, beats);
    }
    voice->bars += beats > 0.0;
    voice->bar_start = voice->beat;
}

/* A group's marks go to each of its items that has none of that kind. */
static void read_group(Parser *p, int depth) {
    SgReader *reader = &p->reader;
    const int line = reader->line;
    const int first = p->notated.item_count;
    int marks[SG_MARKS] = {SG_NO_MARK};
    reader->next++;
    if (depth == DEEPEST_GROUP) {
        sg_reader_fail(reader, "groups nest deeper than the limit of %d", DEEPEST_GROUP);
    }
    read_marks(p, marks);
    const char *start = reader->next;
    const int start_line = reader->line;
    const double start_beats = p->voice->beats;
    const int times = marks[SG_MARK_TIMES] == SG_NO_MARK
                          ? 1
                          : (int)p->notated.marks[marks[SG_MARK_TIMES] - 1].values[0];
    for (int i = 0; i < times && !reader->failed; i++) {
        reader->next = start;
        reader->line = start_line;
        p->voice->beats = start_beats;
        read_items(p, depth + 1);
        p->repeated += i > 0 ? 1 + reader->next - start : 0;
        if (p->repeated > MOST_REPEATED) {
            sg_reader_fail(reader, "too many repeats");
        }
    }
    if (*reader->next != '}') {
        reader->word_line = line;
        sg_reader_fail(reader, "expected a '}' for the group that starts here");
    }
    reader->next += !reader->failed;
    close_marks(p, marks,
                p->notated.item_count > first ? p->notated.items[p->notated.item_count - 1].beat
                                              : p->voice->beat);
    for (int i = first * SG_MARKS; i < p->notated.item_count * SG_MARKS; i++) {
        int *own = &p->notated.items[i / SG_MARKS].marks[i % SG_MARKS];
        *own = *own == SG_NO_MARK ? marks[i % SG_MARKS] : *own;
    }
}

static void read_word(Parser *p, int depth) {
    SgReader *reader = &p->reader;
    const char *word = sg_read_name(reader);
    const int dynamic = sg_text_find(word, sg_dynamic_names, SG_DYNAMICS);
    const int effect = sg_text_find(word, sg_built_in_names, SG_EFFECTS);
    SgItem item = {SG_ITEM_NOTES};
    SgWrittenNote note;
    if (dynamic >= 0 && *reader->next != ':') {
        p->voice->velocity = sg_dynamic_velocities[dynamic];
    } else if (effect >= 0) {
        sg_parser_add_item(p, (SgItem){SG_ITEM_EFFECT, .text = sg_built_in_names[effect]});
    } else if (word[0] == '@') {
        sg_parser_add_item(p, (SgItem){SG_ITEM_CHORD_NAME,
                                       .text = sg_parser_keep_word(p, false) + !reader->failed});
    } else if (sg_text_is(word, "r")) {
        sg_parser_add_item(p, item);
    } else if (read_note(word, &note)) {
        add_note(p, &item, note);
        sg_parser_add_item(p, item);
    } else if (!sg_parser_read_statement(p, depth)) {
        sg_reader_fail(reader,
                       "expected a note such as c#4 or 3/5, a rest, a chord, a dynamic or a "
                       "statement, but found '%s%.*s'",
                       word, !*word, reader->next);
    }
}

static void read_items(Parser *p, int depth) {
    SgReader *reader = &p->reader;
    for (char c = sg_reader_skip_blanks(reader);
         c != '\0' && !reader->failed && (c != '}' || depth == 0);
         c = sg_reader_skip_blanks(reader)) {
        reader->word_line = reader->line;
        if (c == ';') { /* Pd's habit does no harm. */
            reader->next++;
        } else if (c == '|') {
            read_bar_line(p);
        } else if (c == '~') {
            read_tie(p);
        } else if (c == '[') {
            read_chord(p);
        } else if (c == '{') {
            read_group(p, depth);
        } else {
            read_word(p, depth);
        }
    }
}

/* A score with no tuning of its own is for the instrument that plays it. But in version 1 its
 * tablature is a guitar's in standard tuning, and on six strings so is all the rest. */
static void settle_necks(Parser *p) {
    SgScore *score = p->score;
    SgNeck *tablature = &p->notated.tablature;
    *tablature = score->neck;
    if (p->version > 1 || score->tuned) {
        return;
    }
    const SgNeck guitar = SG_STANDARD_NECK;
    memcpy(tablature->open_pitch, guitar.open_pitch, SG_GUITAR_STRINGS * sizeof *guitar.open_pitch);
    memset(tablature->nut, 0, sizeof tablature->nut);
    tablature->strings = sg_max_int(tablature->strings, SG_GUITAR_STRINGS);
    if (score->neck.strings == SG_GUITAR_STRINGS) {
        score->neck = *tablature;
        score->tuned = score->has_capo;
    }
}

bool sg_notation_parse(SgScore *score, const char *text, const char *name, SgError *error) {
    Parser p = {.score = score, .word_room = strlen(text) + MOST_REPEATED};
    sg_parser_first_voice(&p);
    p.free_words = score->words = malloc(p.word_room);
    p.notated.has_small_letters = strpbrk(text, "abcdefghijklmnopqrstuvwxyz") != NULL;
    p.version = sg_reader_begin(&p.reader, text, name, SG_SCORE_FORMAT, SG_SCORE_VERSION, error);
    if (!score->words) {
        sg_reader_fail(&p.reader, "out of memory");
    }
    read_items(&p, 0);
    settle_necks(&p);
    const bool parsed = !p.reader.failed && sg_items_to_score(score, &p.notated, name, error);
    free(p.notated.items);
    free(p.notated.notes);
    free(p.notated.marks);
    free(p.notated.patterns);
    for (int i = 0; i < p.voice_count && score->written_part_count == 0; i++) {
        sg_score_name_track(score, i + 1, p.voices[i].name, VOICE_NAME_SIZE);
    }
    return parsed;
}
