/* Brings the controls into line with the guitar, by what it is sent and what it reports. */
#include "play/fingering/chord_names.h"
#include "play/panel/panel_parts.h"

static const SgControl STYLES[] = {SG_CONTROL_POSITION,  SG_CONTROL_MUTE,     SG_CONTROL_TOOL,
                                   SG_CONTROL_LEGATO,    SG_CONTROL_SLIDE,    SG_CONTROL_LET_RING,
                                   SG_CONTROL_PIZZICATO, SG_CONTROL_STACCATO, SG_CONTROL_HARMONIC,
                                   SG_CONTROL_VIBRATO,   SG_CONTROL_TREMOLO,  SG_CONTROL_TRILL};

static bool is(const SgAtom *atom, const char *word) {
    return atom->word && strcmp(atom->word, word) == 0;
}

SgFilePath sg_atoms_text(const SgAtom *atoms, int count) {
    SgFilePath text = {""};
    for (int i = 0; i < count; i++) {
        const char *space = i > 0 ? " " : "";
        text = atoms[i].word ? sg_path("%s%s%s", text.text, space, atoms[i].word)
                             : sg_path("%s%s%g", text.text, space, atoms[i].number);
    }
    return text;
}

/* <control> [value], as the guitar takes it. */
static void overhear_value(SgPanel *panel, const SgAtom *atoms, int count, bool is_style) {
    const int found = atoms->word ? sg_control_named(atoms->word) : -1;
    const SgControlTarget target = found < 0 ? SG_FOR_PANEL : sg_controls[found].target;
    if (target != SG_FOR_GUITAR && !(is_style && target == SG_FOR_STYLE)) {
        return;
    }
    const SgControl control = (SgControl)found;
    const SgControlInfo *info = &sg_controls[control];
    if (count > 1 && atoms[1].word) {
        const int choice = sg_control_find_word(control, atoms[1].word);
        if (choice != SG_OWN) {
            sg_panel_note_down(panel, control, choice);
        }
    } else if (count > 1 && sg_is_finite(atoms[1].number)) {
        const double value = atoms[1].number - (control == SG_CONTROL_PICKUP);
        sg_panel_note_down(panel, control, sg_control_fit_message(control, value));
    } else if (count == 1 && (info->kind == SG_SWITCH || control == SG_CONTROL_MUTE)) {
        sg_panel_note_down(panel, control, info->high);
    } else if (count == 1 && (control == SG_CONTROL_HAND || control == SG_CONTROL_SWING ||
                              control == SG_CONTROL_TOOL)) {
        sg_panel_note_down(panel, control, info->usual);
    }
}

static void overhear_chord(SgPanel *panel, const char *name) {
    SgError error;
    int pad = SG_PADS - 1;
    if (!sg_panel_check_chord(name, &error)) {
        return;
    }
    while (pad > SG_OWN && strcmp(panel->state.pads[pad].text, name) != 0) {
        pad--;
    }
    panel->chord = sg_panel_words(name, SG_CHORD_NAME_SIZE);
    sg_panel_show(panel, SG_CONTROL_CHORD, pad);
    sg_panel_show_text(panel, "held", name);
    SG_SEND(panel->display, SG_WORD("fretboard"), SG_WORD("lift"));
}

static void overhear_pattern(SgPanel *panel, const SgAtom *steps, int count) {
    SgError error;
    if (count == 0) {
        sg_panel_show(panel, SG_CONTROL_RHYTHM, 0);
    } else if (sg_panel_set_pattern(&panel->state, sg_atoms_text(steps, count).text, &error)) {
        sg_panel_show(panel, SG_CONTROL_PATTERN, panel->state.values[SG_CONTROL_PATTERN]);
        sg_panel_show(panel, SG_CONTROL_RHYTHM, 1);
        sg_panel_show_label(panel, "steps", 0, panel->state.own_steps.text);
    }
}

static void overhear_tuning(SgPanel *panel, const SgAtom *pitches, int count) {
    SgError error;
    sg_panel_set_tuning(&panel->state, pitches, count, &error);
    sg_panel_show(panel, SG_CONTROL_TUNING, panel->state.values[SG_CONTROL_TUNING]);
    sg_panel_show_names(panel);
}

