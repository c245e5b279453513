#include "model/file.h"
#include "model/voicing_messages.h"

static const double PANIC_MS = 20.0;

/* The plectrum takes this long from one string of a course to the other. */
static const double PARTNER_MS = 4.0;

const char *const sg_tool_names[SG_TOOLS] = {"model", "flesh", "nail", "plectrum", "thumb"};

void sg_voicing_init(SgVoicing *voicing, SgSink *sink) {
    *voicing =
        (SgVoicing){.sink = sink, .settings = SG_USUAL_SETTINGS, .variation = SG_USUAL_VARIATION};
    for (int course = 0; course < SG_MAX_STRINGS; course++) {
        voicing->faders[course] = 1.0;
    }
}

static void place_pickup(SgVoicing *voicing, int string, SgPickupPreset which, double share) {
    const SgModel *model = voicing->model;
    const SgModelPickup *pickup = &model->pickups[which];
    const char *name = which == SG_PICKUP_MIDDLE ? "middle" : "outer";
    const SgSetting height = voicing->settings.height_mm;
    const int like = voicing->strings[string].role.like;
    const SgNoteValues open =
        sg_model_note(model, (SgPlace){like, 0, model->neck.open_pitch[like]});
    TO_PICKUP(voicing, string, name, SG_WORD("gain"), SG_NUMBER(share * pickup->gain));
    if (share == 0.0) {
        return;
    }
    TO_PICKUP(voicing, string, name, SG_WORD("scale"), SG_NUMBER(model->scale_mm));
    TO_PICKUP(voicing, string, name, SG_WORD("position"), SG_NUMBER(pickup->place.position_mm));
    TO_PICKUP(voicing, string, name, SG_WORD("height"),
              SG_NUMBER(height.given ? height.value : pickup->place.height_mm));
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

    TO_BODY(voicing, "exciter", SG_WORD("freq"), SG_NUMBER(SG_BODY_PULSE_HZ));
    /* It waits for a scrape only where the strings' pulses do. */
    TO_BODY(voicing, "exciter", SG_WORD("scrape"),
            SG_NUMBER(model->excitation == SG_EXCITE_TABLE ? 0.0 : 1e3 * SG_USUAL_SCRAPE_S));
}

/* Every string gets them, so that a tuning with more strings reads no file. */
static void load_tables(SgVoicing *voicing) {
    for (int table = 0; table < SG_MAX_TABLES; table++) {

        const SgFilePath path = sg_model_table_path(voicing->model, table, false);
        const SgFilePath body = sg_model_table_path(voicing->model, table, true);
        for (int string = 0; string < SG_MAX_STRINGS && *path.text; string++) {
            TO_PLUCK(voicing, string, "exciter", SG_WORD("load"), SG_NUMBER(table),
                     SG_WORD(path.text));
        }
        if (*body.text) {
            TO_BODY(voicing, "exciter", SG_WORD("load"), SG_NUMBER(table), SG_WORD(body.text));
        }
    }
}

/* Returns how many strings there are. A tuning with a number of its own has no courses. */
static int list_roles(const SgVoicing *voicing, SgStringRole *roles) {
    const SgModel *model = voicing->model;
    const SgNeck neck = sg_settings_neck(&voicing->settings, model);
    const bool models_own = neck.strings == model->neck.strings;
    int count = neck.strings;
    for (int course = 0; course < neck.strings; course++) {
        const SgPartner partner = model->partners[course];
        const int like = sg_neck_nearest_string(&model->neck, neck.open_pitch[course]);
        roles[course] = (SgStringRole){course, models_own ? course : like};
        if (models_own && partner.present) {
            const int own =
                sg_neck_nearest_string(&model->neck, neck.open_pitch[course] + partner.semitones);
            roles[count++] = (SgStringRole){course, partner.semitones == 0 ? course : own, partner};
        }
    }
    return count;
}

static uint32_t random_of(const SgVoicing *voicing, int string) {
    return sg_random_state(voicing->seed * SG_MAX_STRINGS + (uint32_t)string);
}

void sg_voicing_seed(SgVoicing *voicing, uint32_t seed) {
    voicing->seed = seed;
    voicing->strays_at_once = true;
    for (int string = 0; string < voicing->count; string++) {
        voicing->strings[string].random = random_of(voicing, string);
    }
}

static void start_strings(SgVoicing *voicing) {
    SgStringRole roles[SG_MAX_STRINGS];
    voicing->courses = sg_settings_neck(&voicing->settings, voicing->model).strings;
    voicing->count = list_roles(voicing, roles);
    for (int string = 0; string < voicing->count; string++) {
        voicing->strings[string] =
            (SgVoicedString){roles[string], SG_USUAL_TOUCH, .random = random_of(voicing, string)};
        TO_LOOP(voicing, string, "on", SG_NUMBER(1));
        TO_BOTH_LOOPS(voicing, string, SG_WORD("bend"), SG_NUMBER(0));
        TO_BOTH_LOOPS(voicing, string, SG_WORD("vibrato"), SG_NUMBER(0), SG_NUMBER(0));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("seed"), SG_NUMBER(string + 1));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("wait"),
                 SG_NUMBER(roles[string].partner.present ? PARTNER_MS : 0.0));
        sg_voicing_lift(voicing, string);
    }
    sg_voicing_update_coupling(voicing);
    sg_voicing_update_pickups(voicing);
    sg_voicing_update_mix(voicing);
}

