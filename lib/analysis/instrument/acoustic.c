/* Calibration of a commuted guitar: a loop and a table for every pitch, and the body's modes. */
#include <stdio.h>

#include "analysis/corpus/articulation.h"
#include "analysis/corpus/fretting.h"
#include "analysis/instrument/body.h"
#include "analysis/instrument/instrument.h"
#include "analysis/instrument/neighbours.h"
#include "analysis/instrument/trends.h"
#include "analysis/note/excitation.h"
#include "analysis/tools/parallel.h"

/* Tables are made from this far below the lowest string to the highest one's last fret, and
 * wherever a take lies. */
enum { DROPPED_SEMITONES = 4 };

static const double COUPLING = 1e-4;
static const double TABLE_PEAK = 0.99;
/* A take further out of tune than this does not lend its attack as it is. */
static const double IN_TUNE_SEMITONES = 0.2;
/* The polarizations of a note that was not recorded: close, as a share of its frequency. */
static const double USUAL_BALANCE = 0.1;
static const double USUAL_BEAT = 5e-4;

typedef struct {
    SgPlace place;
    const SgTake *take; /* NULL for a pitch that was not recorded */
    bool for_any_string;
    SgLoopSpec loop;
    SgFittedNote plain; /* a take's one-pole loop, for the curves */
    SgSound excitation, body;
    SgNoteValues values;
} Entry;

typedef struct {
    SgJobs jobs;
    SgInstrument *instrument;
    SgBody body;
    Entry entries[SG_MAX_TABLES]; /* those with takes first */
    const SgTake *takes[SG_MAX_TABLES];
    int take_count, count;
} Calibration;

static void list_entries(Calibration *c, const SgCorpus *corpus) {
    bool covered[SG_PITCHES] = {false};
    const SgNeck *neck = &corpus->neck;
    int lowest = neck->open_pitch[sg_neck_lowest_string(neck)] - DROPPED_SEMITONES;
    int highest = neck->open_pitch[sg_neck_nearest_string(neck, SG_PITCHES)] + neck->frets;
    /* The takes come by pitch and then string, so the first of a pitch is at its lowest fret. */
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        const int pitch = take->place.pitch;
        const bool fretted = pitch == neck->open_pitch[take->place.string] + take->place.fret;
        if (take->loudest == take &&
            (!covered[pitch] || (fretted && c->count < SG_MAX_TABLES - SG_PITCHES))) {
            c->takes[c->count] = take;
            c->entries[c->count++] = (Entry){take->place, take, !covered[pitch]};
            covered[pitch] = true;
            lowest = sg_min_int(lowest, pitch);
            highest = sg_max_int(highest, pitch);
        }
    }
    c->take_count = c->count;
    for (int pitch = lowest; pitch <= highest; pitch++) {
        if (!covered[pitch]) {
            c->entries[c->count++] = (Entry){sg_first_position(neck, pitch), NULL, true};
        }
    }
}

static void fit_take(SgJobs *jobs, int index) {
    Calibration *c = (Calibration *)jobs;
    Entry *entry = &c->entries[index];
    const SgTone *tone = &entry->take->tone;
    const SgLoopSpec plain = sg_fit_loop(&tone->plain_lines, false);
    entry->plain.place = entry->place;
    sg_note_set_loop(&entry->plain.values, &plain, &tone->course);
    entry->loop = sg_fit_loop(&tone->lines, true);
    entry->body = sg_body_excitation(&c->body, tone);
    SgSound ringing =
        sg_resonate(c->body.modes, c->body.count, &entry->body, sg_samples(SG_TABLE_S));
    entry->excitation = sg_make_excitation(tone, &entry->loop, &ringing);
    sg_sound_free(&ringing);
}

static void fit_curves(Calibration *c) {
    SgFittedNote *notes = SG_NEW(SgFittedNote, c->take_count);
    for (int i = 0; i < c->take_count; i++) {
        notes[i] = c->entries[i].plain;
    }
    sg_fit_trend(&c->instrument->model, SG_KEY_T60, notes, c->take_count, -0.5);
    sg_fit_trend(&c->instrument->model, SG_KEY_HIGH_T60, notes, c->take_count, 0.0);
    sg_fit_constant(&c->instrument->model, SG_KEY_STIFFNESS, notes, c->take_count);
    free(notes);
}

static const Entry *nearest_recorded(const Calibration *c, SgPlace place) {
    const Entry *best = c->entries;
    for (const Entry *entry = best; entry < c->entries + c->take_count; entry++) {
        const int distance =
            2 * abs(entry->place.pitch - place.pitch) + (entry->place.string != place.string);
        best = distance < 2 * abs(best->place.pitch - place.pitch) +
                              (best->place.string != place.string)
                   ? entry
                   : best;
    }
    return best;
}

