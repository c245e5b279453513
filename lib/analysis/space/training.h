/* From a corpus to a pluck space (2012 paper, sections 4 and 5). */
#ifndef SG_TRAINING_H
#define SG_TRAINING_H

#include "analysis/space/pluck_pulse.h"

/* With a fifth held out, fewer would leave some of the 25 components undefined. */
enum { SG_FEWEST_PLUCKS = 35 };

typedef struct {
    const SgTake *take;
    SgPlucking plucking;
    double level; /* its peak, against that of the loudest take near its pitch */
    bool held_out;
    float pulse[SG_SPACE_POINTS];
    double point[SG_SPACE_AXES];
} SgTrainedPluck;

typedef struct {
    SgPluckSpace space;
    SgTrainedPluck *plucks;
    int count, held_out_count;
    double explained[SG_SPACE_POINTS]; /* the share of the variance, up to each component */
    /* What is left of the held-out plucks' 25 scores, as a share of their variance. */
    double network_error, linear_error;
} SgTraining;

/* The training needs freeing either way. */
bool sg_train(SgTraining *training, const SgCorpus *corpus, SgError *error);
void sg_training_free(SgTraining *training);

/* Spearman's, with ties sharing their rank. 0 if either is constant. */
double sg_rank_correlation(const double *x, const double *y, int count);

#endif
