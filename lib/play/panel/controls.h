/* The controls of [guitarstage~], as a table: their ranges, their units, and who acts on them. */
#ifndef SG_CONTROLS_H
#define SG_CONTROLS_H

#include "model/model.h"

typedef enum {
    /* Those of a version 1 preset */
    SG_CONTROL_MODEL,
    SG_CONTROL_TUNING,
    SG_CONTROL_MIDI_MODE,
    SG_CONTROL_PICKUP,
    SG_CONTROL_CAPO,
    SG_CONTROL_POSITION,
    SG_CONTROL_MUTE,
    SG_CONTROL_WIDTH,
    SG_CONTROL_VOLUME,
    SG_CONTROL_DRIVE,
    SG_CONTROL_TONE,
    SG_CONTROL_FEEDBACK,
    /* The rest of a preset */
    SG_CONTROL_ROOM,
    SG_CONTROL_DECAY,
    SG_CONTROL_TOOL,
    SG_CONTROL_VELOCITY,
    SG_CONTROL_OCTAVE,
    SG_CONTROL_VARY,
    SG_CONTROL_FRET_NOISE,
    SG_CONTROL_HAND,
    SG_CONTROL_LEGATO,
    SG_CONTROL_SLIDE,
    SG_CONTROL_LET_RING,
    SG_CONTROL_PIZZICATO,
    SG_CONTROL_STACCATO,
    SG_CONTROL_HARMONIC,
    SG_CONTROL_VIBRATO,
    SG_CONTROL_TREMOLO,
    SG_CONTROL_TRILL,
    SG_CONTROL_PATTERN,
    SG_CONTROL_BPM,
    SG_CONTROL_SWING,
    SG_CONTROL_CHORD_KEYS,
    /* What a preset leaves alone */
    SG_CONTROL_LEVEL,
    SG_CONTROL_CHORD,
    SG_CONTROL_RHYTHM,
    SG_CONTROL_RECORD,
    SG_CONTROL_PLAY,
    SG_CONTROL_LOOP,
    SG_CONTROL_SPEED,
    SG_CONTROL_PLACE,
    SG_CONTROL_KEYS,
    SG_CONTROL_LAYOUT,
    SG_CONTROL_SLOT,
    SG_CONTROL_DOWN,
    SG_CONTROL_UP,
    SG_CONTROL_RASGUEADO,
    SG_CONTROL_GOLPE,
    SG_CONTROL_TAMBORA,
    SG_CONTROL_DAMP,
    SG_CONTROL_PANIC,
    SG_CONTROL_PREVIOUS,
    SG_CONTROL_NEXT,
    SG_CONTROL_LOAD,
    SG_CONTROL_SAVE,
    SG_CONTROL_REWIND,
    SG_CONTROL_FROM,
    SG_CONTROL_TO,
    SG_CONTROL_WHOLE,
    /* What no MIDI controller can have */
    SG_CONTROL_PAGE,
    SG_CONTROL_DIALOG,
    SG_CONTROL_LEARN,
    SG_CONTROL_FORGET,
    SG_CONTROLS
} SgControl;

enum {
    SG_FIRST_CONTROLS = SG_CONTROL_ROOM,
    SG_PRESET_CONTROLS = SG_CONTROL_LEVEL,
    SG_LEARNING_CONTROLS = SG_CONTROL_PAGE
};

enum {
    SG_INSTRUMENTS = 14,
    SG_NAMED_TUNINGS = 6,
    SG_NAMED_PATTERNS = 28,
    SG_PADS = 8,
    SG_SLOTS = 16,
    SG_LISTED_BINDINGS = 16,
    SG_PANEL_WORDS_SIZE = 96
};

/* A choice has that value when it is none of those with a name: your own model, tuning or steps. */
enum { SG_OWN = -1 };

typedef enum {
    SG_SLIDER,
    SG_STEPPER, /* a slider of whole numbers */
    SG_CHOOSER,
    SG_SWITCH, /* off at `low`, and on at `high` or any other value */
    SG_BUTTON  /* it acts, and keeps no value */
} SgControlKind;

typedef enum {
    SG_FOR_PANEL,
    SG_FOR_PATCH,  /* the amplifier, the room and the like: <name> <value> */
    SG_FOR_GUITAR, /* <name> <value> */
    SG_FOR_STYLE   /* style <name> <value>, since a gesture has the name too */
} SgControlTarget;

typedef enum {
    SG_AS_NUMBER,
    SG_AS_PERCENT,
    SG_AS_GAIN, /* in dB */
    SG_AS_TONE  /* the amplifier's corner frequency */
} SgControlScale;

typedef struct {
    const char *name;
    SgControlKind kind;
    SgControlTarget target;
    double low, high, usual;
    const char *format; /* of a slider's value, with its unit */
    SgControlScale scale;
    const char *at_low;       /* shown in place of the value, if not NULL */
    const char *const *words; /* a chooser's, if it has any */
    double least, most;       /* if `most` is not 0, what a message to the guitar can set */
} SgControlInfo;

extern const SgControlInfo sg_controls[SG_CONTROLS];

typedef struct {
    SgGuitarType type;
    int strings;
} SgInstrumentKind;

extern const SgInstrumentKind sg_instrument_kinds[SG_INSTRUMENTS];

typedef struct {
    char text[SG_PANEL_WORDS_SIZE];
} SgPanelWords;

/* -1 if there is none. */
int sg_control_named(const char *name);
/* A chooser's word for a value, and the value for a word or SG_OWN. */
SgPanelWords sg_control_word(SgControl control, int value);
int sg_control_find_word(SgControl control, const char *word);

/* The nearest value that the control can be set to. */
double sg_control_fit(SgControl control, double value);
/* The same, within the wider range that the guitar takes. */
double sg_control_fit_message(SgControl control, double value);
/* The value at a fraction of its travel. */
double sg_control_at(SgControl control, double fraction);
SgPanelWords sg_control_text(SgControl control, double value);

/* At most that many characters of a UTF-8 text. */
SgPanelWords sg_panel_words(const char *text, int characters);

#endif
