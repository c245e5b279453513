#include "analysis/instrument/trends.h"

#include "analysis/note/loop_fit.h"
#include "analysis/tools/statistics.h"
#include "dsp/filter/linear.h"

enum { FEWEST_NOTES = 4 };

/* As spreads in semitones squared: how much data it takes to move a slope half way. */
static const double GUITAR_TRUST = 60.0;
static const double STRING_TRUST = 150.0;
/* A note that is this factor from the line counts half. */
static const double STRAY_FACTOR = 1.6;

typedef struct {
    double at_0, slope;
} Line;

static double line_at(Line line, int pitch) { return line.at_0 + line.slope * pitch; }

/* With a string of -1, through all notes. Otherwise `prior` counts as one more note. */
static Line fit_line(SgKey key, const SgFittedNote *notes, int count, int string, Line prior) {
    Line line = prior;
    for (int pass = 0; pass < 3; pass++) {
        SgLineFit fit = {0};
        for (const SgFittedNote *note = notes; note < notes + count; note++) {
            if (note->values.given[key] && (string < 0 || note->place.string == string)) {
                const double value = log(sg_note_get(&note->values, key));
                const double stray =
                    pass == 0 ? 0.0
                              : (value - line_at(line, note->place.pitch)) / log(STRAY_FACTOR);
                sg_line_add(&fit, note->place.pitch, value, 1.0 / (1.0 + stray * stray));
            }
        }
        if (fit.w == 0.0) {
            return prior;
        }
        if (string >= 0) {
            sg_line_add(&fit, fit.wx / fit.w, prior.at_0 + prior.slope * fit.wx / fit.w, 1.0);
        }
        line.slope = sg_line_slope(&fit, prior.slope, string < 0 ? GUITAR_TRUST : STRING_TRUST);
        line.at_0 = sg_line_at(&fit, line.slope, 0.0);
    }
    return line;
}

static SgFretCurve to_cubic(Line line, const SgModel *model, int string, SgKey key) {
    double matrix[SG_CURVE_TERMS * SG_CURVE_TERMS];
    SgFretCurve curve = {.count = SG_CURVE_TERMS};
    for (int row = 0; row < SG_CURVE_TERMS; row++) {
        const int fret = row * SG_MAX_FRET / (SG_CURVE_TERMS - 1);
        /* No other decay time may outgrow the first partial's. */
        const SgNoteValues so_far = sg_model_curves(model, string, fret);
        const double high =
            key == SG_KEY_T60 ? sg_keys[key].high : 0.95 * sg_note_get(&so_far, SG_KEY_T60);
        curve.terms[row] = sg_clamp(exp(line_at(line, model->neck.open_pitch[string] + fret)),
                                    sg_keys[key].low, high);
        for (int power = 0; power < SG_CURVE_TERMS; power++) {
            matrix[row * SG_CURVE_TERMS + power] = pow(fret, power);
        }
    }
    sg_solve(SG_CURVE_TERMS, matrix, curve.terms);
    return curve;
}

void sg_fit_trend(SgModel *model, SgKey key, const SgFittedNote *notes, int count,
                  double usual_slope) {
    const Line guitar = fit_line(key, notes, count, -1, (Line){0.0, usual_slope * log(2.0) / 12.0});
    for (int string = 0; string < model->neck.strings; string++) {
        model->curves[string][key] =
            to_cubic(fit_line(key, notes, count, string, guitar), model, string, key);
    }
}

void sg_fit_constant(SgModel *model, SgKey key, const SgFittedNote *notes, int count) {
    const int fewest = key == SG_KEY_STIFFNESS ? 1 : FEWEST_NOTES;
    double *values = SG_NEW(double, count);
    for (int string = 0; string < model->neck.strings; string++) {
        int found = 0;
        for (int distance = 0; distance < model->neck.strings && found < fewest; distance++) {
            for (const SgFittedNote *note = notes; note < notes + count; note++) {
                const int fret = note->place.pitch - model->neck.open_pitch[note->place.string];
                if (note->values.given[key] && abs(note->place.string - string) == distance) {
                    /* The model puts B's doubling every six frets back. */
                    values[found++] = sg_note_get(&note->values, key) *
                                      (key == SG_KEY_STIFFNESS ? exp2(-fret / 6.0) : 1.0);
                }
            }
        }
        model->curves[string][key] = (SgFretCurve){{sg_median(values, found)}, found > 0};
    }
    free(values);
}

void sg_set_constant(SgModel *model, SgKey key, double value) {
    for (int string = 0; string < model->neck.strings; string++) {
        model->curves[string][key] = (SgFretCurve){{value}, 1};
    }
}

SgLoopSpec sg_fit_note(SgFittedNote *note, const SgTake *take) {
    const SgLoopSpec loop = sg_fit_loop(&take->tone.lifelike_lines, 0);
    SgNoteValues *values = &note->values;
    note->place = take->place;
    sg_note_set_loop(values, &loop, &take->tone.lifelike_course);
    /* Every string loses its treble first. Where none was seen to go, the trend knows better. */
    values->given[SG_KEY_HIGH_T60] = loop.decay.high_t60_s < loop.decay.t60_s;
    return loop;
}

void sg_fit_strings(SgModel *model, const SgFittedNote *notes, int count) {
    static const SgKey constants[] = {SG_KEY_STIFFNESS, SG_KEY_EARLY_MS, SG_KEY_GLIDE,
                                      SG_KEY_GLIDE_MS,  SG_KEY_BEAT,     SG_KEY_BALANCE,
                                      SG_KEY_POSITION};
    sg_fit_trend(model, SG_KEY_T60, notes, count, -0.5);
    sg_fit_trend(model, SG_KEY_EARLY_T60, notes, count, -0.5);
    sg_fit_trend(model, SG_KEY_HIGH_T60, notes, count, 0.0);
    for (int i = 0; i < SG_COUNT(constants); i++) {
        sg_fit_constant(model, constants[i], notes, count);
    }
}

SgNoteValues *sg_own_values(SgModel *model, SgPlace place) {
    const bool fretted = place.pitch == model->neck.open_pitch[place.string] + place.fret;
    return fretted ? &model->notes[place.string][place.fret] : &model->pitches[place.pitch];
}
