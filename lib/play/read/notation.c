#include "play/read/notation.h"

#include "dsp/pluck/built_in.h"
#include "play/read/items_to_score.h"
#include "play/read/marks.h"
#include "play/score/dynamic_array.h"

enum {
    DEEPEST_GROUP = 16,
    MOST_ITEMS = 200000,
    MOST_TEMPO_CURVES = 200,
    MOST_PATTERNS = 1000,
    MOST_REPEATED = 1 << 20,
    VOICE_NAME_SIZE = 32,
    NO_ITEM = -1
};

static const double USUAL_VELOCITY = 90.0;
static const double SAME_BEAT = 1e-6;

/* A score comes from anywhere, so it may send nothing that touches a file. */
static const char *const SENDABLE[] = {"pickup", "volume", "width", "string",   "coupling",
                                       "vary",   "seed",   "style", "fretnoise"};

typedef struct {
    char name[VOICE_NAME_SIZE];
    double beat, beats, velocity;
    double bar_start, bar_beats, pulse_beats; /* the last two are 0 without a meter */
    int bars, last_item;
    int pattern;
    double pattern_beat;
} Voice;

typedef struct {
    SgReader reader;
    int version;
    SgScore *score;
    SgItems notated;
    Voice voices[SG_MOST_VOICES], *voice;
    int voice_count, tempo_curves;
    double first_meter[2]; /* its bar and its pulse, with which a new voice starts */
    long repeated;         /* characters read again for +times */
    char *free_words;      /* in the score's */
    size_t word_room;
} Parser;

static void read_items(Parser *p, int depth);

static bool next_is(Parser *p, char c) { return sg_reader_skip_blanks(&p->reader) == c; }

