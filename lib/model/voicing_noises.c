#include "model/voicing_messages.h"

/* Each effect's peak at the output, at velocity 127. */
static const double EFFECT_PEAKS[SG_EFFECTS] = {0.3, 0.3, 0.02, 0.05};
static const double TAMBORA_TAP = 0.25;
/* The energy at the output in the first 300 ms of a hard note, as the shipped models have it. */
static const double HARD_NOTE_DB = -34.0;
/* What a finger puts into the string, against a pluck. */
static const double DAMPING_NOISE = 0.02;
static const double DAMPING_NOISE_MS = 15.0;
/* From one string to the next. Without it a chord's equal noises would add in phase. */
static const double RELEASE_STAGGER_MS = 1.7;

static void make_noise(SgVoicing *voicing, SgBuiltIn which) {
    TO_SHARED(voicing, "effects", SG_WORD("synth"), SG_NUMBER(which),
              SG_WORD(sg_built_in_names[which]));
}

void sg_voicing_make_noises(SgVoicing *voicing) {
    for (int effect = 0; effect < SG_EFFECTS; effect++) {
        make_noise(voicing, (SgBuiltIn)effect);
    }
    make_noise(voicing, SG_BUILT_IN_RELEASE);
    make_noise(voicing, SG_BUILT_IN_ELECTRIC_RELEASE);
}

/* `gain` is from the table to the output, whatever the model's own level. */
static void play_noise(SgVoicing *voicing, SgBuiltIn which, double gain, double level) {
    TO_SHARED(voicing, "effects", SG_WORD("gain"),
              SG_NUMBER(sg_min(gain / (voicing->model->level + 1e-9), 1000.0)));
    TO_SHARED(voicing, "effects", SG_WORD("table"), SG_NUMBER(which));
    TO_SHARED(voicing, "effects", SG_WORD("pluck"), SG_NUMBER(level));
}

static double level_of(double force) { return pow(force, 1.5); }

void sg_voicing_effect(SgVoicing *voicing, SgBuiltIn effect, double velocity) {
    const double level = level_of(velocity / 127.0);
    play_noise(voicing, effect, EFFECT_PEAKS[effect], level);
    /* A blow on the bridge sets all the strings going. */
    for (int string = 0; string < voicing->count && effect == SG_BUILT_IN_TAMBORA; string++) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("tap"), SG_NUMBER(TAMBORA_TAP * level));
    }
}

/* Part of it rings in the string, and part is heard between the partials. */
void sg_voicing_release_noise(SgVoicing *voicing, int string, double loudness, double gain) {
    const SgVoicedString *state = &voicing->strings[string];
    TO_PLUCK(voicing, string, "exciter", SG_WORD("noise"),
             SG_NUMBER(DAMPING_NOISE * loudness * gain), SG_NUMBER(DAMPING_NOISE_MS));
    if (state->role.partner.present) { /* One finger stops the whole course. */
        return;
    }
    const SgBuiltIn which =
        voicing->model->type == SG_ACOUSTIC ? SG_BUILT_IN_RELEASE : SG_BUILT_IN_ELECTRIC_RELEASE;
    const double fader =
        voicing->faders[state->role.course] * sg_voicing_value(voicing, string, SG_STRING_LEVEL);
    TO_SHARED(voicing, "effects", SG_WORD("wait"), SG_NUMBER(RELEASE_STAGGER_MS * string));
    play_noise(voicing, which, fader * sg_db_to_gain(HARD_NOTE_DB),
               loudness * level_of(state->force));
    TO_SHARED(voicing, "effects", SG_WORD("wait"), SG_NUMBER(0));
}
