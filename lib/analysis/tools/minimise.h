/* Nonlinear least squares, by MINPACK's Levenberg-Marquardt method. */
#ifndef SG_MINIMISE_H
#define SG_MINIMISE_H

/* A caller puts this first in a struct of its own. Parameters should be of the order of 1, and
 * there must be at least as many residuals. */
typedef struct SgProblem SgProblem;
struct SgProblem {
    void (*evaluate)(SgProblem *problem, const double *parameters, double *residuals);
    int parameter_count, residual_count;
};

void sg_minimise(SgProblem *problem, double *parameters, int iterations);

#endif
