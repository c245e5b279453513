#include "analysis/note/plucked.h"

#include "analysis/note/period.h"

enum { FRAMES = 16, ATTACK_FRAMES = 2 };

static const double HOP_S = 0.03;
static const double PITCH_REACH = 1.15;
static const double FOLLOWED_DB = 20.0;
/* No pluck glides further than the first. A sound that is not loudest at once may not pass the
 * second. */
static const double WIDEST_SEMITONES = 1.0;
static const double STEADY_SEMITONES = 0.65;
static const double SWELL_DB = 2.0;
/* A note that falls less than this is a hum or a bowed sound. */
static const double LEAST_DB_PER_S = 0.2;
/* A beat can hold a string's level up for this long. */
static const double BRIEF_S = 0.6;

static bool is_like_a_voice(const SgSound *note, double hz, bool brief) {
    const double period = SG_RATE / hz;
    const int window = sg_max_int(sg_samples(HOP_S), (int)(4.0 * period));
    const int span = window + (int)(PITCH_REACH * period);
    const double first_rms = sg_sound_rms(note, 0, window);
    double loudest = first_rms;
    int loudest_frame = 0;
    double shortest = 1e300;
    double longest = 0.0;
    for (int i = 1; i <= FRAMES && i * sg_samples(HOP_S) + span <= note->length; i++) {
        const int start = i * sg_samples(HOP_S);
        const double rms = sg_sound_rms(note, start, start + window);
        if (rms < loudest * sg_db_to_gain(-FOLLOWED_DB)) {
            break;
        }
        const double found = sg_period_near(note->samples + start, span, period, PITCH_REACH);
        loudest_frame = rms > loudest ? i : loudest_frame;
        loudest = sg_max(loudest, rms);
        shortest = found > 0.0 ? sg_min(shortest, found) : shortest;
        longest = sg_max(longest, found);
    }

    const bool swells = loudest > first_rms * sg_db_to_gain(SWELL_DB);
    const bool is_syllable = brief && swells && loudest_frame > ATTACK_FRAMES;
    return is_syllable ||
           longest > shortest * exp2((swells ? STEADY_SEMITONES : WIDEST_SEMITONES) / 12.0);
}

bool sg_sounds_plucked(const SgSound *note, double hz, double usable_s, SgError *error) {
    const int third = sg_samples(usable_s / 3.0);
    const double fall_db = sg_gain_to_db(sg_sound_rms(note, 0, third) /
                                         (sg_sound_rms(note, 2 * third, 3 * third) + 1e-30));
    if (is_like_a_voice(note, hz, usable_s < BRIEF_S)) {
        return SG_FAIL(error, "it swells or its pitch moves, as in speech or a bend");
    }
    return fall_db >= (usable_s < BRIEF_S ? -SWELL_DB : LEAST_DB_PER_S * usable_s) ||
           SG_FAIL(error, "it does not decay as a plucked note does");
}
