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
    SHORT,
    COURSE,
    ADJUST,
    FROM,
    COMPUTED,
    LEVELS,
    SOFTER,
    COLOUR,
    LOADING,
    KNOCK,
    STATEMENTS
} Statement;

static const char *const STATEMENT_NAMES[STATEMENTS] = {
    "type",     "tuning", "frets",  "excitation", "level",   "coupling", "loop-rate",
    "scale",    "pickup", "mode",   "string",     "note",    "pitch",    "table",
    "shelf",    "switch", "shape",  "short",      "course",  "adjust",   "from",
    "computed", "levels", "softer", "colour",     "loading", "knock"};

static const double LARGEST_TERM = 1e6;
static const double LARGEST_DB = 200.0;
static const double LARGEST_LOADING = 8.0;

/* One model's text, as it is read. */
typedef struct {
    SgReader reader;
    SgModel *model;
    const char *shipped; /* the folder of the shipped models, or NULL */
    int depth;           /* how many models come from this one */
    int statements;
    bool derived;
    int highest_string, its_line; /* that a statement has named */
} Source;

static bool read_folder(SgModel *model, const char *folder, const char *shipped, int depth,
                        SgError *error);

static int read_string_number(Source *source) {
    const int number = sg_reader_whole(&source->reader, "the string", 1, SG_MAX_STRINGS);
    if (number > source->highest_string) {
        source->highest_string = number;
        source->its_line = source->reader.word_line;
    }
    return number - 1;
}

typedef struct {
    int first, end;
} Strings;

static Strings read_strings(Source *source) {
    if (sg_reader_has_number(&source->reader)) {
        const int string = read_string_number(source);
        return (Strings){string, string + 1};
    }
    if (!sg_text_is(sg_reader_word(&source->reader, "a string"), "all")) {
        sg_reader_fail(&source->reader, "expected a string's number or all, but found '%s'",
                       source->reader.word);
    }
    return (Strings){0, SG_MAX_STRINGS};
}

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

