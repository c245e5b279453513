/* The panel's messages: the user's, and those of the widgets, the keys and MIDI. */
#include "model/params.h"
#include "play/panel/panel_parts.h"

enum { HIGHEST_PITCH = 127 };

typedef struct {
    const char *selector;
    const SgAtom *atoms; /* after the selector */
    int count;
} Message;

static void refuse(SgPanel *panel, Message message, const char *wanted) {
    SgError error;
    sg_error_set(&error, "takes %s", wanted);
    sg_panel_complain(panel, message.selector, &error);
}

/* The first `count` values, all of which it must have. */
static bool read_numbers(SgPanel *panel, Message message, const SgParam *params, int count,
                         double *values) {
    SgError error;
    const int read =
        sg_read_values((SgSignature){message.selector, params, count}, 0.0, message.atoms,
                       sg_min_int(message.count, count), values, &error);
    if (*error.text) {
        sg_panel_say(panel, "%s", error.text);
        SG_SEND(panel->complaints, SG_WORD(error.text));
    }
    return read >= 0;
}

static int read_index(SgPanel *panel, Message message, const char *what, int last) {
    const SgParam params[SG_MAX_PARAMS] = {{what, 1, last, .kind = SG_PARAM_INDEX}};
    double values[SG_MAX_VALUES];
    return read_numbers(panel, message, params, 1, values) ? (int)values[0] - 1 : -1;
}

/* <control> <number or a chooser's word>. A button needs neither. Returns the control, or -1. */
static int read_setting(SgPanel *panel, Message message, double *value) {
    const int control =
        message.count > 0 && message.atoms->word ? sg_control_named(message.atoms->word) : -1;
    if (control < 0) {
        refuse(panel, message, "a control such as model, capo or drive, and a value");
        return -1;
    }
    const char *word = message.count > 1 ? message.atoms[1].word : NULL;
    *value = word ? sg_control_find_word((SgControl)control, word)
                  : (message.count > 1 ? message.atoms[1].number : 0.0);
    if ((word && *value == SG_OWN) || !sg_is_finite(*value) ||
        (message.count == 1 && sg_controls[control].kind != SG_BUTTON)) {
        refuse(panel, message, sg_path("a value for %s", message.atoms->word).text);
        return -1;
    }
    return control;
}

/* `set`; `press` from a button; and `move` from a slider, with a fraction of its travel. While the
 * panel learns, a button that would do something is only chosen. */
static void set(SgPanel *panel, Message message) {
    double value = 0.0;
    const int found = read_setting(panel, message, &value);
    if (found < 0) {
        return;
    }
    const SgControl control = (SgControl)found;
    const SgControlKind kind = sg_controls[control].kind;
    const bool only_chosen = panel->state.values[SG_CONTROL_LEARN] != 0.0 &&
                             found >= SG_PRESET_CONTROLS && found < SG_LEARNING_CONTROLS &&
                             (kind == SG_BUTTON || kind == SG_SWITCH);
    if (strcmp(message.selector, "move") == 0) {
        sg_panel_set(panel, control, sg_control_at(control, value));
    } else if (strcmp(message.selector, "press") == 0 && !only_chosen) {
        sg_panel_press(panel, control, value);
    } else if (!only_chosen) {
        sg_panel_set(panel, control, value);
    }
    sg_panel_touch(panel, control);
}

static void model(SgPanel *panel, Message message) {
    if (message.count != 1 || !message.atoms->word) {
        refuse(panel, message, "one name (write a space in it as '\\ ')");
        return;
    }
    const int shipped = sg_control_find_word(SG_CONTROL_MODEL, message.atoms->word);
    if (shipped == SG_OWN) {
        panel->wish = (SgWish){SG_WANTS_MODEL, .name = sg_path("%s", message.atoms->word)};
    } else {
        sg_panel_choose_model(panel, shipped);
    }
}

