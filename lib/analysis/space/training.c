#include "analysis/space/training.h"

#include "analysis/space/network.h"
#include "analysis/tools/eigen.h"
#include "analysis/tools/parallel.h"
#include "analysis/tools/statistics.h"

enum { POINTS = SG_SPACE_POINTS, HELD_OUT_OF = 5, NEAR_SEMITONES = 2 };

/* That of the 2011 paper's pulse, so that the two can stand in for each other. */
static const double LOUDEST_PEAK = 0.707;

typedef struct {
    SgJobs jobs;
    SgTrainedPluck *plucks;
} Extracting;

static void extract(SgJobs *jobs, int index) {
    SgTrainedPluck *pluck = &((Extracting *)jobs)->plucks[index];
    sg_extract_pulse(&pluck->take->tone, pluck->plucking, pluck->pulse);
    sg_sound_scale(&(SgSound){pluck->pulse, POINTS}, LOUDEST_PEAK * pluck->level);
}

/* Guitars and pitches differ in level for reasons that are not the player's touch. */
static double relative_level(const SgCorpus *corpus, const SgTake *take) {
    double loudest = 0.0;
    for (const SgTake *other = corpus->takes; other < corpus->takes + corpus->count; other++) {
        if (abs(other->place.pitch - take->place.pitch) <= NEAR_SEMITONES &&
            sg_same_guitar(take, other)) {
            loudest = sg_max(loudest, other->tone.peak);
        }
    }
    return take->tone.peak / loudest;
}

static void gather_plucks(SgTraining *training, const SgCorpus *corpus) {
    SgPlucking *pluckings = sg_find_pluckings(corpus);
    training->plucks = SG_NEW(SgTrainedPluck, corpus->count);
    uint32_t random = sg_random_state(0);
    int chosen = 0;
    for (int i = 0; i < corpus->count; i++) { /* One of each five, at random. */
        chosen = i % HELD_OUT_OF ? chosen : (int)(HELD_OUT_OF * (sg_random(&random) + 1.0) / 2.0);
        training->plucks[i] =
            (SgTrainedPluck){&corpus->takes[i], pluckings[i],
                             relative_level(corpus, &corpus->takes[i]), i % HELD_OUT_OF == chosen};
        training->held_out_count += training->plucks[i].held_out;
    }
    training->count = corpus->count;
    free(pluckings);
    Extracting extracting = {{extract}, training->plucks};
    sg_run_jobs(&extracting.jobs, training->count);
}

static double *covariance_of(SgTraining *training) {
    const double share = 1.0 / (training->count - training->held_out_count);
    const SgTrainedPluck *end = training->plucks + training->count;
    float *mean = training->space.mean;
    double *matrix = SG_NEW(double, POINTS *POINTS);
    for (const SgTrainedPluck *pluck = training->plucks; pluck < end; pluck++) {
        for (int n = 0; n < POINTS && !pluck->held_out; n++) {
            mean[n] += (float)share * pluck->pulse[n];
        }
    }
    for (const SgTrainedPluck *pluck = training->plucks; pluck < end; pluck++) {
        for (int n = 0; n < POINTS * POINTS && !pluck->held_out; n++) {
            matrix[n] += share * (double)(pluck->pulse[n / POINTS] - mean[n / POINTS]) *
                         (double)(pluck->pulse[n % POINTS] - mean[n % POINTS]);
        }
    }
    return matrix;
}

/* Eq. 3. Returns the total variance, or 0 if there is none to explain. */
static double find_components(SgTraining *training) {
    double *matrix = covariance_of(training);
    double variances[POINTS] = {0};
    double total = 0.0;
    const bool found = sg_symmetric_eigen(matrix, POINTS, variances);
    for (int k = 0; k < POINTS && found; k++) { /* The greatest comes last. */
        total += sg_max(variances[POINTS - 1 - k], 0.0);
        training->explained[k] = total;
    }
    for (int k = 0; k < POINTS && total > 0.0; k++) {
        training->explained[k] /= total;
    }
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        const double *vector = matrix + POINTS * (POINTS - 1 - k);
        training->space.deviations[k] = sqrt(sg_max(variances[POINTS - 1 - k], 0.0));
        for (int n = 0; n < POINTS; n++) {
            training->space.basis[k][n] =
                (float)copysign(1.0, vector[POINTS / 2]) * (float)vector[n];
        }
    }
    free(matrix);
    return total;
}

/* Eq. 4, in units of the corpus's whole deviation. */
static SgScores scores_of(const SgPluckSpace *space, const float *pulse, double unit) {
    SgScores scores = {{0}};
    for (int i = 0; i < SG_SPACE_COMPONENTS * POINTS; i++) {
        const int n = i % POINTS;
        scores.at[i / POINTS] +=
            (double)((pulse[n] - space->mean[n]) * space->basis[i / POINTS][n]) / unit;
    }
    return scores;
}

