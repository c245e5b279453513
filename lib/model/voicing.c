#include "model/voicing.h"

#define TO_STRING(voicing, string, stage, ...)                                                     \
    SG_SEND((voicing)->sink, SG_NUMBER((string) + 1), SG_WORD(stage), __VA_ARGS__)

#define TO_PICKUP(voicing, string, pickup, ...)                                                    \
    SG_SEND((voicing)->sink, SG_WORD("pickups"), SG_NUMBER((string) + 1),                          \
            SG_WORD(sg_pickup_names[pickup]), __VA_ARGS__)

#define TO_BOTH_LOOPS(voicing, string, ...)                                                        \
    do {                                                                                           \
        TO_STRING(voicing, string, "horizontal", __VA_ARGS__);                                     \
        TO_STRING(voicing, string, "vertical", __VA_ARGS__);                                       \
    } while (0)

/* The finger that plucks stops the old note first. */
static const double REPLUCK_MS = 6.0;
static const double PANIC_MS = 20.0;
/* The thumb's pulse at this pitch lasts about as long as the top plate takes to move. */
static const double BODY_PULSE_HZ = 200.0;

void sg_voicing_init(SgVoicing *voicing, SgSink *sink) {
    *voicing = (SgVoicing){.sink = sink, .volume = 1.0, .pickup_switch = 1};
}

static double value(const SgVoicing *voicing, int string, int fret, SgKey key) {
    return sg_model_value(voicing->model, string, fret, key);
}

static double decay_time(double seconds) {
    return sg_clamp(seconds, sg_keys[SG_KEY_T60].low, sg_keys[SG_KEY_T60].high);
}

