#include "rehearsal.h"

#include <stdlib.h>

#include "play/desk.h"
#include "play/guitarist.h"

typedef struct Stage Stage;

typedef struct {
    SgSink sink;
    Stage *stage;
} Port;

struct Stage {
    Rehearsal *rehearsal;
    Port cues, guitar, complaints;
    SgSink nowhere;
    SgDesk desk;
    SgGuitarist guitarist;
    Status status;
};

static void ignore(SgSink *sink, const SgAtom *atoms, int count) {
    (void)sink;
    (void)atoms;
    (void)count;
}

static void to_guitarist(SgSink *sink, const SgAtom *atoms, int count) {
    Stage *stage = ((Port *)sink)->stage;
    sg_guitarist_receive(&stage->guitarist, stage->rehearsal->midi.now_s, atoms, count);
}

static void fail(SgSink *sink, const SgAtom *atoms, int count) {
    Stage *stage = ((Port *)sink)->stage;
    (void)count;
    if (stage->status == STATUS_OK) {
        stage->status =
            stage->desk.loaded ? bad_input("%s", atoms->word) : bad_usage("%s", atoms->word);
    }
}

static void read_score(Stage *stage) {
    SgScore score;
    SgError problem = {"out of memory"};
    if (!sg_score_read(&score, stage->rehearsal->score_path, &problem) ||
        !sg_desk_put(&stage->desk, 0.0, &score, &problem)) {
        stage->status = bad_input("%s", problem.text);
    } else if (problem.text[0] != '\0') {
        say("warning: %s", problem.text);
    }
}

static void take_cue(SgSink *sink, const SgAtom *atoms, int count) {
    Stage *stage = ((Port *)sink)->stage;
    SgError complaint = {""};
    if (stage->status != STATUS_OK) {
        return;
    }
    if (strcmp(atoms->word, "guitar") == 0) {
        to_guitarist(sink, atoms + 1, count - 1);
    } else if (strcmp(atoms[1].word, "read") == 0) {
        read_score(stage);
    } else {
        sg_desk_receive(&stage->desk, 0.0, atoms + 1, count - 1, &complaint);
    }
    if (complaint.text[0] != '\0') {
        fail(sink, &SG_WORD(complaint.text), 1);
    }
}

static void play_through(Stage *stage) {
    Rehearsal *rehearsal = stage->rehearsal;
    const double last_s = rehearsal->length_s > 0.0 ? rehearsal->length_s : rehearsal->longest_s;
    double *now_s = &rehearsal->midi.now_s;
    while (stage->status == STATUS_OK &&
           (stage->desk.player.playing || (rehearsal->length_s > 0.0 && *now_s < last_s))) {
        const double player_s = sg_player_due_s(&stage->desk.player);
        const double guitarist_s = sg_guitarist_due_s(&stage->guitarist);
        const double due_s =
            sg_min(player_s < 0.0 ? 1e300 : player_s, guitarist_s < 0.0 ? 1e300 : guitarist_s);
        *now_s = sg_min(sg_max(due_s, *now_s), last_s);
        if (due_s > last_s) {
            stage->status = rehearsal->length_s > 0.0
                                ? STATUS_OK
                                : bad_input("%s: lasts longer than the limit of %.0f s",
                                            rehearsal->score_path, last_s);
            break;
        }
        sg_player_advance(&stage->desk.player, *now_s);
        sg_guitarist_advance(&stage->guitarist, *now_s);
    }
    rehearsal->duration_s = *now_s;
}

Status rehearse(Rehearsal *rehearsal, const Cues *cues) {
    SgError error;
    Stage *stage = calloc(1, sizeof *stage);
    if (!stage || (rehearsal->midi_path &&
                   !sg_midi_writer_open(&rehearsal->midi, rehearsal->midi_path, &error))) {
        const Status status = bad_input("%s", stage ? error.text : "out of memory");
        free(stage);
        return status;
    }
    *stage =
        (Stage){rehearsal, {{take_cue}, stage}, {{to_guitarist}, stage}, {{fail}, stage}, {ignore}};
    sg_desk_init(&stage->desk, &stage->guitar.sink, &stage->nowhere);
    sg_guitarist_init(&stage->guitarist,
                      rehearsal->midi_path ? &rehearsal->midi.sink : &stage->nowhere,
                      &stage->nowhere, &stage->complaints.sink);
    stage->guitarist.neck = rehearsal->neck;
    cues_send(cues, &stage->cues.sink);
    play_through(stage);
    const Status status = stage->status;
    sg_desk_free(&stage->desk);
    free(stage);
    if (status != STATUS_OK) {
        rehearsal_end(rehearsal, false, &error);
    }
    return status;
}

bool rehearsal_end(Rehearsal *rehearsal, bool keep, SgError *error) {
    if (!rehearsal->midi_path) {
        return keep;
    }
    sg_midi_writer_finish(&rehearsal->midi);
    if (!keep) {
        sg_draft_discard(&rehearsal->midi.draft);
    }
    return keep && sg_draft_keep(&rehearsal->midi.draft, error);
}
