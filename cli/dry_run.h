/* Plays a render's cues without sound, through the same guitarist and player as in Pd. That checks
 * them, finds how long they take, and writes the performance as MIDI. */
#ifndef SG_DRY_RUN_H
#define SG_DRY_RUN_H

#include "cues.h"
#include "ensemble.h"
#include "play/midi/midi_writer.h"
#include "play/silent_guitar.h"

typedef struct {
    const char *score_path, *midi_path; /* either may be NULL */
    SgNeck neck;
    bool movable;    /* the fingering that the guitar starts with */
    double length_s; /* 0 for the whole score */
    double longest_s;

    double duration_s;
    SgError warning, damage; /* or empty; the second is the part about the file itself */
    Ensemble ensemble;
    const char *suited_model; /* to the leading part of a written score, or NULL */
    SgLosses losses;
    int notes;
    SgSilentGuitar silent;
    SgMidiWriter midi;
} DryRun;

/* Says what is wrong, if anything, but leaves the warning to the caller. After a success,
 * dry_run_end() must follow. */
Status dry_run_begin(DryRun *run, const Cues *cues);
/* Keeps the MIDI file or discards it. Returns false if it did not keep it. */
bool dry_run_end(DryRun *run, bool keep, SgError *error);

#endif
