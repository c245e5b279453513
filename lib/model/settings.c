#include "model/settings.h"

#include "model/text.h"

const SgKeyInfo *sg_parameter_info(int parameter) {
    static const SgKeyInfo own[] = {{"level", 0.0, 10.0, 1.0},    {"pan", -1.0, 1.0, 0.0},
                                    {"tune", -100.0, 100.0, 0.0}, {"freq", 0.0, 4000.0, 0.0},
                                    {"freqcor", 0.25, 4.0, 1.0},  {"pfcoef", -0.99, 0.0, 0.0}};
    return parameter < SG_KEYS ? &sg_keys[parameter] : &own[parameter - SG_KEYS];
}

bool sg_parameter_is_playable(int parameter) {
    return parameter != SG_KEY_TABLE && parameter != SG_KEY_TILT && parameter != SG_KEY_KNOCK &&
           parameter != SG_KEY_CAUSAL;
}

int sg_parameter_named(const char *name) {
    static const char *const aliases[] = {"lgain", "lcoef", "plgain", "plpos", "detune", "lposg"};
    static const SgKey meanings[] = {SG_KEY_G,        SG_KEY_A,    SG_KEY_GAIN,
                                     SG_KEY_POSITION, SG_KEY_BEAT, SG_KEY_COMB_GAIN};
    for (int parameter = 0; parameter < SG_STRING_PARAMETERS; parameter++) {
        if (sg_parameter_is_playable(parameter) &&
            sg_text_is(name, sg_parameter_info(parameter)->name)) {
            return parameter;
        }
    }
    const int alias = sg_text_find(name, aliases, SG_COUNT(aliases));
    return alias < 0 ? -1 : (int)meanings[alias];
}

static double value_or(SgSetting setting, double usual) {
    return setting.given ? setting.value : usual;
}

SgNeck sg_settings_neck(const SgSettings *settings, const SgModel *model) {
    SgNeck neck = model->neck;
    if (settings->tuned) {
        sg_neck_retune(&neck, &settings->neck);
    }
    neck.capo = settings->neck.capo;
    return neck;
}

double sg_settings_coupling(const SgSettings *settings, const SgModel *model, int from, int to) {
    return value_or(settings->coupling[from][to], from == to ? 0.0 : model->coupling);
}

int sg_settings_pickup(const SgSettings *settings, const SgModel *model) {
    return (int)value_or(settings->pickup_switch, model->pickup_switch);
}

static bool is_gain(int key) { return key == SG_KEY_GAIN || key == SG_KEY_BODY_GAIN; }

/* The g and a that have the note's decay times, at the model's rate for them. */
static SgBiquad one_pole_of(const SgNoteValues *note, const SgModel *model, int pitch) {
    return sg_one_pole_of_decay(sg_note_loop(note, SG_HORIZONTAL).decay, model->loop_rate,
                                sg_pitch_to_hz(pitch));
}

SgNoteValues sg_settings_note(const SgSettings *settings, int string, const SgModel *model,
                              SgPlace place) {
    const SgSetting *own = settings->strings[string];
    SgNoteValues note = sg_model_note(model, place);
    if (own[SG_KEY_G].given || own[SG_KEY_A].given) {
        const SgBiquad filter = one_pole_of(&note, model, place.pitch);
        sg_note_set_one_pole(&note, value_or(own[SG_KEY_G], filter.b0 / (1.0 + filter.a1)),
                             value_or(own[SG_KEY_A], filter.a1), model->loop_rate,
                             sg_pitch_to_hz(place.pitch));
    }
    for (int key = 0; key < SG_KEYS; key++) {
        if (own[key].given) {
            sg_note_set(&note, (SgKey)key,
                        own[key].value * (is_gain(key) ? sg_note_get(&note, (SgKey)key) : 1.0));
            /* A decay that is asked for takes the place of the fitted partials and first stage. */
            note.partial_count = key <= SG_KEY_A ? 0 : note.partial_count;
            note.given[SG_KEY_EARLY_MS] =
                note.given[SG_KEY_EARLY_MS] && key != SG_KEY_T60 && key != SG_KEY_G;
        }
    }
    return note;
}

double sg_settings_value(const SgSettings *settings, int string, const SgModel *model,
                         SgPlace place, int parameter) {
    const SgSetting setting = settings->strings[string][parameter];
    if (parameter == SG_STRING_PAN) {
        return value_or(setting, sg_usual_pan(string, sg_settings_neck(settings, model).strings));
    }
    if (setting.given || parameter >= SG_KEYS || is_gain(parameter)) {
        return value_or(setting, sg_parameter_info(parameter)->usual);
    }
    const SgNoteValues note = sg_settings_note(settings, string, model, place);
    if (parameter == SG_KEY_G || parameter == SG_KEY_A) {
        const SgBiquad filter = one_pole_of(&note, model, place.pitch);
        return parameter == SG_KEY_A ? filter.a1 : filter.b0 / (1.0 + filter.a1);
    }
    return sg_note_get(&note, (SgKey)parameter);
}

void sg_settings_send(const SgSettings *settings, SgSink *sink) {
    if (settings->tuned) {
        sg_neck_send_tuning(&settings->neck, sink);
    }
    SG_SEND(sink, SG_WORD("capo"), SG_NUMBER(settings->neck.capo));
    SG_SEND(sink, SG_WORD("volume"), SG_NUMBER(settings->volume));
    SG_SEND(sink, SG_WORD("width"), SG_NUMBER(settings->width));
    if (settings->pickup_switch.given) {
        SG_SEND(sink, SG_WORD("pickup"), SG_NUMBER(settings->pickup_switch.value));
    }
    if (settings->height_mm.given) {
        SG_SEND(sink, SG_WORD("height"), SG_NUMBER(settings->height_mm.value));
    }
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        for (int to = 0; to < SG_MAX_STRINGS; to++) {
            if (settings->coupling[string][to].given) {
                SG_SEND(sink, SG_WORD("coupling"), SG_NUMBER(string + 1), SG_NUMBER(to + 1),
                        SG_NUMBER(settings->coupling[string][to].value));
            }
        }
        for (int parameter = 0; parameter < SG_STRING_PARAMETERS; parameter++) {
            if (settings->strings[string][parameter].given) {
                SG_SEND(sink, SG_WORD("string"), SG_NUMBER(string + 1),
                        SG_WORD(sg_parameter_info(parameter)->name),
                        SG_NUMBER(settings->strings[string][parameter].value));
            }
        }
    }
}
