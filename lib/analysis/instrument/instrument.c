#include "analysis/instrument/instrument.h"

#include "analysis/instrument/body.h"
#include "analysis/tools/parallel.h"
#include "analysis/tools/statistics.h"
#include "dsp/string/sdlstring.h"
#include "model/commute.h"

static const double LOUDNESS_S = 0.5;
/* Notes are evened out at the force with which most are played. */
static const double USUAL_FORCE = 0.65;
/* The peaks of a barre's notes may add up to this. The stereo mix lifts a side by up to a fifth. */
static const double BARRE_PEAK = 0.9;

void sg_instrument_free(SgInstrument *instrument) {
    for (int i = 0; i < SG_MAX_TABLES; i++) {
        sg_sound_free(&instrument->tables[i]);
        sg_sound_free(&instrument->body_tables[i]);
    }
    free(instrument);
}

void sg_instrument_compute_tables(SgInstrument *instrument) {
    const SgModel *model = &instrument->model;
    SgSound knock;
    bool made = sg_commute_knock(&knock, &model->body, SG_RATE);
    for (int table = SG_MAX_TABLES - model->computed_count; table < SG_MAX_TABLES && made;
         table++) {
        sg_sound_free(&instrument->tables[table]);
        made = sg_commute_table(&instrument->tables[table], model,
                                sg_model_computed_pitch(model, table), &knock);
    }
    if (!made) {
        abort();
    }
    sg_sound_free(&knock);
}

static int run_at(const SgSound *sound, int i) { return sg_min_int(SG_MAX_RUN, sound->length - i); }

void sg_apply_comb(SgSound *sound, SgCombSpec spec) {
    SgComb comb;
    sg_comb_init(&comb, sg_kernels_fastest());
    if (!sg_comb_set_rate(&comb, SG_RATE)) {
        abort();
    }
    *sg_comb_change(&comb) = spec;
    for (int i = 0; i < sound->length; i += SG_MAX_RUN) {
        sg_comb_process(&comb, sound->samples + i, sound->samples + i, run_at(sound, i));
    }
    sg_comb_free(&comb);
}

static void add_pluck(SgSound *sound, SgExciter *exciter, bool with_thumb) {
    sg_exciter_pluck(exciter, 1.0, with_thumb);
    for (int i = 0; i < sound->length; i += SG_MAX_RUN) {
        sg_exciter_process(exciter, sound->samples + i, run_at(sound, i));
    }
}

SgSound sg_body_pulse(int length) {
    SgSound sound = sg_sound_new(length);
    SgExciter exciter;
    sg_exciter_init(&exciter, SG_RATE);
    exciter.hz = SG_BODY_PULSE_HZ;
    exciter.longest_scrape_s = 0.0;
    add_pluck(&sound, &exciter, true);
    return sound;
}

static SgSound excite(const SgInstrument *instrument, const SgNoteValues *note, SgPlace place,
                      int length) {
    SgSound sound =
        sg_sound_cut(&instrument->tables[(int)sg_note_get(note, SG_KEY_TABLE)], 0, length);
    if (instrument->model.excitation != SG_EXCITE_TABLE) {
        SgExciter exciter;
        sg_exciter_init(&exciter, SG_RATE);
        exciter.hz = sg_pitch_to_hz(place.pitch);
        exciter.random = sg_random_state((uint32_t)place.string + 1);
        exciter.shape = sg_note_pulse(note);
        add_pluck(&sound, &exciter, false);
    }
    sg_apply_comb(&sound, sg_note_comb(note, place));
    sg_sound_scale(&sound, sg_note_get(note, SG_KEY_GAIN));
    return sound;
}

static SgSound ring_body(const SgInstrument *instrument, const SgNoteValues *note, int length) {
    const SgModel *model = &instrument->model;
    const int table = (int)sg_note_get(note, SG_KEY_TABLE);
    SgSound excitation = sg_model_computed_pitch(model, table) >= 0
                             ? sg_body_pulse(length)
                             : sg_sound_cut(&instrument->body_tables[table], 0, length);
    SgSound sound = sg_resonate(model->modes, model->mode_count, &excitation, length);
    sg_sound_scale(&sound, sg_note_get(note, SG_KEY_BODY_GAIN));
    sg_sound_free(&excitation);
    return sound;
}

static void add_loop(SgSound *sum, const SgSound *excitation, const SgNoteValues *note,
                     SgPolarization polarization, double hz) {
    SgString string;
    sg_string_init(&string, sg_kernels_fastest(), sg_note_loop_hz(note, polarization, hz));
    if (!sg_string_set_rate(&string, SG_RATE)) {
        abort();
    }
    string.spec = sg_note_loop(note, polarization);
    sg_string_glide(&string, sg_note_get(note, SG_KEY_GLIDE),
                    sg_note_get(note, SG_KEY_GLIDE_MS) / 1e3);
    sg_string_two_stage(&string, sg_note_get(note, SG_KEY_EARLY_T60),
                        sg_note_get(note, SG_KEY_EARLY_MS) / 1e3);
    const float share =
        polarization == SG_VERTICAL ? (float)sg_note_get(note, SG_KEY_BALANCE) : 1.0F;
    for (int i = 0; i < sum->length; i += SG_MAX_RUN) {
        float out[SG_MAX_RUN];
        sg_string_process(&string, excitation->samples + i, NULL, out, run_at(sum, i));
        for (int n = 0; n < run_at(sum, i); n++) {
            sum->samples[i + n] += share * out[n];
        }
    }
    sg_string_free(&string);
}

