/* Calibration of a commuted guitar: figures from which every pitch's table is computed, and if
 * wanted the recorded notes' own tables. */
#include <stdio.h>

#include "analysis/corpus/articulation.h"
#include "analysis/instrument/factors.h"
#include "analysis/instrument/softer.h"
#include "analysis/instrument/trends.h"
#include "analysis/note/excitation.h"
#include "analysis/tools/parallel.h"

/* Tables are computed from this far below the lowest string to the highest one's last fret, and
 * wherever a take lies. */
enum { DROPPED_SEMITONES = 4, MOST_TAKES = SG_MAX_TABLES - SG_MOST_COMPUTED };

static const double COUPLING = 2e-4;
static const double TABLE_PEAK = 0.99;
/* A take further out of tune than this does not lend its attack as it is. */
static const double IN_TUNE_SEMITONES = 0.2;

typedef struct {
    SgJobs jobs;
    SgInstrument *instrument;
    SgBody body;
    const SgTake *takes[MOST_TAKES];
    SgLoopSpec loops[MOST_TAKES]; /* that go with their tables */
    int count;
} Calibration;

/* Further strings' takes of a pitch leave room for every other pitch. */
static void list_takes(Calibration *c, const SgCorpus *corpus) {
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        const bool again = c->count > 0 && c->takes[c->count - 1]->place.pitch == take->place.pitch;
        const bool fretted =
            take->place.pitch == corpus->neck.open_pitch[take->place.string] + take->place.fret;
        if (take->loudest == take &&
            (!again || (fretted && c->count < MOST_TAKES - SG_PITCHES + take->place.pitch))) {
            c->takes[c->count++] = take;
        }
    }
}

static void choose_pitches(SgModel *model, const Calibration *c) {
    const SgNeck *neck = &model->neck;
    const int lowest = neck->open_pitch[sg_neck_lowest_string(neck)] - DROPPED_SEMITONES;
    const int highest = neck->open_pitch[sg_neck_nearest_string(neck, SG_PITCHES)] + neck->frets;
    model->lowest_computed = (int)sg_clamp(lowest, 0, c->takes[0]->place.pitch);
    model->computed_count =
        sg_min_int(1 - model->lowest_computed +
                       (int)sg_clamp(highest, c->takes[c->count - 1]->place.pitch, SG_PITCHES - 1),
                   SG_MOST_COMPUTED);
}

static void even_pitches(SgInstrument *instrument) {
    SgModel *model = &instrument->model;
    SgPlace places[SG_MOST_COMPUTED];
    double gains[SG_MOST_COMPUTED];
    double highest = 0.0;
    for (int i = 0; i < model->computed_count; i++) {
        places[i] = sg_first_position(&model->neck, model->lowest_computed + i);
    }
    sg_even_gains(instrument, places, model->computed_count, gains);
    for (int i = 0; i < model->computed_count; i++) {
        highest = sg_max(highest, gains[i]);
    }
    for (int i = 0; i < model->computed_count; i++) {
        const SgNoteValues note = sg_model_note(model, places[i]);
        SgNoteValues *pitch = &model->pitches[places[i].pitch];
        sg_note_set(pitch, SG_KEY_GAIN, gains[i] / highest);
        sg_note_set(pitch, SG_KEY_BODY_GAIN,
                    gains[i] / highest * sg_note_get(&note, SG_KEY_BODY_GAIN));
    }
}

static void make_table(SgJobs *jobs, int index) {
    Calibration *c = (Calibration *)jobs;
    const SgTone *tone = &c->takes[index]->tone;
    const SgPlace place = c->takes[index]->place;
    const SgLoopSpec loop = sg_fit_loop(&tone->lines, SG_MAX_OWN_DECAYS);
    const bool in_tune = fabs(sg_hz_to_pitch(tone->lines.hz) - place.pitch) < IN_TUNE_SEMITONES;
    SgSound *table = &c->instrument->tables[index];
    SgSound *body = &c->instrument->body_tables[index];
    *body = sg_body_excitation(&c->body, tone);
    SgSound ringing = sg_resonate(c->body.modes, c->body.count, body, sg_samples(SG_TABLE_S));
    *table = sg_make_excitation(tone, &loop, &ringing);
    sg_match_partial_levels(table, &loop, sg_pitch_to_hz(place.pitch), &tone->lines, &tone->course,
                            !in_tune);
    sg_sound_free(&ringing);
    c->loops[index] = loop;
}

/* Brings a table to full scale, and returns what it must then be multiplied by. */
static double normalise(SgSound *table) {
    const double peak = sg_sound_peak(table, 0, table->length) + 1e-20;
    sg_sound_scale(table, TABLE_PEAK / peak);
    return peak / TABLE_PEAK;
}

