#include "analysis/instrument/softer.h"

#include "analysis/corpus/articulation.h"
#include "analysis/instrument/unplucking.h"
#include "analysis/tools/parallel.h"
#include "analysis/tools/statistics.h"

/* Takes are sorted into this many velocities, evenly spread: 32, 64, 95 and the hardest. */
enum { DYNAMICS = 4 };
/* Fewer notes than this say nothing of the others. */
enum { LEAST_FOR_A_RULE = 3 };

typedef struct {
    SgJobs jobs;
    SgModel *model;
    const SgBody *body;
    const SgCorpus *corpus;
    const SgTake *loudest[SG_MOST_SOFTER];
} Fitting;

static int velocity_of(const SgTake *take) {
    const double step = sg_min(round(DYNAMICS * sg_take_softness(take)), DYNAMICS - 1.0);
    return (int)lround(127.0 * (1.0 - step / DYNAMICS));
}

static bool belongs(const SgTake *take, const SgTake *loudest, int velocity) {
    return take->loudest == loudest && !take->muted && velocity_of(take) == velocity;
}

static double bounded_knock(double db) {
    return sg_clamp(db, sg_keys[SG_KEY_KNOCK].low, sg_keys[SG_KEY_KNOCK].high);
}

static double moved_mean(double mean, double value, int count) {
    return mean + (value - mean) / count;
}

/* The mean in dB of its takes, as loud after the filters as the hardest pluck would be. */
static void fit_pluck(SgJobs *jobs, int index) {
    const Fitting *f = (Fitting *)jobs;
    const SgPlace place = f->loudest[index]->place;
    const SgNoteValues note = sg_model_note(f->model, place);
    const SgLoopSpec loop = sg_note_loop(&note, SG_HORIZONTAL);
    SgSofterPluck *pluck = &f->model->softer[index];
    SgSpectrum filters = sg_pluck_filters(f->model, &note, place, 1.0 - pluck->velocity / 127.0);
    int seen_in[SG_MAX_LEVELS] = {0};
    for (const SgTake *take = f->corpus->takes; take < f->corpus->takes + f->corpus->count;
         take++) {
        if (!belongs(take, f->loudest[index], pluck->velocity)) {
            continue;
        }
        SgSeenPartials partials = {0};
        SgSeenKnock knock;
        sg_take_out_pluck(take, f->body, &loop, &filters, &partials, &knock);
        const SgLevels own = sg_levels_of(&partials);
        const double gain_db = sg_filtered_db(&f->model->levels[place.pitch], &partials, &filters) -
                               sg_filtered_db(&own, &partials, &filters);
        for (int i = 0; i < own.count; i++) {
            pluck->levels.db[i] =
                (float)moved_mean(pluck->levels.db[i], partials.db[i] + gain_db, ++seen_in[i]);
        }
        pluck->levels.count = sg_max_int(pluck->levels.count, own.count);
        pluck->knock_db = moved_mean(
            pluck->knock_db, sg_knock_above_db(&f->model->body, &knock) + gain_db, seen_in[0]);
    }
    pluck->knock_db = bounded_knock(pluck->knock_db);
    sg_spectrum_free(&filters);
}

static bool is_listed(const Fitting *f, const SgTake *take) {
    for (int i = 0; i < f->model->softer_count; i++) {
        if (belongs(take, f->loudest[i], f->model->softer[i].velocity)) {
            return true;
        }
    }
    return false;
}

static double hardest_knock_db(const SgModel *model, int pitch) {
    const SgNoteValues note = sg_model_note(model, sg_first_position(&model->neck, pitch));
    return sg_note_get(&note, SG_KEY_KNOCK);
}

/* Every other pitch loses as much knock as the softest takes usually do, so that a soft scale is
 * even. */
static void soften_other_pitches(SgModel *model) {
    bool has_own[SG_PITCHES] = {false};
    double changes_db[SG_MOST_SOFTER];
    int softest = 127;
    int count = 0;
    for (const SgSofterPluck *own = model->softer; own < model->softer + model->softer_count;
         own++) {
        has_own[own->pitch] = true;
        count = own->velocity < softest ? 0 : count;
        softest = sg_min_int(softest, own->velocity);
        if (own->velocity == softest) {
            changes_db[count++] = own->knock_db - hardest_knock_db(model, own->pitch);
        }
    }
    if (count < LEAST_FOR_A_RULE) {
        return;
    }
    const double change_db = sg_median(changes_db, count);
    for (int i = 0; i < model->computed_count && model->softer_count < SG_MOST_SOFTER; i++) {
        const int pitch = model->lowest_computed + i;
        if (!has_own[pitch]) {
            model->softer[model->softer_count++] = (SgSofterPluck){
                pitch, softest, bounded_knock(hardest_knock_db(model, pitch) + change_db)};
        }
    }
}

void sg_fit_softer_plucks(SgModel *model, const SgBody *body, const SgCorpus *corpus) {
    Fitting f = {{fit_pluck}, model, body, corpus};
    const SgTake *loudest = NULL; /* of a pitch's first string, whose levels the model has */
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (!loudest || loudest->place.pitch != take->place.pitch) {
            loudest = take->loudest;
        }
        if (!take->muted && take->loudest == loudest && velocity_of(take) < 127 &&
            !is_listed(&f, take) && model->softer_count < SG_MOST_SOFTER) {
            f.loudest[model->softer_count] = loudest;
            model->softer[model->softer_count++] =
                (SgSofterPluck){take->place.pitch, velocity_of(take)};
        }
    }
    sg_run_jobs(&f.jobs, model->softer_count);
    soften_other_pitches(model);
}
