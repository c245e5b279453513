/* Turns notes into strings and frets. It sends `note <string> <fret> <pitch> <velocity>`,
 * `damp <string> <ms>`, `bend <string> <semitones> <ms>` and `panic` to the instrument, and reports
 * each note that starts and each that cannot be played. */
#ifndef SG_GUITARIST_H
#define SG_GUITARIST_H

#include "model/message.h"
#include "play/fingering.h"
#include "play/midi.h"

typedef struct {
    int pitch, channel;
    double velocity;
} SgKeyPress;

typedef enum { SG_STRING_FREE, SG_STRING_RINGING, SG_STRING_HELD } SgStringUse;

typedef struct {
    SgStringUse use; /* ringing: by the pedal, or by a pluck that has no note-off */
    SgKeyPress key;
    bool by_pedal;
    double bend;
    int64_t order; /* of its pluck among all plucks */
} SgStringState;

typedef struct {
    SgSink *instrument, *reports;
    SgHand hand;
    SgStringState strings[SG_STRINGS];
    int64_t plucks;
    SgKeyPress waiting[SG_STRINGS];
    int waiting_count;
    bool pedal[SG_MIDI_CHANNELS];
    double bend[SG_MIDI_CHANNELS];
} SgGuitarist;

void sg_guitarist_init(SgGuitarist *guitarist, SgSink *instrument, SgSink *reports);

/* A velocity of 0 ends the note. Notes wait for sg_guitarist_flush(), so that those of one instant
 * are fingered as a chord. */
void sg_guitarist_key(SgGuitarist *guitarist, SgKeyPress key);
void sg_guitarist_flush(SgGuitarist *guitarist);
void sg_guitarist_midi(SgGuitarist *guitarist, const uint8_t *message);

void sg_guitarist_pluck(SgGuitarist *guitarist, int string, int fret, double velocity);
/* Ends every note as a note-off would, and lets go of the pedal and the bend. */
void sg_guitarist_release(SgGuitarist *guitarist);
void sg_guitarist_panic(SgGuitarist *guitarist);

#endif
