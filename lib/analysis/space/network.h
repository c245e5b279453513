/* The 25-6-2-6-25 autoassociative network of the 2012 paper (section 5). */
#ifndef SG_NETWORK_H
#define SG_NETWORK_H

#include "dsp/pluck/pluck_space.h"

typedef struct {
    double at[SG_SPACE_COMPONENTS];
    double level; /* 0 to 1, for training only */
} SgScores;

enum { SG_NETWORK_LAYERS = 4 };

/* [layer][to][from], with each row's bias after its last input. Layers 0 and 2 end in tanh. */
typedef struct {
    double weights[SG_NETWORK_LAYERS][SG_SPACE_COMPONENTS][SG_SPACE_COMPONENTS + 1];
} SgNetwork;

/* The scores should have a total variance of about 1. The result depends on them alone. */
void sg_network_train(SgNetwork *network, const SgScores *scores, int count);
/* Gives the two values at the bottleneck, and returns the squared error at the output. */
double sg_network_run(const SgNetwork *network, const SgScores *scores, double *point);

#endif
