#include "analysis/calibration/review.h"

#include "analysis/note/distance.h"
#include "analysis/tools/parallel.h"
#include "analysis/tools/statistics.h"

enum { FEWEST_FELLOWS = 4, WIDEST_GAP = 2, LAST_ADVISED_FRET = 12 };

/* Above the median distance: a doubtful fit, and one that is left out if it is also twice as far.
 */
static const double DOUBTFUL_DB = 2.5;
static const double MISFIT_DB = 5.0;
/* Two takes of a note lie about the first apart, and two neighbouring notes the second. */
static const double GOOD_DB = 4.0;
static const double POOR_DB = 6.5;
static const double SHORT_S = 0.7;
static const double NOISY_DB = 40.0;

typedef struct {
    SgJobs jobs;
    const SgInstrument *instrument;
    SgReviewedNote *notes;
} Comparing;

static void compare(SgJobs *jobs, int index) {
    const Comparing *c = (Comparing *)jobs;
    SgReviewedNote *note = &c->notes[index];
    SgSound model = sg_instrument_play(c->instrument, note->take->place, SG_KEPT_S);
    note->distance_db = sg_tone_distance(&note->take->tone.sound, &model);
    sg_sound_free(&model);
}

SgFilePath sg_place_name(SgPlace place) {
    return sg_path("%s, string %d, fret %d", sg_pitch_name(place.pitch).text, place.string + 1,
                   place.fret);
}

bool sg_is_misfit(const SgReview *review, const SgReviewedNote *note) {
    return review->count >= FEWEST_FELLOWS &&
           note->distance_db > review->median_db + sg_max(MISFIT_DB, review->median_db);
}

static bool is_noisy(const SgTone *tone) { return tone->above_noise_db < NOISY_DB; }
static bool has_gain_control(const SgTone *tone) { return tone->gain_rise_db > 0.0; }
static bool has_room(const SgTone *tone) { return tone->in_room; }

static const char *doubt_of(const SgReview *review, const SgReviewedNote *note) {
    const SgTone *tone = &note->take->tone;
    if (note->take->clipped) {
        return "it clips; lower the level";
    }
    if (tone->usable_s < SHORT_S && !sg_has_died_away(tone)) {
        return "it was stopped too soon; let it ring for three seconds";
    }
    if (note->distance_db >
        sg_min(review->median_db + DOUBTFUL_DB, sg_max(POOR_DB, review->median_db))) {
        return "the model is not much like it; pluck it cleanly, with the other strings damped";
    }
    return is_noisy(tone) ? "it is faint against the noise; move the microphone closer" : NULL;
}

static void advise(SgReview *review, SgPlace place, const char *reason) {
    for (int i = 0; i < review->advice_count; i++) {
        if (review->advice[i].place.pitch == place.pitch) {
            return;
        }
    }
    if (review->advice_count < SG_MOST_ADVICE) {
        review->advice[review->advice_count++] = (SgAdvice){place, reason};
    }
}

/* In semitones, to the nearest note that is recorded, or with `advised` also to one asked for. */
static int gap_at(const SgReview *review, int pitch, bool advised) {
    int gap = SG_PITCHES;
    for (int i = 0; i < review->count; i++) {
        gap = sg_min_int(gap, abs(review->notes[i].take->place.pitch - pitch));
    }
    for (int i = 0; i < review->advice_count && advised; i++) {
        gap = sg_min_int(gap, abs(review->advice[i].place.pitch - pitch));
    }
    return gap;
}

static void advise_on_gaps(SgReview *review, const SgNeck *neck) {
    const int lowest = neck->open_pitch[sg_neck_lowest_string(neck)];
    const int highest =
        neck->open_pitch[sg_neck_nearest_string(neck, SG_PITCHES)] + LAST_ADVISED_FRET;
    for (int round = 0; round < SG_MOST_ADVICE; round++) {
        int widest = lowest;
        for (int pitch = lowest; pitch <= highest; pitch++) {
            widest = gap_at(review, pitch, true) > gap_at(review, widest, true) ? pitch : widest;
        }
        if (gap_at(review, widest, true) > WIDEST_GAP) {
            advise(review, sg_first_position(neck, widest), "nothing near it was recorded");
        }
    }
}

