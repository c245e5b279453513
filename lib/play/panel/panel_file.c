#include "play/panel/panel_file.h"

#include <stdlib.h>

#include "play/fingering/chord_names.h"
#include "play/rhythm/pattern.h"

enum { LAST_CONTROLLER = 127, FIRST_INSTRUMENTS = 9 };

void sg_panel_state_init(SgPanelState *state) {
    *state = (SgPanelState){.pads = {{"C"}, {"G"}, {"Am"}, {"F"}, {"D"}, {"Em"}, {"E7"}, {"Dm"}}};
    for (int control = 0; control < SG_CONTROLS; control++) {
        state->values[control] = sg_controls[control].usual;
        state->controllers[control] = SG_NO_CONTROLLER;
    }
}

SgFilePath sg_panel_model(const SgPanelState *state) {
    const int model = (int)state->values[SG_CONTROL_MODEL];
    return model == SG_OWN ? state->own_model
                           : sg_path("%s", sg_control_word(SG_CONTROL_MODEL, model).text);
}

bool sg_panel_check_chord(const char *chord, SgError *error) {
    SgChord read;
    return sg_chord_read(&read, chord, true) ||
           SG_FAIL(error, "expected a chord such as Am7 or D/F#, but found '%s'", chord);
}

bool sg_panel_set_pad(SgPanelState *state, int pad, const char *chord, SgError *error) {
    if (!sg_panel_check_chord(chord, error)) {
        return false;
    }
    state->pads[pad] = sg_panel_words(chord, SG_CHORD_NAME_SIZE);
    return true;
}

bool sg_panel_set_pattern(SgPanelState *state, const char *name_or_steps, SgError *error) {
    const int named = sg_control_find_word(SG_CONTROL_PATTERN, name_or_steps);
    SgPattern read;
    if (named == SG_OWN && !sg_pattern_read(&read, &SG_WORD(name_or_steps), 1, error)) {
        return false;
    }
    state->values[SG_CONTROL_PATTERN] = named;
    state->own_steps = named == SG_OWN ? sg_path("%s", name_or_steps) : state->own_steps;
    return true;
}

bool sg_panel_set_tuning(SgPanelState *state, const SgAtom *atoms, int count, SgError *error) {
    const int named =
        count == 1 && atoms->word ? sg_control_find_word(SG_CONTROL_TUNING, atoms->word) : SG_OWN;
    if (named == SG_OWN && !sg_neck_tune(&state->own_tuning, atoms, count, error)) {
        return false;
    }
    state->values[SG_CONTROL_TUNING] = named;
    return true;
}

/* Reading */

static SgControl read_control(SgReader *reader, int controls) {
    const int control = sg_control_named(reader->word);
    if (control < 0 || control >= controls) {
        sg_reader_fail(reader, "expected a control such as capo, but found '%s'", reader->word);
    }
    return reader->failed ? SG_CONTROL_CAPO : (SgControl)control;
}

/* <control> <value> <controller or -1>, with every choice by its number. */
static void read_first_version(SgReader *reader, SgPanelState *state) {
    sg_reader_word(reader, "a control");
    const SgControl control = read_control(reader, SG_FIRST_CONTROLS);
    const double high = control == SG_CONTROL_MODEL ? FIRST_INSTRUMENTS - 1 : 1e6;
    state->values[control] =
        sg_control_fit(control, sg_reader_number(reader, sg_controls[control].name, -1e6, high));
    if (sg_reader_has_more(reader)) {
        state->controllers[control] =
            sg_reader_whole(reader, "the controller", SG_NO_CONTROLLER, LAST_CONTROLLER);
    }
}

/* The rest of the statement, so that a space needs no backslash. */
static SgFilePath read_words(SgReader *reader, const char *what) {
    SgFilePath words = sg_path("%s", sg_reader_word(reader, what));
    const int line = reader->word_line;
    while (sg_reader_has_more(reader) && reader->line == line) {
        words = sg_path("%s %s", words.text, sg_reader_word(reader, what));
    }
    return words;
}

static void read_value(SgReader *reader, SgPanelState *state, SgControl control) {
    const SgControlInfo *info = &sg_controls[control];
    SgError error;
    if (control == SG_CONTROL_MODEL) {
        const SgFilePath model = read_words(reader, "a model");
        state->values[control] = sg_control_find_word(control, model.text);
        state->own_model = state->values[control] == SG_OWN ? model : state->own_model;
    } else if (control == SG_CONTROL_PATTERN) {
        if (!sg_panel_set_pattern(state, read_words(reader, "a pattern").text, &error)) {
            sg_reader_fail(reader, "%s", error.text);
        }
    } else if (control == SG_CONTROL_TUNING && sg_reader_has_number(reader)) {
        state->values[control] = SG_OWN;
        sg_neck_read_tuning(&state->own_tuning, reader);
    } else if (info->words) {
        state->values[control] = sg_reader_choice(reader, info->words, (int)info->high + 1);
    } else {
        state->values[control] = sg_control_fit_message(
            control, sg_reader_number(reader, info->name, sg_control_fit_message(control, -1e6),
                                      sg_control_fit_message(control, 1e6)));
    }
}

