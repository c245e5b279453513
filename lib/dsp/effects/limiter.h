/* A stereo look-ahead limiter. It turns the gain down before a peak arrives, and so never clips.
 *
 *     in -+-> delay ----------------------------------------------> * -> out
 *         +-> held peak -> ceiling / peak -> slow recovery -> mean -^
 *
 * Every gain in the mean was worked out with the delayed sample in sight, so their mean is low
 * enough for it too. Under the ceiling the signal is only delayed. */
#ifndef SG_LIMITER_H
#define SG_LIMITER_H

#include "dsp/numeric.h"

enum { SG_LIMITER_SIDES = 2, SG_LIMITER_MOST_AHEAD = 384 };

typedef struct {
    double ceiling;
    int ahead_samples, hold_samples;
    double recovery; /* what is left of a reduction after one sample */

    float delayed[SG_LIMITER_MOST_AHEAD][SG_LIMITER_SIDES];
    double reductions[SG_LIMITER_MOST_AHEAD]; /* each is 1 - gain */
    double reduction, reductions_sum;
    int place;
    /* The peak of this stretch of `hold_samples` so far, and that of the one before. */
    double peak, last_peak;
    int held_samples;

    double loudest_out, most_reduction; /* for a meter, which sets them back to 0 */
} SgLimiter;

/* Keeps the ceiling, and clears the rest. */
void sg_limiter_set_rate(SgLimiter *limiter, double rate);
/* An input of NULL is silence. */
void sg_limiter_process(SgLimiter *limiter, const float *const in[SG_LIMITER_SIDES],
                        float *const out[SG_LIMITER_SIDES], int count);
bool sg_limiter_is_at_rest(const SgLimiter *limiter);

#endif
