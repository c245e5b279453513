/* Asks for each open string in turn, from the last, and records its pluck from a live input. */
#ifndef SG_PROMPTER_H
#define SG_PROMPTER_H

#include "analysis/calibration/tuner.h"
#include "analysis/tools/samples.h"
#include "model/neck.h"

typedef enum {
    SG_PROMPT_IDLE,
    SG_PROMPT_WAITING,
    SG_PROMPT_RECORDING,
    SG_PROMPT_TAKEN,
    SG_PROMPT_COMPLETE
} SgPromptState;

enum { SG_PROMPT_PAST_FRAMES = 8 };

/* It starts as all zeros. */
typedef struct {
    SgPromptState state;
    SgNeck neck;
    int string;
    SgSound takes[SG_MAX_STRINGS];
    SgSound lead; /* a ring of what came before an attack */
    int next_in_lead, recorded;
    SgTuner tuner;
    int readings_in_range;                  /* of the tuner, during this take */
    bool missed;                            /* the last take was not of this string */
    float peaks[SG_PROMPT_PAST_FRAMES + 1]; /* of the present frame, and of the past ones */
    int in_frame;
    float peak; /* since the last look */
} SgPrompter;

typedef struct {
    double level_db, cents;
    bool has_pitch;
    double recorded; /* the share of the take */
} SgPromptView;

/* Only this allocates. It forgets any earlier takes. */
void sg_prompter_start(SgPrompter *prompter, const SgNeck *neck, double rate);
void sg_prompter_free(SgPrompter *prompter);

void sg_prompter_hear(SgPrompter *prompter, float sample);
/* For about ten times a second. This is also what judges a take that has ended. */
SgPromptView sg_prompter_look(SgPrompter *prompter);
/* Fails if there is no take to keep. */
bool sg_prompter_keep(SgPrompter *prompter);
/* Asks for the last take again, whether it was kept or not. */
void sg_prompter_retake(SgPrompter *prompter);
/* What the player should do now. */
SgError sg_prompter_words(const SgPrompter *prompter);

#endif
