/* The guitarist's inlet: addresses, and the messages that do not fit a table. */
#include <stdlib.h>

#include "model/text.h"
#include "play/guitarist/hands.h"
#include "play/guitarist/messages.h"

enum { MOST_ATOMS = SG_MAX_VALUES + 8, PATH_SIZE = 128, PATH_PARTS = 4 };

static const double ROUNDING_S = 1e-7;

/* These are the instrument's, and so no guitar's name. */
static const char *const PASSED_ON[] = {"model",  "volume", "width",  "pickup",  "coupling",
                                        "string", "save",   "load",   "sound",   "space",
                                        "dump",   "reset",  "height", "program", "channels"};

typedef struct {
    const SgAtom *atoms; /* after the selector */
    int count;
} Arguments;

void sg_guitarist_init(SgGuitarist *guitarist, SgSink *instrument, SgSink *reports,
                       SgSink *complaints) {
    *guitarist = (SgGuitarist){instrument,
                               reports,
                               complaints,
                               .neck = SG_STANDARD_NECK,
                               .position = 1,
                               .fret_noise = {SG_USUAL_FRET_NOISE, 1, .wound_s = -1.0},
                               .key_switches = SG_NO_SWITCHES,
                               .style = SG_USUAL_STYLE,
                               .variation = SG_USUAL_VARIATION,
                               .random = sg_random_state(0)};
    sg_rhythm_init(&guitarist->rhythm);
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_init(&guitarist->ports[port]);
        sg_controllers_init(&guitarist->ports_before[port]);
    }
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        guitarist->strings[string] =
            (SgStringState){.note = {SG_NO_KEY, .style = SG_USUAL_STYLE}, .sent = SG_NO_EXPRESSION};
    }
}

void sg_guitarist_set_neck(SgGuitarist *guitarist, const SgNeck *neck) {
    guitarist->neck = *neck;
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        guitarist->ports[port].strings = guitarist->ports_before[port].strings = neck->strings;
    }
}

static void complain(SgGuitarist *guitarist, const char *selector, const char *text) {
    SgError error;
    sg_error_set(&error, "%s%s%s", selector, *selector ? ": " : "", text);
    SG_SEND(guitarist->complaints, SG_WORD(error.text));
}

static int read_values(SgGuitarist *guitarist, SgSignature signature, Arguments arguments,
                       double *values) {
    SgError error;
    const int count =
        sg_read_values(signature, 0.0, arguments.atoms, arguments.count, values, &error);
    if (error.text[0] != '\0') {
        complain(guitarist, "", error.text);
    }
    return count;
}

static void key(SgGuitarist *guitarist, Arguments arguments) {
    static const SgParam params[SG_MAX_PARAMS] = {
        {"pitch", 0, 127, .kind = SG_PARAM_INDEX},
        {"velocity", 0, 127, .usual = 100},
        {"channel", 0, 1024, .usual = 1, .kind = SG_PARAM_WHOLE}};
    double v[SG_MAX_VALUES];
    if (read_values(guitarist, (SgSignature){"note", params, 1}, arguments, v) > 0) {
        /* [notein] counts on from 17 for a second device. */
        sg_keys_press(guitarist, (int)v[0], (sg_max_int((int)v[2], 1) - 1) % SG_ALL_CHANNELS, v[1]);
    }
}

static void midi(SgGuitarist *guitarist, Arguments arguments) {
    static const SgParam params[SG_MAX_PARAMS] = {{"byte", 0, 255, .kind = SG_PARAM_INDEX}};
    double bytes[SG_MAX_VALUES];
    const int count =
        read_values(guitarist, (SgSignature){"midi", params, 0, SG_MAX_VALUES}, arguments, bytes);
    for (int i = 0; i < count; i++) {
        sg_midi_input(guitarist, (uint8_t)bytes[i]);
    }
}

