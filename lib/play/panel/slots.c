/* The row of presets, and the setup. */
#include "play/panel/panel_parts.h"

void sg_panel_ask_for_slot(SgPanel *panel, SgWishKind kind, int slot) {
    sg_panel_show(panel, SG_CONTROL_SLOT, slot);
    panel->asked_slot = slot;
    panel->wish = (SgWish){kind, slot};
}

/* From the slot that was last asked for, so that one which cannot be loaded is no dead end. */
void sg_panel_step_slot(SgPanel *panel, int direction) {
    const int from = panel->asked_slot < 0 && direction < 0 ? 0 : panel->asked_slot;
    for (int step = 1; step <= SG_SLOTS; step++) {
        const int slot = (from + direction * step + SG_SLOTS) % SG_SLOTS;
        if (*panel->slots[slot].text) {
            sg_panel_ask_for_slot(panel, SG_WANTS_LOAD, slot);
            return;
        }
    }
    sg_panel_say(panel, "No preset has been saved yet.");
}

/* A controller that the preset names leaves what it worked in the last one. */
static void take_controllers(SgPanelState *state, const SgPanelState *preset) {
    for (int control = 0; control < SG_PRESET_CONTROLS; control++) {
        for (int other = 0; other < SG_PRESET_CONTROLS; other++) {
            if (state->controllers[control] == preset->controllers[other]) {
                state->controllers[control] = SG_NO_CONTROLLER;
            }
        }
        if (preset->controllers[control] != SG_NO_CONTROLLER) {
            state->controllers[control] = preset->controllers[control];
        }
    }
}

static void take_values(SgPanel *panel, const SgPanelState *preset, SgInstrumentKind own_kind) {
    SgPanelState *state = &panel->state;
    state->name = preset->name;
    memcpy(state->values, preset->values, SG_PRESET_CONTROLS * sizeof *state->values);
    memcpy(state->pads, preset->pads, sizeof state->pads);
    if (preset->values[SG_CONTROL_MODEL] == SG_OWN) {
        state->own_model = preset->own_model;
        panel->own_kind = own_kind;
    }
    if (preset->values[SG_CONTROL_TUNING] == SG_OWN) {
        state->own_tuning = preset->own_tuning;
    }
    if (preset->values[SG_CONTROL_PATTERN] == SG_OWN) {
        state->own_steps = preset->own_steps;
    }
}

void sg_panel_use_preset(SgPanel *panel, int slot, const SgPanelState *preset,
                         SgInstrumentKind own_kind) {
    const double pattern = preset->values[SG_CONTROL_PATTERN];
    const bool other_model =
        strcmp(sg_panel_model(preset).text, sg_panel_model(&panel->state).text) != 0;
    const bool other_pattern =
        pattern != panel->state.values[SG_CONTROL_PATTERN] ||
        (pattern == SG_OWN && strcmp(preset->own_steps.text, panel->state.own_steps.text) != 0);
    take_values(panel, preset, own_kind);
    take_controllers(&panel->state, preset);
    panel->loaded_slot = slot;
    sg_panel_name_slot(panel, slot, sg_panel_title(preset).text);
    if (other_model) {
        sg_panel_change_guitar(panel);
    }
    sg_panel_tell_tuning(panel);
    sg_panel_tell_all(panel);
    sg_panel_hold_chord(panel);
    if (other_model || other_pattern) {
        sg_panel_tell_pattern(panel);
    }
    sg_panel_show(panel, SG_CONTROL_CHORD, SG_OWN);
    sg_panel_show_bindings(panel);
    sg_panel_say(panel, "Loaded preset %d.", slot + 1);
}

void sg_panel_saved(SgPanel *panel, int slot) {
    panel->loaded_slot = slot;
    sg_panel_name_slot(panel, slot, sg_panel_title(&panel->state).text);
    sg_panel_show_names(panel);
    sg_panel_say(panel, "Saved preset %d.", slot + 1);
}

void sg_panel_use_setup(SgPanel *panel, const SgPanelState *setup) {
    memcpy(panel->state.controllers, setup->controllers, sizeof setup->controllers);
    sg_panel_show_bindings(panel);
    sg_panel_show(panel, SG_CONTROL_LAYOUT, setup->values[SG_CONTROL_LAYOUT]);
    sg_panel_tell(panel, SG_CONTROL_LAYOUT);
}
