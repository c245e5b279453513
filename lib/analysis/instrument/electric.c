/* Calibration of the 2011 paper's parametric electric guitar, which has no tables. */
#include "analysis/corpus/articulation.h"
#include "analysis/instrument/colour.h"
#include "analysis/instrument/electric_parts.h"
#include "analysis/instrument/instrument.h"
#include "analysis/instrument/trends.h"
#include "analysis/tools/parallel.h"

enum { OWN_PARTIALS = 8 };

static const double COUPLING = 5e-5;

/* A smaller glide cannot be heard, and would keep the loop from resting for seconds. */
static const double LEAST_GLIDE_SEMITONES = 0.02;

typedef struct {
    SgJobs jobs;
    const SgTake **takes;
    SgFittedNote *notes;
    SgPluckSpectrum *spectra;
    SgSeenPartials *seen;
    SgLoopSpec *loops;
} Calibration;

static void fit_take(SgJobs *jobs, int index) {
    const Calibration *c = (Calibration *)jobs;
    const SgTake *take = c->takes[index];
    SgNoteValues *values = &c->notes[index].values;
    c->seen[index].lines = &take->tone.lifelike_lines;
    c->seen[index].plain = sg_fit_note(&c->notes[index], take).decay;
    c->loops[index] = sg_fit_loop(&take->tone.lifelike_lines, OWN_PARTIALS);
    const double glide = take->tone.glide.semitones;
    sg_note_set(values, SG_KEY_GLIDE, glide < LEAST_GLIDE_SEMITONES ? 0.0 : glide);
    sg_note_set(values, SG_KEY_GLIDE_MS, 1e3 * take->tone.glide.time_constant_s);
    sg_pluck_spectrum(&c->spectra[index], take->place, &take->tone.lifelike_lines,
                      &c->loops[index]);
}

/* The fitted pickup takes the place of the nearest of the three, and lends the others its shelf. */
static void set_parts(SgModel *model, const SgElectricParts *parts) {
    int nearest = 0;
    for (int i = 0; i < SG_PICKUPS; i++) {
        const double distance =
            fabs(model->pickups[i].place.position_mm - parts->place.position_mm);
        nearest =
            distance < fabs(model->pickups[nearest].place.position_mm - parts->place.position_mm)
                ? i
                : nearest;
        model->pickups[i].place.height_mm = parts->place.height_mm;
        model->pickups[i].shelf = parts->shelf;
    }
    model->pickups[nearest].place = parts->place;
    model->pickup_switch = 1 + 2 * nearest;
    for (int string = 0; string < model->neck.strings; string++) {
        for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
            model->curves[string][SG_KEY_TAP_0 + i] =
                (SgFretCurve){{parts->pulses[string].taps[i]}, 1};
        }
        model->curves[string][SG_KEY_EDGE] = (SgFretCurve){{parts->pulses[string].edge}, 1};
    }
}

static void set_pulse(SgNoteValues *note, SgPulseShape pulse) {
    for (int i = 0; i < SG_PULSE_FREE_TAPS; i++) {
        sg_note_set(note, (SgKey)(SG_KEY_TAP_0 + i), pulse.taps[i]);
    }
    sg_note_set(note, SG_KEY_EDGE, pulse.edge);
}

static void even_notes(SgInstrument *instrument) {
    SgModel *model = &instrument->model;
    SgPlace places[SG_NECK_PLACES + SG_PITCHES];
    double gains[SG_NECK_PLACES + SG_PITCHES];
    const int on_neck = sg_list_places(&model->neck, places);
    int count = on_neck;
    for (int pitch = 0; pitch < model->neck.open_pitch[sg_neck_lowest_string(&model->neck)];
         pitch++) {
        if (model->pitches[pitch].given[SG_KEY_T60]) {
            places[count++] = sg_first_position(&model->neck, pitch);
        }
    }
    sg_even_gains(instrument, places, count, gains);
    double highest = 0.0;
    for (int i = 0; i < count; i++) {
        highest = sg_max(highest, gains[i]);
    }
    for (int i = 0; i < count; i++) {
        const SgPlace place = places[i];
        sg_note_set(i < on_neck ? &model->notes[place.string][place.fret]
                                : &model->pitches[place.pitch],
                    SG_KEY_GAIN, gains[i] / highest);
    }
}

/* Gives each pickup the gain with which it just does not clip. */
static void even_pickups(SgInstrument *instrument) {
    SgModel *model = &instrument->model;
    const int chosen = model->pickup_switch;
    double levels[SG_PICKUPS];
    for (int i = 0; i < SG_PICKUPS; i++) {
        model->pickup_switch = 1 + 2 * i;
        sg_instrument_set_level(instrument);
        levels[i] = model->level;
    }
    model->pickup_switch = chosen;
    model->level = levels[chosen / 2];
    for (int i = 0; i < SG_PICKUPS; i++) {
        model->pickups[i].gain = levels[i] / model->level;
    }
}

SgInstrument *sg_calibrate_electric(const SgCorpus *corpus) {
    SgInstrument *instrument = SG_NEW(SgInstrument, 1);
    SgModel *model = &instrument->model;
    sg_model_init(model);
    model->neck = corpus->neck;
    model->type = SG_ELECTRIC;
    model->coupling = COUPLING;
    model->scale_mm = SG_SCALE_MM;

    Calibration c = {{fit_take}, SG_NEW(const SgTake *, corpus->count)};
    int count = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->loudest == take) {
            c.takes[count++] = take;
        }
    }
    c.notes = SG_NEW(SgFittedNote, count);
    c.spectra = SG_NEW(SgPluckSpectrum, count);
    c.seen = SG_NEW(SgSeenPartials, count);
    c.loops = SG_NEW(SgLoopSpec, count);
    sg_run_jobs(&c.jobs, count);

    const SgElectricParts parts = sg_fit_electric_parts(c.spectra, count, model->neck.strings,
                                                        sg_find_combs(c.spectra, count));
    for (int i = 0; i < count; i++) {
        sg_note_set(&c.notes[i].values, SG_KEY_POSITION, c.spectra[i].pluck_mm / SG_SCALE_MM);
    }
    set_parts(model, &parts);
    sg_fit_strings(model, c.notes, count);
    /* A solid body loads the string little, and the weak polarization can do without. */
    sg_set_constant(model, SG_KEY_VERTICAL_PARTIALS, 0.0);
    sg_set_constant(model, SG_KEY_CAUSAL, 1.0);
    sg_fit_loading(&model->body, c.seen, count);
    for (int i = 0; i < count; i++) {
        sg_note_set_loop(&c.notes[i].values, &c.loops[i], &c.takes[i]->tone.lifelike_course);
        set_pulse(&c.notes[i].values, sg_fit_own_pulse(&c.spectra[i], &parts));
        *sg_own_values(model, c.notes[i].place) = c.notes[i].values;
    }
    sg_fit_articulations(model, corpus);
    even_notes(instrument);
    even_pickups(instrument);

    free(c.takes);
    free(c.notes);
    free(c.spectra);
    free(c.seen);
    free(c.loops);
    return instrument;
}
