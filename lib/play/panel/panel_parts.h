/* What the panel's files share. */
#ifndef SG_PANEL_PARTS_H
#define SG_PANEL_PARTS_H

#include "play/panel/panel.h"

/* To the widgets of that name. */
#define SG_SHOW(panel, name, what, ...)                                                            \
    SG_SEND((panel)->display, SG_WORD(name), SG_WORD(what), __VA_ARGS__)

/* panel.c: a control is set as if by hand. */
void sg_panel_set(SgPanel *panel, SgControl control, double value);
void sg_panel_press(SgPanel *panel, SgControl control, double value);

/* display.c */
void sg_panel_show(SgPanel *panel, SgControl control, double value); /* and keeps the value */
void sg_panel_show_text(SgPanel *panel, const char *name, const char *text);
void sg_panel_show_label(SgPanel *panel, const char *name, int number, const char *text);
void sg_panel_show_names(SgPanel *panel);
void sg_panel_show_neck(SgPanel *panel);
SgPanelWords sg_minutes_and_seconds(double seconds);

/* instrument.c: the guitar is brought into line with the controls. */
void sg_panel_choose_model(SgPanel *panel, int model);
void sg_panel_change_guitar(SgPanel *panel);
void sg_panel_tell(SgPanel *panel, SgControl control);
void sg_panel_tell_all(SgPanel *panel); /* that a preset has, and shows it */
void sg_panel_tell_tuning(SgPanel *panel);
void sg_panel_tell_pattern(SgPanel *panel);
void sg_panel_play_chord(SgPanel *panel, const char *name);
void sg_panel_hold_chord(SgPanel *panel);
/* The guitar has this value already. */
void sg_panel_note_down(SgPanel *panel, SgControl control, double value);

/* overhear.c: the controls are brought into line with the guitar. */
void sg_panel_pass_on(SgPanel *panel, const SgAtom *atoms, int count);
void sg_panel_ask_guitar(SgPanel *panel);
/* The atoms as one text, with spaces between. */
SgFilePath sg_atoms_text(const SgAtom *atoms, int count);

/* fields.c */
void sg_panel_type(SgPanel *panel, const char *field, double number, const char *text);

/* learn.c */
void sg_panel_touch(SgPanel *panel, SgControl control);
void sg_panel_learn(SgPanel *panel, bool on);
void sg_panel_take_controller(SgPanel *panel, int number, int value);
/* With -1, all. */
void sg_panel_forget(SgPanel *panel, int control);
void sg_panel_forget_row(SgPanel *panel, int row);
void sg_panel_show_bindings(SgPanel *panel);

/* slots.c */
void sg_panel_ask_for_slot(SgPanel *panel, SgWishKind kind, int slot);
void sg_panel_step_slot(SgPanel *panel, int direction);

/* transport.c */
void sg_panel_work_score(SgPanel *panel, SgControl control, double value);
void sg_panel_tell_score(SgPanel *panel, const SgAtom *atoms, int count);
/* Returns whether the report was the score's or the recorder's. */
bool sg_panel_hear_transport(SgPanel *panel, const SgAtom *atoms, int count);
void sg_panel_show_score(SgPanel *panel);

#endif
