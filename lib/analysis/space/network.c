#include "analysis/space/network.h"

#include "analysis/tools/parallel.h"
#include "analysis/tools/samples.h"

enum { STARTS = 4, STEPS = 2500, BOTTLENECK = 2 };

static const int SIZES[SG_NETWORK_LAYERS + 1] = {
    SG_SPACE_COMPONENTS, SG_SPACE_HIDDEN, SG_SPACE_AXES, SG_SPACE_HIDDEN, SG_SPACE_COMPONENTS};
static const double FIRST_WEIGHTS = 0.3;
/* Keeps the surface smooth between the plucks, where a user will also drag. */
static const double WEIGHT_DECAY = 1e-3;
/* Left alone, the network puts soft plucks in the middle and loud ones all around. So the first
 * axis's distance from the level counts as an error too, with this weight. */
static const double GUIDANCE = 1.0;
/* Of Kingma and Ba's Adam. */
static const double LEARNING_RATE = 0.02;
static const double MEMORY[] = {0.9, 0.999};

/* Each layer's values, and then a 1 for the biases. */
typedef struct {
    double at[SG_NETWORK_LAYERS + 1][SG_SPACE_COMPONENTS + 1];
} Activity;

static double forward(const SgNetwork *network, const SgScores *scores, Activity *activity) {
    memcpy(activity->at[0], scores->at, sizeof scores->at);
    for (int layer = 0; layer < SG_NETWORK_LAYERS; layer++) {
        activity->at[layer][SIZES[layer]] = 1.0;
        for (int to = 0; to < SIZES[layer + 1]; to++) {
            double sum = 0.0;
            for (int from = 0; from <= SIZES[layer]; from++) {
                sum += network->weights[layer][to][from] * activity->at[layer][from];
            }
            activity->at[layer + 1][to] = layer % 2 ? sum : tanh(sum);
        }
    }
    double error = 0.0;
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        error += pow(activity->at[SG_NETWORK_LAYERS][k] - scores->at[k], 2.0);
    }
    return error;
}

double sg_network_run(const SgNetwork *network, const SgScores *scores, double *point) {
    Activity activity = {0};
    const double error = forward(network, scores, &activity);
    memcpy(point, activity.at[BOTTLENECK], SG_SPACE_AXES * sizeof *point);
    return error;
}

static double add_gradient(const SgNetwork *network, const SgScores *scores, SgNetwork *gradient) {
    Activity activity = {0};
    Activity blame = {0};
    const double error = forward(network, scores, &activity);
    for (int k = 0; k < SG_SPACE_COMPONENTS; k++) {
        blame.at[SG_NETWORK_LAYERS][k] = activity.at[SG_NETWORK_LAYERS][k] - scores->at[k];
    }
    const double astray = activity.at[BOTTLENECK][0] - (2.0 * scores->level - 1.0);
    blame.at[BOTTLENECK][0] = GUIDANCE * astray;
    for (int layer = SG_NETWORK_LAYERS - 1; layer >= 0; layer--) {
        for (int to = 0; to < SIZES[layer + 1]; to++) {
            const double value = activity.at[layer + 1][to];
            const double slope = blame.at[layer + 1][to] * (layer % 2 ? 1.0 : 1.0 - value * value);
            for (int from = 0; from <= SIZES[layer]; from++) {
                gradient->weights[layer][to][from] += slope * activity.at[layer][from];
                blame.at[layer][from] += slope * network->weights[layer][to][from];
            }
        }
    }
    return error + GUIDANCE * astray * astray;
}

typedef struct {
    SgNetwork network, gradient, mean, square;
    double error;
} Start;

typedef struct {
    SgJobs jobs;
    const SgScores *scores;
    int count;
    Start starts[STARTS];
} Training;

static void descend(Start *start, int layer, int step, int count) {
    const double rate = LEARNING_RATE * sg_fade(step, 0.0, STEPS) *
                        sqrt(1.0 - pow(MEMORY[1], step + 1)) / (1.0 - pow(MEMORY[0], step + 1));
    for (int to = 0; to < SIZES[layer + 1]; to++) {
        for (int from = 0; from <= SIZES[layer]; from++) {
            double *weight = &start->network.weights[layer][to][from];
            double *mean = &start->mean.weights[layer][to][from];
            double *square = &start->square.weights[layer][to][from];
            const double slope =
                start->gradient.weights[layer][to][from] / count + WEIGHT_DECAY * *weight;
            start->gradient.weights[layer][to][from] = 0.0;
            *mean = sg_lerp(slope, *mean, MEMORY[0]);
            *square = sg_lerp(slope * slope, *square, MEMORY[1]);
            *weight -= rate * *mean / (sqrt(*square) + 1e-9);
        }
    }
}

static void train_from(SgJobs *jobs, int seed) {
    Training *training = (Training *)jobs;
    Start *start = &training->starts[seed];
    uint32_t random = sg_random_state((uint32_t)seed);
    for (int layer = 0; layer < SG_NETWORK_LAYERS; layer++) {
        for (int i = 0; i < SIZES[layer] * SIZES[layer + 1]; i++) {
            start->network.weights[layer][i / SIZES[layer]][i % SIZES[layer]] =
                FIRST_WEIGHTS * sg_random(&random);
        }
    }
    for (int step = 0; step < STEPS; step++) {
        start->error = 0.0;
        for (int i = 0; i < training->count; i++) {
            start->error += add_gradient(&start->network, &training->scores[i], &start->gradient);
        }
        for (int layer = 0; layer < SG_NETWORK_LAYERS; layer++) {
            descend(start, layer, step, training->count);
        }
    }
}

void sg_network_train(SgNetwork *network, const SgScores *scores, int count) {
    Training *training = SG_NEW(Training, 1);
    training->jobs.run = train_from;
    training->scores = scores;
    training->count = count;
    sg_run_jobs(&training->jobs, STARTS);
    const Start *best = training->starts;
    for (const Start *start = best + 1; start < training->starts + STARTS; start++) {
        best = start->error < best->error ? start : best;
    }
    *network = best->network;
    free(training);
}
