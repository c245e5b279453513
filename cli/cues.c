#include "cues.h"

#include "model/text.h"

static void add_atom(Cues *cues, SgAtom atom) {
    const int start = cues->count > 0 ? cues->ends[cues->count - 1] : 0;
    cues->full = cues->full || cues->atom_count == MOST_CUE_ATOMS ||
                 cues->atom_count - start == SG_MAX_ATOMS - 1;
    if (!cues->full) {
        cues->atoms[cues->atom_count++] = atom;
    }
}

static void add_message(Cues *cues, const SgAtom *atoms, int count) {
    for (int i = 0; i < count; i++) {
        add_atom(cues, atoms[i]);
    }
    if (!cues->full) {
        cues->ends[cues->count++] = cues->atom_count;
    }
}

#define ADD(cues, ...)                                                                             \
    add_message(cues, (const SgAtom[]){__VA_ARGS__}, SG_COUNT(((const SgAtom[]){__VA_ARGS__})))

/* One message, whose arguments are the words of `text` up to any of `ends`. Returns what is left.
 */
static const char *add_words(Cues *cues, const char *receiver, const char *selector,
                             const char *text, const char *ends) {
    const char *end = text + strcspn(text, ends);
    add_atom(cues, SG_WORD(receiver));
    if (selector) {
        add_atom(cues, SG_WORD(selector));
    }
    for (text += strspn(text, " "); text < end && !cues->full;
         text += text < end ? 1 + strspn(text + 1, " ") : 0) {
        const size_t length = strcspn(text, " ,");
        char *word = cues->text + cues->text_size;
        cues->full = cues->text_size + length >= CUE_TEXT_SIZE;
        if (!cues->full && length > 0) {
            memcpy(word, text, length);
            cues->text_size += length + 1;
            add_atom(cues, sg_text_atom(word));
        }
        text += length;
    }
    add_message(cues, NULL, 0);
    return end + (*end != '\0');
}

static void add_option(Cues *cues, const char *receiver, const char *selector, const char *text) {
    if (text) {
        add_words(cues, receiver, selector, text, "");
    }
}

static void add_each(Cues *cues, const char *receiver, const char *selector, const char *list) {
    while (list && list[strspn(list, " ,")] != '\0') {
        list = add_words(cues, receiver, selector, list + strspn(list, " ,"), ",");
    }
}

bool cues_make(Cues *cues, const ScoreOptions *options, const char *score_path, double note,
               double velocity, SgError *error) {
    const char *tuned = score_path ? "score" : "guitar";
    memset(cues, 0, sizeof *cues);
    add_option(cues, tuned, "tuning", options->tuning);
    add_option(cues, tuned, "capo", options->capo);
    add_option(cues, "score", "seed", options->seed);
    add_option(cues, "score", "midimode", options->midi_mode);
    add_option(cues, "score", "transpose", options->transpose);
    add_option(cues, "score", "tracks", options->tracks);
    add_option(cues, "score", "channels", options->channels);
    add_option(cues, "score", "tempo", options->tempo);
    add_option(cues, "score", "repeat", options->repeat);
    add_each(cues, "score", "rule", options->rules);
    add_each(cues, "guitar", NULL, options->send);
    if (score_path) {
        ADD(cues, SG_WORD("score"), SG_WORD("read"), SG_WORD(score_path));
        ADD(cues, SG_WORD("score"), SG_WORD("seek"), SG_NUMBER(1e3 * options->seek_s));
        ADD(cues, SG_WORD("score"), SG_WORD("play"));
    } else {
        ADD(cues, SG_WORD("guitar"), SG_NUMBER(note), SG_NUMBER(velocity));
    }
    return !cues->full || SG_FAIL(error, "the options are too long");
}

void cues_send(const Cues *cues, SgSink *sink) {
    for (int i = 0, start = 0; i < cues->count; start = cues->ends[i++]) {
        sink->receive(sink, cues->atoms + start, cues->ends[i] - start);
    }
}
