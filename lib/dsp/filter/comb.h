/* A feed-forward comb whose notches follow a stiff string's partials. The plucking point and the
 * pickup are both made of it (2011 paper, Figs. 14 and 16).
 *
 *     in -+--------------------------------->(+)-> tone filter -> gain -> out
 *         +-> delay -> dispersion -> lowpass --^ -
 *
 * The tone filter and the gain are moved into both branches, where a tap can change them without a
 * click. */
#ifndef SG_COMB_H
#define SG_COMB_H

#include "dsp/filter/tap.h"

typedef struct {
    double gain;
    double hz, stiffness; /* of the string */
    double position;      /* as a fraction of its length; 0 leaves the direct branch alone */
    double loss;          /* of the reflected branch, which makes all notches shallow */
    double lowpass_a;     /* makes the high ones shallow; 0 for none */
    double
        deep_partials; /* if not 0, a lowpass with its corner at this partial, in place of that */
    SgChain tone;
} SgCombSpec;

typedef struct {
    const SgKernels *kernels;
    double rate;
    bool spec_changed;
    bool reflects;
    int ring_samples; /* how long the output outlasts the input */
    int awake_for;
    SgDelayLine line;
    SgCombSpec spec;
    SgTap direct, reflected;
} SgComb;

/* The comb needs a rate and a spec before it is used. Setting a rate allocates and silences it. */
void sg_comb_init(SgComb *comb, const SgKernels *kernels);
bool sg_comb_set_rate(SgComb *comb, double rate);
void sg_comb_free(SgComb *comb);
/* The spec, to be altered. The comb follows it from its next sample. */
SgCombSpec *sg_comb_change(SgComb *comb);
void sg_comb_clear(SgComb *comb);
void sg_comb_process(SgComb *comb, const float *in, float *out, int count);

#endif