static void fit_network(SgTraining *training, double unit) {
    SgScores *scores = SG_NEW(SgScores, training->count);
    SgNetwork network;
    int count = 0;
    for (int i = 0; i < training->count; i++) {
        if (!training->plucks[i].held_out) {
            scores[count] = scores_of(&training->space, training->plucks[i].pulse, unit);
            scores[count++].level = training->plucks[i].level;
        }
    }
    sg_network_train(&network, scores, count);
    free(scores);

    double total = 1e-30;
    for (SgTrainedPluck *pluck = training->plucks; pluck < training->plucks + training->count;
         pluck++) {
        const SgScores own = scores_of(&training->space, pluck->pulse, unit);
        const double error = sg_network_run(&network, &own, pluck->point);
        training->network_error += pluck->held_out ? error : 0.0;
        for (int k = 0; k < SG_SPACE_COMPONENTS && pluck->held_out; k++) {
            total += own.at[k] * own.at[k];
            training->linear_error += k < SG_SPACE_AXES ? 0.0 : own.at[k] * own.at[k];
        }
    }
    training->network_error /= total;
    training->linear_error /= total;
    for (int i = 0; i < SG_SPACE_HIDDEN; i++) {
        memcpy(training->space.hidden[i], network.weights[2][i], sizeof training->space.hidden[i]);
    }
    for (int i = 0; i < SG_SPACE_COMPONENTS * (SG_SPACE_HIDDEN + 1); i++) {
        const int k = i / (SG_SPACE_HIDDEN + 1);
        training->space.output[k][i % (SG_SPACE_HIDDEN + 1)] =
            unit * network.weights[3][k][i % (SG_SPACE_HIDDEN + 1)];
    }
}

/* Makes an axis `scale` times itself, plus `mix` times the other, plus `offset`. The network's
 * weights change with it, so that each pluck's point still gives the same pulse. */
static void change_axis(SgTraining *training, int axis, double scale, double mix, double offset) {
    for (int i = 0; i < training->count; i++) {
        double *point = training->plucks[i].point;
        point[axis] = scale * point[axis] + mix * point[1 - axis] + offset;
    }
    for (int i = 0; i < SG_SPACE_HIDDEN; i++) {
        double *row = training->space.hidden[i];
        row[axis] /= scale;
        row[1 - axis] -= mix * row[axis];
        row[SG_SPACE_AXES] -= offset * row[axis];
    }
}

typedef enum { OTHER_AXIS, LEVEL, WIDTH } Quantity;

/* Of the least-squares line that gives the quantity from an axis. */
static double slope_of(const SgTraining *training, int axis, Quantity quantity) {
    SgLineFit fit = {0};
    for (const SgTrainedPluck *p = training->plucks; p < training->plucks + training->count; p++) {
        const double values[] = {p->point[1 - axis], p->level, sg_pulse_width(p->pulse)};
        sg_line_add(&fit, p->point[axis], values[quantity], 1.0);
    }
    return sg_line_slope(&fit, 1e-6, 1e-12);
}

/* The first axis becomes the best linear estimate of the level. The second is what does not
 * correlate with that, and points towards wider pulses. */
static void orient(SgTraining *training) {
    change_axis(training, 1, 1.0, -slope_of(training, 0, OTHER_AXIS), 0.0);
    change_axis(training, 0, slope_of(training, 0, LEVEL), slope_of(training, 1, LEVEL), 0.0);
    change_axis(training, 1, 1.0, -slope_of(training, 0, OTHER_AXIS), 0.0);
    change_axis(training, 1, copysign(1.0, slope_of(training, 1, WIDTH)), 0.0, 0.0);
    for (int axis = 0; axis < SG_SPACE_AXES; axis++) {
        double low = 1e300;
        double high = -1e300;
        for (int i = 0; i < training->count; i++) {
            low = sg_min(low, training->plucks[i].point[axis]);
            high = sg_max(high, training->plucks[i].point[axis]);
        }
        const double span = sg_max(high - low, 1e-12);
        change_axis(training, axis, 2.0 / span, 0.0, -(high + low) / span);
    }
}

bool sg_train(SgTraining *training, const SgCorpus *corpus, SgError *error) {
    *training = (SgTraining){0};
    if (corpus->count < SG_FEWEST_PLUCKS) {
        return SG_FAIL(error, "a pluck space needs at least %d usable plucks, but there are %d",
                       SG_FEWEST_PLUCKS, corpus->count);
    }
    gather_plucks(training, corpus);
    const double variance = find_components(training);
    if (!(variance > 1e-9)) {
        return SG_FAIL(error, "the plucks are all alike");
    }
    fit_network(training, sqrt(variance));
    orient(training);
    training->space.peaks[1] = LOUDEST_PEAK;
    training->space.peaks[0] = LOUDEST_PEAK;
    for (int i = 0; i < training->count; i++) {
        training->space.peaks[0] =
            sg_min(training->space.peaks[0], LOUDEST_PEAK * training->plucks[i].level);
    }
    return true;
}

void sg_training_free(SgTraining *training) { free(training->plucks); }

static double rank_of(const double *values, int count, int index) {
    double rank = 0.0;
    for (int i = 0; i < count; i++) {
        rank += (values[i] < values[index]) - (values[i] > values[index]);
    }
    return rank;
}

double sg_rank_correlation(const double *x, const double *y, int count) {
    double xy = 0.0;
    double xx = 1e-30;
    double yy = 1e-30;
    for (int i = 0; i < count; i++) {
        const double a = rank_of(x, count, i);
        const double b = rank_of(y, count, i);
        xy += a * b;
        xx += a * a;
        yy += b * b;
    }
    return xy / sqrt(xx * yy);
}