/* The recorded table, which has its plucking point in it, takes the computed one's place and
 * loudness. It sets the gains that it needs, which may be above 1. */
static void use_table(Calibration *c, int index, double *gain, double *body_gain) {
    SgInstrument *instrument = c->instrument;
    const SgPlace place = c->takes[index]->place;
    SgNoteValues *own = sg_own_values(&instrument->model, place);
    const double wanted = sg_instrument_loudness(instrument, place);
    sg_note_set_loop(own, &c->loops[index], &c->takes[index]->tone.course);

    sg_note_set(own, SG_KEY_CAUSAL, 0.0); /* as the loop that the table was made for */
    sg_note_set(own, SG_KEY_TABLE, index);
    sg_note_set(own, SG_KEY_POSITION, 0.0);
    sg_note_set(own, SG_KEY_GAIN, 1.0);
    sg_note_set(own, SG_KEY_BODY_GAIN, 1.0);
    const double scale = wanted / sg_instrument_loudness(instrument, place);
    *gain = scale * normalise(&instrument->tables[index]);
    *body_gain = scale * normalise(&instrument->body_tables[index]);
}

static void name_table(Calibration *c, int index) {
    const SgPlace place = c->takes[index]->place;
    const bool again = index > 0 && c->takes[index - 1]->place.pitch == place.pitch;
    SgTableFiles *files = &c->instrument->model.tables[index];
    char stem[32];
    (void)snprintf(stem, sizeof stem, again ? "tables/%d-string%d" : "tables/%d", place.pitch,
                   place.string + 1);
    (void)snprintf(files->string, sizeof files->string, "%s.wav", stem);
    if (c->body.count > 0) {
        (void)snprintf(files->body, sizeof files->body, "%s-body.wav", stem);
    }
}

static void add_tables(Calibration *c) {
    SgModel *model = &c->instrument->model;
    double gains[MOST_TAKES];
    double body_gains[MOST_TAKES];
    double highest = 1.0;
    c->jobs.run = make_table;
    sg_run_jobs(&c->jobs, c->count);
    for (int i = 0; i < c->count; i++) {
        use_table(c, i, &gains[i], &body_gains[i]);
        name_table(c, i);
        highest = sg_max(highest, sg_max(gains[i], body_gains[i]));
    }
    for (SgNoteValues *pitch = model->pitches; pitch < model->pitches + SG_PITCHES; pitch++) {
        pitch->values[SG_KEY_GAIN] /= (float)highest;
        pitch->values[SG_KEY_BODY_GAIN] /= (float)highest;
    }
    for (int i = 0; i < c->count; i++) {
        SgNoteValues *own = sg_own_values(model, c->takes[i]->place);
        sg_note_set(own, SG_KEY_GAIN, gains[i] / highest);
        sg_note_set(own, SG_KEY_BODY_GAIN, body_gains[i] / highest);
    }
}

/* A pitch that was recorded only higher up the neck sounds so where it is usually played, too. */
static void lend_to_first_positions(const Calibration *c) {
    SgModel *model = &c->instrument->model;
    for (int i = 0; i < c->count; i++) {
        const SgPlace place = c->takes[i]->place;
        const SgPlace first = sg_first_position(&model->neck, place.pitch);
        SgNoteValues *values = sg_own_values(model, first);
        if (!values->given[SG_KEY_T60]) {
            *values = *sg_own_values(model, place);
            sg_note_set(values, SG_KEY_POSITION,
                        sg_note_pluck_position(values, place.fret) / exp2(first.fret / 12.0));
        }
    }
}

SgInstrument *sg_calibrate_acoustic(const SgCorpus *corpus, bool with_tables) {
    Calibration *c = SG_NEW(Calibration, 1);
    SgInstrument *instrument = c->instrument = SG_NEW(SgInstrument, 1);
    SgModel *model = &instrument->model;
    sg_model_init(model);
    model->neck = corpus->neck;
    model->excitation = SG_EXCITE_TABLE;
    model->coupling = COUPLING;
    list_takes(c, corpus);
    choose_pitches(model, c);

    const SgTone *tones[MOST_TAKES];
    for (int i = 0; i < c->count; i++) {
        tones[i] = &c->takes[i]->tone;
    }
    sg_body_find(&c->body, tones, c->count);
    sg_factor_notes(model, &c->body, c->takes, c->count);
    sg_fit_articulations(model, corpus);
    sg_instrument_compute_tables(instrument);
    even_pitches(instrument);
    if (with_tables) {
        add_tables(c);
    } else {
        sg_fit_softer_plucks(model, &c->body, corpus);
    }
    lend_to_first_positions(c);
    sg_instrument_set_level(instrument);

    sg_body_free(&c->body);
    free(c);
    return instrument;
}
