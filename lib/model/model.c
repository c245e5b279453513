#include "model/model.h"

#include <stdlib.h>

const SgKeyInfo sg_keys[SG_KEYS] = {
    [SG_KEY_T60] = {"t60", 0.01, 1000.0, 4.0},
    [SG_KEY_HIGH_T60] = {"high-t60", 0.01, 1000.0, 1.0},
    [SG_KEY_HIGH_HZ] = {"high-hz", 32.0, 20000.0, 3000.0},
    [SG_KEY_G] = {"g", 0.0, 0.99999, 0.0},
    [SG_KEY_A] = {"a", -0.99, 0.0, 0.0},
    [SG_KEY_STIFFNESS] = {"stiffness", 0.0, 0.01, 0.0},
    [SG_KEY_EARLY_T60] = {"early-t60", 0.01, 1000.0, 1000.0},
    [SG_KEY_EARLY_MS] = {"early-ms", 0.0, 60000.0, 0.0},
    [SG_KEY_GLIDE] = {"glide", 0.0, 2.0, 0.0},
    [SG_KEY_GLIDE_MS] = {"glide-ms", 1.0, 10000.0, 500.0},
    [SG_KEY_BEAT] = {"beat", -10.0, 10.0, 0.2},
    [SG_KEY_BALANCE] = {"balance", -1.0, 1.0, 0.1},
    [SG_KEY_VERTICAL_DECAY] = {"vertical-decay", 0.05, 20.0, 1.0},
    [SG_KEY_VERTICAL_PARTIALS] = {"vertical-partials", 0.0, SG_MAX_OWN_DECAYS, 8.0},
    [SG_KEY_CAUSAL] = {"causal", 0.0, 1.0, 0.0},
    [SG_KEY_POSITION] = {"position", 0.0, 1.0, 0.0},
    [SG_KEY_COMB_GAIN] = {"comb-gain", 0.0, 1.0, 1.0},
    [SG_KEY_COMB_PARTIALS] = {"comb-partials", 0.0, 1000.0, 0.0},
    [SG_KEY_GAIN] = {"gain", 0.0, 1.0, 1.0},
    [SG_KEY_BODY_GAIN] = {"body-gain", 0.0, 1.0, 1.0},
    [SG_KEY_TABLE] = {"table", 0.0, SG_MAX_TABLES - 1, 0.0},
    [SG_KEY_TILT] = {"tilt", -40.0, 40.0, 0.0},
    [SG_KEY_KNOCK] = {"knock", -60.0, 40.0, 0.0},
    [SG_KEY_TAP_0] = {"tap0", -100.0, 100.0, 1.0},
    [SG_KEY_TAP_1] = {"tap1", -100.0, 100.0, 1.0},
    [SG_KEY_TAP_5] = {"tap5", -100.0, 100.0, 1.0},
    [SG_KEY_TAP_6] = {"tap6", -100.0, 100.0, 1.0},
    [SG_KEY_EDGE] = {"edge", 1.0, 20.0, 1.0},
    [SG_KEY_MUTE_T60] = {"mute-t60", 0.01, 1000.0, 0.5},
    [SG_KEY_MUTE_HIGH_T60] = {"mute-high-t60", 0.01, 1000.0, 0.08},
};

const char *const sg_guitar_type_names[SG_GUITAR_TYPES] = {"acoustic", "electric"};

void sg_model_init(SgModel *model) {
    *model = (SgModel){.neck = SG_STANDARD_NECK,
                       .level = 0.1,
                       .loop_rate = 44100.0,
                       .scale_mm = 648.0,
                       .pickup_switch = 1};
    for (int i = 0; i < SG_MAX_STRINGS * SG_KEYS; i++) {
        model->factors[i / SG_KEYS][i % SG_KEYS] = 1.0;
    }
    for (int i = 0; i < SG_PICKUPS; i++) {
        model->pickups[i] = (SgModelPickup){sg_pickup_preset((SgPickupPreset)i), 1.0};
    }
}

bool sg_model_restring(SgModel *model, const SgNeck *neck) {
    SgModel *old = malloc(sizeof *old);
    if (!old) {
        return false;
    }
    *old = *model;
    const bool same_count = neck->strings == old->neck.strings;
    model->neck = *neck;
    for (int string = 0; string < neck->strings; string++) {
        const int like =
            same_count ? string : sg_neck_nearest_string(&old->neck, neck->open_pitch[string]);
        const bool retuned = neck->open_pitch[string] != old->neck.open_pitch[like];
        memcpy(model->curves[string], old->curves[like], sizeof old->curves[like]);
        memcpy(model->factors[string], old->factors[like], sizeof old->factors[like]);
        for (int fret = 0; fret <= SG_MAX_FRET; fret++) { /* A table serves only its own pitch. */
            const SgNoteValues *note = &old->notes[like][fret];
            model->notes[string][fret] =
                retuned && note->given[SG_KEY_TABLE] ? (SgNoteValues){0} : *note;
        }
    }
    if (!same_count) {
        memset(model->partners, 0, sizeof model->partners);
    }
    free(old);
    return true;
}

