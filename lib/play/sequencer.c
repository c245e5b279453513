#include "play/sequencer.h"

#include "play/score/choices.h"

void sg_sequencer_init(SgSequencer *sequencer, SgSink *guitar, SgSink *reports) {
    *sequencer = (SgSequencer){0};
    sg_player_init(&sequencer->player, guitar, reports);
}

void sg_sequencer_free(SgSequencer *sequencer) {
    sg_score_free(&sequencer->score);
    sg_performance_free(&sequencer->performance);
}

void sg_sequencer_use(SgSequencer *sequencer, double now_s, SgPerformance performance) {
    sg_performance_free(&sequencer->performance);
    sequencer->performance = performance;
    sg_player_set(&sequencer->player, now_s, &sequencer->score, &sequencer->performance);
    SG_SEND(sequencer->player.reports, SG_WORD("duration"),
            SG_NUMBER(1e3 * performance.duration_s));
}

void sg_sequencer_put_planned(SgSequencer *sequencer, double now_s, const SgScore *score,
                              SgPerformance performance, SgError *warning) {
    sg_player_receive(&sequencer->player, now_s, &SG_WORD("stop"), 1, warning);
    *warning = score->warning;
    if (performance.skipped_drums > 0) {
        sg_error_set(warning, "%s%s%d drum notes are skipped; choose their channel to play them",
                     warning->text, *warning->text ? "; " : "", performance.skipped_drums);
    } else if (performance.note_count == 0) {
        sg_error_set(warning, "%s%sthere are no notes to play", warning->text,
                     *warning->text ? "; " : "");
    }
    sg_score_free(&sequencer->score);
    sequencer->score = *score;
    sequencer->loaded = true;
    sg_sequencer_use(sequencer, now_s, performance);
}

bool sg_sequencer_put(SgSequencer *sequencer, double now_s, SgScore *score, SgError *warning) {
    SgPerformance performance;
    if (!sg_performance_make(&performance, score, &sequencer->choices)) {
        sg_score_free(score);
        return false;
    }
    sg_sequencer_put_planned(sequencer, now_s, score, performance, warning);
    return true;
}

bool sg_sequencer_take(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint) {
    if (sg_is_transport(atoms->word)) {
        sg_player_receive(&sequencer->player, now_s, atoms, count, complaint);
    } else if (!sg_is_choice(atoms->word)) {
        sg_error_set(complaint, "no method for '%s'", atoms->word);
    } else if (sg_choices_receive(&sequencer->choices, atoms, count, complaint)) {
        /* The guitar needs to know these two as well. */
        if (*complaint->text == '\0' &&
            (strcmp(atoms->word, "seed") == 0 || strcmp(atoms->word, "midimode") == 0)) {
            sequencer->player.guitar->receive(sequencer->player.guitar, atoms, count);
        }
        return sequencer->loaded;
    }
    return false;
}

void sg_sequencer_receive(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                          SgError *complaint) {
    SgPerformance performance;
    if (sg_sequencer_take(sequencer, now_s, atoms, count, complaint) &&
        sg_performance_make(&performance, &sequencer->score, &sequencer->choices)) {
        sg_sequencer_use(sequencer, now_s, performance);
    }
}