static void overhear(SgPanel *panel, const SgAtom *atoms, int count) {
    if (is(atoms, "style") && count == 1) {
        for (int i = 0; i < SG_COUNT(STYLES); i++) {
            sg_panel_note_down(panel, STYLES[i], sg_controls[STYLES[i]].usual);
        }
    } else if (is(atoms, "style")) {
        overhear_value(panel, atoms + 1, count - 1, true);
    } else if (is(atoms, "chord") && count > 1 && atoms[1].word) {
        overhear_chord(panel, atoms[1].word);
    } else if (is(atoms, "shape")) {
        panel->chord = (SgPanelWords){""};
    } else if (is(atoms, "pattern")) {
        overhear_pattern(panel, atoms + 1, count - 1);
    } else if (is(atoms, "release")) {
        sg_panel_show(panel, SG_CONTROL_RHYTHM, 0);
    } else if (is(atoms, "tuning")) {
        overhear_tuning(panel, atoms + 1, count - 1);
    } else {
        overhear_value(panel, atoms, count, false);
    }
}

void sg_panel_ask_guitar(SgPanel *panel) {
    panel->dumps_asked++;
    SG_SEND(panel->guitar, SG_WORD("dump"));
}

void sg_panel_pass_on(SgPanel *panel, const SgAtom *atoms, int count) {
    if (count > 0 && atoms->word && !is(atoms, "midi")) {
        overhear(panel, atoms, count);
    }
    panel->guitar->receive(panel->guitar, atoms, count);
    if (count > 0 && (is(atoms, "load") || is(atoms, "program") || is(atoms, "reset"))) {
        sg_panel_ask_guitar(panel); /* Only the guitar knows what these did. */
    }
}

/* Reports */

static void hear_model(SgPanel *panel, const char *name) {
    const int model = sg_control_find_word(SG_CONTROL_MODEL, name);
    if (model == SG_OWN && strcmp(name, panel->state.own_model.text) != 0) {
        panel->state.own_model = sg_path("%s", name);
        panel->own_kind = (SgInstrumentKind){panel->type, panel->neck.strings};
    }
    sg_panel_show(panel, SG_CONTROL_MODEL, model);
    sg_panel_show_names(panel);
}

/* A dump does not say whether the tuning is the model's own, so it is kept as pitches. */
static void hear_tuning(SgPanel *panel, const SgAtom *pitches, int count) {
    SgNeck heard = {0};
    SgError error;
    const int chosen = (int)panel->state.values[SG_CONTROL_TUNING];
    SgNeck expected = chosen == SG_OWN ? panel->state.own_tuning : (SgNeck){0};
    if (chosen > 0) {
        sg_neck_tune(&expected, &SG_WORD(sg_control_word(SG_CONTROL_TUNING, chosen).text), 1,
                     &error);
    }
    if (sg_neck_tune(&heard, pitches, count, &error) && !sg_neck_equals(&heard, &expected)) {
        overhear_tuning(panel, pitches, count);
    }
}

/* Returns whether the report belongs to a dump that the panel asked for. One starts with `model`,
 * and comes all at once. */
static bool hear_own_dump(SgPanel *panel, const SgAtom *atoms, int count) {
    static const char *const rest[] = {"tuning", "capo",     "volume", "width",
                                       "pickup", "coupling", "string"};
    if (is(atoms, "model") && count == 2 && atoms[1].word) {
        panel->in_own_dump = panel->dumps_asked > 0;
        panel->dumps_asked -= panel->in_own_dump;
    } else if (sg_text_find(atoms->word, rest, SG_COUNT(rest)) < 0) {
        panel->in_own_dump = false;
    }
    if (panel->in_own_dump && is(atoms, "model") && atoms[1].word) {
        hear_model(panel, atoms[1].word);
    } else if (panel->in_own_dump && is(atoms, "tuning")) {
        hear_tuning(panel, atoms + 1, count - 1);
    } else if (panel->in_own_dump) {
        overhear_value(panel, atoms, count, false);
    }
    return panel->in_own_dump;
}

static void hear_neck(SgPanel *panel, const SgAtom *atoms, int count) {
    SgNeck neck;
    SgError error;
    if (sg_neck_receive(&neck, atoms, count, &error) && !sg_neck_equals(&neck, &panel->neck)) {
        panel->neck = neck;
        sg_panel_show_neck(panel);
    }
}

void sg_panel_hear(SgPanel *panel, const SgAtom *atoms, int count) {
    if (count == 0 || !atoms->word || hear_own_dump(panel, atoms, count) ||
        sg_panel_hear_transport(panel, atoms, count) || is(atoms, "habit")) {
        return;
    }
    if (is(atoms, "neck")) {
        hear_neck(panel, atoms + 1, count - 1);
        return;
    }
    if ((is(atoms, "note") || is(atoms, "move")) && count > 2) {
        SG_SHOW(panel, "fretboard", "note", atoms[1], atoms[2]);
    } else if (is(atoms, "off") && count > 1) {
        SG_SHOW(panel, "fretboard", "off", atoms[1]);
    } else if (is(atoms, "chord") && count > 1 && atoms[1].word) {
        overhear_chord(panel, atoms[1].word);
    }
    panel->reports->receive(panel->reports, atoms, count);
}
