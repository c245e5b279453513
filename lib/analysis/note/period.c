#include "analysis/note/period.h"

#include "dsp/numeric.h"

static const double LEAST_LIKENESS = 0.7;

static double likeness(const float *x, int length, int lag) {
    double product = 0.0;
    double first = 1e-30;
    double second = 1e-30;
    for (int n = 0; n < length; n++) {
        product += (double)(x[n] * x[n + lag]);
        first += (double)(x[n] * x[n]);
        second += (double)(x[n + lag] * x[n + lag]);
    }
    return product / sqrt(first * second);
}

double sg_period_near(const float *samples, int count, double period, double reach) {
    const int shortest = sg_max_int((int)(period / reach) - 1, 1);
    const int longest = (int)(period * reach) + 2;
    const int length = count - longest;
    double best = 0.0;
    double most = LEAST_LIKENESS;
    double a = 1.0;
    double b = 1.0;
    for (int lag = shortest; lag <= longest && length > 0; lag++) {
        const double c = likeness(samples, length, lag);
        if (b > a && b >= c && b > most) {
            most = b;
            best = lag - 1 + 0.5 * (a - c) / (a - 2.0 * b + c);
        }
        a = b;
        b = c;
    }
    return best;
}
