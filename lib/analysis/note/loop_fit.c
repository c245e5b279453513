#include "analysis/note/loop_fit.h"

#include "analysis/tools/minimise.h"
#include "analysis/tools/statistics.h"

enum {
    ITERATIONS = 8,
    DECAY_PARAMETERS = 2,
    MOST_PARAMETERS = DECAY_PARAMETERS + SG_MAX_OWN_DECAYS
};

static const double HIGH_HZ = 3000.0;
static const double T60_RANGE_S[] = {0.03, 40.0};
/* The error, in dB over a second, that is worth moving a decay time by a factor of e. */
static const double PRIOR_DB = 0.25;
/* A partial that decays too fast is not made to start more than this much too loud. */
static const double LOUDEST_START_DB = 3.0;
/* Partials higher than this, or shorter, are left to the lowpass. */
static const double HIGHEST_OWN_HZ = 7000.0;
static const double SHORTEST_OWN_S = 0.1;

static double bounded_t60(double seconds) {
    return sg_clamp(seconds, T60_RANGE_S[0], T60_RANGE_S[1]);
}

SgDecay sg_fit_one_pole(const SgLines *lines) {
    /* With s = 2 - 2 cos(w), the filter's 1 / |H|^2 is a straight line in s. */
    SgLineFit fit = {0};
    const double first_s = 2.0 - 2.0 * cos(SG_TWO_PI * lines->hz / SG_RATE);
    for (const SgDecayLine *line = lines->lines; line < lines->lines + lines->count; line++) {
        const double trip_db = sg_min(line->db_per_s / lines->hz, 6.0);
        sg_line_add(&fit, 2.0 - 2.0 * cos(SG_TWO_PI * line->hz / SG_RATE),
                    pow(10.0, trip_db / 10.0),
                    line->certainty * sg_partial_weight(line->hz, lines->hz));
    }
    const double high_hz = sg_max(HIGH_HZ, 3.0 * lines->hz);
    const double slope = sg_max(sg_line_slope(&fit, 0.0, 0.0), 0.0);
    const double mean_db = sg_power_db(fit.wy / fit.w);
    const double low_db =
        sg_max(sg_power_db(sg_max(sg_line_at(&fit, slope, first_s), 1.0)), 0.2 * mean_db);
    const double high_db =
        sg_power_db(sg_line_at(&fit, slope, 2.0 - 2.0 * cos(SG_TWO_PI * high_hz / SG_RATE)));
    return (SgDecay){bounded_t60(60.0 / (lines->hz * low_db)),
                     bounded_t60(60.0 / (lines->hz * sg_max(high_db, low_db))), high_hz};
}

int sg_loop_partials(const SgLoopSpec *spec, double hz, const SgLines *lines,
                     SgLoopPartial *partials) {
    const SgTapDesign design = sg_loop_design(spec, hz, SG_RATE);
    const double last_hz = hz * (lines->lines[lines->count - 1].hz / lines->hz + 0.5);
    SgLoopPartial partial = {0};
    int count = 0;
    while (count < SG_MAX_PARTIALS) {
        partial = sg_loop_next_partial(&design, count + 1, partial);
        if (sg_partial_hz(&partial) > last_hz) {
            break;
        }
        partials[count++] = partial;
    }
    return count;
}

double sg_starting_db(const SgLines *lines, const SgLoopPartial *partial, double hz) {
    const SgDecayLine *line = sg_lines_near(lines, sg_partial_hz(partial) / hz);
    return sg_min(line->pivot_db + sg_partial_db_per_s(partial) * line->pivot_s,
                  sg_decay_line_db(line, 0.0) + LOUDEST_START_DB);
}

/* The parameters are the logarithms of the decay times. */
typedef struct {
    SgProblem problem;
    const SgLines *lines;
    SgLoopSpec spec;
    double start[MOST_PARAMETERS];
} LoopProblem;

