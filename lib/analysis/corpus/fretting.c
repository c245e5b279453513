#include "analysis/corpus/fretting.h"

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

static SgPlace place_of(const SgNeck *neck, const SgTake *take, double cents) {
    const int pitch = (int)lround(sg_hz_to_pitch(take->tone.lines.hz) - cents / 100.0);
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

void sg_find_frets(SgCorpus *corpus) {
    if (corpus->count == 0) {
        return;
    }
    SgTake *const end = corpus->takes + corpus->count;
    corpus->tuning_cents = tuning_cents(corpus);
    for (SgTake *take = corpus->takes; take < end; take++) {
        take->place = place_of(&corpus->neck, take, corpus->tuning_cents);
    }
    qsort(corpus->takes, (size_t)corpus->count, sizeof *corpus->takes, compare_takes);
}
