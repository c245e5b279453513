/* A chain of biquads, in two forms that share one state.
 *
 * The plain form takes a sample through each section in turn. A section is a normalised lattice
 * (Gray and Markel): two rotations and three output taps. Rotations keep every state at the
 * signal's own level, so single precision is enough even for the poles of a low string.
 *
 * The block form takes SG_STEP samples through the whole chain at once, as a state-space system:
 *
 *     outputs    = input_to_output * inputs + state_to_output * state
 *     next state = input_to_state  * inputs + state_to_state  * state
 */
#ifndef SG_CASCADE_H
#define SG_CASCADE_H

#include "dsp/filter/biquad.h"
#include "dsp/numeric.h"

enum { SG_STEP = 8, SG_MAX_STATES = 8, SG_MAX_SECTIONS = 5 };

typedef struct {
    SgBiquad sections[SG_MAX_SECTIONS];
    int count;
} SgChain;

typedef struct {
    float k1, c1, k2, c2; /* sine and cosine of each rotation */
    float tap0, tap1, tap2;
    int order;
} SgLattice;

/* Where the rows of the block form start. Each holds the effect of one input sample or of one
 * state. They are packed, since a few lines of the cache are read faster than many: the rows of
 * input_to_output overlap, and those that make a state are narrow if the states are few. */
enum {
    SG_NARROW_STATES = 4,
    SG_BLOCK_FORM_SIZE = 2 * SG_STEP + (2 * SG_STEP + SG_MAX_STATES) * SG_MAX_STATES
};

static inline int sg_state_width(int states) {
    return states <= SG_NARROW_STATES ? SG_NARROW_STATES : SG_MAX_STATES;
}
static inline int sg_input_to_output(int n) { return SG_STEP - n; }
static inline int sg_input_to_state(int states, int n) {
    return 2 * SG_STEP + n * sg_state_width(states);
}
static inline int sg_state_to_output(int states, int k) {
    return sg_input_to_state(states, SG_STEP) + k * SG_STEP;
}
static inline int sg_state_to_state(int states, int k) {
    return sg_state_to_output(states, states) + k * sg_state_width(states);
}

/* Once designed, it must stay where it is. */
typedef struct {
    int state_count;
    float state[SG_MAX_STATES]; /* those past the count may hold anything */
    float room[SG_BLOCK_FORM_SIZE + SG_ALIGNING_FLOATS];
    SgLattice sections[SG_MAX_SECTIONS];
    int section_count;
} SgCascade;

static inline float *sg_cascade_block_form(SgCascade *cascade) { return sg_aligned(cascade->room); }

/* The caller keeps the chain's order within SG_MAX_STATES. */
void sg_chain_add(SgChain *chain, SgBiquad section);
int sg_chain_order(const SgChain *chain);
int sg_chain_ring_samples(const SgChain *chain);

/* Sets the coefficients and leaves the state as it is. */
void sg_cascade_design(SgCascade *cascade, const SgChain *chain);
void sg_cascade_clear(SgCascade *cascade);

/* The plain form. */
static inline float sg_cascade_tick(SgCascade *cascade, float x) {
    float *state = cascade->state;
    for (int i = 0; i < cascade->section_count; i++) {
        const SgLattice *s = &cascade->sections[i];
        const float outer = s->order == 2 ? state[1] : 0.0F;
        const float forward = s->c2 * x - s->k2 * outer;
        const float back2 = s->k2 * x + s->c2 * outer;
        const float back1 = s->k1 * forward + s->c1 * state[0];
        const float back0 = s->c1 * forward - s->k1 * state[0];
        state[0] = back0;
        if (s->order == 2) {
            state[1] = back1;
        }
        x = s->tap0 * back0 + s->tap1 * back1 + s->tap2 * back2;
        state += s->order;
    }
    return x;
}

#endif