static void tune_loop(SgVoicing *voicing, int string, const char *loop, double hz, SgDecay decay,
                      double decay_scale) {
    TO_STRING(voicing, string, loop, SG_WORD("freq"), SG_NUMBER(sg_max(hz, SG_LOWEST_HZ)));
    TO_STRING(voicing, string, loop, SG_WORD("decay"),
              SG_NUMBER(decay_time(decay.t60_s * decay_scale)),
              SG_NUMBER(decay_time(decay.high_t60_s * decay_scale)), SG_NUMBER(decay.high_hz));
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

static void stop_string(SgVoicing *voicing, int string, int fret, double pitch) {
    const double hz = sg_pitch_to_hz(pitch);
    const SgDecay decay = sg_model_decay(voicing->model, string, fret);
    tune_loop(voicing, string, "horizontal", hz, decay, 1.0);
    tune_loop(voicing, string, "vertical", hz + value(voicing, string, fret, SG_KEY_BEAT), decay,
              value(voicing, string, fret, SG_KEY_VERTICAL_DECAY));
    TO_BOTH_LOOPS(voicing, string, SG_WORD("stiffness"),
                  SG_NUMBER(value(voicing, string, fret, SG_KEY_STIFFNESS)));
    tune_pickups(voicing, string, pitch - fret);
}

static void place_pickups(SgVoicing *voicing, int string) {
    const SgModel *model = voicing->model;
    for (int i = 0; i < SG_PICKUPS; i++) {

        const SgPickupPlace place = model->pickups[i].place;
        TO_PICKUP(voicing, string, i, SG_WORD("scale"), SG_NUMBER(model->scale_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("position"), SG_NUMBER(place.position_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("height"), SG_NUMBER(place.height_mm));
        TO_PICKUP(voicing, string, i, SG_WORD("stiffness"),
                  SG_NUMBER(value(voicing, string, 0, SG_KEY_STIFFNESS)));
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

    SG_SEND(voicing->sink, SG_WORD("body"), SG_WORD("exciter"), SG_WORD("mode"), SG_WORD("thumb"));
    SG_SEND(voicing->sink, SG_WORD("body"), SG_WORD("exciter"), SG_WORD("freq"),
            SG_NUMBER(BODY_PULSE_HZ));
}

void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model) {
    voicing->model = model;
    sg_voicing_panic(voicing);
    for (int string = 0; string < SG_STRINGS; string++) {
        voicing->open_pitch[string] = 0.0;
        TO_STRING(voicing, string, "exciter", SG_WORD("mode"),
                  SG_WORD(sg_excitation_names[model->excitation]));
        TO_STRING(voicing, string, "exciter", SG_WORD("seed"), SG_NUMBER(string + 1));
        TO_STRING(voicing, string, "balance", SG_NUMBER(value(voicing, string, 0, SG_KEY_BALANCE)));
        stop_string(voicing, string, 0, model->neck.open_pitch[string]);

        if (model->type == SG_ELECTRIC) {
            place_pickups(voicing, string);
        }
    }
    if (model->type == SG_ACOUSTIC) {
        set_up_body(voicing);
    }
    SG_SEND(voicing->sink, SG_WORD("sympathy"), SG_WORD("coupling"), SG_NUMBER(model->coupling));
    sg_voicing_set_pickup(voicing, voicing->pickup_switch);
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

static void start_gestures(SgVoicing *voicing, int string, int fret, double force) {
    /* The tension that a pluck adds goes with the square of its amplitude. */
    const double glide = value(voicing, string, fret, SG_KEY_GLIDE) * pow(force, 4.0);
    if (glide > 0.0) {
        TO_BOTH_LOOPS(voicing, string, SG_WORD("glide"), SG_NUMBER(glide),
                      SG_NUMBER(value(voicing, string, fret, SG_KEY_GLIDE_MS)));
    }
    const double early_ms = value(voicing, string, fret, SG_KEY_EARLY_MS);
    if (early_ms > 0.0) { /* The softer the pluck, the less its first stage differs. */
        const double late_rate = 1.0 / sg_model_decay(voicing->model, string, fret).t60_s;
        const double early_rate = 1.0 / value(voicing, string, fret, SG_KEY_EARLY_T60);
        TO_BOTH_LOOPS(voicing, string, SG_WORD("twostage"),
                      SG_NUMBER(decay_time(1.0 / sg_lerp(late_rate, early_rate, force))),
                      SG_NUMBER(early_ms));
    }
}

void sg_voicing_note(SgVoicing *voicing, int string, int fret, double pitch, double velocity) {
    const double force = velocity / 127.0;
    const double hz = sg_max(sg_pitch_to_hz(pitch), SG_LOWEST_HZ);
    TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(REPLUCK_MS));
    stop_string(voicing, string, fret, pitch);
    start_gestures(voicing, string, fret, force);

    /* The plucking hand stays where it is while the fretted string gets shorter. */
    const double position = value(voicing, string, fret, SG_KEY_POSITION) * exp2(fret / 12.0);
    TO_STRING(voicing, string, "point", SG_WORD("freq"), SG_NUMBER(hz));
    TO_STRING(voicing, string, "point", SG_WORD("stiffness"),
              SG_NUMBER(value(voicing, string, fret, SG_KEY_STIFFNESS)));
    TO_STRING(voicing, string, "point", SG_WORD("position"), SG_NUMBER(sg_min(position, 0.45)));
    TO_STRING(voicing, string, "balance", SG_NUMBER(value(voicing, string, fret, SG_KEY_BALANCE)));

    /* The pluck-shaping filter takes up to 15 dB. The square root takes the rest. */
    TO_STRING(voicing, string, "timbre", SG_WORD("dynamics"), SG_NUMBER(force));
    TO_STRING(voicing, string, "exciter", SG_WORD("freq"), SG_NUMBER(hz));
    TO_STRING(voicing, string, "exciter", SG_WORD("pluck"),
              SG_NUMBER(sqrt(force) * value(voicing, string, fret, SG_KEY_GAIN)));
    if (voicing->model->mode_count > 0) {
        SG_SEND(voicing->sink, SG_WORD("body"), SG_WORD("exciter"), SG_WORD("pluck"),
                SG_NUMBER(force * force * value(voicing, string, fret, SG_KEY_BODY_GAIN)));
    }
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
    SG_SEND(voicing->sink, SG_WORD("body"), SG_WORD("exciter"), SG_WORD("clear"));
    SG_SEND(voicing->sink, SG_WORD("body"), SG_WORD("resonators"), SG_WORD("clear"));
}
