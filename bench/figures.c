/* The figures of docs/calibration.md, for one folder of recordings: figures FOLDER [KIND]
 *
 * KIND is tables or electric; without it the model is of figures alone. */
#include <stdio.h>

#include "../cli/onlooker.h"
#include "analysis/corpus/sources.h"
#include "analysis/instrument/instrument.h"
#include "analysis/note/distance.h"
#include "analysis/tools/statistics.h"
#include "support/liveliness.h"

enum { LOWEST_LIVELY = 40, HIGHEST_LIVELY = 69 };

typedef struct {
    double values[SG_NECK_PLACES + SG_PITCHES];
    int count;
} Distances;

static void add(Distances *distances, const SgTake *take, SgSound sound) {
    if (distances->count < SG_COUNT(distances->values)) {
        distances->values[distances->count++] = sg_tone_distance(&take->tone.sound, &sound);
    }
    sg_sound_free(&sound);
}

static void print(const char *what, Distances *distances) {
    if (distances->count > 0) {
        printf("  %-34s %.1f dB over %d\n", what, sg_median(distances->values, distances->count),
               distances->count);
    }
}

static SgInstrument *calibrate(const SgCorpus *corpus, const char *kind) {
    return strcmp(kind, "electric") == 0
               ? sg_calibrate_electric(corpus)
               : sg_calibrate_acoustic(corpus, strcmp(kind, "tables") == 0);
}

/* The loudest takes, every other one from the first or from the second. */
static SgCorpus half_of(const SgCorpus *corpus, int parity) {
    SgCorpus half = {corpus->neck, SG_NEW(SgTake, corpus->count)};
    int number = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->loudest == take && number++ % 2 == parity) {
            half.takes[half.count] = *take;
            half.takes[half.count].loudest = &half.takes[half.count];
            half.count++;
        }
    }
    return half;
}

static SgSound repitch(const SgTake *take, int pitch) {
    SgSound slowed = take->tone.sound;
    SgSound sound;
    SgError error;
    slowed.rate *= exp2((pitch - take->place.pitch) / 12.0);
    if (!sg_sound_resample(&sound, &slowed, SG_RATE, &error)) {
        abort();
    }
    return sound;
}

static void print_left_out(const SgCorpus *corpus, const char *kind) {
    const SgCorpus halves[] = {half_of(corpus, 0), half_of(corpus, 1)};
    Distances model = {0};
    Distances sampler = {0};
    for (int fitted = 0; fitted < 2 && halves[1].count > 0; fitted++) {
        const SgCorpus *known = &halves[fitted];
        SgInstrument *instrument = calibrate(known, kind);
        for (int i = 0; i < halves[1 - fitted].count; i++) {
            const SgTake *take = &halves[1 - fitted].takes[i];
            add(&model, take, sg_instrument_play(instrument, take->place, SG_KEPT_S));
            add(&sampler, take,
                repitch(&known->takes[sg_max_int(i - fitted, 0)], take->place.pitch));
        }
        sg_instrument_free(instrument);
    }
    print("left out", &model);
    print("left out, a repitched neighbour", &sampler);
    free(halves[0].takes);
    free(halves[1].takes);
}

static void print_fitted(const SgCorpus *corpus, const SgInstrument *instrument) {
    Distances model = {0};
    Distances second = {0};
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->loudest == take) {
            add(&model, take, sg_instrument_play(instrument, take->place, SG_KEPT_S));
        } else if (take->loudest && !take->muted &&
                   take->source->label.dynamic == take->loudest->source->label.dynamic) {
            add(&second, take->loudest,
                sg_sound_cut(&take->tone.sound, 0, take->tone.sound.length));
        }
    }
    print("fitted", &model);
    print("fitted, a second real take", &second);
}

/* Of the recordings, or of the instrument at every pitch unless it is NULL. */
static void print_liveliness(const SgCorpus *corpus, const SgInstrument *instrument) {
    Liveliness notes[SG_PITCHES];
    int count = 0;
    const SgTake *take = corpus->takes;
    for (int pitch = LOWEST_LIVELY; pitch <= HIGHEST_LIVELY; pitch++) {
        while (take + 1 < corpus->takes + corpus->count &&
               (take->place.pitch < pitch || take->loudest != take)) {
            take++;
        }
        if (instrument || take->place.pitch == pitch) {
            SgSound sound =
                instrument ? sg_instrument_play(instrument, sg_first_position(&corpus->neck, pitch),
                                                SG_KEPT_S)
                           : sg_sound_cut(&take->tone.sound, 0, take->tone.sound.length);
            notes[count++] = liveliness_of((Signal){sound.samples, sound.length, sound.rate},
                                           sg_pitch_to_hz(pitch));
            sg_sound_free(&sound);
        }
    }
    const Liveliness median = median_liveliness(notes, count);
    printf("  %-34s levels %.1f dB, decays %.2f octaves, wobble %.2f dB\n",
           instrument ? "the model" : "the recordings", median.levels_db, median.decay_octaves,
           median.wobble_db);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        (void)fputs("usage: figures FOLDER [tables|electric]\n", stderr);
        return 2;
    }
    const char *kind = argc > 2 ? argv[2] : "";
    SgRecordings recordings;
    Onlooker onlooker = onlooker_new();
    const SgInput input = {(const char *const *)&argv[1], 1, NULL, &SG_STANDARD_NECK};
    SgError error;
    const bool read = sg_recordings_read(&recordings, &input, &onlooker.observer, &error);
    if (read) {
        SgInstrument *instrument = calibrate(&recordings.corpus, kind);
        printf("%s %s\n", sg_path_name(argv[1]), kind);
        print_fitted(&recordings.corpus, instrument);
        print_left_out(&recordings.corpus, kind);
        print_liveliness(&recordings.corpus, NULL);
        print_liveliness(&recordings.corpus, instrument);
        sg_instrument_free(instrument);
    } else {
        (void)fprintf(stderr, "%s\n", error.text);
    }
    sg_recordings_free(&recordings);
    return !read;
}