int sg_model_string_count(const SgModel *model) {
    int count = model->neck.strings;
    for (int string = 0; string < model->neck.strings; string++) {
        count += model->partners[string].present;
    }
    return count;
}

SgPlace sg_first_position(const SgNeck *neck, int pitch) {
    int best = sg_neck_lowest_string(neck);
    for (int string = 0; string < neck->strings; string++) {
        if (neck->open_pitch[string] <= pitch &&
            neck->open_pitch[string] > neck->open_pitch[best]) {
            best = string;
        }
    }
    return (SgPlace){best, (int)sg_clamp(pitch - neck->open_pitch[best], 0, SG_MAX_FRET), pitch};
}

SgNoteValues sg_model_curves(const SgModel *model, int string, int fret) {
    const SgFretCurve *curves = model->curves[string];
    SgNoteValues note = {0};
    for (int key = 0; key < SG_KEYS; key++) {
        double value = 0.0;
        for (int i = curves[key].count - 1; i >= 0; i--) {
            value = value * fret + curves[key].terms[i];
        }
        if (curves[key].count > 0) { /* B doubles every six frets: 2011 paper, Eq. 4. */
            sg_note_set(&note, (SgKey)key,
                        key == SG_KEY_STIFFNESS ? value * exp2(fret / 6.0) : value);
        }
    }
    return note;
}

static void overlay(SgNoteValues *note, const SgNoteValues *own) {
    if (own->given[SG_KEY_T60]) {
        note->given[SG_KEY_G] = false;
    }
    if (own->given[SG_KEY_T60] || own->partial_count > 0) {
        note->partial_count = own->partial_count;
        sg_copy(note->partial_t60_s, own->partial_t60_s, own->partial_count);
    }
    for (int key = 0; key < SG_KEYS; key++) {
        if (own->given[key]) {
            sg_note_set(note, (SgKey)key, own->values[key]);
        }
    }
}

/* A model of tables has to borrow one for a pitch that has none. */
static const SgNoteValues *values_of_pitch(const SgModel *model, int pitch) {
    if (model->computed_count > 0) {
        return &model->pitches[sg_model_computed_pitch(model,
                                                       sg_model_computed_table(model, pitch))];
    }
    for (int step = 0; step < 2 * SG_PITCHES && model->excitation == SG_EXCITE_TABLE; step++) {
        const int near = pitch + (step % 2 ? -(step + 1) / 2 : step / 2);
        if (near >= 0 && near < SG_PITCHES && model->pitches[near].given[SG_KEY_TABLE]) {
            return &model->pitches[near];
        }
    }
    return &model->pitches[pitch];
}

void sg_note_set_partials(SgNoteValues *note, const SgLoopSpec *loop) {
    note->partial_count = loop->partial_count;
    for (int i = 0; i < loop->partial_count; i++) {
        note->partial_t60_s[i] = (float)loop->partial_t60_s[i];
    }
}

void sg_note_set_one_pole(SgNoteValues *note, double g, double a, double rate, double hz) {
    const SgDecay decay =
        sg_decay_of_one_pole(g, a, rate, hz, sg_max(sg_note_get(note, SG_KEY_HIGH_HZ), 2.0 * hz));
    sg_note_set(note, SG_KEY_T60, decay.t60_s);
    sg_note_set(note, SG_KEY_HIGH_T60, decay.high_t60_s);
    sg_note_set(note, SG_KEY_HIGH_HZ, decay.high_hz);
}

/* The first partial's decay time takes the first stage's and the other partials' along. */
static void adjust(SgNoteValues *note, const double *factors) {
    for (int key = 0; key < SG_KEYS; key++) {
        const double factor = factors[key] * (key == SG_KEY_EARLY_T60 ? factors[SG_KEY_T60] : 1.0);
        if (factor != 1.0) {
            sg_note_set(note, (SgKey)key, factor * sg_note_get(note, (SgKey)key));
        }
    }
    for (int i = 0; i < note->partial_count; i++) {
        note->partial_t60_s[i] *= (float)factors[SG_KEY_T60];
    }
}

static void load_with_body(SgNoteValues *note, const SgBodyFigures *body, int pitch) {
    SgLoopSpec loop = sg_note_loop(note, SG_HORIZONTAL);
    sg_body_load(body, &loop, sg_pitch_to_hz(pitch));
    sg_note_set_partials(note, &loop);
}

