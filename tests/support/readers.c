#include "support/readers.h"

#include <stdlib.h>

#include "analysis/corpus/labels.h"
#include "model/model_file.h"
#include "model/preset.h"
#include "model/space_file.h"
#include "model/text.h"
#include "play/guitarist/guitarist.h"
#include "play/panel/panel_file.h"
#include "play/read/score_file.h"
#include "play/sequencer.h"

enum { MOST_STEPS = 2000, MOST_PLANNED_NOTES = 60 };

static SgGuitarist guitarist;

static void check(SgSink *sink, const SgAtom *atoms, int count) {
    (void)sink;
    for (int i = 0; i < count; i++) {
        if (!atoms[i].word && !sg_is_finite(atoms[i].number)) {
            abort();
        }
    }
}

static void to_guitarist(SgSink *sink, const SgAtom *atoms, int count) {
    check(sink, atoms, count);
    sg_guitarist_receive(&guitarist, guitarist.now_s, atoms, count);
}

static SgSink checker = {check};

static bool try_score(SgBytes contents, const char *name) {
    static SgSequencer sequencer;
    static SgSink guitar = {to_guitarist};
    SgPiece piece = {.is_new = true};
    SgError error;
    if (!sg_score_parse(&piece.score, contents, name, &SG_STANDARD_NECK, &error)) {
        return false;
    }
    if (piece.score.note_count > MOST_PLANNED_NOTES ||
        !sg_performance_make(&piece.performance, &piece.score, &SG_USUAL_CHOICES)) {
        sg_piece_free(&piece);
        return true;
    }
    sg_guitarist_init(&guitarist, &checker, &checker, &checker);
    sg_sequencer_init(&sequencer, &guitar, &checker);
    sg_sequencer_use(&sequencer, 0.0, &piece, &error);
    sg_sequencer_take(&sequencer, 0.0, &SG_WORD("play"), 1, &error);
    for (int i = 0; i < MOST_STEPS && sg_player_due_s(&sequencer.player) >= 0.0; i++) {
        const double due_s = sg_player_due_s(&sequencer.player);
        sg_guitarist_advance(&guitarist, sg_min(due_s, guitarist.now_s + 1.0));
        sg_player_advance(&sequencer.player, due_s);
    }
    sg_piece_free(&sequencer.piece);
    return true;
}

static void play_model(const SgModel *model, const SgSettings *settings) {
    SgVoicing voicing;
    sg_voicing_init(&voicing, &checker);
    voicing.settings = *settings;
    sg_voicing_set_model(&voicing, model);
    for (int string = 0; string < voicing.count; string++) {
        const SgStringRole role = voicing.strings[string].role;
        const int pitch = model->neck.open_pitch[role.like] + string;
        const SgNoteValues note =
            sg_settings_note(settings, role.course, model, (SgPlace){role.like, string, pitch});
        const SgLoopSpec loop = sg_note_loop(&note, SG_HORIZONTAL);
        const SgTapDesign design =
            sg_loop_design(&loop, sg_clamp(sg_pitch_to_hz(pitch), SG_LOWEST_HZ, 5000.0), 44100.0);
        SG_SEND(&checker, SG_NUMBER(design.gain), SG_NUMBER(design.delay_samples));
        sg_voicing_note(&voicing, string, string, pitch, 100.0);
    }
}

static bool try_text(const char *reader, const char *text) {
    static SgModel model;
    static SgPreset preset;
    static SgPluckSpace space;
    SgError error;
    bool accepted = false;
    if (strcmp(reader, "model") == 0 && sg_model_parse(&model, text, reader, &error)) {
        play_model(&model, &SG_USUAL_SETTINGS);
        accepted = true;
    } else if (strcmp(reader, "preset") == 0 && sg_preset_parse(&preset, text, reader, &error)) {
        sg_model_init(&model);
        play_model(&model, &preset.settings);
        accepted = true;
    } else if (strcmp(reader, "space") == 0 && sg_space_parse(&space, text, reader, &error)) {
        SgSpacePulse pulse;
        sg_space_pulse_of_point(&space, (double[]){1.0, -1.0}, &pulse);
        SG_SEND(&checker, SG_NUMBER((double)pulse.sums[SG_SPACE_POINTS]));
        accepted = true;
    } else if (strcmp(reader, "stage") == 0) {
        accepted = sg_panel_parse(&(SgPanelState){0}, text, reader, &error);
    } else if (strcmp(reader, "table") == 0) {
        SgLabels labels;
        accepted = sg_labels_parse(&labels, text, reader, &error) && sg_labels_recognise(text);
        SG_SEND(&checker, SG_NUMBER(sg_labels_find(&labels, "folder/a.wav").dynamic));
        sg_labels_free(&labels);
    }
    return accepted;
}

bool try_reader(const char *reader, SgBytes contents) {
    static const char *const scores[] = {"midi", "score", "musicxml", "zip", "gp5", "gpif", "gpx"};
    if (sg_text_find(reader, scores, SG_COUNT(scores)) >= 0) {
        return try_score(contents, strcmp(reader, "midi") == 0 ? "a.mid" : "a.score");
    }
    char *text = sg_text_decode(contents);
    const bool accepted = text && try_text(reader, text);
    free(text);
    return accepted;
}
