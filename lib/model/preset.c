#include "model/preset.h"

#include <stdlib.h>

#include "model/statements.h"

typedef enum {
    MODEL,
    TUNING,
    CAPO,
    VOLUME,
    WIDTH,
    PICKUP,
    HEIGHT,
    COUPLING,
    STRING,
    STATEMENTS
} Statement;

static const char *const NAMES[STATEMENTS] = {"model",  "tuning", "capo",     "volume", "width",
                                              "pickup", "height", "coupling", "string"};

/* In a version 1 preset these names mean the models of that time, which now end in -1. */
static const char *const FIRST_MODELS[] = {"classical", "steel", "electric"};

static int read_string_number(SgReader *reader) {
    return sg_reader_whole(reader, "the string", 1, SG_MAX_STRINGS) - 1;
}

static void read_parameter(SgReader *reader, SgSettings *settings) {
    const int string = read_string_number(reader);
    const int parameter = sg_parameter_named(sg_reader_word(reader, "a parameter"));
    if (parameter < 0) {
        sg_reader_fail(reader, "expected a string's parameter, but found '%s'", reader->word);
        return;
    }
    const SgKeyInfo *info = sg_parameter_info(parameter);
    settings->strings[string][parameter] =
        (SgSetting){true, sg_reader_number(reader, info->name, info->low, info->high)};
}

static void read_coupling(SgReader *reader, SgSettings *settings) {
    const int from = read_string_number(reader);
    const int to = read_string_number(reader);
    settings->coupling[from][to] =
        (SgSetting){true, sg_reader_number(reader, "the gain", -1.0, 1.0)};
}

static void read_statement(SgReader *reader, SgPreset *preset) {
    SgSettings *settings = &preset->settings;
    switch ((Statement)sg_reader_choice(reader, NAMES, STATEMENTS)) {
    case MODEL:
        preset->model = sg_path("%s", sg_reader_word(reader, "a model"));
        break;
    case TUNING:
        settings->tuned = true;
        sg_neck_read_tuning(&settings->neck, reader);
        break;
    case CAPO:
        settings->neck.capo = sg_reader_whole(reader, "the capo", 0, SG_HIGHEST_CAPO);
        break;
    case VOLUME:
        settings->volume = sg_reader_number(reader, "the volume", 0.0, 10.0);
        break;
    case WIDTH:
        settings->width = sg_reader_number(reader, "the width", 0.0, 1.0);
        break;
    case PICKUP:
        settings->pickup_switch =
            (SgSetting){true, sg_reader_whole(reader, "the pickup", 1, SG_SWITCH_POSITIONS)};
        break;
    case HEIGHT:
        settings->height_mm = (SgSetting){true, sg_reader_number(reader, "the height", 0.5, 10.0)};
        break;
    case COUPLING:
        read_coupling(reader, settings);
        break;
    case STRING:
        read_parameter(reader, settings);
        break;
    case STATEMENTS:
        break;
    }
}

bool sg_preset_parse(SgPreset *preset, const char *text, const char *name, SgError *error) {
    SgReader reader;
    *preset = (SgPreset){.settings = SG_USUAL_SETTINGS};
    const int version =
        sg_reader_begin(&reader, text, name, SG_PRESET_FORMAT, SG_PRESET_VERSION, error);
    while (sg_reader_next_statement(&reader)) {
        read_statement(&reader, preset);
    }
    if (version == 1 &&
        sg_text_find(preset->model.text, FIRST_MODELS, SG_COUNT(FIRST_MODELS)) >= 0) {
        preset->model = sg_path("%s-1", preset->model.text);
    }
    return !reader.failed;
}

bool sg_preset_read(SgPreset *preset, const char *path, SgError *error) {
    char *text = sg_text_read(path, error);
    const bool parsed = text && sg_preset_parse(preset, text, path, error);
    free(text);
    return parsed;
}

bool sg_preset_write(const SgPreset *preset, const char *path, SgError *error) {
    SgDraft draft;
    if (!sg_draft_open(&draft, path, error)) {
        return false;
    }
    SgWriter writer = sg_writer(draft.file);
    SG_SEND(&writer.sink, SG_WORD(SG_PRESET_FORMAT), SG_NUMBER(SG_PRESET_VERSION));
    if (preset->model.text[0] != '\0') {
        SG_SEND(&writer.sink, SG_WORD("model"), SG_WORD(preset->model.text));
    }
    sg_settings_send(&preset->settings, &writer.sink);
    return sg_draft_keep(&draft, error);
}
