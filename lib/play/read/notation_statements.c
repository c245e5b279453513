/* The notation's statements: tempo, meter, tuning, parts, voices and the rest. */
#include "play/read/parser.h"
#include "play/score/dynamic_array.h"

enum { MOST_PATTERNS = 1000 };

/* A score comes from anywhere, so it may send nothing that touches a file. */
static const char *const SENDABLE[] = {"pickup", "volume", "width", "string",   "coupling",
                                       "vary",   "seed",   "style", "fretnoise"};

static bool line_has_more(Parser *p) {
    p->reader.next += strspn(p->reader.next, " \t");
    return !p->reader.failed && !strchr("\n#;}", *p->reader.next);
}

/* The rest of the line. Returns how many words; they lie one after another from `first`. */
static int keep_line(Parser *p, const char **first) {
    int count = 0;
    for (; line_has_more(p); count++) {
        sg_reader_word(&p->reader, "a word");
        const char *kept = sg_parser_keep_word(p, true);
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

/* The one being read, or NULL before the first. */
static SgWrittenPart *present_part(Parser *p) {
    const int count = p->score->written_part_count;
    return count > 0 ? &p->score->written_parts[count - 1] : NULL;
}

static void read_capo(Parser *p) {
    SgWrittenPart *part = present_part(p);
    (part ? &part->neck : &p->score->neck)->capo =
        sg_reader_whole(&p->reader, "the capo", 0, SG_HIGHEST_CAPO);
    *(part ? &part->has_capo : &p->score->has_capo) = true;
}

static void read_tuning(Parser *p) {
    SgWrittenPart *part = present_part(p);
    SgNeck *neck = part ? &part->neck : &p->score->neck;
    SgAtom atoms[SG_MAX_ATOMS];
    SgError error;
    const int count = read_atoms(p, atoms);
    if (!sg_neck_tune(neck, atoms, count, &error)) {
        sg_reader_fail(&p->reader, "%s", error.text);
    }
    /* In version 1, six pitches start from whichever end is the higher. */
    if (p->version == 1 && neck->strings == SG_GUITAR_STRINGS &&
        neck->open_pitch[0] < neck->open_pitch[SG_GUITAR_STRINGS - 1]) {
        sg_neck_turn_round(neck);
    }
    *(part ? &part->tuned : &p->score->tuned) = true;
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

static Voice new_voice(const Parser *p) {
    return (Voice){.beats = 1.0,
                   .velocity = sg_dynamic_velocities[SG_USUAL_DYNAMIC],
                   .bar_beats = p->first_meter[0],
                   .pulse_beats = p->first_meter[1],
                   .last_item = NO_ITEM};
}

void sg_parser_first_voice(Parser *p) {
    p->voice = p->voices;
    p->voice_count = 1;
    *p->voice = new_voice(p);
}

/* It starts with the tuning and capo that stand before the first part. */
static void read_part(Parser *p, int depth) {
    SgScore *score = p->score;
    sg_parser_need_version(p, 3, "'part'");
    if (depth > 0 || score->written_part_count == SG_MOST_WRITTEN_PARTS ||
        (score->written_part_count == 0 && p->notated.item_count > 0)) {
        sg_reader_fail(
            &p->reader,
            "expected at most %d parts, outside any group, and nothing to play before the first",
            SG_MOST_WRITTEN_PARTS);
        return;
    }
    SgWrittenPart *part = &score->written_parts[score->written_part_count++];
    *part =
        (SgWrittenPart){.tuned = score->tuned, .has_capo = score->has_capo, .neck = score->neck};
    const size_t length = line_has_more(p) ? strcspn(p->reader.next, "\n#;") : 0;
    sg_part_set_name(part, p->reader.next, length);
    p->reader.next += length;
    sg_parser_first_voice(p);
}

/* For a statement that only a part can have. After an error there is none. */
static SgWrittenPart *needed_part(Parser *p) {
    if (!present_part(p)) {
        sg_reader_fail(&p->reader, "expected 'part' before '%s'", p->reader.word);
    }
    return present_part(p);
}

static void read_instrument(Parser *p) {
    SgWrittenPart *part = needed_part(p);
    if (part) {
        part->instrument = (SgFamily)sg_reader_choice(&p->reader, sg_instrument_names, SG_FAMILIES);
    }
}

static void read_program(Parser *p) {
    SgWrittenPart *part = needed_part(p);
    if (part) {
        part->program = sg_reader_whole(&p->reader, "the program", 1, 128);
    }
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
        *voice = new_voice(p);
    }
    memcpy(voice->name, name, strlen(name) + 1);
    p->voice = voice;
}

bool sg_parser_read_statement(Parser *p, int depth) {
    static const char *const names[] = {"tempo", "meter",      "tuning", "capo",
                                        "rule",  "voice",      "send",   "pattern",
                                        "part",  "instrument", "program"};
    enum { TEMPO, METER, TUNING, CAPO, RULE, VOICE, SEND, PATTERN, PART, INSTRUMENT, PROGRAM };
    SgReader *reader = &p->reader;
    SgItem message = {SG_ITEM_MESSAGE};
    switch (sg_text_find(reader->word, names, SG_COUNT(names))) {
    case TEMPO:
        sg_parser_add_mark(p, (SgMark){SG_MARK_TEMPO, .values = {sg_reader_number(
                                                          reader, "the tempo", 10.0, 1000.0)}});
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
        read_capo(p);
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
    case PART:
        read_part(p, depth);
        break;
    case INSTRUMENT:
        read_instrument(p);
        break;
    case PROGRAM:
        read_program(p);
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
        sg_parser_add_item(p, message);
        break;
    default:
        return false;
    }
    return true;
}
