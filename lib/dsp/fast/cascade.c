#include "dsp/fast/cascade.h"

#include "dsp/numeric.h"

static int order_of(const SgBiquad *section) {
    return section->a2 != 0.0 || section->b2 != 0.0 ? 2 : 1;
}

void sg_chain_add(SgChain *chain, SgBiquad section) { chain->sections[chain->count++] = section; }

int sg_chain_order(const SgChain *chain) {
    int order = 0;
    for (int i = 0; i < chain->count; i++) {
        order += order_of(&chain->sections[i]);
    }
    return order;
}

int sg_chain_ring_samples(const SgChain *chain) {
    int samples = 0;
    for (int i = 0; i < chain->count; i++) {
        samples += sg_biquad_ring_samples(&chain->sections[i]);
    }
    return samples;
}

static SgLattice to_lattice(const SgBiquad *f) {
    const double k2 = f->a2;
    const double k1 = f->a1 / (1.0 + f->a2);
    const double c2 = sqrt(1.0 - k2 * k2);
    const double c1 = sqrt(1.0 - k1 * k1);
    const double middle = f->b1 - f->b2 * f->a1;
    return (SgLattice){.k1 = (float)k1,
                       .c1 = (float)c1,
                       .k2 = (float)k2,
                       .c2 = (float)c2,
                       .tap0 = (float)((f->b0 - f->b2 * f->a2 - middle * k1) / (c1 * c2)),
                       .tap1 = (float)(middle / c2),
                       .tap2 = (float)f->b2,
                       .order = order_of(f)};
}

/* The block form's matrices are what the plain form does to each unit state and to an impulse. */
static void measure_state_rows(SgCascade *cascade) {
    float *form = sg_cascade_block_form(cascade);
    const int states = cascade->state_count;
    for (int k = 0; k < states; k++) {
        sg_cascade_clear(cascade);
        cascade->state[k] = 1.0F;
        for (int n = 0; n < SG_STEP; n++) {
            form[sg_state_to_output(states, k) + n] = sg_cascade_tick(cascade, 0.0F);
        }
        sg_copy(form + sg_state_to_state(states, k), cascade->state, sg_state_width(states));
    }
}

static void measure_input_rows(SgCascade *cascade) {
    float *form = sg_cascade_block_form(cascade);
    const int states = cascade->state_count;
    sg_cascade_clear(cascade);
    sg_silence(form, sg_input_to_output(0));
    for (int n = 0; n < SG_STEP; n++) {
        form[sg_input_to_output(0) + n] = sg_cascade_tick(cascade, n == 0 ? 1.0F : 0.0F);
        sg_copy(form + sg_input_to_state(states, SG_STEP - 1 - n), cascade->state,
                sg_state_width(states));
    }
}

void sg_cascade_design(SgCascade *cascade, const SgChain *chain) {
    float kept[SG_MAX_STATES] = {0};
    sg_copy(kept, cascade->state, cascade->state_count);
    cascade->section_count = chain->count;
    cascade->state_count = sg_chain_order(chain);
    for (int i = 0; i < chain->count; i++) {
        cascade->sections[i] = to_lattice(&chain->sections[i]);
    }
    measure_state_rows(cascade);
    measure_input_rows(cascade);
    sg_cascade_clear(cascade);
    sg_copy(cascade->state, kept, cascade->state_count);
}

void sg_cascade_clear(SgCascade *cascade) { sg_silence(cascade->state, SG_MAX_STATES); }
