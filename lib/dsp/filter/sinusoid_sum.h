/* A sum of sinusoids at one step after another, by Chebyshev's recurrence. An FIR filter's response
 * along a grid of frequencies is such a sum. */
#ifndef SG_SINUSOID_SUM_H
#define SG_SINUSOID_SUM_H

#include "dsp/filter/fir.h"

/* It starts with a count of 0. */
typedef struct {
    int count;
    SgPair even[SG_MAX_FIR_TAPS / 2], odd[SG_MAX_FIR_TAPS / 2]; /* the terms at two steps */
    SgPair twice_cos[SG_MAX_FIR_TAPS / 2];
} SgSinusoidSum;

/* A term, by its values at steps -1 and 0 and the cosine of the angle between them. */
static inline void sg_sinusoid_sum_add(SgSinusoidSum *sum, double before, double first,
                                       double cosine) {
    const int pair = sum->count / 2;
    const int place = sum->count++ % 2;
    if (place == 0) {
        sum->even[pair] = sum->odd[pair] = sum->twice_cos[pair] = (SgPair){0};
    }
    sum->even[pair][place] = first;
    sum->odd[pair][place] = before;
    sum->twice_cos[pair][place] = 2.0 * cosine;
}

/* The sums at the next two steps. */
static inline SgPair sg_sinusoid_sum_next(SgSinusoidSum *sum) {
    SgPair even_sum = {0};
    SgPair odd_sum = {0};
    for (int i = 0; i < (sum->count + 1) / 2; i++) {
        const SgPair even = sum->even[i];
        const SgPair odd = sum->twice_cos[i] * even - sum->odd[i];
        even_sum += even;
        odd_sum += odd;
        sum->even[i] = sum->twice_cos[i] * odd - even;
        sum->odd[i] = odd;
    }
    return (SgPair){even_sum[0] + even_sum[1], odd_sum[0] + odd_sum[1]};
}

#endif
