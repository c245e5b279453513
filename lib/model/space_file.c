#include "model/space_file.h"

#include <stdlib.h>

#include "model/statements.h"

typedef enum { MEAN, COMPONENT, HIDDEN, OUTPUT, PEAKS, PLUCK, STATEMENTS } Statement;

static const char *const NAMES[STATEMENTS] = {"mean",   "component", "hidden",
                                              "output", "peaks",     "pluck"};
static const int ROWS[PLUCK] = {1, SG_SPACE_COMPONENTS, SG_SPACE_HIDDEN, SG_SPACE_COMPONENTS, 1};
static const double LARGEST = 1e4;

static void read_numbers(SgReader *reader, double *values, int count) {
    for (int i = 0; i < count; i++) {
        values[i] = sg_reader_number(reader, "a value", -LARGEST, LARGEST);
    }
}

static void read_points(SgReader *reader, float *points) {
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        points[n] = (float)sg_reader_number(reader, "a point of the pulse", -LARGEST, LARGEST);
    }
}

static void read_row(SgReader *reader, SgPluckSpace *space, Statement statement, int row) {
    if (statement == MEAN) {
        read_points(reader, space->mean);
    } else if (statement == COMPONENT) {
        read_numbers(reader, &space->deviations[row], 1);
        read_points(reader, space->basis[row]);
    } else if (statement == PEAKS) {
        read_numbers(reader, space->peaks, SG_COUNT(space->peaks));
    } else if (statement == HIDDEN) {
        read_numbers(reader, space->hidden[row], SG_SPACE_AXES + 1);
    } else {
        read_numbers(reader, space->output[row], SG_SPACE_HIDDEN + 1);
    }
}

bool sg_space_parse(SgPluckSpace *space, const char *text, const char *name, SgError *error) {
    SgReader reader;
    int rows[PLUCK] = {0};
    sg_reader_begin(&reader, text, name, SG_SPACE_FORMAT, SG_SPACE_VERSION, error);
    while (sg_reader_next_statement(&reader)) {
        const Statement statement = (Statement)sg_reader_choice(&reader, NAMES, STATEMENTS);
        double skipped[SG_SPACE_AXES + 1];
        if (statement >= PLUCK) {
            read_numbers(&reader, skipped, SG_COUNT(skipped));
        } else if (rows[statement] < ROWS[statement]) {
            read_row(&reader, space, statement, rows[statement]++);
        } else {
            sg_reader_fail(&reader, "more than %d of '%s'", ROWS[statement], NAMES[statement]);
        }
    }
    for (int i = 0; i < PLUCK; i++) {
        if (rows[i] < ROWS[i]) {
            sg_reader_fail(&reader, "expected %d of '%s', but found %d", ROWS[i], NAMES[i],
                           rows[i]);
        }
    }
    return !reader.failed;
}

bool sg_space_read(SgPluckSpace *space, const char *path, SgError *error) {
    char *text = sg_text_read(path, error);
    const bool parsed = text && sg_space_parse(space, text, path, error);
    free(text);
    return parsed;
}

static void write_row(FILE *file, Statement statement, const double *values, int count,
                      const float *points) {
    (void)fputs(NAMES[statement], file);
    for (int i = 0; i < count; i++) {
        (void)fprintf(file, " %.6g", values[i]);
    }
    for (int n = 0; points && n < SG_SPACE_POINTS; n++) {
        (void)fprintf(file, " %g", round(1e5 * (double)points[n]) / 1e5 + 0.0);
    }
    (void)fputs(";\n", file);
}

void sg_space_write(FILE *file, const SgPluckSpace *space, const char *credit) {
    (void)fprintf(file, SG_SPACE_FORMAT " %d;\n", SG_SPACE_VERSION);
    sg_write_comment(file, credit);
    write_row(file, PEAKS, space->peaks, SG_COUNT(space->peaks), NULL);
    write_row(file, MEAN, NULL, 0, space->mean);
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        write_row(file, COMPONENT, &space->deviations[k], 1, space->basis[k]);
    }
    for (int i = 0; i < SG_SPACE_HIDDEN; i++) {
        write_row(file, HIDDEN, space->hidden[i], SG_SPACE_AXES + 1, NULL);
    }
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        write_row(file, OUTPUT, space->output[k], SG_SPACE_HIDDEN + 1, NULL);
    }
}

void sg_space_write_pluck(FILE *file, const double *point, double level) {
    (void)fprintf(file, "%s %.3f %.3f %.3f;\n", NAMES[PLUCK], point[0], point[1], level);
}
