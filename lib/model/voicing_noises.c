#include "model/voicing_messages.h"

/* Each effect's peak at the output, at velocity 127. */
static const double EFFECT_PEAKS[SG_EFFECTS] = {0.3, 0.3, 0.02, 0.05};
static const double TAMBORA_TAP = 0.25;
static const double DAMPING_NOISE = 0.02;
static const double DAMPING_NOISE_MS = 15.0;

void sg_voicing_effect(SgVoicing *voicing, SgBuiltIn effect, double velocity) {
    const double level = pow(velocity / 127.0, 1.5);
    TO_SHARED(voicing, "effects", SG_WORD("gain"),
              SG_NUMBER(sg_min(EFFECT_PEAKS[effect] / (voicing->model->level + 1e-9), 1000.0)));
    TO_SHARED(voicing, "effects", SG_WORD("table"), SG_NUMBER(effect));
    TO_SHARED(voicing, "effects", SG_WORD("pluck"), SG_NUMBER(level));
    /* A blow on the bridge sets all the strings going. */
    for (int string = 0; string < voicing->count && effect == SG_BUILT_IN_TAMBORA; string++) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("tap"), SG_NUMBER(TAMBORA_TAP * level));
    }
}

void sg_voicing_release_noise(SgVoicing *voicing, int string, double loudness, double gain) {
    TO_PLUCK(voicing, string, "exciter", SG_WORD("noise"),
             SG_NUMBER(DAMPING_NOISE * loudness * gain), SG_NUMBER(DAMPING_NOISE_MS));
}
