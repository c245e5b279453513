/* What each control does when it is set. */
#include "play/guitarist/messages.h"
#include "play/panel/panel_parts.h"

enum { NOT_TOLD = -1 };

void sg_panel_init(SgPanel *panel) {
    *panel =
        (SgPanel){.neck = SG_STANDARD_NECK, .loaded_slot = -1, .asked_slot = -1, .touched = -1};
    sg_panel_state_init(&panel->state);
    for (int type = 0; type < SG_GUITAR_TYPES; type++) {
        memcpy(panel->told[type], panel->state.values, sizeof panel->state.values);
        panel->told[type][SG_CONTROL_PICKUP] = NOT_TOLD; /* A model has a usual one of its own. */
    }
}

void sg_panel_start(SgPanel *panel) {
    sg_panel_show_neck(panel);
    SG_SEND(panel->patch, SG_WORD("electric"), SG_NUMBER(panel->type == SG_ELECTRIC));
    sg_panel_tell_all(panel);
    for (int control = SG_PRESET_CONTROLS; control < SG_CONTROLS; control++) {
        if (sg_controls[control].kind != SG_BUTTON) {
            sg_panel_show(panel, (SgControl)control, panel->state.values[control]);
            sg_panel_tell(panel, (SgControl)control);
        }
    }
    for (int pattern = 0; pattern < SG_NAMED_PATTERNS; pattern++) {
        sg_panel_show_label(panel, "pattern", pattern,
                            sg_control_word(SG_CONTROL_PATTERN, pattern).text);
    }
    sg_panel_show_bindings(panel);
    sg_panel_show_score(panel);
}

void sg_panel_complain(SgPanel *panel, const char *what, const SgError *error) {
    SgError line;
    sg_error_set(&line, "%s: %s", what, error->text);
    sg_panel_say(panel, "%s", line.text);
    SG_SEND(panel->complaints, SG_WORD(line.text));
}

static void panic(SgPanel *panel) {
    sg_panel_tell_score(panel, (const SgAtom[]){SG_WORD("score"), SG_WORD("pause")}, 2);
    sg_panel_set(panel, SG_CONTROL_FEEDBACK, 0);
    sg_panel_show(panel, SG_CONTROL_RHYTHM, 0);
    SG_SEND(panel->guitar, SG_WORD("panic"));
    SG_SEND(panel->patch, SG_WORD("panic"));
}

static void play_gesture(SgPanel *panel, SgControl control) {
    const SgAtom name = SG_WORD(sg_controls[control].name);
    const SgAtom velocity = SG_NUMBER(panel->state.values[SG_CONTROL_VELOCITY]);
    if (control == SG_CONTROL_DOWN || control == SG_CONTROL_UP) {
        SG_SEND(panel->guitar, SG_WORD("strum"), name, SG_NUMBER(SG_STRUM_MS), velocity);
    } else if (control == SG_CONTROL_GOLPE || control == SG_CONTROL_TAMBORA) {
        SG_SEND(panel->guitar, name, velocity);
    } else {
        SG_SEND(panel->guitar, name);
    }
}

/* With no chord yet, a pattern starts on the first pad's. */
static void start_or_stop_rhythm(SgPanel *panel, bool on) {
    if (!on) {
        SG_SEND(panel->guitar, SG_WORD("pattern"));
        return;
    }
    sg_panel_tell_pattern(panel);
    if (!*panel->chord.text && panel->state.values[SG_CONTROL_CHORD_KEYS] == 0.0) {
        sg_panel_play_chord(panel, panel->state.pads[0].text);
    }
}

static void start_or_stop_recording(SgPanel *panel, bool on) {
    if (on) {
        panel->wish = (SgWish){SG_WANTS_TAKE};
    } else {
        sg_panel_stop_recording(panel);
    }
}

static bool is_between(SgControl control, SgControl first, SgControl last) {
    return control >= first && control <= last;
}

