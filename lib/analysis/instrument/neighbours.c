#include "analysis/instrument/neighbours.h"

static const double HIGHEST_HZ = 10000.0;
/* Levels are compared at this time, which even a short partial reaches. */
static const double PIVOT_S = 0.15;
/* A neighbour this many semitones away counts half, and the curves as one this far away. */
static const double HALF_SEMITONES = 2.5;
static const double CURVE_SEMITONES = 4.0;
static const double BY_NUMBER_SHARE = 0.4;
/* How a partial beyond a neighbour's last one falls with its number, in dB for each octave. */
static const double BEYOND_DB = 12.0;

typedef struct {
    double weight, level_db, log_rate, seconds;
} Blend;

static double closeness(double semitones) {
    return 1.0 / (1.0 + pow(semitones / HALF_SEMITONES, 4.0));
}

static double level_of(const SgTake *take) {
    return sg_gain_to_db(sg_sound_rms(&take->tone.sound, 0, sg_samples(0.3)));
}

/* Adds the neighbour's partial `place`, which counts from 0 and need not be whole. */
static void add_partial(Blend *blend, const SgLines *lines, double place, double level_db,
                        double weight) {
    const double inside = sg_clamp(place, 0.0, lines->count - 1.0);
    const int below = (int)inside;
    for (int i = below; i <= sg_min_int(below + 1, lines->count - 1); i++) {
        const SgDecayLine *line = &lines->lines[i];
        const double share = weight * (1.0 - fabs(inside - i));
        const double beyond_db = BEYOND_DB * log2(sg_max((place + 1.0) / lines->count, 1.0));
        blend->weight += share;
        blend->level_db += share * (sg_decay_line_db(line, PIVOT_S) - level_db - beyond_db);
        /* The slope of a partial that was gone at once says little, except that it was fast. */
        blend->log_rate += share * log(sg_max(line->db_per_s, 4.0 / line->seconds));
        blend->seconds += share * line->seconds;
    }
}

static double place_of_hz(const SgLines *lines, double hz) {
    int i = 0;
    while (i + 2 < lines->count && lines->lines[i + 1].hz < hz) {
        i++;
    }
    const SgDecayLine *line = &lines->lines[i];
    return lines->count == 1 ? 0.0 : i + (hz - line[0].hz) / (line[1].hz - line[0].hz);
}

static double curve_db_per_s(const SgDecay *decay, double first_hz, double hz) {
    const double share = (hz * hz - first_hz * first_hz) /
                         (pow(sg_max(decay->high_hz, 2.0 * first_hz), 2.0) - first_hz * first_hz);
    return sg_max(sg_lerp(60.0 / decay->t60_s, 60.0 / decay->high_t60_s, share),
                  60.0 / decay->t60_s);
}

void sg_lines_between(SgLines *lines, int pitch, const SgLoopSpec *curves,
                      const SgTake *const *takes, int count, const SgTake *nearest) {
    double *levels = SG_NEW(double, count);
    for (int n = 0; n < count; n++) {
        levels[n] = level_of(takes[n]);
    }
    const double nearest_db = level_of(nearest);
    *lines = (SgLines){.hz = sg_pitch_to_hz(pitch), .stiffness = curves->stiffness};
    for (int k = 1; k <= SG_MAX_PARTIALS; k++) {
        const double hz = sg_stiff_partial_hz(lines->hz, lines->stiffness, k);
        if (hz > HIGHEST_HZ) {
            break;
        }
        Blend blend = {0};
        for (int n = 0; n < count; n++) {
            const SgLines *known = &takes[n]->tone.plain_lines;
            const int semitones = takes[n]->place.pitch - pitch;
            /* Far away, the same frequency is another kind of partial altogether. */
            const double by_number =
                sg_lerp(BY_NUMBER_SHARE, 0.8, sg_min(abs(semitones) / 24.0, 1.0));
            add_partial(&blend, known, k - 1.0, levels[n], closeness(semitones) * by_number);
            add_partial(&blend, known, place_of_hz(known, hz), levels[n],
                        closeness(semitones) * (1.0 - by_number));
        }
        const double curve_weight = sg_min(closeness(CURVE_SEMITONES), blend.weight);
        const double log_rate =
            blend.log_rate + curve_weight * log(curve_db_per_s(&curves->decay, lines->hz, hz));
        const double seconds = blend.seconds / blend.weight;
        SgDecayLine *line = &lines->lines[lines->count++];
        *line = (SgDecayLine){.hz = hz,
                              .db_per_s = exp(log_rate / (blend.weight + curve_weight)),
                              .pivot_s = PIVOT_S,
                              .pivot_db = blend.level_db / blend.weight + nearest_db,
                              .seconds = seconds,
                              .certainty = pow(seconds, 3.0) / 12.0};
    }
    free(levels);
}
