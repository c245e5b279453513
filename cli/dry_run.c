#include "dry_run.h"

#include <stdlib.h>

#include "play/guitarist/guitarist.h"
#include "play/read/score_file.h"
#include "play/sequencer.h"

typedef struct Stage Stage;

typedef struct {
    SgSink sink;
    Stage *stage;
} Port;

struct Stage {
    DryRun *dry_run;
    Port cues, guitar, complaints;
    SgSink nowhere;
    SgSequencer sequencer;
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
    sg_guitarist_receive(&stage->guitarist, stage->dry_run->midi.now_s, atoms, count);
}

static void fail(SgSink *sink, const SgAtom *atoms, int count) {
    Stage *stage = ((Port *)sink)->stage;
    (void)count;
    if (stage->status == STATUS_OK) {
        stage->status =
            stage->sequencer.loaded ? bad_input("%s", atoms->word) : bad_usage("%s", atoms->word);
    }
}

static void read_score(Stage *stage) {
    SgScore score;
    SgError problem = {"out of memory"};
    if (!sg_score_read(&score, stage->dry_run->score_path, &problem) ||
        !sg_sequencer_put(&stage->sequencer, 0.0, &score, &problem)) {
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
        sg_sequencer_receive(&stage->sequencer, 0.0, atoms + 1, count - 1, &complaint);
    }
    if (complaint.text[0] != '\0') {
        fail(sink, &SG_WORD(complaint.text), 1);
    }
}

static void play_through(Stage *stage) {
    DryRun *dry_run = stage->dry_run;
    const double last_s = dry_run->length_s > 0.0 ? dry_run->length_s : dry_run->longest_s;
    double *now_s = &dry_run->midi.now_s;
    while (stage->status == STATUS_OK &&
           (stage->sequencer.player.playing || (dry_run->length_s > 0.0 && *now_s < last_s))) {
        const double player_s = sg_player_due_s(&stage->sequencer.player);
        const double guitarist_s = sg_guitarist_due_s(&stage->guitarist);
        const double due_s =
            sg_min(player_s < 0.0 ? 1e300 : player_s, guitarist_s < 0.0 ? 1e300 : guitarist_s);
        *now_s = sg_min(sg_max(due_s, *now_s), last_s);
        if (due_s > last_s) {
            stage->status = dry_run->length_s > 0.0
                                ? STATUS_OK
                                : bad_input("%s: lasts longer than the limit of %.0f s",
                                            dry_run->score_path, last_s);
            break;
        }
        sg_player_advance(&stage->sequencer.player, *now_s);
        sg_guitarist_advance(&stage->guitarist, *now_s);
    }
    dry_run->duration_s = *now_s;
}

Status dry_run_begin(DryRun *dry_run, const Cues *cues) {
    SgError error;
    Stage *stage = calloc(1, sizeof *stage);
    if (!stage ||
        (dry_run->midi_path && !sg_midi_writer_open(&dry_run->midi, dry_run->midi_path, &error))) {
        const Status status = bad_input("%s", stage ? error.text : "out of memory");
        free(stage);
        return status;
    }
    *stage =
        (Stage){dry_run, {{take_cue}, stage}, {{to_guitarist}, stage}, {{fail}, stage}, {ignore}};
    sg_sequencer_init(&stage->sequencer, &stage->guitar.sink, &stage->nowhere);
    sg_guitarist_init(&stage->guitarist, dry_run->midi_path ? &dry_run->midi.sink : &stage->nowhere,
                      &stage->nowhere, &stage->complaints.sink);
    stage->guitarist.neck = dry_run->neck;
    cues_send(cues, &stage->cues.sink);
    play_through(stage);
    const Status status = stage->status;
    sg_sequencer_free(&stage->sequencer);
    free(stage);
    if (status != STATUS_OK) {
        dry_run_end(dry_run, false, &error);
    }
    return status;
}

bool dry_run_end(DryRun *dry_run, bool keep, SgError *error) {
    if (!dry_run->midi_path) {
        return keep;
    }
    sg_midi_writer_finish(&dry_run->midi);
    if (!keep) {
        sg_draft_discard(&dry_run->midi.draft);
    }
    return keep && sg_draft_keep(&dry_run->midi.draft, error);
}
