#include "analysis/tools/statistics.h"

#include <stdlib.h>

#include "dsp/numeric.h"

static int compare(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

double sg_quantile(double *values, int count, double share) {
    if (count <= 0) {
        return 0.0;
    }
    qsort(values, (size_t)count, sizeof *values, compare);
    const double place = share * (count - 1);
    const int below = (int)place;
    return sg_lerp(values[below], values[sg_min_int(below + 1, count - 1)], place - below);
}

double sg_line_spread(const SgLineFit *fit) {
    return fit->w > 0.0 ? sg_max(fit->wxx - fit->wx * fit->wx / fit->w, 0.0) : 0.0;
}

double sg_line_slope(const SgLineFit *fit, double expected, double trust) {
    const double spread = sg_line_spread(fit) + trust;
    if (fit->w <= 0.0 || spread <= 1e-12 * fit->wxx) {
        return expected;
    }
    return (fit->wxy - fit->wx * fit->wy / fit->w + trust * expected) / spread;
}

double sg_line_at(const SgLineFit *fit, double slope, double x) {
    return fit->w > 0.0 ? (fit->wy + slope * (x * fit->w - fit->wx)) / fit->w : 0.0;
}
