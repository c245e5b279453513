#include "model/file.h"
#include "model/voicing_messages.h"

static const double PANIC_MS = 20.0;
/* The thumb's pulse at this pitch lasts about as long as the top plate takes to move. */
static const double BODY_PULSE_HZ = 200.0;
/* Each effect's peak at the output, at velocity 127. */
static const double EFFECT_PEAKS[SG_EFFECTS] = {0.3, 0.3, 0.02, 0.05};
static const double TAMBORA_TAP = 0.25;

void sg_voicing_init(SgVoicing *voicing, SgSink *sink) {
    *voicing = (SgVoicing){.sink = sink, .settings = SG_USUAL_SETTINGS};
    for (int string = 0; string < SG_STRINGS; string++) {
        voicing->strings[string] =
            (SgVoicedString){SG_USUAL_TOUCH, SG_USUAL_TOUCH, .brightness = 1.0, .fader = 1.0};
    }
}

static void place_pickup(SgVoicing *voicing, int string, SgPickupPreset which, double share) {
    const SgModel *model = voicing->model;
    const SgModelPickup *pickup = &model->pickups[which];
    const char *name = which == SG_PICKUP_MIDDLE ? "middle" : "outer";
    const SgNoteValues open =
        sg_model_note(model, (SgPlace){string, 0, model->neck.open_pitch[string]});
    TO_PICKUP(voicing, string, name, SG_WORD("gain"), SG_NUMBER(share * pickup->gain));
    if (share == 0.0) {
        return;
    }
    TO_PICKUP(voicing, string, name, SG_WORD("scale"), SG_NUMBER(model->scale_mm));
    TO_PICKUP(voicing, string, name, SG_WORD("position"), SG_NUMBER(pickup->place.position_mm));
    TO_PICKUP(voicing, string, name, SG_WORD("height"), SG_NUMBER(pickup->place.height_mm));
    TO_PICKUP(voicing, string, name, SG_WORD("stiffness"),
              SG_NUMBER(sg_note_get(&open, SG_KEY_STIFFNESS)));
    if (pickup->shelf.poles.hz > 0.0) {
        TO_PICKUP(voicing, string, name, SG_WORD("shelf"), SG_NUMBER(pickup->shelf.poles.hz),
                  SG_NUMBER(pickup->shelf.gain_db), SG_NUMBER(pickup->shelf.poles.q));
    } else {
        TO_PICKUP(voicing, string, name, SG_WORD("shelf"));
    }
}

static void set_up_body(SgVoicing *voicing) {
    const SgModel *model = voicing->model;
    SgAtom atoms[SG_MAX_ATOMS] = {SG_WORD("body"), SG_WORD("resonators"), SG_WORD("modes")};
    int count = 3;
    for (int i = 0; i < model->mode_count; i++) {
        atoms[count++] = SG_NUMBER(model->modes[i].hz);
        atoms[count++] = SG_NUMBER(model->modes[i].bandwidth_hz);
        atoms[count++] = SG_NUMBER(model->modes[i].gain);
    }
    voicing->sink->receive(voicing->sink, atoms, count);
    TO_BODY(voicing, "exciter", SG_WORD("mode"), SG_WORD("thumb"));
    TO_BODY(voicing, "exciter", SG_WORD("freq"), SG_NUMBER(BODY_PULSE_HZ));
}

static void load_tables(SgVoicing *voicing, const char *folder) {
    for (int table = 0; table < SG_MAX_TABLES; table++) {
        const SgTableFiles *files = &voicing->model->tables[table];
        for (int string = 0; string < SG_STRINGS && files->string[0] != '\0'; string++) {
            const SgFilePath path = sg_path("%s/%s", folder, files->string);
            TO_PLUCK(voicing, string, "exciter", SG_WORD("load"), SG_NUMBER(table),
                     SG_WORD(path.text));
        }
        if (files->body[0] != '\0') {
            const SgFilePath path = sg_path("%s/%s", folder, files->body);
            TO_BODY(voicing, "exciter", SG_WORD("load"), SG_NUMBER(table), SG_WORD(path.text));
        }
    }
}

void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model, const char *folder) {
    for (int effect = 0; effect < SG_EFFECTS && !voicing->model; effect++) {
        TO_SHARED(voicing, "effects", SG_WORD("synth"), SG_NUMBER(effect),
                  SG_WORD(sg_built_in_names[effect]));
    }
    voicing->model = model;
    sg_voicing_panic(voicing);
    load_tables(voicing, folder);
    for (int string = 0; string < SG_STRINGS; string++) {
        voicing->strings[string].pickups_pitch = 0.0;

        TO_PLUCK(voicing, string, "exciter", SG_WORD("seed"), SG_NUMBER(string + 1));
        sg_voicing_lift(voicing, string);
    }
    if (model->type == SG_ACOUSTIC) {
        set_up_body(voicing);
    }
    sg_voicing_update_coupling(voicing);
    sg_voicing_update_pickups(voicing);
    sg_voicing_update_mix(voicing);
}

