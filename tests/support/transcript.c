#include "support/transcript.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/text.h"
#include "play/silent_guitar.h"

enum { PAGE_SIZE = 1 << 21 };

typedef struct {
    SgSink sink;
    char *text;
    size_t length;
} Page;

static SgSilentGuitar silent;

static void write_down(SgSink *sink, const SgAtom *atoms, int count) {
    Page *page = (Page *)sink;
    assert_true(page->length < PAGE_SIZE / 2);
    char *end = page->text + page->length;
    end += snprintf(end, 32, "%g", round(1e4 * silent.now_s) / 10.0);
    for (int i = 0; i < count; i++) {
        end += atoms[i].word ? snprintf(end, 4096, " %s", atoms[i].word)
                             : snprintf(end, 32, " %.4g", atoms[i].number);
    }
    *end++ = '\n';
    page->length = (size_t)(end - page->text);
}

static Page new_page(void) {
    Page page = {{write_down}, keep(calloc(PAGE_SIZE, 1)), 1};
    page.text[0] = '\n';
    return page;
}

static void send_text(SgSink *sink, const char *messages) {
    char *messages_left = NULL;
    for (char *message = strtok_r(format("%s", messages), ",", &messages_left); message;
         message = strtok_r(NULL, ",", &messages_left)) {
        SgAtom atoms[SG_MAX_ATOMS];
        int count = 0;
        char *words_left = NULL;
        for (char *word = strtok_r(message, " ", &words_left); word;
             word = strtok_r(NULL, " ", &words_left)) {
            atoms[count++] = sg_text_atom(word);
        }
        sink->receive(sink, atoms, count);
    }
}

static void run_until(double end_s) {
    while (sg_silent_guitar_step(&silent, end_s)) {
    }
}

Transcript hear_on(SgNeck neck, const char *path, const Cue *cues, double seconds) {
    static Page pages[3];
    for (int i = 0; i < SG_COUNT(pages); i++) {
        pages[i] = new_page();
    }
    sg_silent_guitar_init(&silent, &neck, &pages[0].sink, &pages[1].sink, &pages[2].sink,
                          &pages[2].sink);
    if (path) {
        SG_SEND(&silent.score.sink, SG_WORD("read"), SG_WORD(path));
    }
    for (const Cue *cue = cues; cue->messages && (!path || silent.sequencer.loaded); cue++) {
        run_until(cue->ms / 1e3);
        send_text(path ? &silent.score.sink : &silent.guitar.sink, cue->messages);
    }
    run_until(seconds);
    sg_silent_guitar_free(&silent);
    return (Transcript){pages[0].text, pages[1].text, pages[2].text};
}

Transcript hear_score(const char *path, const Cue *cues, double seconds) {
    return hear_on(SG_STANDARD_NECK, path, cues, seconds);
}

Transcript hear_guitarist(const Cue *cues, double seconds) {
    return hear_score(NULL, cues, seconds);
}

Notes notes_of(Transcript transcript) {
    Notes notes = {
        keep(calloc((size_t)count_of(transcript.reports, " note ") + 1, sizeof(Played)))};
    for (const char *line = transcript.reports; line[1]; line = strchr(line + 1, '\n')) {
        char *rest = NULL;
        Played note = {strtod(line, &rest)};
        if (strncmp(rest, " note ", 6) == 0) {
            note.string = (int)strtol(rest + 6, &rest, 10);
            note.fret = (int)strtol(rest, &rest, 10);
            note.pitch = (int)strtol(rest, &rest, 10);
            note.velocity = strtod(rest, &rest);
            notes.at[notes.count++] = note;
        }
    }
    return notes;
}
