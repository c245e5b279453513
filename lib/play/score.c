#include "play/score.h"

#include "model/text.h"
#include "play/growing.h"
#include "play/midi_file.h"
#include "play/notation.h"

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

static bool has_midi_extension(const char *name) {
    static const char *const extensions[] = {".mid", ".midi", ".kar", ".rmi", ".smf"};
    const char *extension = strrchr(name, '.');
    return extension && sg_text_find(extension, extensions, SG_COUNT(extensions)) >= 0;
}

bool sg_score_parse(SgScore *score, SgBytes contents, const char *name, SgError *error) {
    *score = (SgScore){.neck = SG_STANDARD_NECK};
    bool parsed = false;
    if (contents.size == 0) {
        sg_error_set(error, "%s: the file is empty", name);
    } else if (sg_is_midi_file(contents) || has_midi_extension(name)) {
        parsed = sg_midi_file_parse(score, contents, error) ||
                 SG_FAIL(error, "%s: %s", name, error->text);
    } else {
        char *text = sg_text_decode(contents);
        parsed = text ? sg_notation_parse(score, text, name, error)
                      : SG_FAIL(error, "%s: neither a MIDI file nor text", name);
        free(text);
    }
    if (score->overflowed) {
        parsed = SG_FAIL(error, "%s: more than the limit of %d events", name, SG_MOST_SCORE_EVENTS);
    }
    if (!parsed) {
        sg_score_free(score);
    } else if (score->warning.text[0] != '\0') {
        sg_error_set(&score->warning, "%s: %s", name, score->warning.text);
    }
    return parsed;
}

bool sg_score_read(SgScore *score, const char *path, SgError *error) {
    SgBytes contents;
    if (!sg_file_read(path, &contents, error)) {
        return false;
    }
    const bool parsed = sg_score_parse(score, contents, path, error);
    free(contents.bytes);
    return parsed;
}

void sg_score_free(SgScore *score) {
    free(score->notes);
    free(score->messages);
    free(score->atoms);
    free(score->words);
    *score = (SgScore){0};
}