static int worst_first(const void *left, const void *right) {
    const double a = ((const SgReviewedNote *)left)->distance_db;
    const double b = ((const SgReviewedNote *)right)->distance_db;
    return (a < b) - (a > b);
}

static void give_advice(SgReview *review, const SgNeck *neck) {
    for (const SgPlace *place = review->rejects.places;
         place < review->rejects.places + review->rejects.count; place++) {
        if (gap_at(review, place->pitch, false) > 0) {
            advise(review, *place, "its take fitted far worse than the others, and was not used");
        }
    }
    for (int string = neck->strings - 1; string >= 0; string--) {
        if (gap_at(review, neck->open_pitch[string], false) > 1) {
            advise(review, (SgPlace){string, 0, neck->open_pitch[string]},
                   "this open string is missing");
        }
    }
    SgReviewedNote *sorted = SG_NEW(SgReviewedNote, review->count);
    memcpy(sorted, review->notes, (size_t)review->count * sizeof *sorted);
    qsort(sorted, (size_t)review->count, sizeof *sorted, worst_first);
    for (int i = 0; i < review->count; i++) {
        if (sorted[i].doubt) {
            advise(review, sorted[i].take->place, sorted[i].doubt);
        }
    }
    free(sorted);
    advise_on_gaps(review, neck);
}

static void name_condition(SgReview *review, bool (*holds)(const SgTone *), const char *words) {
    int count = 0;
    for (int i = 0; i < review->count; i++) {
        count += holds(&review->notes[i].take->tone);
    }
    const size_t used = strlen(review->conditions);
    if (2 * count >= review->count) {
        (void)snprintf(review->conditions + used, sizeof review->conditions - used, "%s%s",
                       used ? " " : "", words);
    }
}

static void give_verdict(SgReview *review, const SgNeck *neck) {
    name_condition(
        review, has_gain_control,
        "The recorder's automatic gain was on. It has been undone, but switch it off if you can.");
    name_condition(review, has_room,
                   "The room can be heard, and colours each note. Move the microphone closer, or "
                   "use a softer room.");
    name_condition(review, is_noisy,
                   "The noise is high, so the decay of weak partials is guessed.");
    int doubtful = review->rejects.count;
    for (int i = 0; i < review->count; i++) {
        doubtful += review->notes[i].doubt != NULL;
    }
    const char *quality =
        "A good model: it is as near to your recordings as a second take would be.";
    if (review->median_db > POOR_DB) {
        quality = "A poor model: it is not much like your recordings.";
    } else if (2 * doubtful > review->count) {
        quality = "A doubtful model: most of the notes are worth recording again.";
    } else if (review->count < neck->strings - 1) {
        quality = "A rough model: too few notes were recorded, so most of the neck is guessed.";
    } else if (review->median_db > GOOD_DB || review->conditions[0] ||
               4 * doubtful > review->count) {
        quality = "A fair model: it can be played, and better recordings would improve it.";
    }
    (void)snprintf(review->verdict, sizeof review->verdict,
                   "%s It has %d recorded note%s, and %d doubtful.", quality, review->count,
                   review->count == 1 ? "" : "s", doubtful);
}

void sg_review(SgReview *review, const SgInstrument *instrument, const SgCorpus *corpus,
               const SgRejects *rejects) {
    *review = (SgReview){SG_NEW(SgReviewedNote, corpus->count), .rejects = *rejects};
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        if (take->loudest == take) {
            review->notes[review->count++].take = take;
        }
    }
    sg_run_jobs(&(Comparing){{compare}, instrument, review->notes}.jobs, review->count);
    double *distances = SG_NEW(double, review->count);
    for (int i = 0; i < review->count; i++) {
        distances[i] = review->notes[i].distance_db;
    }
    review->median_db = sg_median(distances, review->count);
    free(distances);
    for (int i = 0; i < review->count; i++) {
        review->notes[i].doubt = doubt_of(review, &review->notes[i]);
    }
    give_advice(review, &corpus->neck);
    give_verdict(review, &corpus->neck);
}

void sg_review_free(SgReview *review) {
    free(review->notes);
    review->notes = NULL;
}
