/* The stage's presets and its setup, as files. docs/stage.md describes the format. */
#ifndef SG_PANEL_FILE_H
#define SG_PANEL_FILE_H

#include "play/panel/controls.h"

#define SG_PANEL_FORMAT "sdlguitar-stage"
enum { SG_PANEL_VERSION = 2, SG_NO_CONTROLLER = -1, SG_LONGEST_NAME = 22 };

typedef struct {
    SgPanelWords name;
    double values[SG_CONTROLS];
    int controllers[SG_CONTROLS]; /* or SG_NO_CONTROLLER */
    SgPanelWords pads[SG_PADS];
    /* For the choosers that are at SG_OWN */
    SgFilePath own_model;
    SgNeck own_tuning;
    SgFilePath own_steps;
} SgPanelState;

void sg_panel_state_init(SgPanelState *state);
/* A shipped model's name, or a folder. */
SgFilePath sg_panel_model(const SgPanelState *state);

/* These refuse what the guitar would. */
bool sg_panel_check_chord(const char *chord, SgError *error);
bool sg_panel_set_pad(SgPanelState *state, int pad, const char *chord, SgError *error);
bool sg_panel_set_pattern(SgPanelState *state, const char *name_or_steps, SgError *error);
bool sg_panel_set_tuning(SgPanelState *state, const SgAtom *atoms, int count, SgError *error);

/* What a file does not name is as usual. `name` stands for the text in errors. */
bool sg_panel_parse(SgPanelState *state, const char *text, const char *name, SgError *error);
bool sg_panel_read(SgPanelState *state, const char *path, SgError *error);

bool sg_panel_write_preset(const SgPanelState *state, const char *path, SgError *error);
/* What belongs to the computer: the keyboard's layout, and all the MIDI controllers. */
bool sg_panel_write_setup(const SgPanelState *state, const char *path, SgError *error);

#endif