static void preset(SgPanel *panel, Message message) {
    const char *word = message.count > 0 && message.atoms->word ? message.atoms->word : "";
    if (sg_text_is(word, "next") || sg_text_is(word, "previous")) {
        sg_panel_step_slot(panel, sg_text_is(word, "next") ? 1 : -1);
        return;
    }
    const int slot = read_index(panel, message, "slot", SG_SLOTS);
    if (slot >= 0) {
        sg_panel_ask_for_slot(panel, SG_WANTS_LOAD, slot);
    }
}

/* With a file's name, it is the guitar's own `save`. */
static void save(SgPanel *panel, Message message) {
    if (message.count > 0 && message.atoms->word) {
        sg_panel_pass_on(panel, message.atoms - 1, message.count + 1);
        return;
    }
    const int slot = read_index(panel, message, "slot", SG_SLOTS);
    if (slot >= 0 && message.count > 1) {
        panel->state.name = sg_panel_words(sg_atoms_text(message.atoms + 1, message.count - 1).text,
                                           SG_LONGEST_NAME);
    }
    if (slot >= 0) {
        sg_panel_ask_for_slot(panel, SG_WANTS_SAVE, slot);
    }
}

static void pad(SgPanel *panel, Message message) {
    const int number = read_index(panel, message, "pad", SG_PADS);
    SgError error;
    if (number >= 0 &&
        !sg_panel_set_pad(&panel->state, number,
                          sg_atoms_text(message.atoms + 1, message.count - 1).text, &error)) {
        sg_panel_complain(panel, "pad", &error);
    }
    sg_panel_show_names(panel);
}

static void record(SgPanel *panel, Message message) {
    panel->wish = (SgWish){SG_WANTS_TAKE, .name = sg_atoms_text(message.atoms, message.count)};
}

static void stop(SgPanel *panel, Message message) {
    (void)message;
    sg_panel_stop_recording(panel);
}

static void panic(SgPanel *panel, Message message) {
    (void)message;
    sg_panel_set(panel, SG_CONTROL_PANIC, 0);
}

static void score(SgPanel *panel, Message message) {
    sg_panel_tell_score(panel, message.atoms - 1, message.count + 1);
}

static void forget(SgPanel *panel, Message message) {
    const int control = sg_control_named(sg_atoms_text(message.atoms, message.count).text);
    if (message.count > 0 && control < 0) {
        refuse(panel, message, "a control such as capo, or nothing for all");
    } else {
        sg_panel_forget(panel, control);
    }
}

/* typed <field> <its number> <text> */
static void typed(SgPanel *panel, Message message) {
    if (message.count < 2 || !message.atoms->word) {
        refuse(panel, message, "a field, its number and a text");
    } else {
        sg_panel_type(panel, message.atoms->word, message.atoms[1].number,
                      sg_atoms_text(message.atoms + 2, message.count - 2).text);
    }
}

static void controller(SgPanel *panel, Message message) {
    static const SgParam params[SG_MAX_PARAMS] = {{"number", 0, 127, .kind = SG_PARAM_INDEX},
                                                  {"value", 0, 127, .kind = SG_PARAM_WHOLE}};
    double v[SG_MAX_VALUES];
    if (read_numbers(panel, message, params, 2, v)) {
        sg_panel_take_controller(panel, (int)v[0], (int)v[1]);
    }
}

/* The guitar hears MIDI's program changes for itself. */
static void program_change(SgPanel *panel, Message message) {
    const int program = read_index(panel, message, "program", 128);
    if (program >= SG_SLOTS || (program >= 0 && !*panel->slots[program].text)) {
        sg_panel_ask_guitar(panel);
    }
    if (program >= 0 && program < SG_SLOTS) {
        sg_panel_ask_for_slot(panel, SG_WANTS_LOAD, program);
    }
}