/* All but a message with its value, which has been sent. */
static void act(SgPanel *panel, SgControl control, double value) {
    const int slot = (int)panel->state.values[SG_CONTROL_SLOT];
    if (control == SG_CONTROL_MODEL) {
        sg_panel_choose_model(panel, (int)value);
    } else if (control == SG_CONTROL_TUNING) {
        sg_panel_tell_tuning(panel);
        sg_panel_hold_chord(panel);
    } else if (control == SG_CONTROL_CAPO) {
        sg_panel_hold_chord(panel);
        sg_panel_say(panel, "A named chord keeps its pitch, and is fingered anew above the capo.");
    } else if (control == SG_CONTROL_PATTERN) {
        sg_panel_tell_pattern(panel);
    } else if (control == SG_CONTROL_CHORD) {
        sg_panel_play_chord(panel, panel->state.pads[(int)value].text);
        sg_panel_show(panel, control, value); /* Another pad may have the same chord. */
    } else if (control == SG_CONTROL_RHYTHM) {
        start_or_stop_rhythm(panel, value != 0.0);
    } else if (control == SG_CONTROL_RECORD) {
        start_or_stop_recording(panel, value != 0.0);
    } else if (is_between(control, SG_CONTROL_PLAY, SG_CONTROL_PLACE) ||
               is_between(control, SG_CONTROL_REWIND, SG_CONTROL_WHOLE)) {
        sg_panel_work_score(panel, control, value);
    } else if (is_between(control, SG_CONTROL_DOWN, SG_CONTROL_DAMP)) {
        play_gesture(panel, control);
    } else if (control == SG_CONTROL_PANIC) {
        panic(panel);
    } else if (control == SG_CONTROL_PREVIOUS || control == SG_CONTROL_NEXT) {
        sg_panel_step_slot(panel, control == SG_CONTROL_NEXT ? 1 : -1);
    } else if (control == SG_CONTROL_LOAD || control == SG_CONTROL_SAVE) {
        sg_panel_ask_for_slot(panel, control == SG_CONTROL_LOAD ? SG_WANTS_LOAD : SG_WANTS_SAVE,
                              slot);
    } else if (control == SG_CONTROL_LAYOUT) {
        panel->wish.kind = SG_WANTS_SETUP;
    } else if (control == SG_CONTROL_LEARN) {
        sg_panel_learn(panel, value != 0.0);
    } else if (control == SG_CONTROL_FORGET) {
        sg_panel_forget_row(panel, (int)value);
    }
}

/* Returns whether there is one, after saying how to make it if not. */
static bool has_own(SgPanel *panel, SgControl control) {
    const SgPanelState *state = &panel->state;
    if (control == SG_CONTROL_MODEL && !*state->own_model.text) {
        sg_panel_say(panel, "Open a model's folder first.");
    } else if (control == SG_CONTROL_TUNING && state->own_tuning.strings == 0) {
        sg_panel_say(panel, "Type a tuning first, such as: D2 A2 D3 F#3 A3 D4");
    } else if (control == SG_CONTROL_PATTERN && !*state->own_steps.text) {
        sg_panel_say(panel, "Type some steps first, such as: d - d u - u d u");
    } else {
        return true;
    }
    return false;
}

void sg_panel_set(SgPanel *panel, SgControl control, double value) {
    const bool own =
        value == SG_OWN && (control == SG_CONTROL_MODEL || control == SG_CONTROL_TUNING ||
                            control == SG_CONTROL_PATTERN);
    const bool needs_change = control == SG_CONTROL_MODEL || control == SG_CONTROL_CAPO ||
                              control == SG_CONTROL_LAYOUT ||
                              is_between(control, SG_CONTROL_RHYTHM, SG_CONTROL_PLAY);
    value = own ? value : sg_control_fit(control, value);
    if ((own && !has_own(panel, control)) ||
        (needs_change && value == panel->state.values[control])) {
        return;
    }
    if (sg_controls[control].kind == SG_BUTTON) {
        SG_SHOW(panel, sg_controls[control].name, "flash", SG_NUMBER(value));
    }
    sg_panel_show(panel, control, value);
    sg_panel_tell(panel, control);
    act(panel, control, value);
}

void sg_panel_press(SgPanel *panel, SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    sg_panel_set(panel, control,
                 info->kind == SG_SWITCH ? panel->state.values[control] == info->low : value);
}
