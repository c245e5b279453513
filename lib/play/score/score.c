#include "play/score/score.h"

#include "play/score/dynamic_array.h"

const char sg_its_string[] = "<string>";
const char sg_score_ms[] = "<ms>";
const char *const sg_rule_names[SG_RULES] = {"accents", "ritardando", "humanise"};
const char *const sg_instrument_names[SG_FAMILIES] = {"any",    "classical", "steel", "archtop",
                                                      "twelve", "ukulele",   "banjo", "electric",
                                                      "seven",  "bass",      "drums"};

enum { BANJO_STRINGS = 5, BANJO_SHORT_FRETS = 5 };

void sg_part_set_name(SgWrittenPart *part, const char *name, size_t length) {
    size_t kept = length < sizeof part->name ? length : sizeof part->name - 1;
    while (kept > 0 && kept < length && ((uint8_t)name[kept] & 0xC0U) == 0x80U) {
        kept--;
    }
    for (size_t i = 0; i < kept; i++) {
        part->name[i] = (char)((uint8_t)name[i] < ' ' || strchr("#;", name[i]) ? ' ' : name[i]);
    }
    while (kept > 0 && part->name[kept - 1] == ' ') {
        kept--;
    }
    part->name[kept] = '\0';
}

SgNeck sg_part_tablature(const SgWrittenPart *part) {
    SgNeck neck = part->neck;
    if (part->tuned) {
        memset(neck.nut, 0, sizeof neck.nut);
        if (part->instrument == SG_BANJO && neck.strings == BANJO_STRINGS &&
            sg_neck_lowest_string(&neck) != BANJO_STRINGS - 1) {
            neck.nut[BANJO_STRINGS - 1] = BANJO_SHORT_FRETS;
        }
    }
    return neck;
}

static bool has_room(SgScore *score) {
    score->overflowed =
        score->overflowed || score->note_count + score->message_count >= SG_MOST_SCORE_EVENTS;
    return !score->overflowed;
}

bool sg_notes_sound_alike(const SgScoreNote *a, const SgScoreNote *b) {
    return a->pitch == b->pitch &&
           (a->channel == b->channel ||
            (!a->coloured && !b->coloured && sg_expression_equals(a->expression, b->expression)));
}

/* The parts are in order of track and channel. */
static void count_in_part(SgScore *score, const SgScoreNote *note) {
    SgPart *part = score->parts;
    const SgPart *end = score->parts + score->part_count;
    while (part < end && (part->track < note->track ||
                          (part->track == note->track && part->channel < note->channel))) {
        part++;
    }
    if (part < end && part->track == note->track && part->channel == note->channel) {
        part->notes++;
    } else if (score->part_count < SG_MOST_PARTS) {
        memmove(part + 1, part, (size_t)(end - part) * sizeof *part);
        *part = (SgPart){note->track, note->channel, note->program, 1, note->is_drum};
        memcpy(part->name, score->written_parts[note->channel].name, sizeof part->name);
        score->part_count++;
    }
}

/* Files have names in any encoding, so only plain ASCII is kept. */
void sg_score_name_track(SgScore *score, int track, const char *name, size_t length) {
    for (SgPart *part = score->parts; part < score->parts + score->part_count; part++) {
        const bool takes_it = part->track == track && part->name[0] == '\0';
        for (size_t i = 0; takes_it && i < length && i + 1 < sizeof part->name && name[i]; i++) {
            part->name[i] = (char)(name[i] >= ' ' && name[i] <= '~' ? name[i] : '?');
        }
    }
}

int sg_score_add_note(SgScore *score, SgScoreNote note) {
    SgScoreNote *notes =
        has_room(score) ? sg_grow(score->notes, score->note_count, 1, sizeof note) : NULL;
    if (!notes) {
        score->overflowed = true;
        return SG_NO_NOTE;
    }
    score->notes = notes;
    note.order = sg_score_next_order(score);
    notes[score->note_count] = note;
    count_in_part(score, &note);
    return score->note_count++;
}

void sg_score_add_message(SgScore *score, SgScoreMessage message, const SgAtom *atoms, int count) {
    SgAtom *all =
        has_room(score) ? sg_grow(score->atoms, score->atom_count, count, sizeof *atoms) : NULL;
    score->atoms = all ? all : score->atoms;
    SgScoreMessage *messages =
        all ? sg_grow(score->messages, score->message_count, 1, sizeof message) : NULL;
    if (!messages) {
        score->overflowed = true;
        return;
    }
    score->messages = messages;
    message.order = sg_score_next_order(score);
    message.first_atom = score->atom_count;
    message.atom_count = count;
    memcpy(all + score->atom_count, atoms, (size_t)count * sizeof *atoms);
    score->atom_count += count;
    messages[score->message_count++] = message;
}

void sg_score_free(SgScore *score) {
    free(score->notes);
    free(score->messages);
    free(score->atoms);
    free(score->words);
    *score = (SgScore){0};
}
