/* The computer's keyboard as a grid of keys that go down and come up. */
#ifndef SG_KEYBOARD_H
#define SG_KEYBOARD_H

#include "model/message.h"

typedef enum { SG_QWERTY, SG_QWERTZ, SG_AZERTY, SG_DVORAK, SG_LAYOUTS } SgLayout;
extern const char *const sg_layout_names[SG_LAYOUTS];

/* Row 0 has the digits. Under the four rows is one with only the three keys named here. */
enum { SG_KEY_ROWS = 4, SG_KEY_COLUMNS = 10 };
enum { SG_KEY_SPACE = SG_KEY_ROWS * SG_KEY_COLUMNS, SG_KEY_BACK, SG_KEY_FORWARD, SG_GRID_KEYS };

typedef struct {
    bool down, rising;
    double last_s; /* when it was last heard of */
} SgGridKey;

typedef struct {
    SgSink *out; /* <row> <column> <1 for down or 0 for up> */
    SgLayout layout;
    SgGridKey keys[SG_GRID_KEYS];
} SgKeyboard;

/* A key is as Pd gives it: a Unicode character's number, or a name such as Prior. */
void sg_keyboard_press(SgKeyboard *keyboard, double now_s, SgAtom key);
void sg_keyboard_release(SgKeyboard *keyboard, double now_s, SgAtom key);
/* When a key will count as up, or -1. */
double sg_keyboard_due_s(const SgKeyboard *keyboard);
void sg_keyboard_advance(SgKeyboard *keyboard, double now_s);

#endif
