#include "analysis/corpus/fretting.h"

#include "analysis/corpus/relatives.h"

enum { SLACKEST_SEMITONES = 12 };

/* The mean of the notes' distances from the nearest semitone, taken around a circle. */
static double tuning_cents(const SgCorpus *corpus) {
    double x = 0.0;
    double y = 0.0;
    for (int i = 0; i < corpus->count; i++) {
        const double angle = SG_TWO_PI * sg_hz_to_pitch(corpus->takes[i].tone.lines.hz);
        x += cos(angle);
        y += sin(angle);
    }
    return 100.0 * atan2(y, x) / SG_TWO_PI;
}

static int pitch_of(const SgTake *take, double cents) {
    return (int)lround(sg_hz_to_pitch(take->tone.lines.hz) - cents / 100.0);
}

/* A table that names a fifth or sixth string rules out the instruments that have none. */
static void infer_instrument(SgCorpus *corpus) {
    bool heard[SG_PITCHES] = {false};
    int strings = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        heard[(int)sg_clamp(pitch_of(take, corpus->tuning_cents), 0, SG_PITCHES - 1)] = true;
        strings = sg_max_int(strings, take->source->label.string_number);
    }
    const SgRelative *relative = sg_relative_of_pitches(heard, strings);
    if (relative) {
        corpus->neck = relative->neck;
        corpus->instrument = relative->name;
    }
}

static SgPlace place_of(const SgNeck *neck, const SgTake *take, double cents) {
    const int pitch = pitch_of(take, cents);
    const int string = take->source->label.string_number - 1;
    const int fret =
        string < 0 || string >= neck->strings ? SG_PITCHES : pitch - neck->open_pitch[string];
    const bool reachable = fret >= -SLACKEST_SEMITONES && fret <= SG_MAX_FRET;
    return reachable ? (SgPlace){string, sg_max_int(fret, 0), pitch}
                     : sg_first_position(neck, pitch);
}

static int compare_takes(const void *left, const void *right) {
    const SgTake *a = left;
    const SgTake *b = right;
    if (a->place.pitch != b->place.pitch || a->place.string != b->place.string) {
        return SG_MAX_STRINGS * (a->place.pitch - b->place.pitch) + a->place.string -
               b->place.string;
    }
    if (a->source != b->source) {
        return a->source < b->source ? -1 : 1;
    }
    return (a->start_s > b->start_s) - (a->start_s < b->start_s);
}

void sg_find_frets(SgCorpus *corpus, const SgNeck *neck) {
    corpus->neck = neck ? *neck : SG_STANDARD_NECK;
    if (corpus->count == 0) {
        return;
    }
    SgTake *const end = corpus->takes + corpus->count;
    corpus->tuning_cents = tuning_cents(corpus);
    if (!neck) {
        infer_instrument(corpus);
    }
    for (SgTake *take = corpus->takes; take < end; take++) {
        take->place = place_of(&corpus->neck, take, corpus->tuning_cents);
    }
    qsort(corpus->takes, (size_t)corpus->count, sizeof *corpus->takes, compare_takes);
}