static const SgStyleChange *find_style_change(const char *selector) {
    const SgStyleChange *change = sg_style_changes;
    while (change->selector && strcmp(change->selector, selector) != 0) {
        change++;
    }
    return change->selector ? change : NULL;
}

static const SgGesture *find_gesture(const char *selector) {
    const SgGesture *gesture = sg_gestures;
    while (gesture->selector && strcmp(gesture->selector, selector) != 0) {
        gesture++;
    }
    return gesture->selector ? gesture : NULL;
}

/* The arguments start with the style's name. */
static void change_style(SgGuitarist *guitarist, SgStyle *style, Arguments arguments) {
    const SgStyleChange *change = arguments.count > 0 && arguments.atoms->word
                                      ? find_style_change(arguments.atoms->word)
                                      : NULL;
    double values[SG_MAX_VALUES];
    if (!change) {
        complain(guitarist, "style",
                 "takes string, legato, slide, portamento, mute, pizzicato, position, angle, "
                 "scrape, harmonic, staccato, letring, vibrato, tremolo, trill, tool, point or "
                 "autopoint");
        return;
    }
    const int count =
        read_values(guitarist, (SgSignature){change->selector, change->params, change->required},
                    (Arguments){arguments.atoms + 1, arguments.count - 1}, values);
    if (count >= 0) {
        change->apply(style, (SgValues){values, count});
    }
}

static void style(SgGuitarist *guitarist, Arguments arguments) {
    if (arguments.count == 0) {
        guitarist->style = SG_USUAL_STYLE;
    } else {
        change_style(guitarist, &guitarist->style, arguments);
    }
}

static void next(SgGuitarist *guitarist, Arguments arguments) {
    guitarist->next_style = guitarist->has_next_style ? guitarist->next_style : guitarist->style;
    guitarist->has_next_style = true;
    change_style(guitarist, &guitarist->next_style, arguments);
}

/* In place of the one that keys named. */
static void take_shape(SgGuitarist *guitarist, const SgShape *shape) {
    guitarist->rhythm.chord[0] = '\0';
    sg_rhythm_take_shape(guitarist, shape);
}

static void pattern(SgGuitarist *guitarist, Arguments arguments) {
    SgPattern read;
    SgError error;
    if (arguments.count == 0) {
        guitarist->rhythm.pattern.count = 0;
    } else if (sg_pattern_read(&read, arguments.atoms, arguments.count, &error)) {
        sg_rhythm_start(guitarist, &read);
    } else {
        complain(guitarist, "pattern", error.text);
    }
}

static void chord(SgGuitarist *guitarist, Arguments arguments) {
    static const SgParam params[SG_MAX_PARAMS] = {{"velocity", 0, 127, .usual = 100},
                                                  {"lowest fret", 0, 20, .kind = SG_PARAM_WHOLE}};
    const SgNeck neck = sg_hands_neck(guitarist);
    double v[SG_MAX_VALUES];
    SgShape shape;
    SgError error;
    if (arguments.count == 0 || !arguments.atoms->word) {
        complain(guitarist, "chord", "takes <name> [velocity] [lowest fret]");
    } else if (read_values(guitarist, (SgSignature){"chord", params},
                           (Arguments){arguments.atoms + 1, arguments.count - 1}, v) < 0) {
        return;
    } else if (!sg_chord_shape_at(
                   &shape, arguments.atoms->word, &neck,
                   (SgChordPlace){(int)v[1],
                                  .habit.fret = v[1] > 0.0 ? 0 : sg_keys_habit(guitarist, 0).fret},
                   true, &error)) {
        complain(guitarist, "chord", error.text);
    } else if (guitarist->rhythm.pattern.count > 0) { /* The pattern does the strumming. */
        take_shape(guitarist, &shape);
        guitarist->rhythm.velocity =
            arguments.count > 1 && v[0] > 0.0 ? v[0] : guitarist->rhythm.velocity;
    } else {
        take_shape(guitarist, &shape);
        sg_strum(guitarist, 0.0, false, SG_STRUM_MS, v[0], sg_keys_take_style(guitarist));
    }
}

