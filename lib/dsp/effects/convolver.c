#include "dsp/effects/convolver.h"

#include <kiss_fftr.h>
#include <stdlib.h>

#include "dsp/numeric.h"

enum { SHORT_BLOCK = 64, LONG_BLOCK = 1024 };

/* Uniformly partitioned overlap-save, for taps from `block` on. */
typedef struct {
    int block, count;
    int filled; /* samples of the present block */
    int newest; /* among the input's spectra, which are a ring */
    kiss_fftr_cfg forward, inverse;
    kiss_fft_cpx *response_spectra, *input_spectra; /* `count` of each, with block + 1 bins */
    /* The last block of input and the present one. The second half of `output` is now due. */
    float input[2 * LONG_BLOCK], output[2 * LONG_BLOCK];
    kiss_fft_cpx sum[LONG_BLOCK + 1];
} Partitions;

struct SgConvolver {
    float head[SHORT_BLOCK];
    Partitions early, late;
    int length;
    int samples_to_sleep;
};

static kiss_fft_cpx *spectrum(const Partitions *p, kiss_fft_cpx *spectra, int index) {
    return spectra + (size_t)index * (size_t)(p->block + 1);
}

static bool partitions_init(Partitions *p, int block, const float *response, int end) {
    p->block = block;
    p->count = (end - 1) / block;
    p->forward = kiss_fftr_alloc(2 * block, 0, NULL, NULL);
    p->inverse = kiss_fftr_alloc(2 * block, 1, NULL, NULL);
    const size_t bins = (size_t)(p->count + 1) * (size_t)(block + 1);
    p->response_spectra = calloc(bins, sizeof(kiss_fft_cpx));
    p->input_spectra = calloc(bins, sizeof(kiss_fft_cpx));
    if (!p->forward || !p->inverse || !p->response_spectra || !p->input_spectra) {
        return false;
    }
    for (int i = 0; i < p->count; i++) {
        const int first = (i + 1) * block;
        float padded[2 * LONG_BLOCK] = {0.0F};
        for (int n = 0; n < block && first + n < end; n++) {
            padded[n] = response[first + n] / (float)(2 * block); /* The inverse FFT is unscaled. */
        }
        kiss_fftr(p->forward, padded, spectrum(p, p->response_spectra, i));
    }
    return true;
}

static void partitions_free(Partitions *p) {
    kiss_fftr_free(p->forward);
    kiss_fftr_free(p->inverse);
    free(p->response_spectra);
    free(p->input_spectra);
}

static void partitions_clear(Partitions *p) {
    memset(p->input_spectra, 0, (size_t)p->count * (size_t)(p->block + 1) * sizeof(kiss_fft_cpx));
    sg_silence(p->input, 2 * p->block);
    sg_silence(p->output, 2 * p->block);
}

static void work_out_next_block(Partitions *p) {
    p->newest = (p->newest + p->count - 1) % p->count;
    kiss_fftr(p->forward, p->input, spectrum(p, p->input_spectra, p->newest));
    memset(p->sum, 0, (size_t)(p->block + 1) * sizeof *p->sum);
    for (int i = 0; i < p->count; i++) {
        const kiss_fft_cpx *x = spectrum(p, p->input_spectra, (p->newest + i) % p->count);
        const kiss_fft_cpx *h = spectrum(p, p->response_spectra, i);
        for (int k = 0; k <= p->block; k++) {
            p->sum[k].r += x[k].r * h[k].r - x[k].i * h[k].i;
            p->sum[k].i += x[k].r * h[k].i + x[k].i * h[k].r;
        }
    }
    kiss_fftri(p->inverse, p->sum, p->output);
}

/* Moves on by samples that have been taken in and given out. */
static void partitions_advance(Partitions *p, int count) {
    p->filled += count;
    if (p->filled == p->block) {
        if (p->count > 0) {
            work_out_next_block(p);
        }
        sg_copy(p->input, p->input + p->block, p->block);
        p->filled = 0;
    }
}

SgConvolver *sg_convolver_new(const float *response, int length) {
    SgConvolver *convolver = calloc(1, sizeof *convolver);
    if (!convolver ||
        !partitions_init(&convolver->early, SHORT_BLOCK, response,
                         sg_min_int(length, LONG_BLOCK)) ||
        !partitions_init(&convolver->late, LONG_BLOCK, response, length)) {
        sg_convolver_free(convolver);
        return NULL;
    }
    sg_copy(convolver->head, response, sg_min_int(length, SHORT_BLOCK));
    convolver->length = length;
    return convolver;
}

void sg_convolver_free(SgConvolver *convolver) {
    if (convolver) {
        partitions_free(&convolver->early);
        partitions_free(&convolver->late);
    }
    free(convolver);
}

void sg_convolver_clear(SgConvolver *convolver) {
    partitions_clear(&convolver->early);
    partitions_clear(&convolver->late);
    convolver->samples_to_sleep = 0;
}

bool sg_convolver_is_asleep(const SgConvolver *convolver) {
    return convolver->samples_to_sleep <= 0;
}

/* The samples lie within one short block. */
static void process_within_block(SgConvolver *convolver, const float *in, float *out, int count) {
    Partitions *early = &convolver->early;
    Partitions *late = &convolver->late;
    float *now = early->input + SHORT_BLOCK + early->filled;
    sg_copy(now, in, count);
    sg_copy(late->input + LONG_BLOCK + late->filled, in, count);
    for (int n = 0; n < count; n++) {
        out[n] = early->output[SHORT_BLOCK + early->filled + n] +
                 late->output[LONG_BLOCK + late->filled + n];
    }
    for (int tap = 0; tap < SHORT_BLOCK; tap++) {
        const float gain = convolver->head[tap];
        for (int n = 0; n < count; n++) {
            out[n] += gain * now[n - tap];
        }
    }
    partitions_advance(early, count);
    partitions_advance(late, count);
}

void sg_convolver_process(SgConvolver *convolver, const float *in, float *out, int count) {
    static const float silence[SG_MAX_RUN];
    if (in) {
        /* By then every block that is kept holds only zeros. */
        convolver->samples_to_sleep = convolver->length + 3 * LONG_BLOCK;
    } else if (sg_convolver_is_asleep(convolver)) {
        sg_silence(out, count);
        return;
    }
    convolver->samples_to_sleep -= count;
    for (int done = 0; done < count;) {
        const int part = sg_min_int(count - done, SHORT_BLOCK - convolver->early.filled);
        process_within_block(convolver, (in ? in : silence) + done, out + done, part);
        done += part;
    }
}
