/* The mind of [guitarstage~]: it keeps every control's value, and tells the guitar, the rest of the
 * patch and the display. It touches no file, but asks its host to.
 *
 *     widgets, keys, MIDI, the inlet -> [panel] -> guitar, patch, display
 *                  the guitar's reports -^  +----> reports
 */
#ifndef SG_PANEL_H
#define SG_PANEL_H

#include "play/panel/keyboard.h"
#include "play/panel/panel_file.h"

typedef enum {
    SG_WANTS_NOTHING,
    SG_WANTS_LOAD,  /* the preset in `slot` */
    SG_WANTS_SAVE,  /* likewise */
    SG_WANTS_SETUP, /* saved */
    SG_WANTS_MODEL, /* `name` looked at, for sg_panel_use_model() */
    SG_WANTS_TAKE   /* a file to record in: `name`, or if that is empty a new one */
} SgWishKind;

typedef struct {
    SgWishKind kind;
    int slot;
    SgFilePath name;
} SgWish;

typedef struct {
    SgPanelWords name, coming_name;
    double duration_ms, position_ms, from_ms, to_ms;
    bool asked_to_play;
} SgPanelScore;

typedef struct {
    SgSink *guitar, *patch, *display, *reports, *complaints;
    SgWish wish; /* the host takes it away */

    SgPanelState state;
    SgInstrumentKind own_kind;
    SgGuitarType type;                         /* of the guitar that plays */
    double told[SG_GUITAR_TYPES][SG_CONTROLS]; /* what each guitar has */
    SgNeck neck;                               /* as that guitar last said */
    SgPanelWords chord;                        /* the last one that had a name */
    int dumps_asked;                           /* by the panel itself, and still to come */
    bool in_own_dump;

    SgPanelWords slots[SG_SLOTS]; /* each preset's name, or empty */
    int loaded_slot, asked_slot;  /* or -1 */
    int touched;                  /* the control that is to learn, or -1 */
    int controller_values[SG_CONTROLS];
    int key_pitches[SG_KEY_SPACE]; /* of the notes that the computer's keys hold, or 0 */
    SgPanelScore score;
    int recorded_s;
} SgPanel;

/* The caller sets the sinks afterwards. */
void sg_panel_init(SgPanel *panel);
/* Tells everyone everything. */
void sg_panel_start(SgPanel *panel);
/* What is not for the panel goes on to the guitar. */
void sg_panel_receive(SgPanel *panel, const SgAtom *atoms, int count);
/* From the guitars, the score player and the recorder's clock. */
void sg_panel_hear(SgPanel *panel, const SgAtom *atoms, int count);

/* The host's answers. With a preset, `own_kind` matters if it has a model of your own. */
void sg_panel_use_model(SgPanel *panel, const char *folder, SgInstrumentKind kind);
void sg_panel_use_preset(SgPanel *panel, int slot, const SgPanelState *preset,
                         SgInstrumentKind own_kind);
void sg_panel_use_setup(SgPanel *panel, const SgPanelState *setup);
void sg_panel_name_slot(SgPanel *panel, int slot, const char *name);
void sg_panel_saved(SgPanel *panel, int slot);
void sg_panel_record(SgPanel *panel, const char *path);
void sg_panel_stop_recording(SgPanel *panel);

/* Its name; or, if it has none, its model's. */
SgPanelWords sg_panel_title(const SgPanelState *state);
/* On the status line. */
void sg_panel_say(SgPanel *panel, const char *format, ...) SG_PRINTF(2, 3);
/* There, and in Pd's window. */
void sg_panel_complain(SgPanel *panel, const char *what, const SgError *error);

#endif
