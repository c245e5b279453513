#include "support/transcript.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/text.h"
#include "play/guitarist/guitarist.h"
#include "play/read/score_file.h"
#include "play/sequencer.h"

enum { PAGE_SIZE = 1 << 21 };

typedef struct {
    SgSink sink;
    char *text;
    size_t length;
} Page;

static double now_s;
static SgGuitarist guitarist;
static SgSequencer sequencer;

static void write_down(SgSink *sink, const SgAtom *atoms, int count) {
    Page *page = (Page *)sink;
    assert_true(page->length < PAGE_SIZE / 2);
    char *end = page->text + page->length;
    end += snprintf(end, 32, "%g", round(1e4 * now_s) / 10.0);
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

static void to_guitarist(SgSink *sink, const SgAtom *atoms, int count) {
    (void)sink;
    sg_guitarist_receive(&guitarist, now_s, atoms, count);
}

static void to_sequencer(SgSink *sink, const SgAtom *atoms, int count) {
    (void)sink;
    SgError complaint = {""};
    sg_sequencer_receive(&sequencer, now_s, atoms, count, &complaint);
    if (complaint.text[0] != '\0') {
        SG_SEND(guitarist.complaints, SG_WORD(complaint.text));
    }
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

static double or_never(double due_s) { return due_s < 0.0 ? 1e30 : sg_max(due_s, now_s); }

static void run_until(double end_s) {
    for (;;) {
        const double player_s = or_never(sg_player_due_s(&sequencer.player));
        const double guitarist_s = or_never(sg_guitarist_due_s(&guitarist));
        now_s = sg_min(sg_min(player_s, guitarist_s), end_s);
        if (now_s == end_s) {
            return;
        }
        if (player_s <= guitarist_s) {
            sg_player_advance(&sequencer.player, now_s);
        } else {
            sg_guitarist_advance(&guitarist, now_s);
        }
    }
}

Transcript hear_score(const char *path, const Cue *cues, double seconds) {
    static Page pages[3];
    static SgSink guitar = {to_guitarist};
    static SgSink player = {to_sequencer};
    for (int i = 0; i < SG_COUNT(pages); i++) {
        pages[i] = new_page();
    }
    now_s = 0.0;
    sg_guitarist_init(&guitarist, &pages[0].sink, &pages[1].sink, &pages[2].sink);
    sg_sequencer_init(&sequencer, &guitar, &pages[1].sink);
    SgScore score;
    SgError problem = {""};
    if (path && sg_score_read(&score, path, &problem)) {
        assert_true(sg_sequencer_put(&sequencer, 0.0, &score, &problem));
    }
    if (problem.text[0] != '\0') {
        SG_SEND(guitarist.complaints, SG_WORD(problem.text));
    }
    for (const Cue *cue = cues; cue->messages && (!path || sequencer.loaded); cue++) {
        run_until(cue->ms / 1e3);
        send_text(path ? &player : &guitar, cue->messages);
    }
    run_until(seconds);
    sg_sequencer_free(&sequencer);
    return (Transcript){pages[0].text, pages[1].text, pages[2].text};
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
