#include "play/panel/keyboard.h"

#include <string.h>

#include "model/text.h"

/* Under X11 a held key repeats as a release with a press just behind it. */
static const double REPEAT_GAP_S = 0.05;
/* Elsewhere it repeats as presses alone. One that comes later than this is new, and the release
 * went to another program. */
static const double SLOWEST_REPEAT_S = 2.0;
static const double ROUNDING_S = 1e-7;

const char *const sg_layout_names[SG_LAYOUTS] = {"qwerty", "qwertz", "azerty", "dvorak"};

/* Each layout's four rows, and the same with Shift. */
static const uint_least32_t CHARACTERS[SG_LAYOUTS][2][SG_KEY_SPACE + 1] = {
    {U"1234567890qwertyuiopasdfghjkl;zxcvbnm,./", U"!@#$%^&*()QWERTYUIOPASDFGHJKL:ZXCVBNM<>?"},
    {U"1234567890qwertzuiopasdfghjklöyxcvbnm,.-", U"!\"§$%&/()=QWERTZUIOPASDFGHJKLÖYXCVBNM;:_"},
    {U"&é\"'(-è_çàazertyuiopqsdfghjklmwxcvbn,;:!", U"1234567890AZERTYUIOPQSDFGHJKLMWXCVBN?./§"},
    {U"1234567890',.pyfgcrlaoeuidhtns;qjkxbmwvz", U"!@#$%^&*()\"<>PYFGCRLAOEUIDHTNS:QJKXBMWVZ"}};

/* The arrows and the page keys, which are what a page-turning pedal sends. */
static int place_of_name(const char *name) {
    static const char *const back[] = {"Left", "Prior"};
    static const char *const forward[] = {"Right", "Next"};
    if (sg_text_find(name, back, SG_COUNT(back)) >= 0) {
        return SG_KEY_BACK;
    }
    return sg_text_find(name, forward, SG_COUNT(forward)) >= 0 ? SG_KEY_FORWARD : -1;
}

static int place_of(SgLayout layout, SgAtom key) {
    /* A Mac gives characters of its own for those keys. */
    enum { MAC_LEFT = 0xF702, MAC_RIGHT, MAC_PAGE_UP = 0xF72C, MAC_PAGE_DOWN };
    enum { FIRST_ACCENTED_CAPITAL = 0xC0, LAST_ACCENTED_CAPITAL = 0xDE };
    if (key.word) {
        return place_of_name(key.word);
    }
    if (key.number == MAC_LEFT || key.number == MAC_PAGE_UP) {
        return SG_KEY_BACK;
    }
    if (key.number == MAC_RIGHT || key.number == MAC_PAGE_DOWN) {
        return SG_KEY_FORWARD;
    }
    /* Caps Lock makes capitals of AZERTY's top row, which Shift does not. */
    const bool accented =
        key.number >= FIRST_ACCENTED_CAPITAL && key.number <= LAST_ACCENTED_CAPITAL;
    const double character = accented ? key.number + 'a' - 'A' : key.number;
    for (int place = 0; place < SG_KEY_SPACE; place++) {
        if (character == CHARACTERS[layout][0][place] ||
            character == CHARACTERS[layout][1][place]) {
            return place;
        }
    }
    return character == ' ' ? SG_KEY_SPACE : -1;
}

/* Where Tk has no character for a release, Pd 0.55 gives X11's name for the key. That of a digit
 * arrives as its value. */
static SgAtom released_key(SgAtom key) {
    static const uint_least32_t characters[] = U",./;:<>?!@#$%^&*()\"'-_=§öéèçà";
    static const char *const names[SG_COUNT(characters) - 1] = {
        "comma",      "period",      "slash",     "semicolon",  "colon",      "less",
        "greater",    "question",    "exclam",    "at",         "numbersign", "dollar",
        "percent",    "asciicircum", "ampersand", "asterisk",   "parenleft",  "parenright",
        "quotedbl",   "apostrophe",  "minus",     "underscore", "equal",      "section",
        "odiaeresis", "eacute",      "egrave",    "ccedilla",   "agrave"};
    if (!key.word) {
        return key.number >= 0.0 && key.number <= 9.0 ? SG_NUMBER('0' + key.number) : key;
    }
    if (strlen(key.word) == 1) {
        return SG_NUMBER(key.word[0]);
    }
    const int named = sg_text_find(key.word, names, SG_COUNT(names));
    return named >= 0 ? SG_NUMBER(characters[named]) : key;
}

static void move_key(SgKeyboard *keyboard, int place, bool down) {
    const int row = place / SG_KEY_COLUMNS;
    keyboard->keys[place].down = down;
    SG_SEND(keyboard->out, SG_NUMBER(row), SG_NUMBER(place % SG_KEY_COLUMNS), SG_NUMBER(down));
}

void sg_keyboard_press(SgKeyboard *keyboard, double now_s, SgAtom key) {
    const int place = place_of(keyboard->layout, key);
    if (place < 0) {
        return;
    }
    SgGridKey *state = &keyboard->keys[place];
    if (state->down && now_s > state->last_s + SLOWEST_REPEAT_S) {
        move_key(keyboard, place, false);
    }
    state->rising = false;
    state->last_s = now_s;
    if (!state->down) {
        move_key(keyboard, place, true);
    }
}

void sg_keyboard_release(SgKeyboard *keyboard, double now_s, SgAtom key) {
    const int place = place_of(keyboard->layout, released_key(key));
    if (place >= 0 && keyboard->keys[place].down) {
        keyboard->keys[place].rising = true;
        keyboard->keys[place].last_s = now_s;
    }
}

double sg_keyboard_due_s(const SgKeyboard *keyboard) {
    double due_s = -1.0;
    for (const SgGridKey *key = keyboard->keys; key < keyboard->keys + SG_GRID_KEYS; key++) {
        if (key->rising && (due_s < 0.0 || key->last_s + REPEAT_GAP_S < due_s)) {
            due_s = key->last_s + REPEAT_GAP_S;
        }
    }
    return due_s;
}

void sg_keyboard_advance(SgKeyboard *keyboard, double now_s) {
    for (int place = 0; place < SG_GRID_KEYS; place++) {
        SgGridKey *key = &keyboard->keys[place];
        if (key->rising && key->last_s + REPEAT_GAP_S <= now_s + ROUNDING_S) {
            key->rising = false;
            move_key(keyboard, place, false);
        }
    }
}
