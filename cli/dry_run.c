#include "dry_run.h"

/* Takes the cues, and keeps the first complaint. */
typedef struct {
    SgSink sink;
    SgSilentGuitar *silent;
    Status *status;
    bool *reading; /* From the score's `read` on, what goes wrong is no fault of the options. */
} Port;

static void ignore(SgSink *sink, const SgAtom *atoms, int count) {
    (void)sink;
    (void)atoms;
    (void)count;
}

typedef struct {
    SgSink sink;
    SgError *warning;
} Warnings;

static void warn(SgSink *sink, const SgAtom *atoms, int count) {
    (void)count;
    sg_error_set(((Warnings *)sink)->warning, "%s", atoms->word);
}

static void fail(SgSink *sink, const SgAtom *atoms, int count) {
    const Port *port = (Port *)sink;
    (void)count;
    if (*port->status == STATUS_OK) {
        *port->status =
            *port->reading ? bad_input("%s", atoms->word) : bad_usage("%s", atoms->word);
    }
}

static void take_cue(SgSink *sink, const SgAtom *atoms, int count) {
    const Port *port = (Port *)sink;
    const bool for_guitar = strcmp(atoms->word, "guitar") == 0;
    SgSink *inlet = for_guitar ? &port->silent->guitar.sink : &port->silent->score.sink;
    *port->reading = *port->reading || (!for_guitar && strcmp(atoms[1].word, "read") == 0);
    if (*port->status == STATUS_OK) {
        inlet->receive(inlet, atoms + 1, count - 1);
    }
}

static void play_through(DryRun *run, Status *status) {
    const bool whole = run->length_s <= 0.0;
    const double last_s = whole ? run->longest_s : run->length_s;
    while (*status == STATUS_OK && (run->silent.sequencer.player.playing || !whole)) {
        if (!sg_silent_guitar_step(&run->silent, last_s)) {
            *status = whole ? bad_input("%s: lasts longer than the limit of %.0f s",
                                        run->score_path, last_s)
                            : STATUS_OK;
            break;
        }
    }
    run->duration_s = run->silent.now_s;
}

Status dry_run_begin(DryRun *run, const Cues *cues) {
    SgError error;
    Status status = STATUS_OK;
    bool reading = false;
    Port inlet = {{take_cue}, &run->silent, &status, &reading};
    Port complaints = {{fail}, &run->silent, &status, &reading};
    SgSink nowhere = {ignore};
    Warnings warnings = {{warn}, &run->warning};
    sg_silent_guitar_init(&run->silent, &run->neck, run->midi_path ? &run->midi.sink : &nowhere,
                          &nowhere, &complaints.sink, &warnings.sink);
    run->silent.guitarist.habit.movable = run->movable;
    if (run->midi_path && !sg_midi_writer_open(&run->midi, run->midi_path, &run->silent.now_s,
                                               &run->silent.guitarist.neck, &error)) {
        return bad_input("%s", error.text);
    }
    cues_send(cues, &inlet.sink);
    play_through(run, &status);
    const SgPiece *piece = &run->silent.sequencer.piece;
    run->ensemble = ensemble_of(&piece->score, &piece->performance);
    run->suited_model =
        model_of_part(sg_leading_part(&piece->score, &run->silent.sequencer.choices));
    run->damage = piece->score.warning;
    run->losses = piece->performance.losses;
    run->notes = piece->performance.note_count;
    sg_silent_guitar_free(&run->silent);
    if (status != STATUS_OK) {
        dry_run_end(run, false, &error);
    }
    return status;
}

bool dry_run_end(DryRun *run, bool keep, SgError *error) {
    if (!run->midi_path) {
        return keep;
    }
    sg_midi_writer_finish(&run->midi);
    if (!keep) {
        sg_draft_discard(&run->midi.draft);
    }
    return keep && sg_draft_keep(&run->midi.draft, error);
}
