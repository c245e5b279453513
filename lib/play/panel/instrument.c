/* Brings the guitar that plays into line with the controls. */
#include "play/panel/panel_parts.h"

static SgInstrumentKind instrument_kind(const SgPanel *panel) {
    const int model = (int)panel->state.values[SG_CONTROL_MODEL];
    return model == SG_OWN ? panel->own_kind : sg_instrument_kinds[model];
}

void sg_panel_note_down(SgPanel *panel, SgControl control, double value) {
    /* A note is slurred to or slid to, so a message for either style ends the other. */
    if (control == SG_CONTROL_LEGATO || control == SG_CONTROL_SLIDE) {
        const SgControl other = control == SG_CONTROL_LEGATO ? SG_CONTROL_SLIDE : SG_CONTROL_LEGATO;
        panel->told[panel->type][other] = 0.0;
        sg_panel_show(panel, other, 0.0);
    }
    panel->told[panel->type][control] = value;
    sg_panel_show(panel, control, value);
}

/* A guitar hears only of what has changed, so that the rest stays as its messages left it. */
static void tell_guitar(SgPanel *panel, SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    const SgAtom name = SG_WORD(info->name);
    if (panel->told[panel->type][control] == value) {
        return;
    }
    sg_panel_note_down(panel, control, value);
    if (info->target == SG_FOR_STYLE) {
        SG_SEND(panel->guitar, SG_WORD("style"), name, SG_NUMBER(value));
    } else if (control == SG_CONTROL_PICKUP) {
        SG_SEND(panel->guitar, name, SG_NUMBER(value + 1));
    } else if (control == SG_CONTROL_SWING && value == 0.0) {
        SG_SEND(panel->guitar, name);
    } else {
        SG_SEND(panel->guitar, name,
                info->words ? SG_WORD(info->words[(int)value]) : SG_NUMBER(value));
    }
}

void sg_panel_tell(SgPanel *panel, SgControl control) {
    const SgControlInfo *info = &sg_controls[control];
    const double value = panel->state.values[control];
    if (info->target == SG_FOR_PATCH) {
        SG_SEND(panel->patch, SG_WORD(info->name),
                info->words ? SG_WORD(info->words[(int)value]) : SG_NUMBER(value));
    } else if (info->target != SG_FOR_PANEL) {
        tell_guitar(panel, control, value);
    }
}

void sg_panel_tell_tuning(SgPanel *panel) {
    const int tuning = (int)panel->state.values[SG_CONTROL_TUNING];
    if (tuning == SG_OWN) {
        sg_neck_send_tuning(&panel->state.own_tuning, panel->guitar);
    } else {
        SG_SEND(panel->guitar, SG_WORD("tuning"),
                SG_WORD(sg_control_word(SG_CONTROL_TUNING, tuning).text));
    }
}

/* After a change of the neck, the last chord is fingered anew in silence. */
void sg_panel_hold_chord(SgPanel *panel) {
    if (*panel->chord.text && panel->state.values[SG_CONTROL_CHORD_KEYS] == 0.0) {
        SG_SEND(panel->guitar, SG_WORD("chord"), SG_WORD(panel->chord.text), SG_NUMBER(0));
    }
}

void sg_panel_play_chord(SgPanel *panel, const char *name) {
    const SgAtom chord[] = {SG_WORD("chord"), SG_WORD(name),
                            SG_NUMBER(panel->state.values[SG_CONTROL_VELOCITY])};
    sg_panel_pass_on(panel, chord, SG_COUNT(chord));
}

void sg_panel_tell_pattern(SgPanel *panel) {
    const int pattern = (int)panel->state.values[SG_CONTROL_PATTERN];
    if (panel->state.values[SG_CONTROL_RHYTHM] == 0.0) {
        return;
    }
    SG_SEND(panel->guitar, SG_WORD("pattern"),
            SG_WORD(pattern == SG_OWN ? panel->state.own_steps.text
                                      : sg_control_word(SG_CONTROL_PATTERN, pattern).text));
}

/* The notes end, and a pattern goes on. The caller tells the new guitar the rest. */
void sg_panel_change_guitar(SgPanel *panel) {
    const SgGuitarType type = instrument_kind(panel).type;
    SG_SEND(panel->guitar, SG_WORD("release"));
    if (type != panel->type) {
        panel->type = type;
        SG_SEND(panel->patch, SG_WORD("electric"), SG_NUMBER(type == SG_ELECTRIC));
    }
    SG_SEND(panel->guitar, SG_WORD("model"), SG_WORD(sg_panel_model(&panel->state).text));
}

void sg_panel_tell_all(SgPanel *panel) {
    double wanted[SG_PRESET_CONTROLS]; /* Telling one style may clear another. */
    memcpy(wanted, panel->state.values, sizeof wanted);
    for (int control = 0; control < SG_PRESET_CONTROLS; control++) {
        sg_panel_show(panel, (SgControl)control, wanted[control]);
        sg_panel_tell(panel, (SgControl)control);
    }
    sg_panel_show_names(panel);
}

/* A tuning holds if it is for as many strings as the new instrument has. */
void sg_panel_choose_model(SgPanel *panel, int model) {
    SgPanelState *state = &panel->state;
    const int tuned_strings =
        state->values[SG_CONTROL_TUNING] == SG_OWN ? state->own_tuning.strings : SG_GUITAR_STRINGS;
    state->values[SG_CONTROL_MODEL] = model;
    if (instrument_kind(panel).strings != tuned_strings) {
        state->values[SG_CONTROL_TUNING] = 0;
    }
    sg_panel_change_guitar(panel);
    sg_panel_tell_tuning(panel);
    sg_panel_tell_all(panel);
    sg_panel_hold_chord(panel);
    sg_panel_tell_pattern(panel);
}

void sg_panel_use_model(SgPanel *panel, const char *folder, SgInstrumentKind kind) {
    panel->state.own_model = sg_path("%s", folder);
    panel->own_kind = kind;
    sg_panel_choose_model(panel, SG_OWN);
}
