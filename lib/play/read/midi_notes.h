/* Makes a score's notes and messages out of a MIDI file's messages, taken in order of time. */
#ifndef SG_MIDI_NOTES_H
#define SG_MIDI_NOTES_H

#include "play/midi/midi.h"
#include "play/score/score.h"

typedef struct {
    SgScore *score;
    bool drums[SG_MIDI_CHANNELS];
    int parameter[SG_MIDI_CHANNELS];
    /* Voices may overlap on one key. Each note-off ends the oldest. */
    int oldest[SG_MIDI_CHANNELS][SG_MIDI_PITCHES], newest[SG_MIDI_CHANNELS][SG_MIDI_PITCHES];
} SgMidiNotes;

typedef struct {
    double time_s, accent;
    int track;
    const uint8_t *bytes;
    int size;
} SgTimedMidi;

void sg_midi_notes_begin(SgMidiNotes *notes, SgScore *score);
void sg_midi_notes_add(SgMidiNotes *notes, SgTimedMidi message);
/* Notes that are still on end with the score. */
void sg_midi_notes_finish(SgMidiNotes *notes, double end_s);

#endif
