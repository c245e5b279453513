#include "model/model_file.h"

#include <stdlib.h>

#include "model/statements.h"

typedef enum {
    TYPE,
    TUNING,
    FRETS,
    EXCITATION,
    LEVEL,
    COUPLING,
    LOOP_RATE,
    SCALE,
    PICKUP,
    MODE,
    STRING,
    NOTE,
    STATEMENTS
} Statement;

static const char *const STATEMENT_NAMES[STATEMENTS] = {
    "type",      "tuning", "frets",  "excitation", "level",  "coupling",
    "loop-rate", "scale",  "pickup", "mode",       "string", "note"};

static const double LARGEST_TERM = 1e6;

static SgKey read_key(SgReader *reader) {
    const char *names[SG_KEYS];
    for (int key = 0; key < SG_KEYS; key++) {
        names[key] = sg_keys[key].name;
    }
    return (SgKey)sg_reader_choice(reader, names, SG_KEYS);
}

static double read_value(SgReader *reader, SgKey key) {
    return sg_reader_number(reader, sg_keys[key].name, sg_keys[key].low, sg_keys[key].high);
}

static void read_string(SgReader *reader, SgModel *model) {
    static const char *const names[] = {"1", "2", "3", "4", "5", "6", "all"};
    const int chosen = sg_reader_choice(reader, names, SG_COUNT(names));
    do {
        const SgKey key = read_key(reader);
        SgFretCurve curve = {{read_value(reader, key)}, 1};
        while (curve.count < SG_CURVE_TERMS && sg_reader_has_number(reader)) {
            curve.terms[curve.count++] =
                sg_reader_number(reader, sg_keys[key].name, -LARGEST_TERM, LARGEST_TERM);
        }
        for (int string = 0; string < SG_STRINGS; string++) {
            if (chosen == string || chosen == SG_STRINGS) {
                model->curves[string][key] = curve;
            }
        }
    } while (sg_reader_has_more(reader));
}

static void read_note(SgReader *reader, SgModel *model) {
    const int string = sg_reader_whole(reader, "the string", 1, SG_STRINGS) - 1;
    SgNoteValues *note = &model->notes[string][sg_reader_whole(reader, "the fret", 0, SG_MAX_FRET)];
    do {
        const SgKey key = read_key(reader);
        note->values[key] = (float)read_value(reader, key);
        note->given[key] = true;
    } while (sg_reader_has_more(reader));
}

static void read_pickup(SgReader *reader, SgModel *model) {
    SgModelPickup *pickup = &model->pickups[sg_reader_choice(reader, sg_pickup_names, SG_PICKUPS)];
    pickup->place.position_mm = sg_reader_number(reader, "the position", 1.0, 1000.0);
    pickup->place.height_mm = sg_reader_number(reader, "the height", 0.5, 10.0);
    pickup->gain = sg_reader_number(reader, "the gain", 0.0, 100.0);
}

static void read_mode(SgReader *reader, SgModel *model) {
    if (model->mode_count == SG_ILFR_MAX_MODES) {
        sg_reader_fail(reader, "more than %d modes", SG_ILFR_MAX_MODES);
        return;
    }
    SgMode *mode = &model->modes[model->mode_count++];
    mode->hz = sg_reader_number(reader, "the frequency", SG_LOWEST_HZ, 3000.0);
    mode->bandwidth_hz = sg_reader_number(reader, "the bandwidth", 0.1, 2000.0);
    mode->gain = sg_reader_number(reader, "the gain", -1000.0, 1000.0);
}

static void read_statement(SgReader *reader, SgModel *model) {
    switch ((Statement)sg_reader_choice(reader, STATEMENT_NAMES, STATEMENTS)) {
    case TYPE:
        model->type = (SgGuitarType)sg_reader_choice(reader, sg_guitar_type_names, SG_GUITAR_TYPES);
        break;
    case TUNING:
        for (int string = 0; string < SG_STRINGS; string++) {
            model->neck.open_pitch[string] = sg_reader_whole(reader, "an open pitch", 12, 88);
        }
        break;
    case FRETS:
        model->neck.frets = sg_reader_whole(reader, "the number of frets", 1, SG_MAX_FRET);
        break;
    case EXCITATION:
        model->excitation =
            (SgExcitation)sg_reader_choice(reader, sg_excitation_names, SG_EXCITATIONS);
        break;
    case LEVEL:
        model->level = sg_reader_number(reader, "the level", 0.0, 10.0);
        break;
    case COUPLING:
        model->coupling = sg_reader_number(reader, "the coupling", 0.0, 1.0);
        break;
    case LOOP_RATE:
        model->loop_rate = sg_reader_number(reader, "the rate", 8000.0, 768000.0);
        break;
    case SCALE:
        model->scale_mm = sg_reader_number(reader, "the scale", 100.0, 2000.0);
        break;
    case PICKUP:
        read_pickup(reader, model);
        break;
    case MODE:
        read_mode(reader, model);
        break;
    case STRING:
        read_string(reader, model);
        break;
    case NOTE:
        read_note(reader, model);
        break;
    case STATEMENTS:
        break;
    }
}

bool sg_model_parse(SgModel *model, const char *text, const char *name, SgError *error) {
    SgReader reader;
    sg_model_init(model);
    sg_reader_begin(&reader, text, name, SG_MODEL_FORMAT, SG_MODEL_VERSION, error);
    while (sg_reader_next_statement(&reader)) {
        read_statement(&reader, model);
    }
    return !reader.failed;
}

bool sg_model_read(SgModel *model, const char *folder, SgError *error) {
    const SgFilePath path = sg_path("%s/" SG_MODEL_FILE, folder);
    char *text = sg_text_read(path.text, error);
    const bool parsed = text && sg_model_parse(model, text, path.text, error);
    free(text);
    return parsed;
}