static void take_parameters(SgLoopSpec *spec, const double *parameters) {
    spec->decay.t60_s = bounded_t60(exp(parameters[0]));
    spec->decay.high_t60_s = sg_min(bounded_t60(exp(parameters[1])), spec->decay.t60_s);
    for (int i = 0; i < spec->partial_count; i++) {
        spec->partial_t60_s[i] = bounded_t60(exp(parameters[DECAY_PARAMETERS + i]));
    }
}

static void envelope_errors(SgProblem *problem, const double *parameters, double *residuals) {
    LoopProblem *loop = (LoopProblem *)problem;
    const SgLines *lines = loop->lines;
    SgLoopPartial partials[SG_MAX_PARTIALS] = {{0}};
    take_parameters(&loop->spec, parameters);
    const int count = sg_loop_partials(&loop->spec, lines->hz, lines, partials);
    for (int i = 0; i < lines->count; i++) {
        /* The measured partial against the loop's that lies nearest. */
        const SgDecayLine *line = &lines->lines[i];
        int near = sg_min_int(i, sg_max_int(count - 1, 0));
        while (near + 1 < count && sg_partial_hz(&partials[near]) + 0.5 * lines->hz < line->hz) {
            near++;
        }
        const double error_db = (sg_partial_db_per_s(&partials[near]) - line->db_per_s) *
                                sqrt(line->certainty / line->seconds);
        /* Large errors count in proportion and not by their square, as they do for the ear. */
        residuals[i] = error_db / pow(1.0 + error_db * error_db, 0.25) *
                       sqrt(line->seconds * sg_partial_weight(line->hz, lines->hz));
    }
    for (int i = 0; i < problem->parameter_count; i++) {
        residuals[lines->count + i] = PRIOR_DB * (parameters[i] - loop->start[i]);
    }
}

static int count_own_partials(const SgLines *lines, int most) {
    int count = sg_min_int(lines->count, most);
    while (count > 0 && (lines->lines[count - 1].hz > HIGHEST_OWN_HZ ||
                         lines->lines[count - 1].seconds < SHORTEST_OWN_S)) {
        count--;
    }
    return count;
}

SgLoopSpec sg_fit_loop(const SgLines *lines, int own_partials) {
    LoopProblem loop = {.lines = lines,
                        .spec = {.stiffness = lines->stiffness, .decay = sg_fit_one_pole(lines)}};
    loop.start[0] = log(loop.spec.decay.t60_s);
    loop.start[1] = log(loop.spec.decay.high_t60_s);
    loop.spec.partial_count = count_own_partials(lines, own_partials);
    for (int i = 0; i < loop.spec.partial_count; i++) {
        loop.start[DECAY_PARAMETERS + i] = log(0.99 * bounded_t60(60.0 / lines->lines[i].db_per_s));
    }
    const int count = DECAY_PARAMETERS + loop.spec.partial_count;
    double parameters[MOST_PARAMETERS];
    memcpy(parameters, loop.start, sizeof parameters);
    loop.problem = (SgProblem){envelope_errors, count, lines->count + count};
    sg_minimise(&loop.problem, parameters, ITERATIONS);
    take_parameters(&loop.spec, parameters);
    return loop.spec;
}

void sg_note_set_loop(SgNoteValues *note, const SgLoopSpec *spec, const SgCourse *course) {
    sg_note_set(note, SG_KEY_T60, spec->decay.t60_s);
    sg_note_set(note, SG_KEY_HIGH_T60, spec->decay.high_t60_s);
    sg_note_set(note, SG_KEY_HIGH_HZ, spec->decay.high_hz);
    sg_note_set(note, SG_KEY_STIFFNESS, spec->stiffness);
    sg_note_set(note, SG_KEY_BEAT, course->beat_hz);
    sg_note_set(note, SG_KEY_BALANCE, course->balance);
    sg_note_set(note, SG_KEY_EARLY_T60, 60.0 / (60.0 / spec->decay.t60_s + course->early_db_per_s));
    sg_note_set(note, SG_KEY_EARLY_MS, course->early_db_per_s > 0.0 ? 1e3 * course->early_s : 0.0);
    sg_note_set_partials(note, spec);
}
