#include "analysis/note/onsets.h"

static const double FRAME_S = 0.01;
/* An attack is this much above all of the past few periods of the lowest note. */
enum { PAST_FRAMES = 6, RISE_FRAMES = 3, BACK_OFF_FRAMES = 6 };
static const double RISE_DB = 7.0;
/* Emphasising the treble shows a new pluck over a note that still rings. */
static const double EMPHASIS = 0.97;
enum { LASTING_FRAMES = 8 };
static const double LASTING_DB = 2.0;
/* It is within this range of the loudest. A file's own start needs more, or its noise would count.
 */
static const double RANGE_DB = 45.0;
static const double OPENING_RANGE_DB = 20.0;
/* Attacks closer than this are one note: a scrape, and then its pluck. */
enum { NOTE_FRAMES = 30 };
/* What comes this far below the note that it follows is that note's release. */
static const double RELEASE_DB = 26.0;

static double largest(const double *levels, int from, int to) {
    double found = -300.0;
    for (int i = sg_max_int(from, 0); i < to; i++) {
        found = sg_max(found, levels[i]);
    }
    return found;
}

SgAttackLevels sg_attack_levels_new(double rate) {
    return (SgAttackLevels){.frame_length = (int)lround(FRAME_S * rate)};
}

static void add_levels(SgAttackLevels *levels, const double powers[SG_EMPHASES]) {
    enum { GROWTH = 4096 };
    for (int i = 0; i < SG_EMPHASES; i++) {
        if (levels->frames % GROWTH == 0) {
            levels->db[i] = SG_GROW(double, levels->db[i], levels->frames + GROWTH);
        }
        levels->db[i][levels->frames] = sg_power_db(powers[i]);
    }
    levels->frames++;
}

void sg_attack_levels_add(SgAttackLevels *levels, const float *frame) {
    double powers[SG_EMPHASES] = {0};
    for (int n = 0; n < levels->frame_length; n++) {
        double sample = frame[n];
        for (int i = 0; i < SG_EMPHASES; i++) {
            const double emphasised = sample - EMPHASIS * levels->last[i];
            powers[i] += sample * sample;
            levels->last[i] = sample;
            sample = emphasised;
        }
    }
    add_levels(levels, powers);
}

/* From before frame `i` to `later` frames after it. */
static double rise_at(const double *levels, int i, int later) {
    return levels[i + later] - largest(levels, i - RISE_FRAMES - PAST_FRAMES, i - RISE_FRAMES + 1);
}

/* A note that is no louder than the last shows in the treble, and lasts there as a click does not.
 */
static bool rises_at(double *const *db, int i) {
    return rise_at(db[0], i, 0) > RISE_DB ||
           (rise_at(db[1], i, 0) > RISE_DB && rise_at(db[0], i + 2, 0) > 0.0) ||
           (rise_at(db[2], i, 0) > RISE_DB && rise_at(db[2], i, LASTING_FRAMES) > LASTING_DB &&
            rise_at(db[0], i, 2) > -RISE_DB);
}

int sg_attack_levels_finish(SgAttackLevels *found, SgSpan **spans) {
    const int frame = found->frame_length;
    const int frames = found->frames;
    for (int i = 0; i < NOTE_FRAMES; i++) {
        add_levels(found, (double[SG_EMPHASES]){0});
    }
    const double *levels = found->db[0];
    const double loudest = largest(levels, 0, frames);
    *spans = SG_NEW(SgSpan, frames + 1);
    int count = 0;
    int last = 0;
    for (int i = 0; i < frames; i++) {

        const double level = largest(levels, i, i + RISE_FRAMES + 1);
        if (!rises_at(found->db, i) ||
            level < loudest - (i < RISE_FRAMES ? OPENING_RANGE_DB : RANGE_DB)) {
            continue;
        }
        const double before =
            count > 0 ? largest(levels, last, sg_min_int(last + NOTE_FRAMES, i)) : -300.0;
        if (count > 0 && i - last < NOTE_FRAMES) {
            last = level > before + RISE_DB ? i : last;
        } else if (level > before - RELEASE_DB) {
            last = i;
            count++;
        } else {
            continue;
        }
        (*spans)[count - 1] =
            (SgSpan){sg_max_int(last - BACK_OFF_FRAMES, 0) * frame, frames * frame};
        if (count > 1) {
            (*spans)[count - 2].end = (*spans)[count - 1].start;
        }
    }
    for (int i = 0; i < SG_EMPHASES; i++) {
        free(found->db[i]);
    }
    return count;
}

int sg_find_notes(const SgSound *sound, SgSpan **spans) {
    SgAttackLevels levels = sg_attack_levels_new(sound->rate);
    for (int i = 0; i + levels.frame_length <= sound->length; i += levels.frame_length) {
        sg_attack_levels_add(&levels, sound->samples + i);
    }
    return sg_attack_levels_finish(&levels, spans);
}

static float treble_at(const SgSound *sound, int n) {
    return fabsf(sound->samples[n] - 2.0F * sound->samples[n - 1] + sound->samples[n - 2]);
}

/* Where the treble first reaches a third of its peak in the sound's opening. */
static int treble_onset(const SgSound *sound) {
    const int end = sg_min_int(sound->length, sg_samples(2 * BACK_OFF_FRAMES * FRAME_S));
    float peak = 0.0F;
    for (int n = 2; n < end; n++) {
        peak = fmaxf(peak, treble_at(sound, n));
    }
    int onset = 2;
    while (onset < end && treble_at(sound, onset) < peak / 3.0F) {
        onset++;
    }
    return onset;
}

int sg_onset(const SgSound *sound) {
    const float limit = (float)(0.2 * sg_sound_peak(sound, 0, sound->length));
    int onset = 0;
    while (onset < sound->length - 1 && fabsf(sound->samples[onset]) < limit) {
        onset++;
    }
    /* The note before may still be as loud as that, but it has lost its treble. */
    const int in_treble = treble_onset(sound);
    return in_treble > onset + sg_samples(2 * FRAME_S) ? in_treble : onset;
}

double sg_free_decay_s(const SgSound *note) {
    static const double step_s = 0.05;
    static const double unfaded_share = 0.8;
    enum { SETTLED = 5, AHEAD = 4 };
    const int step = sg_samples(step_s);
    int steps = note->length / step;
    double *levels = SG_NEW(double, steps + 1);
    for (int i = 0; i < steps; i++) {
        levels[i] = sg_power_db(pow(sg_sound_rms(note, i * step, (i + 1) * step), 2.0));
    }
    /* The end is a fall far steeper than the decay so far, with no return. */
    double end_s = unfaded_share * note->length / SG_RATE;
    for (int i = SETTLED; i + AHEAD < steps && i * step_s < end_s; i++) {
        const double usual_fall = AHEAD * sg_max(levels[0] - levels[i], 0.0) / i;
        if (largest(levels, i + AHEAD, steps) < levels[i] - 6.0 - 2.0 * usual_fall) {
            end_s = i * step_s;
        }
    }
    free(levels);
    return end_s;
}