static double string_setting(const SgVoicing *voicing, int string, SgStringParameter parameter) {
    return sg_settings_value(&voicing->settings, voicing->model, sg_voicing_place(voicing, string),
                             (int)parameter);
}

void sg_voicing_set_fader(SgVoicing *voicing, int string, double gain) {
    voicing->strings[string].fader = gain;
    TO_SHARED(voicing, "mix", SG_WORD("gain"), SG_NUMBER(string + 1),
              SG_NUMBER(gain * string_setting(voicing, string, SG_STRING_LEVEL)));
}

void sg_voicing_update_mix(SgVoicing *voicing) {
    TO_SHARED(voicing, "mix", SG_WORD("level"),
              SG_NUMBER(voicing->settings.volume * voicing->model->level));
    TO_SHARED(voicing, "mix", SG_WORD("width"), SG_NUMBER(voicing->settings.width));
    for (int string = 0; string < SG_STRINGS; string++) {
        TO_SHARED(voicing, "mix", SG_WORD("pan"), SG_NUMBER(string + 1),
                  SG_NUMBER(string_setting(voicing, string, SG_STRING_PAN)));
        sg_voicing_set_fader(voicing, string, voicing->strings[string].fader);
    }
}

/* The bridge and neck pickups never sound together, so one object serves for both. Two pickups in
 * parallel give the mean of their voltages. */
void sg_voicing_update_pickups(SgVoicing *voicing) {
    const int side =
        sg_settings_pickup(&voicing->settings, voicing->model) - (SG_SWITCH_POSITIONS + 1) / 2;
    const double outer_share = fabs(side / 2.0);
    for (int string = 0; string < SG_STRINGS && voicing->model->type == SG_ELECTRIC; string++) {
        place_pickup(voicing, string, side < 0 ? SG_PICKUP_BRIDGE : SG_PICKUP_NECK, outer_share);
        place_pickup(voicing, string, SG_PICKUP_MIDDLE, 1.0 - outer_share);
    }
}

void sg_voicing_update_coupling(SgVoicing *voicing) {
    SgAtom atoms[3 + SG_STRINGS * SG_STRINGS] = {SG_WORD("loops"), SG_WORD("sympathy"),
                                                 SG_WORD("matrix")};
    for (int i = 0; i < SG_STRINGS * SG_STRINGS; i++) {
        atoms[3 + i] = SG_NUMBER(sg_settings_coupling(&voicing->settings, voicing->model,
                                                      i / SG_STRINGS, i % SG_STRINGS));
    }
    voicing->sink->receive(voicing->sink, atoms, SG_COUNT(atoms));
}

void sg_voicing_effect(SgVoicing *voicing, SgBuiltIn effect, double velocity) {
    const double level = pow(velocity / 127.0, 1.5);
    TO_SHARED(voicing, "effects", SG_WORD("gain"),
              SG_NUMBER(sg_min(EFFECT_PEAKS[effect] / (voicing->model->level + 1e-9), 1000.0)));
    TO_SHARED(voicing, "effects", SG_WORD("table"), SG_NUMBER(effect));
    TO_SHARED(voicing, "effects", SG_WORD("pluck"), SG_NUMBER(level));
    /* A blow on the bridge sets all the strings going. */
    for (int string = 0; string < SG_STRINGS && effect == SG_BUILT_IN_TAMBORA; string++) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("tap"), SG_NUMBER(TAMBORA_TAP * level));
    }
}

void sg_voicing_panic(SgVoicing *voicing) {
    for (int string = 0; string < SG_STRINGS; string++) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("clear"));
        TO_PLUCK(voicing, string, "timbre", SG_WORD("clear"));
        TO_PLUCK(voicing, string, "point", SG_WORD("clear"));
        TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(PANIC_MS));
        /* The other strings, as they fade, would set this one ringing again. */
        TO_LOOP(voicing, string, "vertical", SG_WORD("damp"), SG_NUMBER(2.0 * PANIC_MS));
    }
    TO_BODY(voicing, "exciter", SG_WORD("clear"));
    TO_BODY(voicing, "resonators", SG_WORD("clear"));
    TO_SHARED(voicing, "effects", SG_WORD("clear"));
}
