#include "analysis/note/decay.h"
#include "analysis/tools/statistics.h"

enum { FIRST_FRAME = 3, FEWEST_FRAMES = 2, COURSE_PARTIALS = 16, REFINEMENTS = 5 };

static const double ABOVE_NOISE_DB = 8.0;
/* Most of what is heard of a note is its first two seconds. */
static const double MAIN_S = 2.0;
static const double LATE_WEIGHT = 0.1;
static const double LOUD_WEIGHT = 16.0;
/* Schroeder's slope steadies a line that has less data than this. */
static const double SCHROEDER_TRUST = 2e-4;
static const double SLOWEST_DB_PER_S = 1.0;
/* A decay is measured once it has been seen to fall this far, or for this long. */
static const double MEASURED_DB = 12.0;
static const double MEASURED_S = 1.2;
/* The trend: decay grows with this power of the frequency, and is judged over so many octaves. */
static const double TREND_POWER = 0.7;
static const double TREND_OCTAVES = 0.5;
static const double SLOWEST_TREND_DB_PER_S = 5.0;

static const double SLOWEST_BEAT_HZ = 0.02;
static const double BEAT_STEP = 1.07;
static const double BALANCES[] = {0.05, 0.12, 0.25, 0.45};
static const double LARGEST_BALANCE = 0.6;
static const double EARLY_RANGE_S[] = {0.4, 5.0};
static const double EARLY_STEP = 1.5;
/* In less time a slow beat cannot be told from the decay. */
static const double SHORTEST_COURSE_S = 0.6;
static const SgCourse USUAL_COURSE = {0.2, 0.1};

/* No one course fits partials that beat each at its own rate, so the nearest is nearly flat. An
 * error in how much they waver over this time therefore counts as well, and so many times over. */
static const double WAVERING_S = 1.5;
static const double WAVERING_WEIGHT = 3.0;
/* A deeper beat that all partials share would sweep through them as a flanger does. */
static const double LIFELIKE_BALANCE = 0.22;
/* As a share of the frequency. At that depth the pitch then wavers by little more than a cent. */
static const double LIFELIKE_BEAT = 0.0025;

static double frame_weight(int frame) {
    return SG_FRAME_S * (frame * SG_FRAME_S < MAIN_S ? 1.0 : LATE_WEIGHT);
}

static double frame_power(const SgEnvelope *envelope, int frame) {
    return pow(10.0, (double)envelope->db[frame] / 10.0);
}

void sg_envelope_trust(SgEnvelope *envelope, double floor_db, double usable_s) {
    enum { LONGEST_GAP = 20 };
    const float lowest = (float)sg_max(floor_db, envelope->noise_db + ABOVE_NOISE_DB);
    const int usable = sg_min_int((int)(usable_s / SG_FRAME_S), SG_MAX_FRAMES);
    envelope->first = FIRST_FRAME;
    envelope->end = FIRST_FRAME + FEWEST_FRAMES;
    /* A partial may dip below the floor in a beat, and come back. */
    for (int frame = envelope->end; frame < usable && frame < 2 * envelope->end + LONGEST_GAP;
         frame++) {
        if (envelope->db[frame] > lowest + (frame > envelope->end ? 6.0F : 0.0F)) {
            envelope->end = frame + 1;
        }
    }
    for (int frame = FIRST_FRAME + FEWEST_FRAMES; frame < envelope->end; frame++) {
        envelope->db[frame] = (float)sg_max(envelope->db[frame], lowest);
    }
}

double sg_schroeder_db_per_s(const SgEnvelope *envelope) {
    SgLineFit raw = {0};
    for (int frame = envelope->first; frame < envelope->end; frame++) {
        sg_line_add(&raw, frame * SG_FRAME_S, envelope->db[frame], frame_weight(frame));
    }
    /* The integral starts with the energy that the partial would have had beyond its end. */
    const double slope = sg_min(sg_line_slope(&raw, 0.0, 0.0), -SLOWEST_DB_PER_S);
    double energy = pow(10.0, sg_line_at(&raw, slope, envelope->end * SG_FRAME_S) / 10.0) /
                    (1.0 - pow(10.0, slope * SG_FRAME_S / 10.0));
    SgLineFit smooth = {0};
    for (int frame = envelope->end - 1; frame >= envelope->first; frame--) {
        energy += frame_power(envelope, frame);
        sg_line_add(&smooth, frame * SG_FRAME_S, sg_power_db(energy), frame_weight(frame));
    }
    return -sg_line_slope(&smooth, slope, 0.0);
}

static double beat_db(const SgCourse *course, int k, double time_s) {
    const float b = (float)course->balance;
    const float turn = cosf((float)(SG_TWO_PI * k * course->beat_hz * time_s));
    return SG_DB_PER_NEPER / 2.0 *
           (double)logf((1.0F + b * b + 2.0F * b * turn) / ((1.0F + b) * (1.0F + b)));
}

/* The integral of the parabola along which the string's early loss falls. */
static double early_seconds(double early_s, double time_s) {
    const double left = early_s > time_s ? 1.0 - time_s / early_s : 0.0;
    return early_s / 3.0 * (1.0 - left * left * left);
}

