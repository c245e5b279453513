/* One recorded note as one loop, a table, and if wanted the body's modes: for [guitarfit]. */
#ifndef SG_SINGLE_NOTE_H
#define SG_SINGLE_NOTE_H

#include "analysis/instrument/body.h"
#include "dsp/string/loop_design.h"

typedef struct {
    double hz;
    SgLoopSpec loop;
    int mode_count;
    SgMode modes[SG_BODY_MODES];
    SgSound excitation, body_excitation;
} SgSingleNote;

/* Takes the first note of a recording from sg_prepare_recording(). The tables come at `rate`, and
 * play the note at its own pitch and level. They need freeing only after a success. */
bool sg_fit_single_note(SgSingleNote *note, const SgSound *recording, bool with_body, double rate,
                        SgError *error);
void sg_single_note_free(SgSingleNote *note);

#endif
