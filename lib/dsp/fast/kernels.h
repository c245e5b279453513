/* The inner loops of all stages, once in plain per-sample form and once for each kind of vector
 * unit. A stage is given one set when it is made. Counts are at most SG_MAX_RUN. */
#ifndef SG_KERNELS_H
#define SG_KERNELS_H

#include "dsp/fast/cascade.h"
#include "dsp/filter/delay_line.h"
#include "dsp/filter/fir.h"

/* What a run of samples holds, by its largest magnitude. */
typedef enum { SG_SILENT, SG_FAINT, SG_AUDIBLE, SG_WILD } SgLevel;

/* The upper ends of the first three levels. NaN counts as wild. */
#define SG_SILENT_LIMIT 1e-20F
#define SG_FAINT_LIMIT 1e-6F
#define SG_AUDIBLE_LIMIT 1e12F

typedef struct {
    const char *name;
    SgLevel (*level)(const float *x, int count);
    /* Returns the level too. */
    SgLevel (*copy)(const float *x, float *out, int count);
    void (*read)(const SgDelayLine *line, int position, const SgSweep *sweep, float *out,
                 int count);
    void (*filter)(SgCascade *cascade, float *x, int count);
    /* Writes a + b to both `out` and `copy`, and returns its level. */
    SgLevel (*add)(const float *a, const float *b, float *out, float *copy, int count);
    /* Writes the weighted sum of `terms` inputs, of which those that are silent may be NULL. */
    void (*mix)(const float *const *inputs, const float *gains, int terms, float *out, int count);
    /* Takes any count, and may write on to the next multiple of SG_STEP. */
    void (*convolve)(const SgDelayLine *line, int position, const SgFir *fir, float *out,
                     int count);
} SgKernels;

extern const SgKernels sg_kernels_plain;
extern const SgKernels sg_kernels_vector128; /* SSE2 or NEON */
/* NULL unless this processor has AVX2 and FMA. */
const SgKernels *sg_kernels_avx2(void);
const SgKernels *sg_kernels_fastest(void);

/* Zeros, to stand in for a silent input. */
extern const float sg_no_input[SG_MAX_RUN];

/* A magnitude as an integer that sorts the same way, with NaN above infinity. */
static inline int32_t sg_magnitude_bits(float x) {
    int32_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return bits & INT32_MAX;
}

static inline SgLevel sg_level_of_bits(int32_t bits) {
    return (SgLevel)((bits > sg_magnitude_bits(SG_SILENT_LIMIT)) +
                     (bits > sg_magnitude_bits(SG_FAINT_LIMIT)) +
                     (bits > sg_magnitude_bits(SG_AUDIBLE_LIMIT)));
}

/* A copy in `scratch`, with zeros in place of wild samples. */
const float *sg_tame(const float *in, float *scratch, int count);

/* Guards a stage's input. Returns NULL if it is silent, and otherwise the samples to use. */
static inline const float *sg_screen(const SgKernels *kernels, const float *in, float *scratch,
                                     int count) {
    const SgLevel found = kernels->level(in, count);
    return found == SG_SILENT ? NULL : found == SG_WILD ? sg_tame(in, scratch, count) : in;
}

/* The same, but it always makes the copy. */
static inline const float *sg_screened_copy(const SgKernels *kernels, const float *in, float *copy,
                                            int count) {
    const SgLevel found = kernels->copy(in, copy, count);
    return found == SG_SILENT ? NULL : found == SG_WILD ? sg_tame(in, copy, count) : copy;
}

/* How many samples come before the first that is not silent. `screened` may be NULL. */
static inline int sg_silent_samples(const float *screened, int count) {
    int silent = screened ? 0 : count;
    while (silent < count && fabsf(screened[silent]) <= SG_SILENT_LIMIT) {
        silent++;
    }
    return silent;
}

#endif
