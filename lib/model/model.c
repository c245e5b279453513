#include "model/model.h"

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
    [SG_KEY_POSITION] = {"position", 0.0, 1.0, 0.0},
    [SG_KEY_GAIN] = {"gain", 0.0, 1.0, 1.0},
    [SG_KEY_BODY_GAIN] = {"body-gain", 0.0, 1.0, 1.0},
};

const char *const sg_guitar_type_names[SG_GUITAR_TYPES] = {"acoustic", "electric"};

void sg_model_init(SgModel *model) {
    *model =
        (SgModel){.neck = SG_STANDARD_NECK, .level = 0.1, .loop_rate = 44100.0, .scale_mm = 648.0};
    for (int i = 0; i < SG_PICKUPS; i++) {
        model->pickups[i] = (SgModelPickup){sg_pickup_preset((SgPickupPreset)i), 1.0};
    }
}

double sg_model_value(const SgModel *model, int string, int fret, SgKey key) {
    const SgNoteValues *note = &model->notes[string][fret];
    if (note->given[key]) {
        return note->values[key];
    }
    const SgFretCurve *curve = &model->curves[string][key];
    double value = curve->count == 0 ? sg_keys[key].usual : 0.0;
    for (int i = curve->count - 1; i >= 0; i--) {
        value = value * fret + curve->terms[i];
    }
    if (key == SG_KEY_STIFFNESS) {
        value *= exp2(fret / 6.0); /* 2011 paper, Eq. 4 */
    }
    return sg_clamp(value, sg_keys[key].low, sg_keys[key].high);
}

SgDecay sg_model_decay(const SgModel *model, int string, int fret) {
    const double high_hz = sg_model_value(model, string, fret, SG_KEY_HIGH_HZ);
    const double g = sg_model_value(model, string, fret, SG_KEY_G);
    if (g == 0.0 || model->notes[string][fret].given[SG_KEY_T60]) {
        return (SgDecay){sg_model_value(model, string, fret, SG_KEY_T60),
                         sg_model_value(model, string, fret, SG_KEY_HIGH_T60), high_hz};
    }
    const double hz = sg_pitch_to_hz(model->neck.open_pitch[string] + fret);
    return sg_decay_of_one_pole(g, sg_model_value(model, string, fret, SG_KEY_A), model->loop_rate,
                                hz, sg_max(high_hz, 2.0 * hz));
}
