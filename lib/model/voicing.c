#include "model/voicing.h"

#include "model/file.h"

#define TO_STRING(voicing, string, stage, ...)                                                     \
    SG_SEND((voicing)->sink, SG_NUMBER((string) + 1), SG_WORD(stage), __VA_ARGS__)

#define TO_PICKUP(voicing, string, pickup, ...)                                                    \
    SG_SEND((voicing)->sink, SG_WORD("pickups"), SG_NUMBER((string) + 1),                          \
            SG_WORD(sg_pickup_names[pickup]), __VA_ARGS__)

#define TO_BODY(voicing, stage, ...)                                                               \
    SG_SEND((voicing)->sink, SG_WORD("body"), SG_WORD(stage), __VA_ARGS__)

#define TO_BOTH_LOOPS(voicing, string, ...)                                                        \
    do {                                                                                           \
        TO_STRING(voicing, string, "horizontal", __VA_ARGS__);                                     \
        TO_STRING(voicing, string, "vertical", __VA_ARGS__);                                       \
    } while (0)

static const char *const LOOP_NAMES[SG_POLARIZATIONS] = {"horizontal", "vertical"};

/* The finger that plucks stops the old note first. */
static const double REPLUCK_MS = 6.0;
static const double PANIC_MS = 20.0;
/* The thumb's pulse at this pitch lasts about as long as the top plate takes to move. */
static const double BODY_PULSE_HZ = 200.0;

void sg_voicing_init(SgVoicing *voicing, SgSink *sink) {
    *voicing = (SgVoicing){.sink = sink, .volume = 1.0};
}

static SgAtom value(const SgNoteValues *note, SgKey key) {
    return SG_NUMBER(sg_note_get(note, key));
}

static void tune_loop(SgVoicing *voicing, int string, SgPolarization polarization,
                      const SgNoteValues *note, double hz) {
    const char *loop = LOOP_NAMES[polarization];
    const SgLoopSpec spec = sg_note_loop(note, polarization);
    TO_STRING(voicing, string, loop, SG_WORD("freq"),
              SG_NUMBER(sg_note_loop_hz(note, polarization, hz)));
    TO_STRING(voicing, string, loop, SG_WORD("stiffness"), SG_NUMBER(spec.stiffness));
    TO_STRING(voicing, string, loop, SG_WORD("decay"), SG_NUMBER(spec.decay.t60_s),
              SG_NUMBER(spec.decay.high_t60_s), SG_NUMBER(spec.decay.high_hz));
    if (spec.partial_count > 0) {
        SgAtom atoms[3 + SG_MAX_RIPPLE_PAIRS] = {SG_NUMBER(string + 1), SG_WORD(loop),
                                                 SG_WORD("partials")};
        for (int i = 0; i < spec.partial_count; i++) {
            atoms[3 + i] = SG_NUMBER(spec.partial_t60_s[i]);
        }
        voicing->sink->receive(voicing->sink, atoms, 3 + spec.partial_count);
    }
}

static void tune_pickups(SgVoicing *voicing, int string, double open_pitch) {
    if (voicing->model->type != SG_ELECTRIC || open_pitch == voicing->open_pitch[string]) {
        return;
    }
    voicing->open_pitch[string] = open_pitch;
    for (int i = 0; i < SG_PICKUPS; i++) {
        TO_PICKUP(voicing, string, i, SG_WORD("freq"),
                  SG_NUMBER(sg_max(sg_pitch_to_hz(open_pitch), SG_LOWEST_HZ)));
    }
}

static SgNoteValues stop_string(SgVoicing *voicing, int string, int fret, double pitch) {
    const SgNoteValues note =
        sg_model_note(voicing->model, (SgPlace){string, fret, (int)lround(pitch)});
    tune_loop(voicing, string, SG_HORIZONTAL, &note, sg_pitch_to_hz(pitch));
    tune_loop(voicing, string, SG_VERTICAL, &note, sg_pitch_to_hz(pitch));
    tune_pickups(voicing, string, pitch - fret);
    return note;
}

