/* The guitarist's own parts, file by file. guitarist.c and messages.c read the messages. */
#ifndef SG_HANDS_H
#define SG_HANDS_H

#include "play/guitarist/guitarist.h"

#define SG_RELEASE_MS 200.0
/* Keys that go down within this time are one chord. */
#define SG_CHORD_S 0.05

static inline SgControllers *sg_port_of(SgGuitarist *guitarist, int channel) {
    return &guitarist->ports[channel / SG_MIDI_CHANNELS];
}
static inline SgChannel *sg_channel_of(SgGuitarist *guitarist, int channel) {
    return &sg_port_of(guitarist, channel)->channels[channel % SG_MIDI_CHANNELS];
}

/* agenda.c: what is still to be done. Kinds are a set of bits. */
#define SG_KIND(kind) (1U << (unsigned)(kind))
#define SG_ANY_KIND (~0U)
void sg_agenda_add(SgGuitarist *guitarist, double delay_s, SgActionKind kind, int string,
                   SgNote note);
void sg_agenda_drop(SgGuitarist *guitarist, int string, unsigned kinds);
/* The first such action, or NULL. */
const SgAction *sg_agenda_find(const SgGuitarist *guitarist, int string, unsigned kinds);
SgAction sg_agenda_take(SgGuitarist *guitarist, int place);

/* hands.c: what is done to one string. */
/* With a score's lowered string. */
SgNeck sg_hands_neck(const SgGuitarist *guitarist);
SgNote sg_hands_note_at(const SgGuitarist *guitarist, int string, int fret, double velocity,
                        SgStyle style);
/* Plays a note on a string as its style says. It is reported with `word`. */
void sg_hands_play(SgGuitarist *guitarist, int string, SgNote note, const char *word);
/* Ends the string's note. To damp is to drop the strokes that are still to come as well. */
void sg_hands_end(SgGuitarist *guitarist, int string, double ms);
void sg_hands_damp(SgGuitarist *guitarist, int string, double ms);
/* Sends whatever has changed of the string's bend, vibrato, volume, pan and brightness. */
void sg_hands_express(SgGuitarist *guitarist, int string, double bend_ms);
/* Follows a change to the tremolo or trill of the string's note. */
void sg_hands_ornament(SgGuitarist *guitarist, int string);
/* Leaves a resting string open, unless that is planned already. */
void sg_hands_lift_soon(SgGuitarist *guitarist, int string);
void sg_hands_effect(SgGuitarist *guitarist, SgBuiltIn effect, double velocity);
/* Does the first thing on the agenda. */
void sg_hands_act(SgGuitarist *guitarist);

/* fret_noise.c */
#define SG_USUAL_FRET_NOISE 0.5
void sg_fret_noise_slide(SgGuitarist *guitarist, int string, int frets, double velocity);
/* A finger comes down there, which may take a shift of the hand. */
void sg_fret_noise_reach(SgGuitarist *guitarist, int string, int fret, bool slid);

/* placing.c: gives the notes that are waiting their strings, and plays them. */
void sg_keys_flush(SgGuitarist *guitarist);
void sg_keys_add_waiting(SgGuitarist *guitarist, SgNote note);
/* The player's, unless that channel's controller holds the hand. */
SgHabit sg_keys_habit(SgGuitarist *guitarist, int channel);

/* keys.c: who owns a note. A velocity of 0 lets the key go. */
void sg_keys_press(SgGuitarist *guitarist, int key, int channel, double velocity);
/* The string's key is up, so it rings on only by a pedal or its style. */
void sg_keys_let_go(SgGuitarist *guitarist, int string);
/* A note whose key is up before it begins lasts only a moment, unless it is to ring. */
void sg_keys_shorten_unheld(SgGuitarist *guitarist);
bool sg_keys_sustained(SgGuitarist *guitarist, int channel, bool caught);
/* Damps every string, and drops what was planned. */
void sg_keys_release_all(SgGuitarist *guitarist);
/* The style for the note that is about to start, which uses up any `next`. */
SgStyle sg_keys_take_style(SgGuitarist *guitarist);

/* midi_input.c */
void sg_midi_input(SgGuitarist *guitarist, uint8_t byte);

/* chord_keys.c */
/* Returns whether the key was for chords or strokes. */
bool sg_chord_keys_press(SgGuitarist *guitarist, int key, int channel, double velocity);
void sg_chord_keys_forget(SgGuitarist *guitarist, int channel);
/* Names the held keys now, if that is still to be done. */
void sg_chord_keys_settle(SgGuitarist *guitarist);
/* Finds the named chord's shape again, as after a change of tuning. */
void sg_chord_keys_voice(SgGuitarist *guitarist);

/* accompanist.c: the plucking hand's pattern, on the shape that the other holds. */
void sg_rhythm_init(SgRhythm *rhythm);
void sg_rhythm_start(SgGuitarist *guitarist, const SgPattern *pattern);
void sg_rhythm_take_shape(SgGuitarist *guitarist, const SgShape *shape);
void sg_rhythm_stroke(SgGuitarist *guitarist, SgStep step, double velocity);
void sg_rhythm_hear(SgGuitarist *guitarist, uint8_t byte);
/* When the next step comes, or a negative time for never. */
double sg_rhythm_due_s(const SgRhythm *rhythm);
void sg_rhythm_step(SgGuitarist *guitarist);

#endif
