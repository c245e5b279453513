/* The guitarist's own parts. hands.c is what is done to one string, now or later; keys.c turns keys
 * into notes on strings; guitarist.c reads the messages. */
#ifndef SG_HANDS_H
#define SG_HANDS_H

#include "play/guitarist/guitarist.h"

#define SG_RELEASE_MS 200.0

/* With a score's lowered string. */
SgNeck sg_hands_neck(const SgGuitarist *guitarist);

/* Plays a note on a string as its style says. It is reported with `word`. */
void sg_hands_play(SgGuitarist *guitarist, int string, SgNote note, const char *word);
void sg_hands_play_later(SgGuitarist *guitarist, double delay_s, int string, SgNote note);
void sg_hands_damp(SgGuitarist *guitarist, int string, double ms);
/* Sends whatever has changed of the string's bend, vibrato, volume and brightness. */
void sg_hands_express(SgGuitarist *guitarist, int string, double bend_ms);
/* Starts the tremolo or trill that the string's note has. */
void sg_hands_ornament(SgGuitarist *guitarist, int string);
/* Leaves a resting string open, unless that is planned already. */
void sg_hands_lift_soon(SgGuitarist *guitarist, int string);
void sg_hands_effect(SgGuitarist *guitarist, SgBuiltIn effect, double velocity);
/* Does the first thing on the agenda. */
void sg_hands_act(SgGuitarist *guitarist);

/* A velocity of 0 lets the key go. A new note waits for sg_keys_flush(). */
void sg_keys_press(SgGuitarist *guitarist, int key, int channel, double velocity);
void sg_keys_flush(SgGuitarist *guitarist);
void sg_keys_midi(SgGuitarist *guitarist, const uint8_t *message, int size);
/* Damps every string, and drops what was planned. */
void sg_keys_release_all(SgGuitarist *guitarist);
/* The style for the note that is about to start, which uses up any `next`. */
SgStyle sg_keys_take_style(SgGuitarist *guitarist);

#endif
