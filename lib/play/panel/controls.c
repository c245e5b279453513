#include "play/panel/controls.h"

#include <stdio.h>

#include "model/voicing.h"
#include "play/midi/controllers.h"
#include "play/panel/keyboard.h"
#include "play/rhythm/pattern.h"

/* `set model <n>` counts along these, so a new one goes at the end. */
static const char *const INSTRUMENTS[SG_INSTRUMENTS] = {
    "classical", "steel", "paper1998", "electric", "paper2011",   "twelve",  "ukulele",
    "seven",     "bass",  "archtop",   "banjo",    "classical-1", "steel-1", "electric-1"};

const SgInstrumentKind sg_instrument_kinds[SG_INSTRUMENTS] = {
    {SG_ACOUSTIC, 6}, {SG_ACOUSTIC, 6}, {SG_ACOUSTIC, 6}, {SG_ELECTRIC, 6}, {SG_ELECTRIC, 6},
    {SG_ACOUSTIC, 6}, {SG_ACOUSTIC, 4}, {SG_ELECTRIC, 7}, {SG_ELECTRIC, 4}, {SG_ACOUSTIC, 6},
    {SG_ACOUSTIC, 5}, {SG_ACOUSTIC, 6}, {SG_ACOUSTIC, 6}, {SG_ELECTRIC, 6}};

static const char *const TUNINGS[SG_NAMED_TUNINGS] = {"model", "dropd", "dadgad",
                                                      "openg", "opend", "halfdown"};
static const char *const PICKUPS[] = {"bridge", "bridge+middle", "middle", "middle+neck", "neck"};
static const char *const DIALOGS[] = {"model", "score", "record"};

#define CHOOSER(name, target, list, count)                                                         \
    { name, SG_CHOOSER, target, 0, (count)-1, .words = (list) }
#define SHARE(name, target, usual, lowest)                                                         \
    { name, SG_SLIDER, target, 0, 1, usual, "%.0f %%", SG_AS_PERCENT, lowest }

