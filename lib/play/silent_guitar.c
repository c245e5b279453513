#include "play/silent_guitar.h"

static void to_guitarist(SgSink *sink, const SgAtom *atoms, int count) {
    SgSilentGuitar *silent = ((SgSilentInlet *)sink)->owner;
    sg_guitarist_receive(&silent->guitarist, silent->now_s, atoms, count);
}

static void tell(SgSink *sink, const SgError *message) {
    if (message->text[0] != '\0') {
        SG_SEND(sink, SG_WORD(message->text));
    }
}

static void prepare(SgSilentGuitar *silent, const char *path) {
    SgPiece piece;
    SgError message;
    if (sg_sequencer_prepare(&silent->sequencer, path, &piece, &message)) {
        sg_sequencer_use(&silent->sequencer, silent->now_s, &piece, &message);
        tell(silent->warnings, &message);
    } else {
        tell(silent->guitarist.complaints, &message);
    }
}

static void to_sequencer(SgSink *sink, const SgAtom *atoms, int count) {
    SgSilentGuitar *silent = ((SgSilentInlet *)sink)->owner;
    const bool reads = count == 2 && strcmp(atoms->word, "read") == 0;
    SgError complaint = {""};
    if (reads || strcmp(atoms->word, "play") == 0) {
        const SgHabit habit = silent->guitarist.habit;
        SG_SEND(sink, SG_WORD("habit"), SG_WORD(sg_fingering_names[habit.movable]),
                SG_NUMBER(habit.fret));
        sg_neck_send(&silent->guitarist.neck, sink);
    }
    if (reads || sg_sequencer_take(&silent->sequencer, silent->now_s, atoms, count, &complaint)) {
        prepare(silent, reads ? atoms[1].word : NULL);
    }
    tell(silent->guitarist.complaints, &complaint);
}

void sg_silent_guitar_init(SgSilentGuitar *silent, const SgNeck *neck, SgSink *instrument,
                           SgSink *reports, SgSink *complaints, SgSink *warnings) {
    *silent = (SgSilentGuitar){{{to_guitarist}, silent}, {{to_sequencer}, silent}, warnings};
    sg_guitarist_init(&silent->guitarist, instrument, reports, complaints);
    sg_sequencer_init(&silent->sequencer, &silent->guitar.sink, reports);
    sg_guitarist_set_neck(&silent->guitarist, neck);
}

void sg_silent_guitar_free(SgSilentGuitar *silent) { sg_piece_free(&silent->sequencer.piece); }

static double or_never(double due_s, double now_s) {
    return due_s < 0.0 ? 1e300 : sg_max(due_s, now_s);
}

bool sg_silent_guitar_step(SgSilentGuitar *silent, double end_s) {
    const double player_s = or_never(sg_player_due_s(&silent->sequencer.player), silent->now_s);
    const double guitarist_s = or_never(sg_guitarist_due_s(&silent->guitarist), silent->now_s);
    silent->now_s = sg_min(sg_min(player_s, guitarist_s), end_s);
    if (silent->now_s == end_s) {
        return false;
    }
    if (player_s <= guitarist_s) {
        sg_player_advance(&silent->sequencer.player, silent->now_s);
    } else {
        sg_guitarist_advance(&silent->guitarist, silent->now_s);
    }
    return true;
}