static void read_statement(SgReader *reader, SgPanelState *state) {
    const char *word = sg_reader_word(reader, "a control");
    SgError error;
    if (sg_text_is(word, "name")) {
        state->name = sg_panel_words(read_words(reader, "a name").text, SG_LONGEST_NAME);
    } else if (sg_text_is(word, "pad")) {
        const int pad = sg_reader_whole(reader, "the pad", 1, SG_PADS) - 1;
        if (!sg_panel_set_pad(state, pad, sg_reader_word(reader, "a chord"), &error)) {
            sg_reader_fail(reader, "%s", error.text);
        }
    } else if (sg_text_is(word, "controller")) {
        const int number = sg_reader_whole(reader, "the controller", 0, LAST_CONTROLLER);
        sg_reader_word(reader, "a control");
        state->controllers[read_control(reader, SG_LEARNING_CONTROLS)] = number;
    } else if (sg_text_is(word, "layout")) {
        read_value(reader, state, SG_CONTROL_LAYOUT);
    } else {
        read_value(reader, state, read_control(reader, SG_PRESET_CONTROLS));
    }
}

bool sg_panel_parse(SgPanelState *state, const char *text, const char *name, SgError *error) {
    SgReader reader;
    sg_panel_state_init(state);
    const int version =
        sg_reader_begin(&reader, text, name, SG_PANEL_FORMAT, SG_PANEL_VERSION, error);
    while (sg_reader_next_statement(&reader)) {
        (version == 1 ? read_first_version : read_statement)(&reader, state);
    }

    return !reader.failed;
}

bool sg_panel_read(SgPanelState *state, const char *path, SgError *error) {
    char *text = sg_text_read(path, error);
    const bool parsed = text && sg_panel_parse(state, text, path, error);
    free(text);
    return parsed;
}

/* Writing */

static void write_value(const SgPanelState *state, SgControl control, SgSink *file) {
    const SgAtom name = SG_WORD(sg_controls[control].name);
    const double value = state->values[control];
    if (sg_controls[control].kind != SG_CHOOSER) {
        SG_SEND(file, name, SG_NUMBER(value));
    } else if (value != SG_OWN) {
        SG_SEND(file, name, SG_WORD(sg_control_word(control, (int)value).text));
    } else if (control == SG_CONTROL_TUNING) {
        sg_neck_send_tuning(&state->own_tuning, file);
    } else {
        SG_SEND(
            file, name,
            SG_WORD(control == SG_CONTROL_MODEL ? state->own_model.text : state->own_steps.text));
    }
}

static void write_controllers(const SgPanelState *state, int controls, SgSink *file) {
    for (int control = 0; control < controls; control++) {
        if (state->controllers[control] != SG_NO_CONTROLLER) {
            SG_SEND(file, SG_WORD("controller"), SG_NUMBER(state->controllers[control]),
                    SG_WORD(sg_controls[control].name));
        }
    }
}

static void write_preset(const SgPanelState *state, SgSink *file) {
    if (*state->name.text) {
        SG_SEND(file, SG_WORD("name"), SG_WORD(state->name.text));
    }
    for (int control = 0; control < SG_PRESET_CONTROLS; control++) {
        write_value(state, (SgControl)control, file);
    }
    for (int pad = 0; pad < SG_PADS; pad++) {
        SG_SEND(file, SG_WORD("pad"), SG_NUMBER(pad + 1), SG_WORD(state->pads[pad].text));
    }
    write_controllers(state, SG_PRESET_CONTROLS, file);
}

static void write_setup(const SgPanelState *state, SgSink *file) {
    write_value(state, SG_CONTROL_LAYOUT, file);
    write_controllers(state, SG_LEARNING_CONTROLS, file);
}

static bool write_file(const SgPanelState *state, void (*write)(const SgPanelState *, SgSink *),
                       const char *path, SgError *error) {
    SgDraft draft;
    if (!sg_draft_open(&draft, path, error)) {
        return false;
    }
    SgWriter writer = sg_writer(draft.file);
    SG_SEND(&writer.sink, SG_WORD(SG_PANEL_FORMAT), SG_NUMBER(SG_PANEL_VERSION));
    write(state, &writer.sink);
    return sg_draft_keep(&draft, error);
}

bool sg_panel_write_preset(const SgPanelState *state, const char *path, SgError *error) {
    return write_file(state, write_preset, path, error);
}

bool sg_panel_write_setup(const SgPanelState *state, const char *path, SgError *error) {
    return write_file(state, write_setup, path, error);
}
