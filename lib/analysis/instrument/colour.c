#include "analysis/instrument/colour.h"

#include "analysis/tools/statistics.h"

enum { ROUNDS = 8, LOADED_PARTIALS = 20 };

/* The smooth part of the colour takes in this many cells to either side. */
static const double SMOOTH_CELLS = 8.0;
/* Part of what one partial shows is its note's own: a notch that was missed, or noise. */
static const double COLOUR_SHARE = 0.8;
static const double LOADING_SHARE = 0.8;
static const double WIDEST_DB = 14.0;
static const double WIDEST_LOADING = 1.5;
static const double SHORTEST_LOADED_S = 0.15;
static const double TILT_TRUST = 0.5;

/* For each cell, the value that was seen nearest to it. It starts as all zeros. */
typedef struct {
    double closeness[SG_BODY_CELLS], value[SG_BODY_CELLS];
} Nearest;

static void offer(Nearest *nearest, double hz, double value) {
    for (int cell = 0; cell < SG_BODY_CELLS; cell++) {
        const double closeness = sg_min(hz / sg_body_cell_hz(cell), sg_body_cell_hz(cell) / hz);
        if (closeness > nearest->closeness[cell]) {
            nearest->closeness[cell] = closeness;
            nearest->value[cell] = value;
        }
    }
}

/* What is left of each partial once its note has a level and a tilt of its own. */
static void level_note(SgSeenPartials *note, const double *smooth, double *left) {
    SgLineFit fit = {0};
    for (int i = 0; i < note->count; i++) {
        sg_line_add(&fit, sg_tilt_axis(note->hz[i]),
                    note->db[i] - smooth[sg_body_cell(note->hz[i])],
                    sg_partial_weight(note->hz[i], note->lines->hz));
    }
    note->tilt = sg_line_slope(&fit, 0.0, TILT_TRUST);
    for (int i = 0; i < note->count; i++) {
        left[i] = note->db[i] - smooth[sg_body_cell(note->hz[i])] -
                  sg_line_at(&fit, note->tilt, sg_tilt_axis(note->hz[i]));
    }
}

static void improve_smooth(double *smooth, SgSeenPartials *notes, int count) {
    double sums[SG_BODY_CELLS] = {0};
    double counts[SG_BODY_CELLS] = {0};
    for (SgSeenPartials *note = notes; note < notes + count; note++) {
        double left[SG_MAX_PARTIALS];
        level_note(note, smooth, left);
        for (int i = 0; i < note->count; i++) {
            const int cell = sg_body_cell(note->hz[i]);
            sums[cell] += smooth[cell] + left[i];
            counts[cell]++;
        }
    }
    for (int cell = 0; cell < SG_BODY_CELLS; cell++) {
        double sum = 0.0;
        double weights = 1e-300;
        for (int other = 0; other < SG_BODY_CELLS; other++) {
            const double weight = exp(-2.0 * abs(other - cell) / SMOOTH_CELLS);
            sum += weight * sums[other];
            weights += weight * counts[other];
        }
        smooth[cell] = sum / weights;
    }
}

void sg_fit_colour(SgBodyFigures *body, SgSeenPartials *notes, int count) {
    double smooth[SG_BODY_CELLS] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        improve_smooth(smooth, notes, count);
    }
    Nearest nearest = {0};
    for (SgSeenPartials *note = notes; note < notes + count; note++) {
        double left[SG_MAX_PARTIALS];
        level_note(note, smooth, left);
        for (int i = 0; i < note->count; i++) {
            offer(&nearest, note->hz[i], sg_clamp(left[i], -WIDEST_DB, WIDEST_DB));
        }
    }
    for (int cell = 0; cell < SG_BODY_CELLS; cell++) {
        body->colour_db[cell] = (float)(smooth[cell] + COLOUR_SHARE * nearest.value[cell]);
    }
}

void sg_fit_loading(SgBodyFigures *body, const SgSeenPartials *notes, int count) {
    Nearest nearest = {0};
    for (const SgSeenPartials *note = notes; note < notes + count; note++) {
        const SgLines *lines = note->lines;
        for (int i = 0; i < sg_min_int(lines->count, LOADED_PARTIALS); i++) {
            const SgDecayLine *line = &lines->lines[i];
            const double octaves =
                log2(line->db_per_s / sg_plain_db_per_s(&note->plain, lines->hz, line->hz));
            if (line->seconds > SHORTEST_LOADED_S) {
                offer(&nearest, line->hz, sg_clamp(octaves, -WIDEST_LOADING, WIDEST_LOADING));
            }
        }
    }
    body->loads = true;
    for (int cell = 0; cell < SG_BODY_CELLS; cell++) {
        body->loading[cell] = (float)(LOADING_SHARE * nearest.value[cell]);
    }
}