double sg_course_db(const SgCourse *course, int k, double time_s) {
    return beat_db(course, k, time_s) -
           course->early_db_per_s * early_seconds(course->early_s, time_s);
}

double sg_main_power(const SgEnvelope *envelopes, int count) {
    double energy = 0.0;
    for (const SgEnvelope *envelope = envelopes; envelope < envelopes + count; envelope++) {
        for (int frame = envelope->first; frame < envelope->end; frame++) {
            energy += frame_weight(frame) * frame_power(envelope, frame);
        }
    }
    return energy / MAIN_S;
}

SgDecayLine sg_fit_decay_line(const SgEnvelope *envelope, const SgCourse *course, int k,
                              double main_power) {
    SgLineFit fit = {0};
    for (int frame = envelope->first; frame < envelope->end; frame++) {
        const double time_s = frame * SG_FRAME_S;
        const double loudness = main_power > 0.0 ? frame_power(envelope, frame) / main_power : 0.0;
        sg_line_add(&fit, time_s, (double)envelope->db[frame] - sg_course_db(course, k, time_s),
                    frame_weight(frame) * (1.0 + LOUD_WEIGHT * loudness));
    }
    const double slope = sg_line_slope(
        &fit, course->early_db_per_s - sg_schroeder_db_per_s(envelope), SCHROEDER_TRUST);
    return (SgDecayLine){.hz = envelope->hz,
                         .db_per_s = sg_max(-slope, SLOWEST_DB_PER_S),
                         .pivot_s = fit.wx / fit.w,
                         .pivot_db = fit.wy / fit.w,
                         .seconds = fit.w,
                         .certainty = sg_line_spread(&fit)};
}

static double trend_db_per_s(const SgDecayLine *lines, int count, double hz) {
    SgLineFit mean = {0};
    for (const SgDecayLine *line = lines; line < lines + count; line++) {
        const double away = log2(hz / line->hz) / TREND_OCTAVES;
        sg_line_add(&mean, line->db_per_s * pow(hz / line->hz, TREND_POWER), 0.0,
                    pow(sg_min(line->seconds, MEASURED_S), 3.0) / pow(1.0 + away * away, 2.0));
    }
    return mean.wx / mean.w;
}

void sg_follow_decay_trend(SgDecayLine *lines, int count) {
    double *trend = SG_NEW(double, count);
    for (int i = 0; i < count; i++) {
        trend[i] = trend_db_per_s(lines, count, lines[i].hz);
    }
    for (int i = 0; i < count; i++) {
        const double seen =
            lines[i].seconds * sg_max(lines[i].db_per_s / MEASURED_DB, 1.0 / MEASURED_S);
        lines[i].db_per_s = sg_lerp(sg_max(trend[i], SLOWEST_TREND_DB_PER_S), lines[i].db_per_s,
                                    sg_min(seen * seen, 1.0));
    }
    free(trend);
}

/* Sums of products of the levels y and the early stage h, each less its own straight line. */
typedef struct {
    double yy, yh, hh;
} Misfit;

static void add_misfit(Misfit *misfit, const SgEnvelope *envelope, const SgCourse *course, int k) {
    SgLineFit y_fit = {0};
    SgLineFit h_fit = {0};
    Misfit sums = {0};
    for (int frame = envelope->first; frame < envelope->end; frame++) {
        const double time_s = frame * SG_FRAME_S;
        const double weight = frame_weight(frame);
        const double y = (double)envelope->db[frame] - beat_db(course, k, time_s);
        const double h = -early_seconds(course->early_s, time_s);
        sg_line_add(&y_fit, time_s, y, weight);
        sg_line_add(&h_fit, time_s, h, weight);
        sums =
            (Misfit){sums.yy + weight * y * y, sums.yh + weight * y * h, sums.hh + weight * h * h};
    }
    const double spread = sg_line_spread(&y_fit);
    const double y_slope = sg_line_slope(&y_fit, 0.0, 0.0);
    const double h_slope = sg_line_slope(&h_fit, 0.0, 0.0);
    misfit->yy += sums.yy - y_fit.wy * y_fit.wy / y_fit.w - y_slope * y_slope * spread;
    misfit->yh += sums.yh - y_fit.wy * h_fit.wy / y_fit.w - y_slope * h_slope * spread;
    misfit->hh += sums.hh - h_fit.wy * h_fit.wy / y_fit.w - h_slope * h_slope * spread;
}

typedef struct {
    const SgEnvelope *envelopes;
    int count;
    double fastest_beat_hz, largest_early_db_per_s;
    double wavering_db, seconds; /* the envelopes' own, and the weight of all their frames */
    SgCourse best;
    double least_error;
} Search;