/* The three rows of letters go up in semitones from the lowest open string. */
static void play_key(SgPanel *panel, int row, int column, bool down) {
    const SgNeck *neck = &panel->neck;
    const double *values = panel->state.values;
    int *held = &panel->key_pitches[row * SG_KEY_COLUMNS + column];
    const int pitch = sg_neck_pitch(neck, sg_neck_lowest_string(neck), 0) +
                      12 * (int)values[SG_CONTROL_OCTAVE] +
                      (SG_KEY_ROWS - 1 - row) * SG_KEY_COLUMNS + column;
    if (*held > 0) {
        SG_SEND(panel->guitar, SG_NUMBER(*held), SG_NUMBER(0));
    }
    *held = down && pitch <= HIGHEST_PITCH ? pitch : 0;
    if (*held > 0) {
        SG_SEND(panel->guitar, SG_NUMBER(pitch), SG_NUMBER(values[SG_CONTROL_VELOCITY]));
    }
}

/* key <row> <column> <down>, from [guitarkeys]. The space bar works even with the keys off. */
static void key(SgPanel *panel, Message message) {
    static const SgParam params[SG_MAX_PARAMS] = {
        {"row", 0, SG_KEY_ROWS, .kind = SG_PARAM_INDEX},
        {"column", 0, SG_KEY_COLUMNS - 1, .kind = SG_PARAM_INDEX},
        {"down", 0, 1}};
    double v[SG_MAX_VALUES];
    if (!read_numbers(panel, message, params, 3, v)) {
        return;
    }
    const int row = (int)v[0];
    const int column = (int)v[1];
    const int place = row * SG_KEY_COLUMNS + column;
    const bool plays = v[2] != 0.0 && panel->state.values[SG_CONTROL_KEYS] != 0.0;
    if (row > 0 && row < SG_KEY_ROWS) {
        play_key(panel, row, column, plays);
    } else if (place == SG_KEY_SPACE && v[2] != 0.0) {
        sg_panel_set(panel, SG_CONTROL_PANIC, 0);
    } else if (plays && place < SG_PADS) {
        sg_panel_set(panel, SG_CONTROL_CHORD, place);
    } else if (plays && row == 0) {
        sg_panel_set(panel, place == SG_PADS ? SG_CONTROL_DOWN : SG_CONTROL_UP, 0);
    } else if (plays && place < SG_GRID_KEYS) {
        sg_panel_set(panel, place == SG_KEY_BACK ? SG_CONTROL_PREVIOUS : SG_CONTROL_NEXT, 0);
    }
}

/* A gesture from the fretboard. Its plucks take the panel's velocity. */
static void fretboard(SgPanel *panel, Message message) {
    const SgAtom *atoms = message.atoms;
    if (message.count == 3 && atoms->word && strcmp(atoms->word, "pluck") == 0) {
        SG_SEND(panel->guitar, atoms[0], atoms[1], atoms[2],
                SG_NUMBER(panel->state.values[SG_CONTROL_VELOCITY]));
    } else {
        sg_panel_pass_on(panel, atoms, message.count);
    }
}

static const struct {
    const char *selector;
    void (*apply)(SgPanel *panel, Message message);
} HANDLERS[] = {{"set", set},
                {"press", set},
                {"move", set},
                {"model", model},
                {"preset", preset},
                {"save", save},
                {"pad", pad},
                {"record", record},
                {"stop", stop},
                {"panic", panic},
                {"score", score},
                {"forget", forget},
                {"typed", typed},
                {"controller", controller},
                {"key", key},
                {"programchange", program_change},
                {"fretboard", fretboard}};

void sg_panel_receive(SgPanel *panel, const SgAtom *atoms, int count) {
    panel->in_own_dump = false;
    for (int i = 0; i < SG_COUNT(HANDLERS) && count > 0 && atoms->word; i++) {
        if (strcmp(atoms->word, HANDLERS[i].selector) == 0) {
            HANDLERS[i].apply(panel, (Message){atoms->word, atoms + 1, count - 1});
            return;
        }
    }
    sg_panel_pass_on(panel, atoms, count);
}
