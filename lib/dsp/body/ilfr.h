/* Interpolated low-frequency resonators (1997 paper, section 3.3; 1998 paper, Eqs. 3 to 6).
 *
 *     in -> average -> keep 1 in M -+-> peak filter -+-> hold -> running sums -> out
 *                                   +-> peak filter -+
 *
 * A hold and its running sums make one short FIR filter, a box convolved with itself. It runs here
 * in polyphase form, which gathers no rounding error as a recursive sum would. The same filter
 * averages the input, so that high partials do not alias onto the modes. */
#ifndef SG_ILFR_H
#define SG_ILFR_H

#include "dsp/fast/kernels.h"

enum { SG_ILFR_MAX_MODES = 16, SG_ILFR_MAX_FACTOR = 64, SG_ILFR_MAX_ORDER = 4 };

typedef struct {
    double hz, bandwidth_hz, gain;
} SgMode;

/* Two peak filters side by side. */
typedef struct {
    SgPair b0, a1, a2;
    SgPair y1, y2;
} SgResonators;

typedef struct {
    const SgKernels *kernels;
    int mode_count;
    int factor, order;
    int phase; /* of the next sample within its group of `factor` */
    bool awake;
    unsigned runs;
    double x1, x2;
    /* Index k belongs to the low-rate sample k steps ahead (sums) or back (held). */
    float sums[SG_ILFR_MAX_ORDER], held[SG_ILFR_MAX_ORDER];
    SgResonators resonators[SG_ILFR_MAX_MODES / 2];
    float rising[SG_ILFR_MAX_ORDER][SG_ILFR_MAX_FACTOR + SG_STEP];
    float falling[SG_ILFR_MAX_FACTOR][SG_ILFR_MAX_ORDER];

    double rate;
    SgMode modes[SG_ILFR_MAX_MODES];
    int wanted_factor; /* 0 follows the rate and the modes */
    int wanted_order;
} SgIlfr;

void sg_ilfr_init(SgIlfr *ilfr, const SgKernels *kernels, double rate);
/* Call this after changing the rate, the modes, or the wanted factor or order. The modes keep
 * ringing unless the factor or the order changes. */
void sg_ilfr_update(SgIlfr *ilfr);
/* Modes from here up stay silent. */
double sg_ilfr_highest_hz(double rate, int factor);
void sg_ilfr_clear(SgIlfr *ilfr);
void sg_ilfr_process(SgIlfr *ilfr, const float *in, float *out, int count);

#endif