static void place_pickups(SgVoicing *voicing, int string, const SgNoteValues *open) {
    const SgModel *model = voicing->model;
    for (int i = 0; i < SG_PICKUPS; i++) {
        const SgModelPickup *pickup = &model->pickups[i];
        TO_PICKUP(voicing, string, i, SG_WORD("scale"), SG_NUMBER(model->scale_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("position"), SG_NUMBER(pickup->place.position_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("height"), SG_NUMBER(pickup->place.height_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("stiffness"), value(open, SG_KEY_STIFFNESS));
        if (pickup->shelf.poles.hz > 0.0) {
            TO_PICKUP(voicing, string, i, SG_WORD("shelf"), SG_NUMBER(pickup->shelf.poles.hz),
                      SG_NUMBER(pickup->shelf.gain_db), SG_NUMBER(pickup->shelf.poles.q));
        } else {
            TO_PICKUP(voicing, string, i, SG_WORD("shelf"));
        }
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
            TO_STRING(voicing, string, "exciter", SG_WORD("load"), SG_NUMBER(table),
                      SG_WORD(path.text));
        }
        if (files->body[0] != '\0') {
            const SgFilePath path = sg_path("%s/%s", folder, files->body);
            TO_BODY(voicing, "exciter", SG_WORD("load"), SG_NUMBER(table), SG_WORD(path.text));
        }
    }
}

static void set_shape(SgVoicing *voicing, int string, const SgPluckShape *shape) {
    if (shape->poles.hz > 0.0) {
        TO_STRING(voicing, string, "timbre", SG_WORD("shape"), SG_NUMBER(shape->zeros.hz),
                  SG_NUMBER(shape->zeros.q), SG_NUMBER(shape->poles.hz), SG_NUMBER(shape->poles.q));
    } else {
        TO_STRING(voicing, string, "timbre", SG_WORD("shape"));
    }
}

void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model, const char *folder) {
    voicing->model = model;
    sg_voicing_panic(voicing);
    load_tables(voicing, folder);
    for (int string = 0; string < SG_STRINGS; string++) {
        voicing->open_pitch[string] = 0.0;
        TO_STRING(voicing, string, "exciter", SG_WORD("mode"),
                  SG_WORD(sg_excitation_names[model->excitation]));
        TO_STRING(voicing, string, "exciter", SG_WORD("seed"), SG_NUMBER(string + 1));
        set_shape(voicing, string, &model->soft_shape);
        const SgNoteValues open = stop_string(voicing, string, 0, model->neck.open_pitch[string]);
        if (model->type == SG_ELECTRIC) {
            place_pickups(voicing, string, &open);
        }
    }
    if (model->type == SG_ACOUSTIC) {
        set_up_body(voicing);
    }
    SG_SEND(voicing->sink, SG_WORD("sympathy"), SG_WORD("coupling"), SG_NUMBER(model->coupling));
    sg_voicing_set_pickup(voicing, model->pickup_switch);
    sg_voicing_set_volume(voicing, voicing->volume);
}

void sg_voicing_set_volume(SgVoicing *voicing, double volume) {
    voicing->volume = volume;
    SG_SEND(voicing->sink, SG_WORD("mix"), SG_WORD("level"),
            SG_NUMBER(volume * voicing->model->level));
}

void sg_voicing_set_pickup(SgVoicing *voicing, int position) {
    voicing->pickup_switch = position;
    if (voicing->model->type != SG_ELECTRIC) {
        return;
    }
    for (int i = 0; i < SG_PICKUPS; i++) {
        /* Two pickups in parallel give the mean of their voltages. */
        const double share = sg_max(1.0 - fabs(2.0 * i + 1.0 - position) / 2.0, 0.0);
        for (int string = 0; string < SG_STRINGS; string++) {
            TO_PICKUP(voicing, string, i, SG_WORD("gain"),
                      SG_NUMBER(share * voicing->model->pickups[i].gain));
        }
    }
}

static void start_gestures(SgVoicing *voicing, int string, const SgNoteValues *note, double force) {
    /* The tension that a pluck adds goes with the square of its amplitude. */
    const double glide = sg_note_get(note, SG_KEY_GLIDE) * pow(force, 4.0);
    if (glide > 0.0) {
        TO_BOTH_LOOPS(voicing, string, SG_WORD("glide"), SG_NUMBER(glide),
                      value(note, SG_KEY_GLIDE_MS));
    }
    if (sg_note_get(note, SG_KEY_EARLY_MS) > 0.0) {
        /* The softer the pluck, the less its first stage differs. */
        const double rate = sg_lerp(1.0 / sg_note_get(note, SG_KEY_T60),
                                    1.0 / sg_note_get(note, SG_KEY_EARLY_T60), force);
        TO_BOTH_LOOPS(voicing, string, SG_WORD("twostage"), SG_NUMBER(1.0 / rate),
                      value(note, SG_KEY_EARLY_MS));
    }
}

static void excite(SgVoicing *voicing, int string, const SgNoteValues *note, double hz,
                   double force) {
    const SgModel *model = voicing->model;
    const bool from_table = model->excitation == SG_EXCITE_TABLE;
    if (from_table) {
        TO_STRING(voicing, string, "exciter", SG_WORD("table"), value(note, SG_KEY_TABLE));
    } else {
        TO_STRING(voicing, string, "exciter", SG_WORD("freq"), SG_NUMBER(hz));
        TO_STRING(voicing, string, "exciter", SG_WORD("pulse"), value(note, SG_KEY_TAP_0),
                  value(note, SG_KEY_TAP_1), value(note, SG_KEY_TAP_5), value(note, SG_KEY_TAP_6),
                  value(note, SG_KEY_EDGE));
    }
    /* The pluck-shaping filter takes up to 15 dB. The square root takes the rest. */
    TO_STRING(voicing, string, "timbre", SG_WORD("dynamics"), SG_NUMBER(force));
    TO_STRING(voicing, string, "exciter", SG_WORD("pluck"),
              SG_NUMBER(sqrt(force) * sg_note_get(note, SG_KEY_GAIN)));

    const bool has_body_table = model->tables[(int)sg_note_get(note, SG_KEY_TABLE)].body[0] != '\0';
    if (from_table && has_body_table) {
        TO_BODY(voicing, "exciter", SG_WORD("table"), value(note, SG_KEY_TABLE));
    }
    if (model->mode_count > 0 && (has_body_table || !from_table)) {
        const double level = sqrt(force) * sg_dynamics_gain(force);
        TO_BODY(voicing, "exciter", SG_WORD("pluck"),
                SG_NUMBER(level * sg_note_get(note, SG_KEY_BODY_GAIN)));
    }
}

void sg_voicing_note(SgVoicing *voicing, int string, int fret, double pitch, double velocity) {
    const double force = velocity / 127.0;
    const double hz = sg_max(sg_pitch_to_hz(pitch), SG_LOWEST_HZ);
    TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(REPLUCK_MS));
    const SgNoteValues note = stop_string(voicing, string, fret, pitch);
    start_gestures(voicing, string, &note, force);
    TO_STRING(voicing, string, "point", SG_WORD("freq"), SG_NUMBER(hz));
    TO_STRING(voicing, string, "point", SG_WORD("stiffness"), value(&note, SG_KEY_STIFFNESS));
    TO_STRING(voicing, string, "point", SG_WORD("position"),
              SG_NUMBER(sg_note_pluck_position(&note, fret)));
    TO_STRING(voicing, string, "balance", value(&note, SG_KEY_BALANCE));
    excite(voicing, string, &note, hz, force);
}

void sg_voicing_damp(SgVoicing *voicing, int string, double ms) {
    TO_BOTH_LOOPS(voicing, string, SG_WORD("damp"), SG_NUMBER(ms));
}

void sg_voicing_bend(SgVoicing *voicing, int string, double semitones, double ms) {
    TO_BOTH_LOOPS(voicing, string, SG_WORD("bend"), SG_NUMBER(semitones), SG_NUMBER(ms));
}

void sg_voicing_panic(SgVoicing *voicing) {
    for (int string = 0; string < SG_STRINGS; string++) {
        TO_STRING(voicing, string, "exciter", SG_WORD("clear"));
        TO_STRING(voicing, string, "timbre", SG_WORD("clear"));
        TO_STRING(voicing, string, "point", SG_WORD("clear"));
        TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(PANIC_MS));
        /* The other strings, as they fade, would set this one ringing again. */
        TO_STRING(voicing, string, "vertical", SG_WORD("damp"), SG_NUMBER(2.0 * PANIC_MS));
    }
    TO_BODY(voicing, "exciter", SG_WORD("clear"));
    TO_BODY(voicing, "resonators", SG_WORD("clear"));
}
