#include "analysis/corpus/articulation.h"

#include "analysis/note/loop_fit.h"
#include "analysis/note/shaping.h"
#include "analysis/tools/statistics.h"

enum { NEAR_SEMITONES = 4, FEWEST_WITNESSES = 3 };

/* No palm leaves a string ringing longer than the second. */
static const double MUTED_T60_S[] = {0.05, 1.2};

/* A take is muted if it dies this many times faster than another of its pitch; or, if it falls as
 * no open note does, than any other. The falls are over 100 ms. */
static const double LEAST_MUTED_FALL_DB = 5.0;
static const double DEAD_FALL_DB = 14.0;
static const double MUTED_RATIO = 4.0;
/* How far the loudness score falls from ff to pp, and the least fall that is another dynamic. */
static const double DYNAMIC_RANGE_DB = 25.0;
static const double ANOTHER_DYNAMIC_DB = 4.0;
/* The label p is played at velocity 32, and a set's loudest at 127. */
static const double PIANO = 0.38;
static const double PIANO_SOFTNESS = 0.75;
/* A take nearer than this to its loudest says little about the softest pluck. */
static const double CLEARLY_SOFTER = 0.3;

/* For a set with one dynamic: the fit to the archtop of Karoryfer's Shinyguitar (CC0). */
static const SgPluckShape BORROWED_SHAPE = {{2514.0, 0.305}, {251.0, 0.526}};

static double fall_db(const SgTone *tone) {
    return sg_gain_to_db(sg_sound_rms(&tone->sound, 0, sg_samples(0.1)) /
                         (sg_sound_rms(&tone->sound, sg_samples(0.1), sg_samples(0.2)) + 1e-30));
}

static SgDecay muted_decay(const SgTake *take) {
    return sg_fit_loop(&take->tone.plain_lines, 0).decay;
}

static bool sounds_muted(const SgTake *take, const SgCorpus *corpus, const double *falls) {
    const SgArticulation articulation = take->source->label.articulation;
    const double own = falls[take - corpus->takes];
    if (articulation != SG_PLAYED_UNKNOWN || own < LEAST_MUTED_FALL_DB) {
        return articulation == SG_PLAYED_MUTED;
    }
    if (muted_decay(take).t60_s > MUTED_T60_S[1]) {
        return false; /* Only its attack dies fast. */
    }
    for (int i = 0; i < corpus->count; i++) {
        const int distance = abs(corpus->takes[i].place.pitch - take->place.pitch);
        const bool comparable = distance == 0 || own > DEAD_FALL_DB;
        if (comparable && own > MUTED_RATIO * sg_max(falls[i], 0.5)) {
            return true;
        }
    }
    return false;
}

/* Brightness counts too, because sample libraries bring every dynamic to one level. */
static double loudness_db(const SgTake *take) {
    return sg_gain_to_db(take->tone.peak) + sg_gain_to_db(take->tone.centroid_hz);
}

static bool is_louder(const SgTake *a, const SgTake *b) {
    const double labelled = a->source->label.dynamic * b->source->label.dynamic;
    if (labelled > 0.0 && a->source->label.dynamic != b->source->label.dynamic) {
        return a->source->label.dynamic > b->source->label.dynamic;
    }
    if (a->clipped != b->clipped && fabs(loudness_db(a) - loudness_db(b)) < ANOTHER_DYNAMIC_DB) {
        return b->clipped;
    }
    /* Among takes that are labelled alike the first stands, unless another is clearly louder. */
    return loudness_db(a) > loudness_db(b) + (labelled > 0.0 ? ANOTHER_DYNAMIC_DB : 0.0);
}

static void find_loudest(SgTake *first, const SgTake *end) {
    const SgTake *loudest = NULL;
    for (const SgTake *take = first; take < end; take++) {
        loudest = !take->muted && (!loudest || is_louder(take, loudest)) ? take : loudest;
    }
    for (SgTake *take = first; take < end; take++) {
        take->loudest = loudest;
    }
}

void sg_find_articulations(SgCorpus *corpus) {
    SgTake *const end = corpus->takes + corpus->count;
    double *falls = SG_NEW(double, corpus->count);
    bool all_muted = true;
    for (int i = 0; i < corpus->count; i++) {
        falls[i] = fall_db(&corpus->takes[i].tone);
    }
    for (SgTake *take = corpus->takes; take < end; take++) {
        take->muted = sounds_muted(take, corpus, falls);
        all_muted = all_muted && take->muted;
    }
    free(falls);
    for (SgTake *first = corpus->takes, *take = first; first < end; first = take) {
        for (; take < end && take->place.pitch == first->place.pitch &&
               take->place.string == first->place.string;
             take++) {
            take->muted = take->muted && !all_muted; /* Then that is simply how it sounds. */
        }
        find_loudest(first, take);
    }
}

