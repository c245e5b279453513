/* The vector kernels for AVX2. One binary goes to every user, so they are chosen at run time. */
#include "dsp/fast/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 8
#define LOAD_IN_EACH_HALF(from) _mm256_broadcast_ps((const __m128 *)(from))
#define SPREAD(v, lane, in_halves)                                                                 \
    ((in_halves) ? (Floats){(v)[lane], (v)[lane], (v)[lane], (v)[lane], (v)[4 + (lane) % 4],       \
                            (v)[4 + (lane) % 4], (v)[4 + (lane) % 4], (v)[4 + (lane) % 4]}         \
                 : (Floats)_mm256_permutevar8x32_ps(v, _mm256_set1_epi32(lane)))
/* GCC would load it again for each use. */
#define KEEP_IN_REGISTER(v) __asm__("" : "+x"(v))
#define TARGET __attribute__((target("avx2,fma")))
#include "dsp/fast/kernels_vector.h"
#endif

const SgKernels *sg_kernels_avx2(void) {
#ifdef __x86_64__
    static const SgKernels kernels = {"AVX2", level, copy_run, read, filter, add, mix, convolve};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return &kernels;
    }
#endif
    return NULL;
}
