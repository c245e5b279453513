/* The higher-order part of the loss filter, which gives each low partial its own decay.
 *
 *     R(z) = c0 + sum of c_m (z^d_m + z^-d_m) / 2
 *
 * Its taps lie in pairs around the loop's own tap, up to half a period to each side, so it has no
 * phase to put the string out of tune. Above the last of those partials its pattern repeats, where
 * the lowpass has far more loss.
 *
 * A bridge cannot answer a wave before it has come. The causal form moves the newer taps' weights
 * to the older ones, which keeps the gains and halves the work. The phase that comes with it moves
 * each partial a little, as a bridge does. One newer tap stays, to hold the first partial in tune.
 */
#ifndef SG_PARTIAL_LOSS_H
#define SG_PARTIAL_LOSS_H

#include "dsp/filter/fir.h"
#include "dsp/string/loss.h"

enum { SG_MAX_OWN_DECAYS = 16 };

typedef struct {
    int count;                             /* the first is 0 Hz, and the partials follow */
    double radians[SG_MAX_OWN_DECAYS + 1]; /* rising */
    double gains[SG_MAX_OWN_DECAYS + 1];
    bool causal;
} SgPartialGains;

/* Wherever the gains would take the product with `loss` above 1, it adds loss instead. */
SgFir sg_partial_loss_design(const SgPartialGains *spec, const SgLoss *loss);

#endif