double sg_take_softness(const SgTake *take) {
    const double dynamic = take->source->label.dynamic;
    const double loudest = take->loudest->source->label.dynamic;
    const double fall = loudness_db(take->loudest) - loudness_db(take);
    if (dynamic > 0.0 && loudest > 0.0) {
        const double share = (loudest - dynamic) / sg_max(loudest - PIANO, PIANO);
        return sg_clamp(PIANO_SOFTNESS * share, 0.0, 1.0);
    }
    return fall > ANOTHER_DYNAMIC_DB ? sg_clamp(fall / DYNAMIC_RANGE_DB, 0.4, 0.9) : 0.0;
}

static const SgTake *nearest_open_take(const SgCorpus *corpus, int pitch) {
    const SgTake *best = NULL;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->loudest == take &&
            (!best || abs(take->place.pitch - pitch) < abs(best->place.pitch - pitch))) {
            best = take;
        }
    }
    return best && abs(best->place.pitch - pitch) <= NEAR_SEMITONES ? best : NULL;
}

/* Whether so many takes may set a value for the whole instrument. A label is the user's own word.
 */
static bool is_enough(const SgCorpus *corpus, int takes, bool labelled) {
    return labelled || takes >= FEWEST_WITNESSES ||
           (takes > 0 && FEWEST_WITNESSES * takes >= corpus->count);
}

static void fit_muting(SgModel *model, const SgCorpus *corpus) {
    SgPluckShape *shapes = SG_NEW(SgPluckShape, corpus->count);
    double *times = SG_NEW(double, 2 * corpus->count);
    int pairs = 0;
    int muted = 0;
    bool labelled = false;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->muted) {
            const SgDecay decay = muted_decay(take);
            const SgTake *open = nearest_open_take(corpus, take->place.pitch);
            times[muted] = sg_clamp(decay.t60_s, MUTED_T60_S[0], MUTED_T60_S[1]);
            times[corpus->count + muted] = sg_min(decay.high_t60_s, times[muted] / 2.0);
            muted++;
            labelled = labelled || take->source->label.articulation == SG_PLAYED_MUTED;
            if (open) {
                shapes[pairs++] = sg_fit_pluck_shape(&open->tone, &take->tone);
            }
        }
    }
    const bool enough = is_enough(corpus, muted, labelled);
    model->muted_shape = sg_typical_pluck_shape(shapes, enough ? pairs : 0);
    for (int string = 0; string < model->neck.strings && enough; string++) {
        model->curves[string][SG_KEY_MUTE_T60] = (SgFretCurve){{sg_median(times, muted)}, 1};
        model->curves[string][SG_KEY_MUTE_HIGH_T60] =
            (SgFretCurve){{sg_median(times + corpus->count, muted)}, 1};
    }
    free(shapes);
    free(times);
}

/* `pairs` is room for one of each take. */
static SgPluckShape borrow_shape(const SgCorpus *corpus, SgTonePair *pairs) {
    for (int i = 0; i < corpus->count; i++) {
        pairs[i] = (SgTonePair){&corpus->takes[i].tone, NULL, PIANO_SOFTNESS};
    }
    return sg_match_treble_loss(BORROWED_SHAPE, pairs, corpus->count);
}

void sg_fit_articulations(SgModel *model, const SgCorpus *corpus) {
    SgPluckShape *shapes = SG_NEW(SgPluckShape, corpus->count);
    SgTonePair *tones = SG_NEW(SgTonePair, corpus->count);
    bool labelled = false;
    int pairs = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (!take->muted && sg_take_softness(take) > CLEARLY_SOFTER) {
            const SgPluckShape shape = sg_fit_pluck_shape(&take->loudest->tone, &take->tone);
            labelled = labelled || take->source->label.dynamic > 0.0;
            tones[pairs] = (SgTonePair){&take->loudest->tone, &take->tone, sg_take_softness(take)};
            shapes[pairs++] = sg_pluck_shape_part(&shape, 1.0 / sg_take_softness(take));
        }
    }
    const SgPluckShape typical =
        sg_typical_pluck_shape(shapes, is_enough(corpus, pairs, labelled) ? pairs : 0);
    model->soft_shape =
        typical.poles.hz > 0.0
            ? sg_match_treble_loss(sg_refine_pluck_shape(typical, tones, pairs), tones, pairs)
            : borrow_shape(corpus, tones);
    free(tones);
    free(shapes);
    fit_muting(model, corpus);
}