static void apply_pickup(SgSound *sound, const SgModel *model, SgPlace place) {
    const SgModelPickup *chosen = &model->pickups[model->pickup_switch / 2];
    const SgNoteValues open =
        sg_model_note(model, (SgPlace){place.string, 0, model->neck.open_pitch[place.string]});
    const SgPickup pickup = {chosen->place,
                             model->scale_mm,
                             sg_pitch_to_hz(place.pitch - place.fret),
                             sg_note_get(&open, SG_KEY_STIFFNESS),
                             chosen->gain,
                             chosen->shelf};
    sg_apply_comb(sound, sg_pickup_comb(&pickup, SG_RATE));
}

SgSound sg_instrument_play(const SgInstrument *instrument, SgPlace place, double seconds) {
    const SgModel *model = &instrument->model;
    const SgNoteValues note = sg_model_note(model, place);
    const int length = sg_samples(seconds);
    SgSound sound = ring_body(instrument, &note, length);
    SgSound excitation = excite(instrument, &note, place, length);
    add_loop(&sound, &excitation, &note, SG_HORIZONTAL, sg_pitch_to_hz(place.pitch));
    add_loop(&sound, &excitation, &note, SG_VERTICAL, sg_pitch_to_hz(place.pitch));
    if (model->type == SG_ELECTRIC) {
        apply_pickup(&sound, model, place);
    }
    sg_sound_scale(&sound, model->level);
    sg_sound_free(&excitation);
    return sound;
}

typedef struct {
    SgJobs jobs;
    const SgInstrument *instrument;
    const SgPlace *places;
    double *peaks, *loudness;
} Measuring;

static void darken(SgSound *sound, const SgModel *model) {
    SgTimbre timbre;
    sg_timbre_init(&timbre, sg_kernels_fastest());
    sg_timbre_set(&timbre,
                  sg_timbre_of_dynamics(&model->soft_shape, 1.0, 1.0 - USUAL_FORCE, SG_RATE));
    for (int i = 0; i < sound->length; i += SG_MAX_RUN) {
        sg_timbre_process(&timbre, sound->samples + i, sound->samples + i, run_at(sound, i));
    }
}

static void measure(SgJobs *jobs, int index) {
    const Measuring *m = (Measuring *)jobs;
    SgSound sound = sg_instrument_play(m->instrument, m->places[index], LOUDNESS_S);
    m->peaks[index] = sg_sound_peak(&sound, 0, sound.length) + 1e-20;
    darken(&sound, &m->instrument->model);
    m->loudness[index] = sg_sound_rms(&sound, 0, sound.length) + 1e-20;
    sg_sound_free(&sound);
}

double sg_instrument_loudness(const SgInstrument *instrument, SgPlace place) {
    double peak = 0.0;
    double loudness = 0.0;
    measure(&(Measuring){{measure}, instrument, &place, &peak, &loudness}.jobs, 0);
    return loudness;
}

void sg_even_gains(const SgInstrument *instrument, const SgPlace *places, int count,
                   double *gains) {
    Measuring m = {{measure}, instrument, places, SG_NEW(double, count), gains};
    sg_run_jobs(&m.jobs, count);
    SgLineFit crest = {0};
    for (int i = 0; i < count; i++) {
        sg_line_add(&crest, places[i].pitch, log(m.loudness[i] / m.peaks[i]), 1.0);
    }
    for (int i = 0; i < count; i++) {
        gains[i] = exp(sg_line_at(&crest, sg_line_slope(&crest, 0.0, 0.0), places[i].pitch)) /
                   m.loudness[i];
    }
    free(m.peaks);
}

int sg_list_places(const SgNeck *neck, SgPlace places[SG_NECK_PLACES]) {
    const int count = neck->strings * (SG_MAX_FRET + 1);
    for (int i = 0; i < count; i++) {
        const int string = i % neck->strings;
        const int fret = i / neck->strings;
        places[i] = (SgPlace){string, fret, neck->open_pitch[string] + fret};
    }
    return count;
}

void sg_instrument_set_level(SgInstrument *instrument) {
    SgPlace places[SG_NECK_PLACES];
    double peaks[SG_NECK_PLACES];
    double loudness[SG_NECK_PLACES];
    const int count = sg_list_places(&instrument->model.neck, places);
    Measuring m = {{measure}, instrument, places, peaks, loudness};
    sg_run_jobs(&m.jobs, count);
    double highest = 0.0;
    double sum = 0.0;
    for (int i = 0; i < count; i++) {
        sum = peaks[i] + (places[i].string == 0 ? 0.0 : sum);
        highest = sg_max(highest, sum);
    }
    instrument->model.level = sg_min(instrument->model.level * BARRE_PEAK / highest, 10.0);
}
