#include "play/score/score.h"

#include "play/score/dynamic_array.h"

const char sg_its_string[] = "<string>";
const char sg_score_ms[] = "<ms>";
const char *const sg_rule_names[SG_RULES] = {"accents", "ritardando", "humanise"};

static bool has_room(SgScore *score) {
    score->overflowed =
        score->overflowed || score->note_count + score->message_count >= SG_MOST_SCORE_EVENTS;
    return !score->overflowed;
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