/* As guitarists write it: from the last string, with x for one that is not played. */
static void shape(SgGuitarist *guitarist, Arguments arguments) {
    const int strings = guitarist->neck.strings;
    SgShape made = {0};
    bool sound = arguments.count == strings;
    for (int i = 0; i < strings && sound; i++) {
        const SgAtom atom = arguments.atoms[i];
        sound = atom.word ? sg_text_is(atom.word, "x")
                          : sg_is_finite(atom.number) && atom.number >= SG_MUTED &&
                                atom.number <= SG_MAX_FRET;
        made.frets[strings - 1 - i] = atom.word || !sound ? SG_MUTED : (int)atom.number;
    }
    if (sound) {
        take_shape(guitarist, &made);
    } else {
        SgError error;
        sg_error_set(&error, "takes %d frets from 0 to 24 or x, from string %d", strings, strings);
        complain(guitarist, "shape", error.text);
    }
}

/* The instrument silences itself. */
static void change_string_count(SgGuitarist *guitarist, SgNeck neck) {
    const int before = guitarist->neck.strings;
    sg_guitarist_set_neck(guitarist, &neck);
    guitarist->action_count = 0;
    guitarist->shape = (SgShape){0};
    guitarist->rhythm.has_shape = false;
    for (int string = 0; string < before; string++) {
        const bool sounded = guitarist->strings[string].use != SG_STRING_FREE;
        guitarist->strings[string].use = SG_STRING_FREE;
        if (sounded) {
            SG_SEND(guitarist->reports, SG_WORD("off"), SG_NUMBER(string + 1));
        }
    }
    SG_SEND(guitarist->reports, SG_WORD("strings"), SG_NUMBER(neck.strings));
}

/* Strings that rest are retuned at once, so that they ring in sympathy at their new pitch. */
static void change_neck(SgGuitarist *guitarist, SgNeck neck) {
    const bool changed = !sg_neck_equals(&neck, &guitarist->neck);
    if (neck.strings != guitarist->neck.strings) {
        change_string_count(guitarist, neck);
        sg_chord_keys_voice(guitarist);
        return;
    }
    guitarist->neck = neck;
    if (changed) {
        sg_chord_keys_voice(guitarist);
    }
    for (int string = 0; string < neck.strings && changed; string++) {
        if (guitarist->strings[string].use == SG_STRING_FREE) {
            sg_hands_lift_soon(guitarist, string);
        }
    }
}

static void pass_on(SgGuitarist *guitarist, Arguments arguments) {
    guitarist->instrument->receive(guitarist->instrument, arguments.atoms - 1, arguments.count + 1);
}

static void tuning(SgGuitarist *guitarist, Arguments arguments) {
    SgNeck neck = guitarist->neck;
    SgError error;
    if (arguments.count == 1 && arguments.atoms->word &&
        strcmp(arguments.atoms->word, "model") == 0) {
        pass_on(guitarist,
                arguments); /* Only the instrument knows it, and answers with its neck. */
    } else if (sg_neck_tune(&neck, arguments.atoms, arguments.count, &error)) {
        change_neck(guitarist, neck);
        pass_on(guitarist, arguments);
    } else {
        complain(guitarist, "tuning", error.text);
    }
}

static void capo(SgGuitarist *guitarist, Arguments arguments) {
    static const SgParam params[SG_MAX_PARAMS] = {
        {"fret", 0, SG_HIGHEST_CAPO, .kind = SG_PARAM_WHOLE}};
    SgNeck neck = guitarist->neck;
    double v[SG_MAX_VALUES];
    if (read_values(guitarist, (SgSignature){"capo", params, 1}, arguments, v) > 0) {
        neck.capo = (int)v[0];
        change_neck(guitarist, neck);
        SG_SEND(guitarist->instrument, SG_WORD("capo"), SG_NUMBER(v[0]));
    }
}

