/* From what a string should sound like to the delay and filters of its loop.
 *
 * The loop rings where its phase lag is a whole number of turns, so every filter's lag at the first
 * partial is taken out of the delay. A partial loses the loop's gain once per group delay, so decay
 * times become gains through that delay, less what the interpolator already takes. */
#ifndef SG_LOOP_DESIGN_H
#define SG_LOOP_DESIGN_H

#include "dsp/filter/tap.h"
#include "dsp/string/partial_loss.h"

/* The interpolator reaches one sample ahead of its delay, and that one must have been written. */
#define SG_SHORTEST_LOOP_DELAY 2.0
#define SG_SHORTEST_PERIOD 8.0

typedef struct {
    double t60_s;
    double high_t60_s, high_hz;
} SgDecay;

typedef struct {
    double stiffness;
    SgDecay decay;
    bool raw;           /* g and a of the 1998 paper's Eq. 2 stand in place of the decay times */
    bool without_tuner; /* spares the delay of the allpass that may take the fraction */
    double g, a;
    /* The lowest partials may have decay times of their own. */
    int partial_count;
    bool causal; /* see partial_loss.h */
    double partial_t60_s[SG_MAX_OWN_DECAYS];
    double outside_samples; /* the delay of an open loop's boxes */
} SgLoopSpec;

SgTapDesign sg_loop_design(const SgLoopSpec *spec, double hz, double rate);
bool sg_loop_specs_agree(const SgLoopSpec *a, const SgLoopSpec *b);

/* How soon a wave can come round, unless the loss filter is very dull. It takes no design. */
double sg_loop_soonest_return(const SgLoopSpec *spec, double period, double rate);

/* Of its delay and recursive filters, without its gain. The lag is unwrapped. */
SgResponse sg_loop_response(const SgTapDesign *design, SgOmega omega);

/* A partial that a design really has. */
typedef struct {
    double radians;
    double trip_samples; /* the group delay around the loop */
    double nepers;       /* its decay per sample */
} SgLoopPartial;

/* The one above `below`. For the first, pass one that is all zeros. */
SgLoopPartial sg_loop_next_partial(const SgTapDesign *design, int number, SgLoopPartial below);

/* The decay times that g and a give at `rate`, for a string at `hz`. */
SgDecay sg_decay_of_one_pole(double g, double a, double rate, double hz, double high_hz);

/* The other way round, as near as one pole comes. */
SgBiquad sg_one_pole_of_decay(SgDecay decay, double rate, double hz);

#endif
