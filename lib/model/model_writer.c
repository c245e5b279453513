#include "model/model_writer.h"

#include "model/file.h"
#include "model/model_file.h"
#include "model/statements.h"

enum { LIST_LINE = 12 };

/* Five digits are as many as survive in Pd's [text], and more than can be heard. */
static void put_number(FILE *file, double number) { (void)fprintf(file, " %.5g", number); }

static void put_numbers(FILE *file, const char *start, const char *name, const double *numbers,
                        int count) {
    (void)fprintf(file, "%s%s%s", start, *name ? " " : "", name);
    for (int i = 0; i < count; i++) {
        put_number(file, numbers[i]);
    }
    (void)fputs(";\n", file);
}

#define PUT(file, start, name, ...)                                                                \
    put_numbers(file, start, name, (const double[]){__VA_ARGS__},                                  \
                SG_COUNT(((const double[]){__VA_ARGS__})))

static void put_shape(FILE *file, const char *name, const SgPluckShape *shape) {
    if (shape->poles.hz > 0.0) {
        PUT(file, "shape", name, shape->zeros.hz, shape->zeros.q, shape->poles.hz, shape->poles.q);
    }
}

static void put_parts(FILE *file, const SgModel *model) {
    if (model->type == SG_ELECTRIC) {
        PUT(file, "scale", "", model->scale_mm);
        PUT(file, "switch", "", model->pickup_switch);
    }
    for (int i = 0; i < SG_PICKUPS && model->type == SG_ELECTRIC; i++) {
        const SgModelPickup *pickup = &model->pickups[i];
        PUT(file, "pickup", sg_pickup_names[i], pickup->place.position_mm, pickup->place.height_mm,
            pickup->gain);
        if (pickup->shelf.poles.hz > 0.0) {
            PUT(file, "shelf", sg_pickup_names[i], pickup->shelf.poles.hz, pickup->shelf.gain_db,
                pickup->shelf.poles.q);
        }
    }
    for (const SgMode *mode = model->modes; mode < model->modes + model->mode_count; mode++) {
        PUT(file, "mode", "", mode->hz, mode->bandwidth_hz, mode->gain);
    }
    put_shape(file, "soft", &model->soft_shape);
    put_shape(file, "muted", &model->muted_shape);
}

/* Rounded to hundredths, and in lines that Pd's [text] shows whole. */
static void put_list(FILE *file, const char *start, const float *values, int count) {
    (void)fputs(start, file);
    for (int i = 0; i < count; i++) {
        (void)fputs(i > 0 && i % LIST_LINE == 0 ? "\n   " : "", file);
        put_number(file, round(100.0 * (double)values[i]) / 100.0);
    }
    (void)fputs(";\n", file);
}

static void put_figures(FILE *file, const SgModel *model) {
    const SgBodyFigures *body = &model->body;
    if (body->loads) {
        put_list(file, "loading 0", body->loading, SG_BODY_CELLS);
    }
    if (model->computed_count == 0) {
        return;
    }
    PUT(file, "computed", "", model->lowest_computed,
        model->lowest_computed + model->computed_count - 1);
    put_list(file, "colour 0", body->colour_db, SG_BODY_CELLS);
    for (int band = 0; band < SG_KNOCK_BANDS; band++) {
        PUT(file, "knock", "", band, body->knock_db[band], body->knock_t60_s[band]);
    }
    for (int pitch = 0; pitch < SG_PITCHES; pitch++) {
        if (model->levels[pitch].count > 0) {
            put_list(file, sg_path("levels %d", pitch).text, model->levels[pitch].db,
                     model->levels[pitch].count);
        }
    }
    for (const SgSofterPluck *pluck = model->softer; pluck < model->softer + model->softer_count;
         pluck++) {
        put_list(file,
                 sg_path("softer %d %d %.2f", pluck->pitch, pluck->velocity, pluck->knock_db).text,
                 pluck->levels.db, pluck->levels.count);
    }
}

static void put_values(FILE *file, const char *start, const SgNoteValues *note) {
    bool started = false;
    for (int key = 0; key < SG_KEYS; key++) {
        if (note->given[key]) {
            (void)fprintf(file, "%s %s", started ? "" : start, sg_keys[key].name);
            put_number(file, note->values[key]);
            started = true;
        }
    }
    for (int i = 0; i < note->partial_count; i++) {
        (void)fprintf(file, "%s%s", started ? "" : start, i == 0 ? "\n    partials" : "");
        put_number(file, note->partial_t60_s[i]);
        started = true;
    }
    (void)fputs(started ? ";\n" : "", file);
}

static void put_strings(FILE *file, const SgModel *model) {
    SgWriter writer = sg_writer(file);
    sg_neck_send_tuning(&model->neck, &writer.sink);
    for (int string = 0; string < model->neck.strings; string++) {
        const SgPartner *partner = &model->partners[string];
        if (model->neck.nut[string] > 0) {
            PUT(file, "short", "", string + 1, model->neck.nut[string]);
        }
        if (partner->present) {
            PUT(file, "course", "", string + 1, partner->semitones, partner->cents);
        }
        for (int key = 0; key < SG_KEYS; key++) {
            if (model->factors[string][key] != 1.0) {
                PUT(file, sg_path("adjust %d", string + 1).text, sg_keys[key].name,
                    model->factors[string][key]);
            }
        }
    }
}

static void put_notes(FILE *file, const SgModel *model) {
    const int strings = model->neck.strings;
    for (int i = 0; i < SG_KEYS * strings; i++) {
        const SgFretCurve *curve = &model->curves[i % strings][i / strings];
        if (curve->count > 0) {
            put_numbers(file, sg_path("string %d", i % strings + 1).text, sg_keys[i / strings].name,
                        curve->terms, curve->count);
        }
    }
    for (int pitch = 0; pitch < SG_PITCHES; pitch++) {
        put_values(file, sg_path("pitch %d", pitch).text, &model->pitches[pitch]);
    }
    for (int string = 0; string < strings; string++) {
        for (int fret = 0; fret <= SG_MAX_FRET; fret++) {
            put_values(file, sg_path("note %d %d", string + 1, fret).text,
                       &model->notes[string][fret]);
        }
    }
}

void sg_model_write(FILE *file, const SgModel *model, const char *comment) {
    PUT(file, SG_MODEL_FORMAT, "", SG_MODEL_VERSION);
    sg_write_comment(file, comment);
    put_numbers(file, "type", sg_guitar_type_names[model->type], NULL, 0);
    put_numbers(file, "excitation", sg_excitation_names[model->excitation], NULL, 0);
    put_strings(file, model);
    PUT(file, "frets", "", model->neck.frets);
    PUT(file, "level", "", model->level);
    PUT(file, "coupling", "", model->coupling);
    PUT(file, "loop-rate", "", model->loop_rate);
    put_parts(file, model);
    put_notes(file, model);
    put_figures(file, model);
    SgWriter writer = sg_writer(file);
    for (int i = 0; i < SG_MAX_TABLES; i++) {
        const SgTableFiles *files = &model->tables[i];
        if (files->string[0] != '\0') {
            const SgAtom atoms[] = {SG_WORD("table"), SG_NUMBER(i), SG_WORD(files->string),
                                    SG_WORD(files->body)};
            writer.sink.receive(&writer.sink, atoms, SG_COUNT(atoms) - !*files->body);
        }
    }
}
