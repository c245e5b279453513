/* The vector kernels for the unit that every supported processor has: SSE2 or NEON. */
#define LANES 4
#define LOAD_IN_EACH_HALF(from) load(from)
#define SPREAD(v, lane, in_halves)                                                                 \
    ((void)(in_halves), (Floats){(v)[lane], (v)[lane], (v)[lane], (v)[lane]})
#define KEEP_IN_REGISTER(v)
#define TARGET
#include "dsp/fast/kernels_vector.h"

const SgKernels sg_kernels_vector128 = {"128-bit", level, copy_run, read,
                                        filter,    add,   mix,      convolve};