SgNoteValues sg_model_note(const SgModel *model, SgPlace place) {
    SgNoteValues note = sg_model_curves(model, place.string, place.fret);
    const int fretted_pitch = model->neck.open_pitch[place.string] + place.fret;
    const SgNoteValues *own = &model->notes[place.string][place.fret];

    if (place.pitch != fretted_pitch && !own->given[SG_KEY_TABLE]) {
        overlay(&note, own);
    }
    /* The polarizations of a string that is tuned down stay as many cents apart. */
    if (model->body.loads && place.pitch < fretted_pitch) {
        sg_note_set(&note, SG_KEY_BEAT,
                    sg_note_get(&note, SG_KEY_BEAT) * exp2((place.pitch - fretted_pitch) / 12.0));
    }
    overlay(&note, values_of_pitch(model, place.pitch));
    if (place.pitch == fretted_pitch) {
        overlay(&note, own);
    }
    if (sg_note_get(&note, SG_KEY_G) > 0.0) {
        sg_note_set_one_pole(&note, sg_note_get(&note, SG_KEY_G), sg_note_get(&note, SG_KEY_A),
                             model->loop_rate, sg_pitch_to_hz(fretted_pitch));
    }
    if (model->body.loads && note.partial_count == 0) {
        load_with_body(&note, &model->body, place.pitch);
    }
    adjust(&note, model->factors[place.string]);
    if (model->computed_count > 0 && !note.given[SG_KEY_TABLE]) {
        sg_note_set(&note, SG_KEY_TABLE, sg_model_computed_table(model, place.pitch));
    }
    return note;
}

static double decay_time(double seconds) {
    return sg_clamp(seconds, sg_keys[SG_KEY_T60].low, sg_keys[SG_KEY_T60].high);
}

SgLoopSpec sg_note_loop(const SgNoteValues *note, SgPolarization polarization) {
    const double scale =
        polarization == SG_VERTICAL ? sg_note_get(note, SG_KEY_VERTICAL_DECAY) : 1.0;
    SgLoopSpec spec = {
        .stiffness = sg_note_get(note, SG_KEY_STIFFNESS),
        .decay = {decay_time(scale * sg_note_get(note, SG_KEY_T60)),
                  decay_time(scale * sg_note_get(note, SG_KEY_HIGH_T60)),
                  sg_note_get(note, SG_KEY_HIGH_HZ)},
        .partial_count =
            polarization == SG_VERTICAL
                ? sg_min_int(note->partial_count, (int)sg_note_get(note, SG_KEY_VERTICAL_PARTIALS))
                : note->partial_count,
        .causal = polarization == SG_HORIZONTAL && sg_note_get(note, SG_KEY_CAUSAL) != 0.0};
    for (int i = 0; i < spec.partial_count; i++) {
        spec.partial_t60_s[i] = decay_time(scale * (double)note->partial_t60_s[i]);
    }
    return spec;
}

/* The two lie around `hz` so that their energy is centred on it. */
double sg_note_loop_hz(const SgNoteValues *note, SgPolarization polarization, double hz) {
    const double energy = pow(sg_note_get(note, SG_KEY_BALANCE), 2.0);
    const double place = (polarization == SG_VERTICAL) - energy / (1.0 + energy);
    return sg_max(hz + place * sg_note_get(note, SG_KEY_BEAT), SG_LOWEST_HZ);
}

/* The plucking hand stays where it is while the string gets shorter, but stops short of its middle.
 */
double sg_note_pluck_position(const SgNoteValues *note, int fret) {
    const double open = sg_note_get(note, SG_KEY_POSITION);
    return sg_min(open * exp2(fret / 12.0), sg_max(open, 0.45));
}

SgCombSpec sg_note_comb(const SgNoteValues *note, SgPlace place) {
    return (SgCombSpec){.gain = 1.0,
                        .hz = sg_pitch_to_hz(place.pitch),
                        .stiffness = sg_note_get(note, SG_KEY_STIFFNESS),
                        .position = sg_note_pluck_position(note, place.fret),
                        .loss = 1.0 - sg_note_get(note, SG_KEY_COMB_GAIN),
                        .deep_partials = sg_note_get(note, SG_KEY_COMB_PARTIALS)};
}

SgPulseShape sg_note_pulse(const SgNoteValues *note) {
    SgPulseShape shape = {.edge = sg_note_get(note, SG_KEY_EDGE)};
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        shape.taps[i] = sg_note_get(note, (SgKey)(SG_KEY_TAP_0 + i));
    }
    return shape;
}
