/* The vector kernel of a cascade's block form. It follows kernels_along_time.h, and needs three
 * macros too: LOAD_IN_EACH_HALF(from), SPREAD(v, lane, in_halves) and KEEP_IN_REGISTER(v). */

/* The vectors that hold one step or its state, and the steps whose sums fit in the registers. */
enum { PARTS = SG_STEP / LANES, MOST_STEPS = 4 / PARTS };
_Static_assert((int)SG_STEP == (int)SG_MAX_STATES, "outputs and states share one layout");

/* The matrices' rows for a state, and one state in every lane. A narrow state is kept in both
 * halves of a wide vector, because a shuffle within the halves is the quicker one. */
INLINE Floats load_states(const float *row, int states) {
    return states <= SG_NARROW_STATES ? (Floats)LOAD_IN_EACH_HALF(row) : load(row);
}

INLINE Floats spread_state(const Floats state[PARTS], int states, int k) {
    return SPREAD(state[k / LANES], k % LANES, states <= SG_NARROW_STATES);
}

/* What one step's inputs add to its outputs and to the next state. */
typedef struct {
    Floats out[PARTS], state[PARTS];
} Driven;

INLINE Floats sum_of(bool is_first, Floats sum, Floats term) {
    return is_first ? term : sum + term;
}

/* Several steps at once share the loads of the rows. Here and below, `states` and `steps` are
 * constants wherever they are inlined. */
INLINE void drive(const float *form, int states, int steps, const float *x, Driven *driven) {
#pragma GCC unroll 16
    for (int i = 0; i < SG_STEP * PARTS; i++) {
        const int n = i / PARTS;
        const int part = i % PARTS;
        const int lane = part * LANES;
        Floats to_output = load(form + sg_input_to_output(n) + lane);
        const Floats to_state = load_states(form + sg_input_to_state(states, n) + lane, states);
        KEEP_IN_REGISTER(to_output);
#pragma GCC unroll 4
        for (int step = 0; step < steps; step++) {
            const float input = x[step * SG_STEP + n];
            Driven *sums = &driven[step];
            if (n < lane + LANES) { /* No output depends on a later input. */
                sums->out[part] = sum_of(n == 0, sums->out[part], input * to_output);
            }
            if (lane < states) {
                sums->state[part] = sum_of(n == 0, sums->state[part], input * to_state);
            }
        }
    }
}

INLINE void finish_step(const float *form, int states, const Driven *driven, Floats state[PARTS],
                        float *x) {
    Floats next[PARTS] = {0};
#pragma GCC unroll 2
    for (int part = 0; part < PARTS; part++) {
        const int lane = part * LANES;
        Floats out = driven->out[part];
        /* Two sums halve the chain of operations that the next step waits for. */
        Floats sums[2] = {driven->state[part]};
#pragma GCC unroll 8
        for (int k = 0; k < states; k++) {
            const Floats value = spread_state(state, states, k);
            out += value * load(form + sg_state_to_output(states, k) + lane);
            if (lane < states) {
                sums[k % 2] =
                    sum_of(k == 1, sums[k % 2],
                           value * load_states(form + sg_state_to_state(states, k) + lane, states));
            }
        }
        next[part] = sum_of(states == 1, sums[1], sums[0]);
        store(x + lane, out);
    }
    memcpy(state, next, sizeof next);
}

INLINE void filter_steps(const float *form, int states, int steps, Floats state[PARTS], float *x) {
    Driven driven[MOST_STEPS] = {0};
    drive(form, states, steps, x, driven);
#pragma GCC unroll 4
    for (int step = 0; step < steps; step++) {
        finish_step(form, states, &driven[step], state, x + step * SG_STEP);
    }
}

INLINE void filter_run(SgCascade *cascade, int states, float *x, int count) {
    const float *form = sg_cascade_block_form(cascade);
    Floats state[PARTS];
    for (int part = 0; part < PARTS; part++) {
        state[part] = load_states(cascade->state + part * LANES, states);
    }
    int i = 0;
    for (; i + MOST_STEPS * SG_STEP <= count; i += MOST_STEPS * SG_STEP) {
        filter_steps(form, states, MOST_STEPS, state, x + i);
    }
    for (; i + SG_STEP <= count; i += SG_STEP) {
        filter_steps(form, states, 1, state, x + i);
    }
    /* Zero the states that are on their way to becoming denormal. */
    for (int part = 0; part < PARTS; part++) {
        const Ints keep = magnitude_bits(state[part]) > sg_magnitude_bits(SG_SILENT_LIMIT);
        store(cascade->state + part * LANES, (Floats)((Ints)state[part] & keep));
    }
    if (i < count) {
        sg_kernels_plain.filter(cascade, x + i, count - i);
    }
}

/* Each number of states has a function of its own. */
#define FILTER_OF(states)                                                                          \
    TARGET static void filter_##states(SgCascade *cascade, float *x, int count) {                  \
        filter_run(cascade, states, x, count);                                                     \
    }
FILTER_OF(1)
FILTER_OF(2)
FILTER_OF(3)
FILTER_OF(4)
FILTER_OF(5)
FILTER_OF(6)
FILTER_OF(7)
FILTER_OF(8)

static void filter(SgCascade *cascade, float *x, int count) {
    static void (*const of_states[SG_MAX_STATES])(SgCascade *, float *, int) = {
        filter_1, filter_2, filter_3, filter_4, filter_5, filter_6, filter_7, filter_8};
    if (cascade->state_count > 0) {
        of_states[cascade->state_count - 1](cascade, x, count);
    }
}
