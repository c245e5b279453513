/* The vector kernels for AVX2. One binary goes to every user, so they are chosen at run time. */
#include "dsp/kernels.h"

#ifdef __x86_64__
#define LANES 8
#define TARGET __attribute__((target("avx2,fma")))
#include "dsp/kernels_vector.h"
#endif

const SgKernels *sg_kernels_avx2(void) {
#ifdef __x86_64__
    static const SgKernels kernels = {"AVX2", level, read, filter, add, mix, ripple};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return &kernels;
    }
#endif
    return NULL;
}
