/* The score player's buttons and the recorder's. The patch has [guitarscore] and [writesf~]. */
#include "play/panel/panel_parts.h"

enum { SCORE_NAME_CHARACTERS = 60 };

#define TO_SCORE(panel, ...) SG_SEND((panel)->patch, SG_WORD("score"), __VA_ARGS__)

static void show_position(SgPanel *panel) {
    const SgPanelScore *score = &panel->score;
    SG_SHOW(panel, "place", "position",
            SG_NUMBER(sg_min(score->position_ms / sg_max(score->duration_ms, 1.0), 1.0)));
    sg_panel_show_text(panel, "place", sg_minutes_and_seconds(score->position_ms / 1e3).text);
}

void sg_panel_show_score(SgPanel *panel) {
    const SgPanelScore *score = &panel->score;
    const double to_ms = score->to_ms > 0.0 ? score->to_ms : score->duration_ms;
    sg_panel_show_text(panel, "score",
                       *score->name.text
                           ? sg_path("%s, %s", score->name.text,
                                     sg_minutes_and_seconds(score->duration_ms / 1e3).text)
                                 .text
                           : "no score");
    sg_panel_show_text(panel, "stretch",
                       sg_path("%s to %s", sg_minutes_and_seconds(score->from_ms / 1e3).text,
                               sg_minutes_and_seconds(to_ms / 1e3).text)
                           .text);
    show_position(panel);
}

static void tell_loop(SgPanel *panel) {
    TO_SCORE(panel, SG_WORD("loop"), SG_NUMBER(panel->state.values[SG_CONTROL_LOOP]),
             SG_NUMBER(panel->score.from_ms), SG_NUMBER(panel->score.to_ms));
    sg_panel_show_score(panel);
}

static void halt(SgPanel *panel, bool rewinds) {
    panel->score.asked_to_play = false;
    panel->score.position_ms = rewinds ? 0.0 : panel->score.position_ms;
    sg_panel_show(panel, SG_CONTROL_PLAY, 0);
    show_position(panel);
}

static double number_at(const SgAtom *atoms, int count, int place, double usual) {
    return place < count && !atoms[place].word && sg_is_finite(atoms[place].number)
               ? atoms[place].number
               : usual;
}

/* Any message of [guitarscore], from the word `score` on. */
void sg_panel_tell_score(SgPanel *panel, const SgAtom *atoms, int count) {
    SgPanelScore *score = &panel->score;
    const char *word = count > 1 && atoms[1].word ? atoms[1].word : "";
    if (strcmp(word, "read") == 0 && count > 2 && atoms[2].word) {
        score->coming_name = sg_panel_words(sg_path_name(atoms[2].word), SCORE_NAME_CHARACTERS);
    } else if (strcmp(word, "play") == 0) {
        score->asked_to_play = true;
    } else if (strcmp(word, "pause") == 0 || strcmp(word, "stop") == 0) {
        halt(panel, strcmp(word, "stop") == 0);
    } else if (strcmp(word, "tempo") == 0) {
        sg_panel_show(panel, SG_CONTROL_SPEED, number_at(atoms, count, 2, 1.0));
    } else if (strcmp(word, "loop") == 0) {
        sg_panel_show(panel, SG_CONTROL_LOOP, number_at(atoms, count, 2, 1.0) != 0.0);
        score->from_ms = number_at(atoms, count, 3, 0.0);
        score->to_ms = number_at(atoms, count, 4, 0.0);
        sg_panel_show_score(panel);
    }
    panel->patch->receive(panel->patch, atoms, count);
}

static void mark_loop(SgPanel *panel, SgControl control) {
    SgPanelScore *score = &panel->score;
    if (control == SG_CONTROL_FROM) {
        score->from_ms = score->position_ms;
        score->to_ms = score->to_ms > score->from_ms ? score->to_ms : 0.0;
    } else if (control == SG_CONTROL_TO) {
        score->to_ms = score->position_ms;
        score->from_ms = score->from_ms < score->to_ms ? score->from_ms : 0.0;
    } else if (control == SG_CONTROL_WHOLE) {
        score->from_ms = score->to_ms = 0.0;
    }
    tell_loop(panel);
}

void sg_panel_work_score(SgPanel *panel, SgControl control, double value) {
    if (control == SG_CONTROL_SPEED) {
        TO_SCORE(panel, SG_WORD("tempo"), SG_NUMBER(value));
    } else if (control == SG_CONTROL_PLAY && !*panel->score.name.text &&
               !*panel->score.coming_name.text) {
        halt(panel, true);
        sg_panel_say(panel, "Open a score first.");
    } else if (control == SG_CONTROL_PLAY || control == SG_CONTROL_REWIND) {
        const char *word = control == SG_CONTROL_REWIND ? "stop" : value != 0.0 ? "play" : "pause";
        sg_panel_tell_score(panel, (const SgAtom[]){SG_WORD("score"), SG_WORD(word)}, 2);
    } else if (control == SG_CONTROL_PLACE) {
        TO_SCORE(panel, SG_WORD("seek"), SG_NUMBER(value * panel->score.duration_ms));
    } else {
        mark_loop(panel, control);
    }
}

/* A score that is fingered anew reports its duration too. */
static void hear_duration(SgPanel *panel, double duration_ms) {
    SgPanelScore *score = &panel->score;
    score->duration_ms = duration_ms;
    if (*score->coming_name.text) {
        score->name = score->coming_name;
        score->coming_name = (SgPanelWords){""};
        score->position_ms = 0.0;
        sg_panel_show(panel, SG_CONTROL_PLAY, 0);
    }
    sg_panel_show_score(panel);
}

static void hear_position(SgPanel *panel, double position_ms) {
    SgPanelScore *score = &panel->score;
    const bool another_second = floor(position_ms / 1e3) != floor(score->position_ms / 1e3);
    score->position_ms = position_ms;
    if (another_second) {
        show_position(panel);
    }
    if (score->asked_to_play && panel->state.values[SG_CONTROL_PLAY] == 0.0) {
        sg_panel_show(panel, SG_CONTROL_PLAY, 1);
    }
}

bool sg_panel_hear_transport(SgPanel *panel, const SgAtom *atoms, int count) {
    if (strcmp(atoms->word, "duration") == 0) {
        hear_duration(panel, number_at(atoms, count, 1, 0.0));
    } else if (strcmp(atoms->word, "position") == 0) {
        hear_position(panel, number_at(atoms, count, 1, 0.0));
    } else if (strcmp(atoms->word, "end") == 0) {
        halt(panel, true);
    } else if (strcmp(atoms->word, "second") == 0) {
        sg_panel_show_text(panel, "timer", sg_minutes_and_seconds(panel->recorded_s++).text);
    } else {
        return strcmp(atoms->word, "loop") == 0;
    }
    return true;
}

void sg_panel_record(SgPanel *panel, const char *path) {
    panel->recorded_s = 0;
    sg_panel_show(panel, SG_CONTROL_RECORD, 1);
    sg_panel_show_label(panel, "record", 1, "recording");
    sg_panel_say(panel, "Recording to %s", path);
    SG_SEND(panel->patch, SG_WORD("record"), SG_WORD(path));
}

void sg_panel_stop_recording(SgPanel *panel) {
    sg_panel_show(panel, SG_CONTROL_RECORD, 0);
    sg_panel_show_label(panel, "record", 1, "record");
    SG_SEND(panel->patch, SG_WORD("stop"));
}