const SgControlInfo sg_controls[SG_CONTROLS] = {
    [SG_CONTROL_MODEL] = CHOOSER("model", SG_FOR_PANEL, INSTRUMENTS, SG_INSTRUMENTS),
    [SG_CONTROL_TUNING] = CHOOSER("tuning", SG_FOR_PANEL, TUNINGS, SG_NAMED_TUNINGS),
    [SG_CONTROL_MIDI_MODE] = CHOOSER("midimode", SG_FOR_GUITAR, sg_midi_mode_names, SG_MIDI_MODES),
    [SG_CONTROL_PICKUP] = CHOOSER("pickup", SG_FOR_GUITAR, PICKUPS, SG_COUNT(PICKUPS)),
    [SG_CONTROL_CAPO] = {"capo", SG_STEPPER, SG_FOR_GUITAR, 0, SG_HIGHEST_CAPO, 0, "fret %.0f",
                         .at_low = "off"},
    [SG_CONTROL_POSITION] = {"position", SG_SLIDER, SG_FOR_GUITAR, 0, 0.5, 0, "%.0f %%",
                             SG_AS_PERCENT, "model's", .most = 1},
    [SG_CONTROL_MUTE] = SHARE("mute", SG_FOR_GUITAR, 0, "off"),
    [SG_CONTROL_WIDTH] = SHARE("width", SG_FOR_GUITAR, 0.2, "mono"),
    [SG_CONTROL_VOLUME] = {"volume", SG_SLIDER, SG_FOR_GUITAR, 0, 2, 1, "%+.1f dB", SG_AS_GAIN,
                           "silent", .most = 10},
    [SG_CONTROL_DRIVE] = {"drive", SG_SLIDER, SG_FOR_PATCH, 0, 40, 10, "%.0f dB"},
    [SG_CONTROL_TONE] = {"tone", SG_SLIDER, SG_FOR_PATCH, 0, 1, 0.7, "%.1f kHz", SG_AS_TONE},
    [SG_CONTROL_FEEDBACK] = SHARE("feedback", SG_FOR_PATCH, 0, "off"),

    [SG_CONTROL_ROOM] = SHARE("room", SG_FOR_PATCH, 0, "off"),
    [SG_CONTROL_DECAY] = {"decay", SG_SLIDER, SG_FOR_PATCH, 0.2, 5, 1.2, "%.1f s"},
    [SG_CONTROL_TOOL] = CHOOSER("tool", SG_FOR_GUITAR, sg_tool_names, SG_TOOLS),
    [SG_CONTROL_VELOCITY] = {"velocity", SG_STEPPER, SG_FOR_PANEL, 1, 127, 100, "%.0f/127"},
    [SG_CONTROL_OCTAVE] = {"octave", SG_STEPPER, SG_FOR_PANEL, 0, 2, 0, "+%.0f oct",
                           .at_low = "lowest"},
    [SG_CONTROL_VARY] = SHARE("vary", SG_FOR_GUITAR, 0.5, "off"),
    [SG_CONTROL_FRET_NOISE] = SHARE("fretnoise", SG_FOR_GUITAR, 0.5, "off"),
    [SG_CONTROL_HAND] = {"hand", SG_STEPPER, SG_FOR_GUITAR, 0, 12, 0, "fret %.0f", .at_low = "free",
                         .most = SG_MAX_FRET},
    [SG_CONTROL_LEGATO] = {"legato", SG_SWITCH, SG_FOR_GUITAR, 0, 1},
    [SG_CONTROL_SLIDE] = {"slide", SG_SWITCH, SG_FOR_STYLE, 0, 100, .most = 10000},
    [SG_CONTROL_LET_RING] = {"letring", SG_SWITCH, SG_FOR_GUITAR, 0, 1},
    [SG_CONTROL_PIZZICATO] = {"pizzicato", SG_SWITCH, SG_FOR_GUITAR, 0, 1},
    [SG_CONTROL_STACCATO] = {"staccato", SG_SWITCH, SG_FOR_GUITAR, 0, 90, .most = 10000},
    [SG_CONTROL_HARMONIC] = {"harmonic", SG_SWITCH, SG_FOR_STYLE, 1, 2, 1, .least = 1, .most = 8},
    [SG_CONTROL_VIBRATO] = {"vibrato", SG_SWITCH, SG_FOR_STYLE, 0, 5.5, .most = 20},
    [SG_CONTROL_TREMOLO] = {"tremolo", SG_SWITCH, SG_FOR_STYLE, 0, 12, .most = 40},
    [SG_CONTROL_TRILL] = {"trill", SG_SWITCH, SG_FOR_STYLE, 0, 2, .least = -12, .most = 12},
    [SG_CONTROL_PATTERN] = {"pattern", SG_CHOOSER, SG_FOR_PANEL, 0, SG_NAMED_PATTERNS - 1, 2},
    [SG_CONTROL_BPM] = {"bpm", SG_SLIDER, SG_FOR_GUITAR, 40, 240, 120, "%.0f bpm", .least = 10,
                        .most = 1000},
    [SG_CONTROL_SWING] = SHARE("swing", SG_FOR_GUITAR, 0, "pattern's"),
    [SG_CONTROL_CHORD_KEYS] = {"chordkeys", SG_SWITCH, SG_FOR_GUITAR, 0, 1},

    [SG_CONTROL_LEVEL] = {"level", SG_SLIDER, SG_FOR_PATCH, -48, 12, 0, "%+.1f dB",
                          .at_low = "silent"},
    [SG_CONTROL_CHORD] = {"chord", SG_CHOOSER, SG_FOR_PANEL, 0, SG_PADS - 1, SG_OWN},
    [SG_CONTROL_RHYTHM] = {"rhythm", SG_SWITCH, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_RECORD] = {"record", SG_SWITCH, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_PLAY] = {"playback", SG_SWITCH, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_LOOP] = {"loop", SG_SWITCH, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_SPEED] = {"speed", SG_SLIDER, SG_FOR_PANEL, 0.25, 2, 1, "%.0f %%", SG_AS_PERCENT},
    [SG_CONTROL_PLACE] = {"place", SG_SLIDER, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_KEYS] = {"keys", SG_SWITCH, SG_FOR_PANEL, 0, 1, 1},
    [SG_CONTROL_LAYOUT] = CHOOSER("layout", SG_FOR_PATCH, sg_layout_names, SG_LAYOUTS),
    [SG_CONTROL_SLOT] = {"slot", SG_CHOOSER, SG_FOR_PANEL, 0, SG_SLOTS - 1},
    [SG_CONTROL_DOWN] = {"down", SG_BUTTON},
    [SG_CONTROL_UP] = {"up", SG_BUTTON},
    [SG_CONTROL_RASGUEADO] = {"rasgueado", SG_BUTTON},
    [SG_CONTROL_GOLPE] = {"golpe", SG_BUTTON},
    [SG_CONTROL_TAMBORA] = {"tambora", SG_BUTTON},
    [SG_CONTROL_DAMP] = {"damp", SG_BUTTON},
    [SG_CONTROL_PANIC] = {"panic", SG_BUTTON},
    [SG_CONTROL_PREVIOUS] = {"previous", SG_BUTTON},
    [SG_CONTROL_NEXT] = {"next", SG_BUTTON},
    [SG_CONTROL_LOAD] = {"load", SG_BUTTON},
    [SG_CONTROL_SAVE] = {"save", SG_BUTTON},
    [SG_CONTROL_REWIND] = {"rewind", SG_BUTTON},
    [SG_CONTROL_FROM] = {"from", SG_BUTTON},
    [SG_CONTROL_TO] = {"to", SG_BUTTON},
    [SG_CONTROL_WHOLE] = {"whole", SG_BUTTON},

    [SG_CONTROL_PAGE] = {"page", SG_CHOOSER, SG_FOR_PATCH, 0, 7},
    [SG_CONTROL_DIALOG] = {"dialog", SG_BUTTON, SG_FOR_PATCH, 0, SG_COUNT(DIALOGS) - 1,
                           .words = DIALOGS},
    [SG_CONTROL_LEARN] = {"learn", SG_SWITCH, SG_FOR_PANEL, 0, 1},
    [SG_CONTROL_FORGET] = {"forget", SG_BUTTON, SG_FOR_PANEL, 0, SG_LISTED_BINDINGS}};

