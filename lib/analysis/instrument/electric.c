/* Calibration of the 2011 paper's parametric electric guitar, which has no tables. */
#include "analysis/corpus/articulation.h"
#include "analysis/corpus/fretting.h"
#include "analysis/instrument/instrument.h"
#include "analysis/instrument/pluck_spectrum.h"
#include "analysis/instrument/trends.h"
#include "analysis/tools/parallel.h"

static const double COUPLING = 5e-5;

typedef struct {
    SgJobs jobs;
    const SgTake **takes;
    SgFittedNote *notes;
    SgPluckSpectrum *spectra;
} Calibration;

static void fit_take(SgJobs *jobs, int index) {
    const Calibration *c = (Calibration *)jobs;
    const SgTake *take = c->takes[index];
    const SgLoopSpec loop = sg_fit_loop(&take->tone.lines, false);
    SgNoteValues *values = &c->notes[index].values;
    c->notes[index].place = take->place;
    sg_note_set_loop(values, &loop, &take->tone.course);
    /* Every string loses its treble first. Where none was seen to go, the trend knows better. */
    values->given[SG_KEY_HIGH_T60] = loop.decay.high_t60_s < loop.decay.t60_s;
    sg_note_set(values, SG_KEY_GLIDE, take->tone.glide.semitones);
    sg_note_set(values, SG_KEY_GLIDE_MS, 1e3 * take->tone.glide.time_constant_s);
    sg_pluck_spectrum(&c->spectra[index], take->place, &take->tone.lines, &loop);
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

static void set_notes(SgModel *model, const SgFittedNote *notes, int count) {
    static const SgKey constants[] = {SG_KEY_STIFFNESS, SG_KEY_EARLY_MS, SG_KEY_GLIDE,
                                      SG_KEY_GLIDE_MS,  SG_KEY_BEAT,     SG_KEY_BALANCE,
                                      SG_KEY_POSITION};
    sg_fit_trend(model, SG_KEY_T60, notes, count, -0.5);
    sg_fit_trend(model, SG_KEY_EARLY_T60, notes, count, -0.5);
    sg_fit_trend(model, SG_KEY_HIGH_T60, notes, count, 0.0);
    for (int i = 0; i < SG_COUNT(constants); i++) {
        sg_fit_constant(model, constants[i], notes, count);
    }
    for (const SgFittedNote *note = notes; note < notes + count; note++) {
        const SgPlace place = note->place;
        const bool fretted = place.pitch == model->neck.open_pitch[place.string] + place.fret;
        *(fretted ? &model->notes[place.string][place.fret] : &model->pitches[place.pitch]) =
            note->values;
    }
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
    sg_run_jobs(&c.jobs, count);

    const SgElectricParts parts = sg_fit_electric_parts(c.spectra, count, model->neck.strings,
                                                        sg_find_combs(c.spectra, count));
    for (int i = 0; i < count; i++) {
        sg_note_set(&c.notes[i].values, SG_KEY_POSITION, c.spectra[i].pluck_mm / SG_SCALE_MM);
    }
    set_parts(model, &parts);
    set_notes(model, c.notes, count);
    even_notes(instrument);
    even_pickups(instrument);
    sg_fit_articulations(model, corpus);
    free(c.takes);
    free(c.notes);
    free(c.spectra);
    return instrument;
}
