/* Makes a score's notes and messages out of a MIDI file's messages, taken in order of time. */
#ifndef SG_MIDI_NOTES_H
#define SG_MIDI_NOTES_H

#include "play/read/drums.h"
#include "play/score/score.h"

/* Its notes that are on are a queue, and those that a pedal holds a list, both linked by `follows`.
 * Voices may overlap on one key, and then each note-off ends the oldest. */
typedef struct {
    int oldest[SG_MIDI_PITCHES], newest[SG_MIDI_PITCHES];
    int pedalled;
    bool sostenuto, caught[SG_MIDI_PITCHES];
    int program;
    int moved_order; /* of the last message that changed its sound */
} SgFileChannel;

typedef struct {
    SgScore *score;
    SgControllers ports[SG_MIDI_PORTS];
    SgDrums drums[SG_MIDI_PORTS];
    SgFileChannel channels[SG_ALL_CHANNELS];
    double last_sound_s;
} SgMidiNotes;

typedef struct {
    double time_s, accent;
    int track, port;
    const uint8_t *bytes;
    int size;
    bool unended; /* a note-on that has no note-off of its own */
} SgTimedMidi;

void sg_midi_notes_begin(SgMidiNotes *notes, SgScore *score);
void sg_midi_notes_add(SgMidiNotes *notes, SgTimedMidi message);
/* Notes that are still on end with the score. */
void sg_midi_notes_finish(SgMidiNotes *notes, double end_s);

#endif
