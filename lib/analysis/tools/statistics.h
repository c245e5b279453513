/* Quantiles and straight lines. */
#ifndef SG_STATISTICS_H
#define SG_STATISTICS_H

/* Sorts the values. The result is 0 if there are none. */
double sg_quantile(double *values, int count, double share);
static inline double sg_median(double *values, int count) {
    return sg_quantile(values, count, 0.5);
}

/* A weighted least-squares straight line, which starts as all zeros. */
typedef struct {
    double w, wx, wy, wxx, wxy;
} SgLineFit;

static inline void sg_line_add(SgLineFit *fit, double x, double y, double weight) {
    fit->w += weight;
    fit->wx += weight * x;
    fit->wy += weight * y;
    fit->wxx += weight * x * x;
    fit->wxy += weight * x * y;
}

/* The weighted sum of x's squared distances from its mean: how well the slope is known. */
double sg_line_spread(const SgLineFit *fit);
/* The slope, drawn towards `expected` as if that were known with a spread of `trust`. */
double sg_line_slope(const SgLineFit *fit, double expected, double trust);
double sg_line_at(const SgLineFit *fit, double slope, double x);

#endif