bool sg_voicing_update_strings(SgVoicing *voicing) {
    SgStringRole roles[SG_MAX_STRINGS];
    const int count = list_roles(voicing, roles);
    if (count != voicing->count ||
        sg_settings_neck(&voicing->settings, voicing->model).strings != voicing->courses) {
        sg_voicing_panic(voicing);
        start_strings(voicing);
        return true;
    }
    for (int string = 0; string < count; string++) {
        voicing->strings[string].role = roles[string];
    }
    sg_voicing_update_pickups(voicing);
    return false;
}

void sg_voicing_stop_spare_strings(SgVoicing *voicing) {
    for (int string = voicing->count; string < SG_MAX_STRINGS; string++) {
        TO_LOOP(voicing, string, "on", SG_NUMBER(0));
    }
}

void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model) {
    if (!voicing->model) {
        sg_voicing_make_noises(voicing);
    }
    voicing->model = model;
    sg_voicing_panic(voicing);
    load_tables(voicing);
    if (model->type == SG_ACOUSTIC) {
        set_up_body(voicing);
    }
    start_strings(voicing);
}

void sg_voicing_set_fader(SgVoicing *voicing, int string, double gain) {
    voicing->faders[voicing->strings[string].role.course] = gain;
    TO_SHARED(voicing, "mix", SG_WORD("gain"), SG_NUMBER(string + 1),
              SG_NUMBER(gain * sg_voicing_value(voicing, string, SG_STRING_LEVEL)));
}

void sg_voicing_update_mix(SgVoicing *voicing) {
    TO_SHARED(voicing, "mix", SG_WORD("level"),
              SG_NUMBER(voicing->settings.volume * voicing->model->level));
    TO_SHARED(voicing, "mix", SG_WORD("width"), SG_NUMBER(voicing->settings.width));
    for (int string = 0; string < voicing->count; string++) {
        TO_SHARED(voicing, "mix", SG_WORD("pan"), SG_NUMBER(string + 1),
                  SG_NUMBER(sg_voicing_value(voicing, string, SG_STRING_PAN)));
        sg_voicing_set_fader(voicing, string,
                             voicing->faders[voicing->strings[string].role.course]);
    }
}

/* The bridge and neck pickups never sound together, so one object serves for both. Two pickups in
 * parallel give the mean of their voltages. */
void sg_voicing_update_pickups(SgVoicing *voicing) {
    const int side =
        sg_settings_pickup(&voicing->settings, voicing->model) - (SG_SWITCH_POSITIONS + 1) / 2;
    const double outer_share = fabs(side / 2.0);
    for (int string = 0; string < voicing->count && voicing->model->type == SG_ELECTRIC; string++) {
        place_pickup(voicing, string, side < 0 ? SG_PICKUP_BRIDGE : SG_PICKUP_NECK, outer_share);
        place_pickup(voicing, string, SG_PICKUP_MIDDLE, 1.0 - outer_share);
    }
}

void sg_voicing_update_coupling(SgVoicing *voicing) {
    const int count = voicing->count;
    SgAtom atoms[3 + SG_MAX_STRINGS * SG_MAX_STRINGS] = {SG_WORD("loops"), SG_WORD("sympathy"),
                                                         SG_WORD("matrix")};
    for (int i = 0; i < count * count; i++) {
        atoms[3 + i] = SG_NUMBER(sg_settings_coupling(&voicing->settings, voicing->model,
                                                      voicing->strings[i / count].role.course,
                                                      voicing->strings[i % count].role.course));
    }
    voicing->sink->receive(voicing->sink, atoms, 3 + count * count);
}

void sg_voicing_panic(SgVoicing *voicing) {
    for (int string = 0; string < voicing->count; string++) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("clear"));
        TO_PLUCK(voicing, string, "timbre", SG_WORD("clear"));
        TO_PLUCK(voicing, string, "point", SG_WORD("clear"));
        TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(PANIC_MS));
        TO_LOOP(voicing, string, "bridge", SG_WORD("clear"));
        /* The other strings, as they fade, would set this one ringing again. */
        TO_LOOP(voicing, string, "vertical", SG_WORD("damp"), SG_NUMBER(2.0 * PANIC_MS));
    }

    TO_BODY(voicing, "exciter", SG_WORD("clear"));
    TO_BODY(voicing, "resonators", SG_WORD("clear"));
    TO_SHARED(voicing, "effects", SG_WORD("clear"));
}
