#include "model/model_file.h"

#include <stdlib.h>

#include "model/sound.h"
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
    PITCH,
    TABLE,
    SHELF,
    SWITCH,
    SHAPE,
    STATEMENTS
} Statement;

static const char *const STATEMENT_NAMES[STATEMENTS] = {
    "type", "tuning", "frets", "excitation", "level", "coupling", "loop-rate", "scale", "pickup",
    "mode", "string", "note",  "pitch",      "table", "shelf",    "switch",    "shape"};

static const double LARGEST_TERM = 1e6;

/* Returns SG_KEYS for "partials", which only a note can have. */
static SgKey read_key(SgReader *reader, bool of_note) {
    const char *names[SG_KEYS + 1] = {[SG_KEYS] = "partials"};
    for (int key = 0; key < SG_KEYS; key++) {
        names[key] = sg_keys[key].name;
    }
    return (SgKey)sg_reader_choice(reader, names, SG_KEYS + of_note);
}

static double read_value(SgReader *reader, SgKey key) {
    return sg_reader_number(reader, sg_keys[key].name, sg_keys[key].low, sg_keys[key].high);
}

static void read_string(SgReader *reader, SgModel *model) {
    static const char *const names[] = {"1", "2", "3", "4", "5", "6", "all"};
    const int chosen = sg_reader_choice(reader, names, SG_COUNT(names));
    do {
        const SgKey key = read_key(reader, false);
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

static void read_values(SgReader *reader, SgNoteValues *note) {
    do {
        const SgKey key = read_key(reader, true);
        if (key != SG_KEYS) {
            sg_note_set(note, key, read_value(reader, key));
            continue;
        }
        note->partial_count = 0;
        while (note->partial_count < SG_MAX_OWN_DECAYS && sg_reader_has_number(reader)) {
            note->partial_t60_s[note->partial_count++] = (float)read_value(reader, SG_KEY_T60);
        }
    } while (sg_reader_has_more(reader));
}

static void read_note(SgReader *reader, SgModel *model) {
    const int string = sg_reader_whole(reader, "the string", 1, SG_STRINGS) - 1;
    read_values(reader, &model->notes[string][sg_reader_whole(reader, "the fret", 0, SG_MAX_FRET)]);
}

static void read_file_name(SgReader *reader, char name[SG_TABLE_NAME_SIZE]) {
    const char *word = sg_reader_word(reader, "a file name");
    if (strlen(word) >= SG_TABLE_NAME_SIZE) {
        sg_reader_fail(reader, "a file name is longer than %d bytes", SG_TABLE_NAME_SIZE - 1);
    } else {
        memcpy(name, word, strlen(word) + 1);
    }
}

static void read_table(SgReader *reader, SgModel *model) {
    SgTableFiles *files =
        &model->tables[sg_reader_whole(reader, "the table", 0, SG_MAX_TABLES - 1)];
    *files = (SgTableFiles){0};
    read_file_name(reader, files->string);
    if (sg_reader_has_more(reader)) {
        read_file_name(reader, files->body);
    }
}

static void read_shelf(SgReader *reader, SgModel *model) {
    SgShelf *shelf = &model->pickups[sg_reader_choice(reader, sg_pickup_names, SG_PICKUPS)].shelf;
    shelf->poles.hz = sg_reader_number(reader, "the frequency", 200.0, 10000.0);
    shelf->gain_db = sg_reader_number(reader, "the gain", 0.0, 60.0);
    shelf->poles.q = sg_reader_number(reader, "Q", 0.3, 8.0);
}

static SgCorner read_corner(SgReader *reader) {
    const double hz = sg_reader_number(reader, "the frequency", 20.0, 20000.0);
    return (SgCorner){hz, sg_reader_number(reader, "Q", 0.01, 10.0)};
}

static void read_shape(SgReader *reader, SgModel *model) {
    static const char *const names[] = {"soft", "muted"};
    const bool muted = sg_reader_choice(reader, names, SG_COUNT(names));
    SgPluckShape *shape = muted ? &model->muted_shape : &model->soft_shape;
    shape->zeros = read_corner(reader);
    shape->poles = read_corner(reader);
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
        sg_neck_read_tuning(&model->neck, reader);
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
    case PITCH:
        read_values(reader,
                    &model->pitches[sg_reader_whole(reader, "the pitch", 0, SG_PITCHES - 1)]);
        break;
    case TABLE:
        read_table(reader, model);
        break;
    case SHELF:
        read_shelf(reader, model);
        break;
    case SWITCH:
        model->pickup_switch = sg_reader_whole(reader, "the position", 1, SG_SWITCH_POSITIONS);
        break;
    case SHAPE:
        read_shape(reader, model);
        break;
    case STATEMENTS:
        break;
    }
}

static bool check_table_numbers(const SgModel *model, const char *name, SgError *error) {
    for (int string = 0; string < SG_STRINGS && model->excitation == SG_EXCITE_TABLE; string++) {
        for (int fret = 0; fret <= SG_MAX_FRET; fret++) {
            const SgPlace place = {string, fret, model->neck.open_pitch[string] + fret};
            const SgNoteValues note = sg_model_note(model, place);
            const int table = (int)sg_note_get(&note, SG_KEY_TABLE);
            if (model->tables[table].string[0] == '\0') {
                return SG_FAIL(
                    error,
                    "%s: string %d at fret %d plays table %d, which no table statement names", name,
                    string + 1, fret, table);
            }
        }
    }
    return true;
}

static bool check_table_file(const char *folder, const char *name, SgError *error) {
    return name[0] == '\0' || sg_sound_check(sg_path("%s/%s", folder, name).text, error);
}

bool sg_model_parse(SgModel *model, const char *text, const char *name, SgError *error) {
    SgReader reader;
    sg_model_init(model);
    sg_reader_begin(&reader, text, name, SG_MODEL_FORMAT, SG_MODEL_VERSION, error);
    while (sg_reader_next_statement(&reader)) {
        read_statement(&reader, model);
    }
    return !reader.failed && check_table_numbers(model, name, error);
}

bool sg_model_read(SgModel *model, const char *folder, SgError *error) {
    const SgFilePath path = sg_path("%s/" SG_MODEL_FILE, folder);
    char *text = sg_text_read(path.text, error);
    bool sound = text && sg_model_parse(model, text, path.text, error);
    free(text);
    for (int i = 0; i < SG_MAX_TABLES && sound; i++) {
        sound = check_table_file(folder, model->tables[i].string, error) &&
                check_table_file(folder, model->tables[i].body, error);
    }
    return sound;
}