static void make_table(SgJobs *jobs, int index) {
    Calibration *c = (Calibration *)jobs;
    Entry *entry = &c->entries[index];
    const Entry *source = entry->take ? entry : nearest_recorded(c, entry->place);
    const double hz = sg_pitch_to_hz(entry->place.pitch);
    SgLines lines = source->take->tone.lines;
    SgCourse course = source->take->tone.course;
    const bool in_tune = fabs(sg_hz_to_pitch(lines.hz) - entry->place.pitch) < IN_TUNE_SEMITONES;
    if (!entry->take) {
        const SgNoteValues curves = sg_model_note(&c->instrument->model, entry->place);
        const SgLoopSpec expected = sg_note_loop(&curves, SG_HORIZONTAL);
        sg_lines_between(&lines, entry->place.pitch, &expected, c->takes, c->take_count,
                         source->take);
        course = (SgCourse){.beat_hz = USUAL_BEAT * hz, .balance = USUAL_BALANCE};
        entry->loop = sg_fit_loop(&lines, true);
    }
    SgSound *table = &c->instrument->tables[index];
    *table = sg_sound_cut(&source->excitation, 0, source->excitation.length);
    sg_match_partial_levels(table, &entry->loop, hz, &lines, &course, !in_tune);
    c->instrument->body_tables[index] = sg_sound_cut(&source->body, 0, source->body.length);
    sg_note_set_loop(&entry->values, &entry->loop, &course);
    sg_note_set(&entry->values, SG_KEY_TABLE, index);
}

static SgNoteValues *home_of(SgModel *model, const Entry *entry) {
    return entry->for_any_string ? &model->pitches[entry->place.pitch]
                                 : &model->notes[entry->place.string][entry->place.fret];
}

/* Brings a table to full scale, and returns what it must then be multiplied by. */
static double normalise(SgSound *table, double gain) {
    const double peak = sg_sound_peak(table, 0, table->length) + 1e-20;
    sg_sound_scale(table, TABLE_PEAK / peak);
    return gain * peak;
}

static void set_gains(Calibration *c) {
    SgInstrument *instrument = c->instrument;
    SgPlace places[SG_MAX_TABLES];
    double gains[SG_MAX_TABLES];
    double body_gains[SG_MAX_TABLES];
    for (int i = 0; i < c->count; i++) {
        places[i] = c->entries[i].place;
        *home_of(&instrument->model, &c->entries[i]) = c->entries[i].values;
    }
    sg_even_gains(instrument, places, c->count, gains);
    double highest = 0.0;
    for (int i = 0; i < c->count; i++) {
        body_gains[i] = normalise(&instrument->body_tables[i], gains[i]);
        gains[i] = normalise(&instrument->tables[i], gains[i]);
        highest = sg_max(highest, sg_max(gains[i], body_gains[i]));
    }
    for (int i = 0; i < c->count; i++) {
        SgNoteValues *home = home_of(&instrument->model, &c->entries[i]);
        sg_note_set(home, SG_KEY_GAIN, gains[i] / highest);
        sg_note_set(home, SG_KEY_BODY_GAIN, body_gains[i] / highest);
    }
    sg_instrument_set_level(instrument);
}

static void name_tables(Calibration *c) {
    for (int i = 0; i < c->count; i++) {
        const Entry *entry = &c->entries[i];
        SgTableFiles *files = &c->instrument->model.tables[i];
        char stem[32];
        (void)snprintf(stem, sizeof stem,
                       entry->for_any_string ? "tables/%d" : "tables/%d-string%d",
                       entry->place.pitch, entry->place.string + 1);
        (void)snprintf(files->string, sizeof files->string, "%s.wav", stem);
        if (c->body.count > 0) {
            (void)snprintf(files->body, sizeof files->body, "%s-body.wav", stem);
        }
    }
}

SgInstrument *sg_calibrate_acoustic(const SgCorpus *corpus) {
    Calibration *c = SG_NEW(Calibration, 1);
    SgInstrument *instrument = c->instrument = SG_NEW(SgInstrument, 1);
    SgModel *model = &instrument->model;
    sg_model_init(model);
    model->neck = corpus->neck;
    model->excitation = SG_EXCITE_TABLE;
    model->coupling = COUPLING;
    list_entries(c, corpus);

    const SgTone *tones[SG_MAX_TABLES];
    for (int i = 0; i < c->take_count; i++) {
        tones[i] = &c->takes[i]->tone;
    }
    sg_body_find(&c->body, tones, c->take_count);
    model->mode_count = c->body.count;
    memcpy(model->modes, c->body.modes, sizeof c->body.modes);

    c->jobs.run = fit_take;
    sg_run_jobs(&c->jobs, c->take_count);
    fit_curves(c);
    c->jobs.run = make_table;
    sg_run_jobs(&c->jobs, c->count);
    set_gains(c);
    name_tables(c);
    sg_fit_articulations(model, corpus);

    for (int i = 0; i < c->take_count; i++) {
        sg_sound_free(&c->entries[i].excitation);
        sg_sound_free(&c->entries[i].body);
    }
    sg_body_free(&c->body);
    free(c);
    return instrument;
}
