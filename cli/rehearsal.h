/* Plays a render's cues without sound, through the same guitarist and player as in Pd. That checks
 * them, finds how long they take, and writes the performance as MIDI. */
#ifndef SG_REHEARSAL_H
#define SG_REHEARSAL_H

#include "cues.h"
#include "options.h"
#include "play/midi_writer.h"

typedef struct {
    const char *score_path, *midi_path; /* either may be NULL */
    SgNeck neck;
    double length_s; /* 0 for the whole score */
    double longest_s;

    double duration_s;
    SgMidiWriter midi;
} Rehearsal;

/* Says what is wrong, if anything. After a success, rehearsal_end() must follow. */
Status rehearse(Rehearsal *rehearsal, const Cues *cues);
/* Keeps the MIDI file or discards it. Returns false if it did not keep it. */
bool rehearsal_end(Rehearsal *rehearsal, bool keep, SgError *error);

#endif