static void read_curves(Source *source) {
    SgReader *reader = &source->reader;
    const Strings strings = read_strings(source);
    do {
        const SgKey key = read_key(reader, false);
        SgFretCurve curve = {{read_value(reader, key)}, 1};
        while (curve.count < SG_CURVE_TERMS && sg_reader_has_number(reader)) {
            curve.terms[curve.count++] =
                sg_reader_number(reader, sg_keys[key].name, -LARGEST_TERM, LARGEST_TERM);
        }
        for (int string = strings.first; string < strings.end; string++) {
            source->model->curves[string][key] = curve;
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

static void read_note(Source *source) {
    const int string = read_string_number(source);
    const int fret = sg_reader_whole(&source->reader, "the fret", 0, SG_MAX_FRET);
    read_values(&source->reader, &source->model->notes[string][fret]);
}

static void read_file_name(SgReader *reader, char name[SG_TABLE_NAME_SIZE]) {
    const char *word = sg_reader_word(reader, "a file name");
    if (strlen(word) >= SG_TABLE_NAME_SIZE) {
        sg_reader_fail(reader, "a file name is longer than %d bytes", SG_TABLE_NAME_SIZE - 1);
    } else {
        memcpy(name, word, strlen(word) + 1);
    }
}

static void read_table(SgReader *reader, SgModel *model, int folder) {
    SgTableFiles *files =
        &model->tables[sg_reader_whole(reader, "the table", 0, SG_MAX_TABLES - 1)];
    *files = (SgTableFiles){.folder = folder};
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

static void read_computed(SgReader *reader, SgModel *model) {
    const int lowest = sg_reader_whole(reader, "the lowest pitch", 0, SG_PITCHES - 1);
    model->lowest_computed = lowest;
    model->computed_count = 1 - lowest +
                            sg_reader_whole(reader, "the highest pitch", lowest,
                                            sg_min_int(lowest + SG_MOST_COMPUTED, SG_PITCHES) - 1);
}

/* One or more, up to `most`. Returns how many. */
static int read_list(SgReader *reader, const char *what, double limit, float *values, int most) {
    int count = 0;
    do {
        values[count++] = (float)sg_reader_number(reader, what, -limit, limit);
    } while (count < most && sg_reader_has_number(reader));
    return count;
}

static void read_levels(SgReader *reader, SgModel *model) {
    SgLevels *levels = &model->levels[sg_reader_whole(reader, "the pitch", 0, SG_PITCHES - 1)];
    levels->count = read_list(reader, "the level", LARGEST_DB, levels->db, SG_MAX_LEVELS);
}

static void read_softer(SgReader *reader, SgModel *model) {
    SgSofterPluck pluck = {sg_reader_whole(reader, "the pitch", 0, SG_PITCHES - 1)};
    pluck.velocity = sg_reader_whole(reader, "the velocity", 1, 126);
    pluck.knock_db = read_value(reader, SG_KEY_KNOCK);
    if (sg_reader_has_number(reader)) {
        pluck.levels.count =
            read_list(reader, "the level", LARGEST_DB, pluck.levels.db, SG_MAX_LEVELS);
    }
    int i = 0;
    while (i < model->softer_count &&
           (model->softer[i].pitch != pluck.pitch || model->softer[i].velocity != pluck.velocity)) {
        i++;
    }
    if (i == SG_MOST_SOFTER) {
        sg_reader_fail(reader, "more than %d softer plucks", SG_MOST_SOFTER);
        return;
    }
    model->softer[i] = pluck;
    model->softer_count = sg_max_int(model->softer_count, i + 1);
}

static void read_cells(SgReader *reader, const char *what, double limit, float *cells) {
    const int first = sg_reader_whole(reader, "the cell", 0, SG_BODY_CELLS - 1);
    read_list(reader, what, limit, cells + first, SG_BODY_CELLS - first);
}

static void read_knock(SgReader *reader, SgBodyFigures *body) {
    const int band = sg_reader_whole(reader, "the band", 0, SG_KNOCK_BANDS - 1);
    body->knock_db[band] = (float)sg_reader_number(reader, "the level", -LARGEST_DB, 0.0);
    body->knock_t60_s[band] = (float)sg_reader_number(reader, "the decay time", 0.0, 10.0);
}

static void read_factors(Source *source) {
    SgReader *reader = &source->reader;
    const Strings strings = read_strings(source);
    do {
        const SgKey key = read_key(reader, false);
        const double factor = sg_reader_number(reader, "the factor", 0.0, 1000.0);
        if (key == SG_KEY_TABLE || key == SG_KEY_G || key == SG_KEY_A) {
            sg_reader_fail(reader, "%s cannot be adjusted", sg_keys[key].name);
        }
        for (int string = strings.first; string < strings.end; string++) {
            double *all = &source->model->factors[string][key];
            *all = sg_min(*all * factor, LARGEST_TERM);
        }
    } while (sg_reader_has_more(reader));
}

static void read_course(Source *source) {
    SgReader *reader = &source->reader;
    SgPartner *partner = &source->model->partners[read_string_number(source)];
    *partner = (SgPartner){true, sg_reader_whole(reader, "the interval", -24, 24)};
    if (sg_reader_has_number(reader)) {
        partner->cents = sg_reader_number(reader, "the detuning", -100.0, 100.0);
    }
}

static void read_short_string(Source *source) {
    const int string = read_string_number(source);
    source->model->neck.nut[string] = sg_reader_whole(&source->reader, "the fret", 0, SG_MAX_FRET);
}

/* A derived model's strings take over from the old ones that are nearest in pitch. */
static void read_tuning(Source *source) {
    SgNeck neck = source->model->neck;
    sg_neck_read_tuning(&neck, &source->reader);
    if (!source->derived) {
        memcpy(neck.nut, source->model->neck.nut, sizeof neck.nut);
        source->model->neck = neck;
    } else if (source->highest_string > 0) {
        sg_reader_fail(&source->reader,
                       "expected the tuning before any statement about one string");
    } else if (!sg_model_restring(source->model, &neck)) {
        sg_reader_fail(&source->reader, "out of memory");
    }
}

/* It is looked for beside this model's folder, and then among the shipped ones. */
static void read_parent(Source *source) {
    SgReader *reader = &source->reader;
    const char *name = sg_reader_word(reader, "a model");
    const SgFilePath own = source->model->folders[source->depth];
    const SgFilePath beside = sg_path("%s/%s", sg_path_folder(own.text).text, name);
    const bool is_beside = strcmp(name, sg_path_name(own.text)) != 0 &&
                           sg_is_file(sg_path("%s/" SG_MODEL_FILE, beside.text).text);
    const SgFilePath folder =
        is_beside ? beside : sg_path("%s/%s", source->shipped ? source->shipped : "", name);
    SgError cause;
    if (source->statements > 0) {
        sg_reader_fail(reader, "expected 'from' before all other statements");
    } else if (source->depth + 1 == SG_MOST_MODEL_FOLDERS) {
        sg_reader_fail(reader, "models come from each other deeper than the limit of %d",
                       SG_MOST_MODEL_FOLDERS - 1);
    } else if (!source->shipped || !sg_is_file(sg_path("%s/" SG_MODEL_FILE, folder.text).text)) {
        sg_reader_fail(reader, "there is no model '%s' beside this one or among the shipped ones",
                       name);
    } else if (!reader->failed && !read_folder(source->model, folder.text, source->shipped,
                                               source->depth + 1, &cause)) {
        *reader->error = cause;
        reader->failed = true;
    }
    source->derived = true;
}

static void read_statement(Source *source) {
    SgReader *reader = &source->reader;
    SgModel *model = source->model;
    switch ((Statement)sg_reader_choice(reader, STATEMENT_NAMES, STATEMENTS)) {
    case TYPE:
        model->type = (SgGuitarType)sg_reader_choice(reader, sg_guitar_type_names, SG_GUITAR_TYPES);
        break;
    case TUNING:
        read_tuning(source);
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
        read_curves(source);
        break;
    case NOTE:
        read_note(source);
        break;
    case PITCH:
        read_values(reader,
                    &model->pitches[sg_reader_whole(reader, "the pitch", 0, SG_PITCHES - 1)]);
        break;
    case TABLE:
        read_table(reader, model, source->depth);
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
    case SHORT:
        read_short_string(source);
        break;
    case COURSE:
        read_course(source);
        break;
    case ADJUST:
        read_factors(source);
        break;
    case FROM:
        read_parent(source);
        break;
    case COMPUTED:
        read_computed(reader, model);
        break;
    case LEVELS:
        read_levels(reader, model);
        break;
    case SOFTER:
        read_softer(reader, model);
        break;
    case COLOUR:
        read_cells(reader, "the level", LARGEST_DB, model->body.colour_db);
        break;
    case LOADING:
        model->body.loads = true;
        read_cells(reader, "the loading", LARGEST_LOADING, model->body.loading);
        break;
    case KNOCK:
        read_knock(reader, &model->body);
        break;
    case STATEMENTS:
        break;
    }
}

static bool check_table_numbers(const SgModel *model, const char *name, SgError *error) {
    for (int table = 0; table < SG_MAX_TABLES; table++) {
        if (model->tables[table].string[0] != '\0' && sg_model_computed_pitch(model, table) >= 0) {
            return SG_FAIL(error, "%s: table %d names a file, but the last %d tables are computed",
                           name, table, model->computed_count + model->softer_count);
        }
    }
    for (int string = 0; string < model->neck.strings && model->excitation == SG_EXCITE_TABLE;
         string++) {
        for (int fret = 0; fret <= SG_MAX_FRET; fret++) {
            const SgPlace place = {string, fret, model->neck.open_pitch[string] + fret};
            const SgNoteValues note = sg_model_note(model, place);
            const int table = (int)sg_note_get(&note, SG_KEY_TABLE);
            if (model->tables[table].string[0] == '\0' &&
                sg_model_computed_pitch(model, table) < 0) {
                return SG_FAIL(
                    error,
                    "%s: string %d at fret %d plays table %d, which no table statement names", name,
                    string + 1, fret, table);
            }
        }
    }
    return true;
}

static bool parse(Source *source, const char *text, const char *name, SgError *error) {
    SgReader *reader = &source->reader;
    const SgModel *model = source->model;
    sg_reader_begin(reader, text, name, SG_MODEL_FORMAT, SG_MODEL_VERSION, error);
    for (; sg_reader_next_statement(reader); source->statements++) {
        read_statement(source);
    }
    if (source->highest_string > model->neck.strings) {
        reader->word_line = source->its_line;
        sg_reader_fail(reader, "the string is %d, outside 1 to %d", source->highest_string,
                       model->neck.strings);
    }
    return !reader->failed && check_table_numbers(model, name, error) &&
           (sg_model_string_count(model) <= SG_MAX_STRINGS ||
            SG_FAIL(error, "%s: its courses make %d strings, and the limit is %d", name,
                    sg_model_string_count(model), SG_MAX_STRINGS));
}

bool sg_model_parse(SgModel *model, const char *text, const char *name, SgError *error) {
    sg_model_init(model);
    return parse(&(Source){.model = model}, text, name, error);
}

static bool read_folder(SgModel *model, const char *folder, const char *shipped, int depth,
                        SgError *error) {
    const SgFilePath path = sg_path("%s/" SG_MODEL_FILE, folder);
    char *text = sg_text_read(path.text, error);
    model->folders[depth] = sg_path("%s", folder);
    const bool sound = text && parse(&(Source){.model = model, .shipped = shipped, .depth = depth},
                                     text, path.text, error);
    free(text);
    return sound;
}

bool sg_model_read(SgModel *model, const char *folder, const char *shipped, SgError *error) {
    sg_model_init(model);
    bool sound = read_folder(model, folder, shipped, 0, error);
    for (int i = 0; i < 2 * (SG_MAX_TABLES - model->computed_count - model->softer_count) && sound;
         i++) {
        const SgFilePath path = sg_model_table_path(model, i / 2, i % 2);
        sound = !*path.text || sg_sound_check(path.text, error);
    }
    return sound;
}
