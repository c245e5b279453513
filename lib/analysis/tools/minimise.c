#include "analysis/tools/minimise.h"

#include <cminpack.h>

#include "analysis/tools/samples.h"

/* MINPACK's difference steps are relative, so it sees the parameters moved away from zero. */
static const double SHIFT = 100.0;
static const double RELATIVE_STEP = 1e-4;
static const double TOLERANCE = 1e-3;
static const double FIRST_STEP = 0.002;

typedef struct {
    SgProblem *problem;
    double *parameters;
} Context;

static int evaluate(void *argument, int m, int n, const double *shifted, double *residuals,
                    int flag) {
    const Context *context = argument;
    (void)m;
    (void)flag;
    for (int i = 0; i < n; i++) {
        context->parameters[i] = shifted[i] - SHIFT;
    }
    context->problem->evaluate(context->problem, context->parameters, residuals);
    return 0;
}

void sg_minimise(SgProblem *problem, double *parameters, int iterations) {
    const int m = problem->residual_count;
    const int n = problem->parameter_count;
    double *shifted = SG_NEW(double, 6 * n + 2 * m + m * n);
    double *scales = shifted + n;
    double *work = scales + n;
    double *residuals = work + 4 * n;
    double *jacobian = residuals + 2 * m;
    int *pivots = SG_NEW(int, n);
    for (int i = 0; i < n; i++) {
        shifted[i] = parameters[i] + SHIFT;
        scales[i] = 1.0;
    }
    Context context = {problem, parameters};
    int evaluations = 0;
    lmdif(evaluate, &context, m, n, shifted, residuals, TOLERANCE, 0.0, 0.0, iterations * (n + 1),
          RELATIVE_STEP * RELATIVE_STEP, scales, 2, FIRST_STEP, 0, &evaluations, jacobian, m,
          pivots, work, work + n, work + 2 * n, work + 3 * n, residuals + m);
    for (int i = 0; i < n; i++) {
        parameters[i] = shifted[i] - SHIFT;
    }
    free(pivots);
    free(shifted);
}
