/* What the panel shows, as messages for its widgets, each after the name that they listen to. */
#include <stdarg.h>

#include "play/panel/panel_parts.h"

enum { STATUS_CHARACTERS = 128, BUTTON_CHARACTERS = 15 };

void sg_panel_show_text(SgPanel *panel, const char *name, const char *text) {
    SG_SHOW(panel, sg_path("%s-text", name).text, "label", SG_WORD(*text ? text : " "));
}

void sg_panel_show_label(SgPanel *panel, const char *name, int number, const char *text) {
    SG_SHOW(panel, name, "label", SG_NUMBER(number), SG_WORD(text));
}

/* Of a long line the end is shown, since a path comes before what is wrong with it. */
void sg_panel_say(SgPanel *panel, const char *format, ...) {
    SgError line;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    const char *shown = line.text;
    while (strlen(shown) > STATUS_CHARACTERS && strpbrk(shown, "/ ")) {
        shown = strpbrk(shown, "/ ") + 1;
    }
    sg_panel_show_text(panel, "status", shown);
}

void sg_panel_show(SgPanel *panel, SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    panel->state.values[control] = value;
    if (info->format) {
        SG_SHOW(panel, info->name, "position",
                SG_NUMBER(sg_clamp((value - info->low) / (info->high - info->low), 0.0, 1.0)));
        sg_panel_show_text(panel, info->name, sg_control_text(control, value).text);
    } else if (info->kind != SG_BUTTON) {
        SG_SHOW(panel, info->name, "value",
                SG_NUMBER(info->kind == SG_SWITCH ? value != info->low : value));
    }
}

SgPanelWords sg_panel_title(const SgPanelState *state) {
    return *state->name.text
               ? state->name
               : sg_panel_words(sg_path_name(sg_panel_model(state).text), SG_LONGEST_NAME);
}

static SgFilePath pitches_text(const SgNeck *tuning) {
    SgAtom atoms[1 + SG_MAX_STRINGS];
    const int count = sg_neck_tuning_atoms(tuning, atoms);
    return sg_atoms_text(atoms + 1, count - 1);
}

/* All that is in words: the instrument, the preset, the pads and the fields. */
void sg_panel_show_names(SgPanel *panel) {
    const SgPanelState *state = &panel->state;
    const int slot = panel->loaded_slot;
    const char *own = *state->own_model.text ? sg_path_name(state->own_model.text) : "-";
    sg_panel_show_label(panel, "model", SG_OWN, sg_panel_words(own, BUTTON_CHARACTERS).text);
    sg_panel_show_text(
        panel, "instrument",
        sg_panel_words(sg_path_name(sg_panel_model(state).text), BUTTON_CHARACTERS).text);
    sg_panel_show_text(panel, "preset",
                       slot < 0 ? "no preset"
                                : sg_path("%d %s", slot + 1, panel->slots[slot].text).text);
    sg_panel_show_label(panel, "name", 0, state->name.text);
    sg_panel_show_label(panel, "steps", 0, state->own_steps.text);
    sg_panel_show_label(panel, "pitches", 0, pitches_text(&state->own_tuning).text);
    for (int pad = 0; pad < SG_PADS; pad++) {
        sg_panel_show_label(panel, "chord", pad, state->pads[pad].text);
    }
}

void sg_panel_name_slot(SgPanel *panel, int slot, const char *name) {
    panel->slots[slot] = sg_panel_words(name, SG_LONGEST_NAME);
    sg_panel_show_label(
        panel, "slot", slot,
        sg_panel_words(sg_path("%d %s", slot + 1, *name ? name : "-").text, BUTTON_CHARACTERS)
            .text);
}

void sg_panel_show_neck(SgPanel *panel) {
    const SgNeck *neck = &panel->neck;
    SG_SHOW(panel, "fretboard", "frets", SG_NUMBER(neck->frets));
    SG_SHOW(panel, "fretboard", "capo", SG_NUMBER(neck->capo));
    for (int string = 0; string < neck->strings; string++) {
        SG_SHOW(panel, "fretboard", "open", SG_NUMBER(string + 1),
                SG_NUMBER(sg_neck_pitch(neck, string, 0)));
    }
    SG_SHOW(panel, "fretboard", "strings", SG_NUMBER(neck->strings));
}

SgPanelWords sg_minutes_and_seconds(double seconds) {
    SgPanelWords words;
    const int whole = (int)sg_clamp(seconds, 0.0, 1e6);
    (void)snprintf(words.text, sizeof words.text, "%d:%02d", whole / 60, whole % 60);
    return words;
}