int sg_control_named(const char *name) {
    for (int control = 0; control < SG_CONTROLS; control++) {
        if (sg_text_is(name, sg_controls[control].name)) {
            return control;
        }
    }
    return -1;
}

SgPanelWords sg_panel_words(const char *text, int characters) {
    enum { LONGEST_CHARACTER = 4 };
    SgPanelWords words = {""};
    for (int i = 0; text[i] && i + 1 < SG_PANEL_WORDS_SIZE; i++) {
        const bool starts_character = ((unsigned char)text[i] & 0xC0U) != 0x80U;
        if (starts_character &&
            (characters-- == 0 || i + LONGEST_CHARACTER >= SG_PANEL_WORDS_SIZE)) {
            break;
        }
        words.text[i] = text[i];
    }
    return words;
}

SgPanelWords sg_control_word(SgControl control, int value) {
    const char *word = control == SG_CONTROL_PATTERN ? sg_pattern_library[value]
                                                     : sg_controls[control].words[value];
    return sg_panel_words(word, (int)strcspn(word, " "));
}

int sg_control_find_word(SgControl control, const char *word) {
    const SgControlInfo *info = &sg_controls[control];
    for (int i = 0; i <= info->high && (info->words || control == SG_CONTROL_PATTERN); i++) {
        if (sg_text_is(word, sg_control_word(control, i).text)) {
            return i;
        }
    }
    return SG_OWN;
}

double sg_control_fit(SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    if (info->kind == SG_SWITCH) {
        return value != 0.0 ? info->high : info->low;
    }
    return sg_clamp(info->kind == SG_SLIDER ? value : floor(value), info->low, info->high);
}

double sg_control_fit_message(SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    value = info->kind == SG_STEPPER || info->kind == SG_CHOOSER ? round(value) : value;
    return info->most != 0.0 ? sg_clamp(value, info->least, info->most)
                             : sg_clamp(value, info->low, info->high);
}

double sg_control_at(SgControl control, double fraction) {
    const SgControlInfo *info = &sg_controls[control];
    const double value = sg_lerp(info->low, info->high, sg_clamp(fraction, 0.0, 1.0));
    return info->kind == SG_SLIDER && control != SG_CONTROL_BPM ? value : round(value);
}

static double in_units(SgControlScale scale, double value) {
    switch (scale) {
    case SG_AS_PERCENT:
        return 100.0 * value;
    case SG_AS_GAIN:
        return sg_gain_to_db(value);
    case SG_AS_TONE:
        return 0.6 * pow(15.0, value); /* as in [guitaramp~] */
    case SG_AS_NUMBER:
        break;
    }
    return value;
}

SgPanelWords sg_control_text(SgControl control, double value) {
    const SgControlInfo *info = &sg_controls[control];
    SgPanelWords words;
    if (info->at_low && value <= info->low) {
        return sg_panel_words(info->at_low, SG_PANEL_WORDS_SIZE);
    }
    (void)snprintf(words.text, sizeof words.text, info->format, in_units(info->scale, value));
    return words;
}
