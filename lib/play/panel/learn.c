/* MIDI learn: which controller works which control. */
#include "play/panel/panel_parts.h"

enum { PEDAL_DOWN = 64, HIGHEST_VALUE = 127 };

/* Only a hand comes here, so what a preset or a controller moves is never learned. */
void sg_panel_touch(SgPanel *panel, SgControl control) {
    if (panel->state.values[SG_CONTROL_LEARN] != 0.0 && (int)control < SG_LEARNING_CONTROLS) {
        panel->touched = (int)control;
        sg_panel_say(panel, "Learning %s: now turn a knob or press a pedal.",
                     sg_controls[control].name);
    }
}

void sg_panel_learn(SgPanel *panel, bool on) {
    panel->touched = -1;
    sg_panel_say(panel, "%s", on ? "Learning: move a slider or click a button, on any page." : "");
}

/* The control in that row of the list, or -1. */
static int listed_control(const SgPanel *panel, int row) {
    for (int control = 0; control < SG_LEARNING_CONTROLS; control++) {
        if (panel->state.controllers[control] != SG_NO_CONTROLLER && row-- == 0) {
            return control;
        }
    }
    return -1;
}

void sg_panel_show_bindings(SgPanel *panel) {
    const int *controllers = panel->state.controllers;
    for (int control = 0; control < SG_LEARNING_CONTROLS; control++) {
        const bool bound = controllers[control] != SG_NO_CONTROLLER;
        sg_panel_show_text(panel, sg_path("%s-controller", sg_controls[control].name).text,
                           bound ? sg_path("CC%d", controllers[control]).text : "");
    }
    for (int row = 0; row < SG_LISTED_BINDINGS; row++) {
        const int control = listed_control(panel, row);
        sg_panel_show_label(
            panel, "forget", row,
            control < 0 ? "-"
                        : sg_path("CC%d %s", controllers[control], sg_controls[control].name).text);
    }
}

static void keep_bindings(SgPanel *panel) {
    sg_panel_show_bindings(panel);
    panel->wish.kind = SG_WANTS_SETUP;
}

void sg_panel_forget(SgPanel *panel, int control) {
    for (int each = 0; each < SG_CONTROLS; each++) {
        if (control < 0 || each == control) {
            panel->state.controllers[each] = SG_NO_CONTROLLER;
        }
    }
    sg_panel_say(panel, "Cleared the controller of %s.",
                 control < 0 ? "every control" : sg_controls[control].name);
    keep_bindings(panel);
}

/* The row after the last stands for all. */
void sg_panel_forget_row(SgPanel *panel, int row) {
    if (row == SG_LISTED_BINDINGS) {
        sg_panel_forget(panel, -1);
    } else if (listed_control(panel, row) >= 0) {
        sg_panel_forget(panel, listed_control(panel, row));
    }
}

/* Some pedals send nothing when they come up, so the same value again is a new press. */
static void work(SgPanel *panel, SgControl control, int value) {
    const SgControlKind kind = sg_controls[control].kind;
    const int before = panel->controller_values[control];
    const bool down = value >= PEDAL_DOWN;
    panel->controller_values[control] = value;
    if (kind == SG_SWITCH && (int)control < SG_PRESET_CONTROLS) {
        sg_panel_set(panel, control, down);
    } else if (kind == SG_SWITCH || kind == SG_BUTTON) {
        if (down && (before < PEDAL_DOWN || value == before)) {
            sg_panel_press(panel, control, 1);
        }
    } else {
        const double wanted = sg_control_at(control, (double)value / HIGHEST_VALUE);
        if (wanted != panel->state.values[control]) {
            sg_panel_set(panel, control, wanted);
        }
    }
}

void sg_panel_take_controller(SgPanel *panel, int number, int value) {
    const int learner = panel->state.values[SG_CONTROL_LEARN] != 0.0 ? panel->touched : -1;
    if (learner >= 0) {
        panel->state.controllers[learner] = number;
        panel->controller_values[learner] = value;
        sg_panel_show(panel, SG_CONTROL_LEARN, 0);
        sg_panel_say(panel, "CC%d now works %s.", number, sg_controls[learner].name);
        keep_bindings(panel);
        return;
    }
    for (int control = 0; control < SG_LEARNING_CONTROLS; control++) {
        if (panel->state.controllers[control] == number) {
            work(panel, (SgControl)control, value);
        }
    }
}