/* How far the usual partial strays from a straight line, by its envelope or else by the course. */
static double wavering_db(const Search *search, const SgCourse *course) {
    double strays[COURSE_PARTIALS];
    for (int i = 0; i < search->count; i++) {
        const SgEnvelope *envelope = &search->envelopes[i];
        SgLineFit fit = {0};
        double squares = 0.0;
        for (int frame = envelope->first; frame < envelope->end && frame * SG_FRAME_S < WAVERING_S;
             frame++) {
            const double db = course ? sg_course_db(course, i + 1, frame * SG_FRAME_S)
                                     : (double)envelope->db[frame];
            sg_line_add(&fit, frame, db, 1.0);
            squares += db * db;
        }
        squares -= fit.wy * fit.wy / fit.w +
                   pow(sg_line_slope(&fit, 0.0, 0.0), 2.0) * sg_line_spread(&fit);
        strays[i] = sqrt(sg_max(squares, 0.0) / fit.w);
    }
    return sg_median(strays, search->count);
}

/* Solves for the size of the first stage, and keeps the course if it is the best so far. */
static void try_course(Search *search, SgCourse course) {
    Misfit misfit = {0};
    course.beat_hz = sg_min(course.beat_hz, search->fastest_beat_hz);
    course.balance =
        sg_min(course.balance, search->wavering_db > 0.0 ? LIFELIKE_BALANCE : LARGEST_BALANCE);
    for (int i = 0; i < search->count; i++) {
        add_misfit(&misfit, &search->envelopes[i], &course, i + 1);
    }
    const double early =
        sg_clamp(misfit.yh / (misfit.hh + 1e-12), 0.0, search->largest_early_db_per_s);
    double error = misfit.yy - 2.0 * early * misfit.yh + early * early * misfit.hh;
    course.early_db_per_s = early;
    if (error < search->least_error && search->wavering_db > 0.0) {
        error += WAVERING_WEIGHT * search->seconds *
                 pow(wavering_db(search, &course) - search->wavering_db, 2.0);
    }
    if (error < search->least_error) {
        search->least_error = error;
        search->best = course;
    }
}

/* Up and down by a half, then by a quarter, and so on. */
static double refining_step(int pass) {
    const int halvings = 1 + pass / 2;
    return (pass % 2 ? -1.0 : 1.0) * pow(0.5, halvings);
}

static void try_early_times(Search *search, double usable_s) {
    const double longest_s = sg_min(EARLY_RANGE_S[1], 0.7 * usable_s);
    for (int i = 0; EARLY_RANGE_S[0] * pow(EARLY_STEP, i) < longest_s; i++) {
        SgCourse course = search->best;
        course.early_s = EARLY_RANGE_S[0] * pow(EARLY_STEP, i);
        try_course(search, course);
    }
    for (int pass = 0; pass < 2 * REFINEMENTS && search->best.early_s > 0.0; pass++) {
        SgCourse course = search->best;
        course.early_s = sg_clamp(course.early_s * pow(EARLY_STEP, refining_step(pass)),
                                  EARLY_RANGE_S[0], longest_s);
        try_course(search, course);
    }
}

SgCourse sg_fit_course(const SgEnvelope *envelopes, int count, double usable_s, bool lifelike) {
    if (usable_s < SHORTEST_COURSE_S) {
        return USUAL_COURSE;
    }
    /* A faster beat would be heard as a string out of tune. */
    Search search = {envelopes, sg_min_int(count, COURSE_PARTIALS),
                     sg_max(0.5, 0.002 * envelopes->hz), .least_error = 1e300};
    /* No first stage may leave the longest partial without a second. */
    const SgEnvelope *longest = envelopes;
    for (int i = 1; i < search.count; i++) {
        longest = envelopes[i].end > longest->end ? &envelopes[i] : longest;
    }
    search.largest_early_db_per_s = 2.5 * sg_schroeder_db_per_s(longest);
    search.fastest_beat_hz =
        sg_min(search.fastest_beat_hz, lifelike ? LIFELIKE_BEAT * envelopes->hz : 1e9);
    search.wavering_db = lifelike ? wavering_db(&search, NULL) : 0.0;
    for (int i = 0; i < search.count; i++) {
        search.seconds += sg_min((envelopes[i].end - envelopes[i].first) * SG_FRAME_S, MAIN_S);
    }
    try_course(&search, (SgCourse){SLOWEST_BEAT_HZ, BALANCES[0], 0.0, 0.0});

    try_early_times(&search, usable_s);
    const double early_s = search.best.early_s;
    const int steps = (int)(log(search.fastest_beat_hz / SLOWEST_BEAT_HZ) / log(BEAT_STEP));
    for (int i = 0; i < steps * SG_COUNT(BALANCES); i++) {
        const int step = i / SG_COUNT(BALANCES);
        try_course(&search, (SgCourse){SLOWEST_BEAT_HZ * pow(BEAT_STEP, step),
                                       BALANCES[i % SG_COUNT(BALANCES)], 0.0, early_s});
    }
    for (int pass = 0; pass < 2 * REFINEMENTS; pass++) {
        const double step = refining_step(pass);
        SgCourse course = search.best;
        course.beat_hz *= pow(BEAT_STEP, step);
        try_course(&search, course);
        course = search.best;
        course.balance *= exp2(step);
        try_course(&search, course);
    }
    try_early_times(&search, usable_s);
    return search.best;
}
