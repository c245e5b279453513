/* The higher-order part of the loss filter, which gives each low partial its own decay.
 *
 *     R(z) = c0 + sum of c_m (z^d_m + z^-d_m)
 *
 * Its taps lie in pairs around the loop's own tap, up to half a period to each side. So it has no
 * phase to put the string out of tune, and costs two loads for each partial. Above the last of
 * those partials its pattern repeats, where the lowpass has far more loss. */
#ifndef SG_RIPPLE_H
#define SG_RIPPLE_H

#include "dsp/loss.h"

enum { SG_MAX_RIPPLE_PAIRS = 16 };

typedef struct {
    int pairs;                            /* 0 for no filter */
    int offsets[SG_MAX_RIPPLE_PAIRS + 1]; /* rising from offsets[0] = 0 */
    float gains[SG_MAX_RIPPLE_PAIRS + 1];
} SgRipple;

/* Meets `gains` at `count` rising frequencies, the first of which is 0. Wherever that would take
 * the product with `loss` above 1, it adds loss instead. */
SgRipple sg_ripple_design(const double *radians, const double *gains, int count,
                          const SgLoss *loss);
double sg_ripple_gain(const SgRipple *ripple, double radians);

static inline int sg_ripple_reach(const SgRipple *ripple) { return ripple->offsets[ripple->pairs]; }

#endif