/* From the instrument, which may have new strings that know of no vibrato. */
static void neck(SgGuitarist *guitarist, Arguments arguments) {
    SgNeck told;
    SgError error;
    if (!sg_neck_receive(&told, arguments.atoms, arguments.count, &error)) {
        complain(guitarist, "", error.text);
        return;
    }
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        guitarist->strings[string].sent_vibrato_hz = 0.0;
    }
    change_neck(guitarist, told);
}

/* From the instrument. What it was playing is as good as long past, and no slur can continue it. */
static void silenced(SgGuitarist *guitarist, Arguments arguments) {
    static const double long_ago_s = -1e6;
    (void)arguments;
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        guitarist->strings[string].started_s = long_ago_s;
    }
}

static void report(SgGuitarist *guitarist, Arguments arguments) {
    guitarist->reports->receive(guitarist->reports, arguments.atoms,
                                sg_min_int(arguments.count, SG_MAX_ATOMS));
}

static const struct {
    const char *selector;
    void (*apply)(SgGuitarist *guitarist, Arguments arguments);
} HANDLERS[] = {{"midi", midi},     {"next", next},       {"style", style},      {"chord", chord},
                {"shape", shape},   {"tuning", tuning},   {"capo", capo},        {"neck", neck},
                {"report", report}, {"pattern", pattern}, {"silenced", silenced}};

/* Returns false if the selector is nobody's. */
static bool dispatch(SgGuitarist *guitarist, const SgAtom *atoms, int count) {
    const char *selector = atoms->word;
    const Arguments arguments = {atoms + 1, count - 1};
    for (int i = 0; i < SG_COUNT(HANDLERS); i++) {
        if (strcmp(selector, HANDLERS[i].selector) == 0) {
            if (HANDLERS[i].apply != midi && HANDLERS[i].apply != next &&
                HANDLERS[i].apply != neck && HANDLERS[i].apply != silenced) {
                sg_keys_flush(guitarist);
            }
            HANDLERS[i].apply(guitarist, arguments);
            return true;
        }
    }
    sg_keys_flush(guitarist);
    const SgGesture *gesture = find_gesture(selector);
    double values[SG_MAX_VALUES];
    if (gesture) {
        const int read = read_values(guitarist,
                                     (SgSignature){selector, gesture->params, gesture->required,
                                                   gesture->groups, guitarist->neck.strings},
                                     arguments, values);
        if (read >= 0) {
            gesture->apply(guitarist, (SgValues){values, read});
        }
    } else if (sg_text_find(selector, PASSED_ON, SG_COUNT(PASSED_ON)) >= 0) {
        pass_on(guitarist,
                (Arguments){arguments.atoms, sg_min_int(arguments.count, SG_MAX_ATOMS - 1)});
    } else if (find_style_change(selector)) {
        change_style(guitarist, &guitarist->style, (Arguments){atoms, count});
    } else {
        return false;
    }
    return true;
}

/* [oscparse] gives the numbers in an address as words. */
static bool names_string(SgAtom *atom) {
    if (atom->word && atom->word[0] >= '0' && atom->word[0] <= '9' &&
        sg_text_number(atom->word, &atom->number)) {
        atom->word = NULL;
    }
    return !atom->word || strcmp(atom->word, "all") == 0;
}

/* `<string> <gesture> ...` is `<gesture> <string> ...`, and anything else after a string is one of
 * its parameters. There is room for one atom before the first. */