/* Keeps the word in hand, in small letters unless it is a chord's name. */
static const char *keep_word(Parser *p, bool small) {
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

/* Returns its place, from 1. */
static int add_mark(Parser *p, SgMark mark) {
    p->tempo_curves += mark.kind == SG_MARK_TEMPO && mark.count > 0;
    SgMark *marks = p->notated.mark_count < MOST_ITEMS && p->tempo_curves <= MOST_TEMPO_CURVES
                        ? sg_grow(p->notated.marks, p->notated.mark_count, 1, sizeof mark)
                        : NULL;
    if (!marks) {
        sg_reader_fail(&p->reader, "more than the limit of %d marks, or of %d tempo curves",
                       MOST_ITEMS, MOST_TEMPO_CURVES);
        return SG_NO_MARK;
    }
    mark.from_beat = mark.last_beat = mark.to_beat = p->voice->beat;
    p->notated.marks = marks;
    marks[p->notated.mark_count++] = mark;
    return p->notated.mark_count;
}

static void read_marks(Parser *p, int *marks) {
    while (!p->reader.failed && next_is(p, '+')) {
        const SgMark mark = sg_read_mark(&p->reader);
        marks[mark.kind] = add_mark(p, mark);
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

/* As in :8, :4. and :16t. It holds until the next. */
static void read_duration(Parser *p) {
    SgReader *reader = &p->reader;
    if (*reader->next != ':') {
        return;
    }
    reader->next++;
    char *rest = NULL;
    const long value = strtol(sg_read_name(reader), &rest, 10);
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

static void add_item(Parser *p, SgItem item) {
    item.line = p->reader.word_line;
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
    SgItem *items = p->notated.item_count < MOST_ITEMS
                        ? sg_grow(p->notated.items, p->notated.item_count, 1, sizeof item)
                        : NULL;
    if (!items) {
        sg_reader_fail(&p->reader, "more than the limit of %d notes", MOST_ITEMS);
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

static void read_chord(Parser *p) {
    SgReader *reader = &p->reader;
    SgItem item = {SG_ITEM_NOTES};
    reader->next++;
    while (!reader->failed && !next_is(p, ']')) {
        const char *word = sg_read_name(reader);
        if (item.count == SG_MAX_STRINGS || !read_note(word, &item.notes[item.count++])) {
            sg_reader_fail(
                reader,
                "expected up to twelve notes such as c#4 or 3/5, and then ']', but found '%s%.*s'",
                word, !*word, reader->next);
        }
    }
    reader->next += !reader->failed;
    add_item(p, item);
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

/* The first bar may be short. */
static void read_bar_line(Parser *p) {
    Voice *voice = p->voice;
    const double beats = voice->beat - voice->bar_start;
    p->reader.next++;
    const bool short_bar = beats < voice->bar_beats - SAME_BEAT;
    if (voice->bar_beats > 0.0 && beats > 0.0 &&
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

static bool line_has_more(Parser *p) {
    p->reader.next += strspn(p->reader.next, " \t");
    return !p->reader.failed && !strchr("\n#;}", *p->reader.next);
}

/* The rest of the line. Returns how many words; they lie one after another from `first`. */
static int keep_line(Parser *p, const char **first) {
    int count = 0;
    for (; line_has_more(p); count++) {
        sg_reader_word(&p->reader, "a word");
        const char *kept = keep_word(p, true);
        *first = count == 0 ? kept : *first;
    }
    if (count == 0 || count >= SG_MAX_ATOMS) {
        sg_reader_fail(&p->reader, "expected 1 to %d more words on this line", SG_MAX_ATOMS - 1);
    }
    return p->reader.failed ? 0 : count;
}

static int read_atoms(Parser *p, SgAtom atoms[SG_MAX_ATOMS]) {
    const char *word = NULL;
    const int count = keep_line(p, &word);
    for (int i = 0; i < count; i++, word += strlen(word) + 1) {
        atoms[i] = sg_text_atom(word);
    }
    return count;
}

/* With nothing after it, the voice's chords are plain again. */
static void read_pattern(Parser *p) {
    SgAtom atoms[SG_MAX_ATOMS];
    SgError error;
    p->voice->pattern = 0;
    if (!line_has_more(p)) {
        return;
    }
    SgPattern *patterns =
        p->notated.pattern_count < MOST_PATTERNS
            ? sg_grow(p->notated.patterns, p->notated.pattern_count, 1, sizeof *patterns)
            : NULL;
    if (!patterns) {
        sg_reader_fail(&p->reader, "more than the limit of %d patterns", MOST_PATTERNS);
        return;
    }
    p->notated.patterns = patterns;
    if (!sg_pattern_read(&patterns[p->notated.pattern_count], atoms, read_atoms(p, atoms),
                         &error)) {
        sg_reader_fail(&p->reader, "%s", error.text);
    }
    p->voice->pattern = ++p->notated.pattern_count;
    p->voice->pattern_beat = p->voice->beat;
}

static void read_tuning(Parser *p) {
    SgAtom atoms[SG_MAX_ATOMS];
    SgError error;
    const int count = read_atoms(p, atoms);
    if (!sg_neck_tune(&p->score->neck, atoms, count, &error)) {
        sg_reader_fail(&p->reader, "%s", error.text);
    }
    /* In version 1, six pitches start from whichever end is the higher. */
    const SgNeck *neck = &p->score->neck;
    if (p->version == 1 && neck->strings == SG_GUITAR_STRINGS &&
        neck->open_pitch[0] < neck->open_pitch[SG_GUITAR_STRINGS - 1]) {
        sg_neck_turn_round(&p->score->neck);
    }
    p->score->tuned = true;
}

static void read_meter(Parser *p) {
    char *rest = NULL;
    const long count = strtol(sg_reader_word(&p->reader, "a meter"), &rest, 10);
    const long unit = *rest == '/' ? strtol(rest + 1, &rest, 10) : 0;
    if (count < 1 || count > 64 || unit < 1 || unit > 64 || *rest != '\0') {
        sg_reader_fail(&p->reader, "expected a meter such as 3/4, but found '%s'", p->reader.word);
        return;
    }
    p->voice->bar_beats = 4.0 * (double)count / (double)unit;
    p->voice->pulse_beats = (unit >= 8 && count % 3 == 0 ? 12.0 : 4.0) / (double)unit;
}

/* A new voice starts at the beginning. A known one goes on where it left off. */
static void read_voice(Parser *p, int depth) {
    const char *name = sg_reader_word(&p->reader, "the voice's name");
    const bool unnamed =
        p->voice_count == 1 && p->voices[0].name[0] == '\0' && p->voices[0].beat == 0.0;
    Voice *voice = p->voices;
    while (!unnamed && voice < p->voices + p->voice_count && !sg_text_is(voice->name, name)) {
        voice++;
    }
    if (depth > 0 || strlen(name) >= VOICE_NAME_SIZE || voice == p->voices + SG_MOST_VOICES) {
        sg_reader_fail(&p->reader,
                       "expected at most %d voices, with short names and outside any group",
                       SG_MOST_VOICES);
        return;
    }
    if (voice == p->voices + p->voice_count) {
        p->voice_count++;
        *voice = (Voice){"", 0.0,    1.0, USUAL_VELOCITY, 0.0, p->first_meter[0], p->first_meter[1],
                         0,  NO_ITEM};
    }
    memcpy(voice->name, name, strlen(name) + 1);
    p->voice = voice;
}

/* Returns false if the word in hand starts no statement. */
static bool read_statement(Parser *p, int depth) {
    static const char *const names[] = {"tempo", "meter", "tuning", "capo",
                                        "rule",  "voice", "send",   "pattern"};
    enum { TEMPO, METER, TUNING, CAPO, RULE, VOICE, SEND, PATTERN };
    SgReader *reader = &p->reader;
    SgItem message = {SG_ITEM_MESSAGE};
    switch (sg_text_find(reader->word, names, SG_COUNT(names))) {
    case TEMPO:
        add_mark(p, (SgMark){SG_MARK_TEMPO,
                             .values = {sg_reader_number(reader, "the tempo", 10.0, 1000.0)}});
        break;
    case METER:
        read_meter(p);
        if (p->voice->beat == 0.0) {
            memcpy(p->first_meter, (double[]){p->voice->bar_beats, p->voice->pulse_beats},
                   sizeof p->first_meter);
        }
        break;
    case TUNING:
        read_tuning(p);
        break;
    case CAPO:
        p->score->neck.capo = sg_reader_whole(reader, "the capo", 0, SG_HIGHEST_CAPO);
        p->score->has_capo = true;
        break;
    case RULE:
        do {
            p->score->rules[sg_reader_choice(reader, sg_rule_names, SG_RULES)] = true;
        } while (line_has_more(p));
        break;
    case VOICE:
        read_voice(p, depth);
        break;
    case PATTERN:
        read_pattern(p);
        break;
    case SEND:
        message.count = keep_line(p, &message.text);
        if (message.count > 0 && sg_text_find(message.text, SENDABLE, SG_COUNT(SENDABLE)) < 0) {
            sg_reader_fail(
                reader,
                "expected pickup, volume, width, string, coupling, vary, seed, style or fretnoise "
                "after send, but found '%s'",
                message.text);
        }
        p->score->sends_style |= message.count > 0 && strcmp(message.text, "style") == 0;
        add_item(p, message);
        break;
    default:
        return false;
    }
    return true;
}

static void read_word(Parser *p, int depth) {
    static const char *const dynamics[] = {"ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"};
    static const double velocities[] = {25, 40, 55, 72, 90, 105, 118, 127};
    SgReader *reader = &p->reader;
    const char *word = sg_read_name(reader);
    const int dynamic = sg_text_find(word, dynamics, SG_COUNT(dynamics));
    const int effect = sg_text_find(word, sg_built_in_names, SG_EFFECTS);
    SgItem item = {SG_ITEM_NOTES};
    if (dynamic >= 0 && *reader->next != ':') {
        p->voice->velocity = velocities[dynamic];
    } else if (effect >= 0) {
        add_item(p, (SgItem){SG_ITEM_EFFECT, .text = sg_built_in_names[effect]});
    } else if (word[0] == '@') {
        add_item(p, (SgItem){SG_ITEM_CHORD_NAME, .text = keep_word(p, false) + !reader->failed});
    } else if (sg_text_is(word, "r") || read_note(word, &item.notes[item.count++])) {
        add_item(p, item);
    } else if (!read_statement(p, depth)) {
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

    Parser p = {.score = score,
                .voices = {{.beats = 1.0, .velocity = USUAL_VELOCITY, .last_item = NO_ITEM}},
                .voice_count = 1,
                .word_room = strlen(text) + MOST_REPEATED};
    p.voice = p.voices;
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
    free(p.notated.marks);
    free(p.notated.patterns);
    for (int i = 0; i < p.voice_count; i++) {
        sg_score_name_track(score, i + 1, p.voices[i].name, VOICE_NAME_SIZE);
    }
    return parsed;
}
