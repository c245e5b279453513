#include "analysis/note/onsets.h"

static const double FRAME_S = 0.01;
/* An attack is this much above all of the past few periods of the lowest note. */
enum { PAST_FRAMES = 6, RISE_FRAMES = 3, BACK_OFF_FRAMES = 6 };
static const double RISE_DB = 7.0;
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

/* Emphasising the treble shows a new pluck over a note that still rings. */
static double *frame_levels(const SgSound *sound, int frames, float emphasis) {
    const int frame = sg_samples(FRAME_S);
    double *levels = SG_NEW(double, frames + NOTE_FRAMES);
    for (int i = 0; i < frames + NOTE_FRAMES; i++) {
        double sum = 0.0;
        for (int n = sg_max_int(i * frame, 1); n < (i + 1) * frame && i < frames; n++) {
            const double x = sound->samples[n] - emphasis * sound->samples[n - 1];
            sum += x * x;
        }
        levels[i] = sg_power_db(sum);
    }
    return levels;
}

static double rise_at(const double *levels, int i) {
    return levels[i] - largest(levels, i - RISE_FRAMES - PAST_FRAMES, i - RISE_FRAMES + 1);
}

int sg_find_notes(const SgSound *sound, SgSpan **spans) {
    const int frame = sg_samples(FRAME_S);
    const int frames = sound->length / frame;
    double *levels = frame_levels(sound, frames, 0.0F);
    double *treble = frame_levels(sound, frames, 0.97F);
    const double loudest = largest(levels, 0, frames);
    *spans = SG_NEW(SgSpan, frames + 1);
    int count = 0;
    int last = 0;
    for (int i = 0; i < frames; i++) {
        const bool rises = rise_at(levels, i) > RISE_DB ||
                           (rise_at(treble, i) > RISE_DB && rise_at(levels, i + 2) > 0.0);
        const double level = largest(levels, i, i + RISE_FRAMES + 1);
        if (!rises || level < loudest - (i < RISE_FRAMES ? OPENING_RANGE_DB : RANGE_DB)) {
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
            (SgSpan){sg_max_int(last - BACK_OFF_FRAMES, 0) * frame, sound->length};
        if (count > 1) {
            (*spans)[count - 2].end = (*spans)[count - 1].start;
        }
    }
    free(levels);
    free(treble);
    return count;
}

/* The level of a note that still rings, evenly, when the sound starts; or 0. */
static double ringing_before(const SgSound *sound) {
    const int period = sg_samples(1.5 * FRAME_S);
    const double first = sg_sound_peak(sound, 0, period);
    const double second = sg_sound_peak(sound, period, 2 * period);
    const bool even = second < 1.1 * first && second > 0.7 * first;
    return even && first < 0.6 * sg_sound_peak(sound, 0, sound->length) ? first : 0.0;
}

int sg_onset(const SgSound *sound) {
    const float limit =
        (float)sg_max(0.2 * sg_sound_peak(sound, 0, sound->length), 1.3 * ringing_before(sound));
    int onset = 0;
    while (onset < sound->length - 1 && fabsf(sound->samples[onset]) < limit) {
        onset++;
    }
    return onset;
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