static void route(SgGuitarist *guitarist, SgAtom *atoms, int count, bool may_be_named) {
    if (count > 1 && atoms[1].word && names_string(atoms)) {
        const SgGesture *gesture = find_gesture(atoms[1].word);
        const bool takes_string = gesture && gesture->params[0].kind == SG_PARAM_STRING;
        atoms[-1] = takes_string ? atoms[1] : SG_WORD("string");
        memmove(atoms + 1, atoms + 1 + takes_string,
                (size_t)(count - 1 - takes_string) * sizeof *atoms);
        dispatch(guitarist, atoms - 1, count + !takes_string);
    } else if (count == 0 || !atoms->word) {
        key(guitarist, (Arguments){atoms, count});
    } else if (may_be_named && strcmp(atoms->word, guitarist->name) == 0) {
        route(guitarist, atoms + 1, count - 1, false);
    } else if (dispatch(guitarist, atoms, count)) {
        return;
    } else if (!may_be_named || count < 2 || !(atoms[1].word || (count > 2 && atoms[2].word))) {
        complain(guitarist, atoms->word, "no such message");
    } else { /* It starts with a name, and a guitar that has none answers to any. */
        if (guitarist->name[0] == '\0') {
            route(guitarist, atoms + 1, count - 1, false);
        }
    }
}

static double earlier(double a_s, double b_s) {
    return a_s < 0.0 || (b_s >= 0.0 && b_s < a_s) ? b_s : a_s;
}

static double next_action_s(const SgGuitarist *guitarist) {
    return guitarist->action_count > 0 ? guitarist->agenda[0].time_s : -1.0;
}

/* Does all that is due by `now_s`, but the pattern's steps only up to `last_step_s`. */
static void catch_up(SgGuitarist *guitarist, double now_s, double last_step_s) {
    sg_keys_flush(guitarist);
    for (;;) {
        const double step_s = sg_rhythm_due_s(&guitarist->rhythm);
        const double due_s = earlier(earlier(guitarist->rhythm.naming_s, next_action_s(guitarist)),
                                     step_s <= last_step_s ? step_s : -1.0);
        if (due_s < 0.0 || due_s > now_s + ROUNDING_S) {
            break;
        }
        guitarist->now_s = sg_max(guitarist->now_s, due_s);
        if (due_s == guitarist->rhythm.naming_s) {
            sg_chord_keys_settle(guitarist);
        } else if (due_s == step_s && step_s <= last_step_s) {
            sg_rhythm_step(guitarist);
        } else {
            sg_hands_act(guitarist);
        }
    }
    guitarist->now_s = sg_max(guitarist->now_s, now_s);
}

void sg_guitarist_receive(SgGuitarist *guitarist, double now_s, const SgAtom *atoms, int count) {
    SgAtom own[1 + PATH_PARTS + MOST_ATOMS];
    char path[PATH_SIZE] = "";
    int parts = 0;
    if (now_s > guitarist->now_s) { /* A step of this instant waits, for this may be its chord. */
        catch_up(guitarist, now_s, now_s - ROUNDING_S);
    }
    if (count > 0 && atoms->word && strchr(atoms->word, '/') && strlen(atoms->word) < sizeof path) {
        memcpy(path, atoms->word, strlen(atoms->word) + 1);
        char *rest = NULL;
        for (char *part = strtok_r(path, "/", &rest); part && parts < PATH_PARTS;
             part = strtok_r(NULL, "/", &rest)) {
            own[1 + parts++] = SG_WORD(part);
        }
    }
    const int kept = sg_min_int(count, MOST_ATOMS) - (parts > 0);
    memcpy(own + 1 + parts, atoms + (parts > 0), (size_t)kept * sizeof *atoms);
    route(guitarist, own + 1, parts + kept, true);
}

double sg_guitarist_due_s(const SgGuitarist *guitarist) {
    if (guitarist->waiting_count > 0) {
        return guitarist->now_s;
    }
    return earlier(earlier(guitarist->rhythm.naming_s, next_action_s(guitarist)),
                   sg_rhythm_due_s(&guitarist->rhythm));
}

void sg_guitarist_advance(SgGuitarist *guitarist, double now_s) {
    catch_up(guitarist, now_s, now_s + ROUNDING_S);
}
