#include "dsp/pluck/pluck_space.h"

#include "dsp/numeric.h"

static const double FURTHEST = 1.25;
static const double PEAKS[] = {0.03, 0.9};

static void decode(const SgPluckSpace *space, const double *point, double *scores) {
    double hidden[SG_SPACE_HIDDEN];
    for (int i = 0; i < SG_SPACE_HIDDEN; i++) {
        const double *row = space->hidden[i];
        hidden[i] = tanh(row[0] * sg_clamp(point[0], -FURTHEST, FURTHEST) +
                         row[1] * sg_clamp(point[1], -FURTHEST, FURTHEST) + row[SG_SPACE_AXES]);
    }
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        scores[k] = space->output[k][SG_SPACE_HIDDEN];
        for (int i = 0; i < SG_SPACE_HIDDEN; i++) {
            scores[k] += space->output[k][i] * hidden[i];
        }
    }
}

double sg_space_size(const float *points) {
    float energy = 0.0F;
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        energy += points[n] * points[n];
    }
    return sqrt((double)energy);
}

/* The string is drawn aside smoothly by as much as the pulse lets go, so the sum returns to zero.
 * Returns the peak. */
static double integrate(float *points) {
    float total = 0.0F;
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        total += points[n];
        points[n] = total;
    }
    double peak = 0.0;
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        points[n] -= total * sg_smoothstep((float)(n + 1) / SG_SPACE_POINTS);
        peak = sg_max(peak, fabs((double)points[n]));
    }
    return peak;
}

static void combine(const SgPluckSpace *space, const double *scores, float *restrict points) {
    memcpy(points, space->mean, sizeof space->mean);
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        for (int n = 0; n < SG_SPACE_POINTS; n++) {
            points[n] += (float)scores[k] * space->basis[k][n];
        }
    }
}

static void finish(float *points, double peak, SgSpacePulse *pulse) {
    const float gain = (float)(sg_clamp(peak, PEAKS[0], PEAKS[1]) / (integrate(points) + 1e-9));
    pulse->sums[0] = 0.0F;
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        pulse->sums[n + 1] = pulse->sums[n] + gain * points[n];
    }
}

void sg_space_pulse_of_point(const SgPluckSpace *space, const double *point, SgSpacePulse *pulse) {
    double scores[SG_SPACE_COMPONENTS];
    float points[SG_SPACE_POINTS];
    decode(space, point, scores);
    combine(space, scores, points);
    finish(points, sg_lerp(space->peaks[0], space->peaks[1], (point[0] + 1.0) / 2.0), pulse);
}

void sg_space_pulse_of_scores(const SgPluckSpace *space, const double *scores,
                              SgSpacePulse *pulse) {
    double scaled[SG_SPACE_COMPONENTS];
    float points[SG_SPACE_POINTS];
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        scaled[k] = scores[k] * space->deviations[k];
    }
    combine(space, scaled, points);
    finish(points, sg_space_size(points), pulse);
}

static double sum_at(const SgSpacePulse *pulse, double place) {
    const double inside = sg_clamp(place, 0.0, SG_SPACE_POINTS);
    const int n = sg_min_int((int)inside, SG_SPACE_POINTS - 1);
    return sg_lerp((double)pulse->sums[n], (double)pulse->sums[n + 1], inside - n);
}

double sg_space_pulse_at(const SgSpacePulse *pulse, double place, double width) {
    return (sum_at(pulse, place) - sum_at(pulse, place - width)) / width;
}
