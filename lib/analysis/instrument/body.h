/* The body's lowest modes, and what excites them in each note (1998 paper, section 2.3). */
#ifndef SG_BODY_H
#define SG_BODY_H

#include "analysis/note/tone.h"
#include "dsp/body/ilfr.h"

enum { SG_BODY_MODES = 8, SG_BODY_BURSTS = 4 * SG_BODY_MODES };

typedef struct {
    int count;
    SgMode modes[SG_BODY_MODES]; /* by rising frequency */
    /* Short tones at the modes, from which every excitation is mixed, and the bank's answers. */
    SgSound bursts[SG_BODY_BURSTS], answers[SG_BODY_BURSTS];
} SgBody;

/* The decaying sinusoids that explain most of the notes' residuals together, but for the open
 * strings that ring along. */
void sg_body_find(SgBody *body, const SgTone *const *tones, int count);
void sg_body_free(SgBody *body);

/* How strongly each mode rings in a note, against the ringing that `answer` has of it. */
void sg_body_shares(const SgBody *body, const SgTone *tone, const SgSound *answer, double *shares);
/* Gives the modes other gains. */
void sg_body_scale(SgBody *body, const double *factors);

/* What makes the resonators give 90% of the modes in a note's residual. The rest stays in the
 * string's table, so that a partial near a mode is still excited. */
SgSound sg_body_excitation(const SgBody *body, const SgTone *tone);
SgSound sg_resonate(const SgMode *modes, int count, const SgSound *excitation, int length);

#endif
