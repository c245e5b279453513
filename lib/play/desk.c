#include "play/desk.h"

#include "play/choices.h"

void sg_desk_init(SgDesk *desk, SgSink *guitar, SgSink *reports) {
    *desk = (SgDesk){0};
    sg_player_init(&desk->player, guitar, reports);
}

void sg_desk_free(SgDesk *desk) {
    sg_score_free(&desk->score);
    sg_performance_free(&desk->performance);
}

void sg_desk_use(SgDesk *desk, double now_s, SgPerformance performance) {
    sg_performance_free(&desk->performance);
    desk->performance = performance;
    sg_player_set(&desk->player, now_s, &desk->score, &desk->performance);
    SG_SEND(desk->player.reports, SG_WORD("duration"), SG_NUMBER(1e3 * performance.duration_s));
}

void sg_desk_put_planned(SgDesk *desk, double now_s, const SgScore *score,
                         SgPerformance performance, SgError *warning) {
    sg_player_receive(&desk->player, now_s, &SG_WORD("stop"), 1, warning);
    *warning = score->warning;
    if (performance.skipped_drums > 0) {
        sg_error_set(warning, "%s%s%d drum notes are skipped; choose their channel to play them",
                     warning->text, *warning->text ? "; " : "", performance.skipped_drums);
    } else if (performance.note_count == 0) {
        sg_error_set(warning, "%s%sthere are no notes to play", warning->text,
                     *warning->text ? "; " : "");
    }
    sg_score_free(&desk->score);
    desk->score = *score;
    desk->loaded = true;
    sg_desk_use(desk, now_s, performance);
}

bool sg_desk_put(SgDesk *desk, double now_s, SgScore *score, SgError *warning) {
    SgPerformance performance;
    if (!sg_performance_make(&performance, score, &desk->choices)) {
        sg_score_free(score);
        return false;
    }
    sg_desk_put_planned(desk, now_s, score, performance, warning);
    return true;
}

bool sg_desk_take(SgDesk *desk, double now_s, const SgAtom *atoms, int count, SgError *complaint) {
    if (sg_is_transport(atoms->word)) {
        sg_player_receive(&desk->player, now_s, atoms, count, complaint);
    } else if (!sg_is_choice(atoms->word)) {
        sg_error_set(complaint, "no method for '%s'", atoms->word);
    } else if (sg_choices_receive(&desk->choices, atoms, count, complaint)) {
        /* The guitar needs to know these two as well. */
        if (*complaint->text == '\0' &&
            (strcmp(atoms->word, "seed") == 0 || strcmp(atoms->word, "midimode") == 0)) {
            desk->player.guitar->receive(desk->player.guitar, atoms, count);
        }
        return desk->loaded;
    }
    return false;
}

void sg_desk_receive(SgDesk *desk, double now_s, const SgAtom *atoms, int count,
                     SgError *complaint) {
    SgPerformance performance;
    if (sg_desk_take(desk, now_s, atoms, count, complaint) &&
        sg_performance_make(&performance, &desk->score, &desk->choices)) {
        sg_desk_use(desk, now_s, performance);
    }
}
