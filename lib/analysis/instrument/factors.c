#include "analysis/instrument/factors.h"

#include "analysis/instrument/pluck_spectrum.h"
#include "analysis/instrument/unplucking.h"
#include "analysis/tools/parallel.h"
#include "analysis/tools/statistics.h"
#include "model/commute.h"

/* A finger is no point, so its notches have a floor, and the high ones are shallow. A deeper comb
 * could not be taken out of a recording without leaving peaks. */
static const double COMB_GAIN = 0.85;
static const double COMB_PARTIALS = 14.0;
/* The usual note's, which leaves room for those that move the body more. */
static const double USUAL_BODY_GAIN = 0.25;

typedef double ModeShares[SG_BODY_MODES];

typedef struct {
    SgJobs jobs;
    SgModel *model;
    SgBody *body;
    const SgTake *const *takes;
    int count;
    SgSound body_answer; /* to the pulse */
    SgFittedNote *notes;
    SgLoopSpec *loops;
    SgPluckSpectrum *spectra;
    SgSeenPartials *partials;
    SgSeenKnock *knocks;
    ModeShares *mode_shares;
} Factoring;

static void fit_string(SgJobs *jobs, int index) {
    const Factoring *f = (Factoring *)jobs;
    const SgTake *take = f->takes[index];

    f->partials[index].plain = sg_fit_note(&f->notes[index], take).decay;
    f->loops[index] = sg_fit_loop(&take->tone.lifelike_lines, SG_MAX_OWN_DECAYS);
    sg_pluck_spectrum(&f->spectra[index], take->place, &take->tone.lifelike_lines,
                      &f->loops[index]);
}

static void take_out_pluck(SgJobs *jobs, int index) {
    const Factoring *f = (Factoring *)jobs;
    const SgTake *take = f->takes[index];
    SgSpectrum comb = sg_pluck_filters(f->model, &f->notes[index].values, take->place, 0.0);
    const double amplitude = sg_take_out_pluck(take, f->body, &f->loops[index], &comb,
                                               &f->partials[index], &f->knocks[index]);

    sg_body_shares(f->body, &take->tone, &f->body_answer, f->mode_shares[index]);
    for (int i = 0; i < f->body->count; i++) {
        f->mode_shares[index][i] *=
            SG_COMPUTED_AMPLITUDE * (1.0 + take->tone.lifelike_course.balance) / amplitude;
    }

    sg_spectrum_free(&comb);
}

/* Each mode rings as it does in the usual note, and each note moves them all more or less. */
static void fit_modes(Factoring *f) {
    double *values = SG_NEW(double, f->count + SG_BODY_MODES);
    double factors[SG_BODY_MODES];
    for (int mode = 0; mode < f->body->count; mode++) {
        for (int i = 0; i < f->count; i++) {
            values[i] = f->mode_shares[i][mode];
        }
        factors[mode] = sg_median(values, f->count) / USUAL_BODY_GAIN + 1e-30;
    }
    for (int i = 0; i < f->count; i++) {
        for (int mode = 0; mode < f->body->count; mode++) {
            values[mode] = f->mode_shares[i][mode] / factors[mode];
        }
        sg_note_set(&f->notes[i].values, SG_KEY_BODY_GAIN, sg_median(values, f->body->count));
    }
    free(values);
    sg_body_scale(f->body, factors);
    f->model->mode_count = f->body->count;
    memcpy(f->model->modes, f->body->modes, sizeof f->body->modes);
}

/* The takes come by pitch and then string, so the first of a pitch is at its lowest fret. */
static void keep_own_values(const Factoring *f) {
    for (int i = 0; i < f->count; i++) {
        const SgPlace place = f->notes[i].place;
        const SgNoteValues *fitted = &f->notes[i].values;
        SgNoteValues *own = sg_own_values(f->model, place);
        SgLevels *levels = &f->model->levels[place.pitch];
        sg_note_set_loop(own, &f->loops[i], &f->takes[i]->tone.lifelike_course);
        sg_note_set(own, SG_KEY_POSITION, sg_note_get(fitted, SG_KEY_POSITION));
        if (levels->count == 0) {
            *levels = sg_levels_of(&f->partials[i]);
            sg_note_set(&f->model->pitches[place.pitch], SG_KEY_KNOCK, f->knocks[i].own_db);
            sg_note_set(&f->model->pitches[place.pitch], SG_KEY_BODY_GAIN,
                        sg_note_get(fitted, SG_KEY_BODY_GAIN));
        }
    }
}

static void fit_strings_and_hand(Factoring *f) {
    f->jobs.run = fit_string;
    sg_run_jobs(&f->jobs, f->count);
    sg_find_hand(f->spectra, f->count);
    for (int i = 0; i < f->count; i++) {
        sg_note_set(&f->notes[i].values, SG_KEY_POSITION, f->spectra[i].pluck_mm / SG_SCALE_MM);
    }
    sg_fit_strings(f->model, f->notes, f->count);
    sg_set_constant(f->model, SG_KEY_CAUSAL, 1.0);
    sg_set_constant(f->model, SG_KEY_COMB_GAIN, COMB_GAIN);
    sg_set_constant(f->model, SG_KEY_COMB_PARTIALS, COMB_PARTIALS);
}

static void fit_body(Factoring *f) {
    f->jobs.run = take_out_pluck;
    sg_run_jobs(&f->jobs, f->count);
    sg_fit_colour(&f->model->body, f->partials, f->count);
    sg_fit_loading(&f->model->body, f->partials, f->count);
    sg_fit_knock(&f->model->body, f->knocks, f->count);
    fit_modes(f);
    for (int i = 0; i < f->count; i++) {
        sg_note_set(&f->notes[i].values, SG_KEY_TILT, f->partials[i].tilt);
        sg_note_set(&f->notes[i].values, SG_KEY_KNOCK, f->knocks[i].own_db);
    }
    sg_fit_constant(f->model, SG_KEY_TILT, f->notes, f->count);
    sg_fit_constant(f->model, SG_KEY_KNOCK, f->notes, f->count);
    sg_fit_constant(f->model, SG_KEY_BODY_GAIN, f->notes, f->count);
}

void sg_factor_notes(SgModel *model, SgBody *body, const SgTake *const *takes, int count) {
    SgSound pulse = sg_body_pulse(sg_samples(SG_MODELLED_S));
    Factoring f = {.model = model,
                   .body = body,
                   .takes = takes,
                   .count = count,
                   .body_answer = sg_resonate(body->modes, body->count, &pulse, pulse.length),
                   .notes = SG_NEW(SgFittedNote, count),
                   .loops = SG_NEW(SgLoopSpec, count),
                   .spectra = SG_NEW(SgPluckSpectrum, count),
                   .partials = SG_NEW(SgSeenPartials, count),
                   .knocks = SG_NEW(SgSeenKnock, count),
                   .mode_shares = SG_NEW(ModeShares, count)};
    fit_strings_and_hand(&f);
    fit_body(&f);
    keep_own_values(&f);
    sg_sound_free(&pulse);
    sg_sound_free(&f.body_answer);
    free(f.notes);
    free(f.loops);
    free(f.spectra);
    free(f.partials);
    free(f.knocks);
    free(f.mode_shares);
}
