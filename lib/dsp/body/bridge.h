/* The way from one string to the others. Pd works out a whole string at a time, so the others can
 * hear it only in the next block. The way is made equally long at any block size up to its own
 * length, which keeps the sound the same. A sympathetic ring takes far longer than that to build
 * up.
 *
 * Block sizes are powers of two, so the way is a ring of whole blocks, and nothing is copied out of
 * it. */
#ifndef SG_BRIDGE_H
#define SG_BRIDGE_H

#include "dsp/fast/kernels.h"

/* It starts as all zeros. */
typedef struct {
    float *samples; /* within `memory` */
    bool *sounding; /* for each block */
    int block_size, blocks;
    int newest, oldest;
    int deaf_left; /* samples */
    float *memory;
} SgBridgePath;

/* The power of two that is nearest to 45 ms: 2048 at 44.1 or 48 kHz. */
int sg_bridge_delay_samples(double rate);
/* It allocates, if the sizes change. After a failure it has no blocks. */
bool sg_bridge_path_resize(SgBridgePath *path, double rate, int block_size);
void sg_bridge_path_free(SgBridgePath *path);
/* Drops what is on its way. If the string still sounds, so is what it gives while it fades. */
void sg_bridge_path_clear(SgBridgePath *path, int fading_samples);

/* Takes a run that starts `offset` samples into a block. */
static inline void sg_bridge_path_write(SgBridgePath *path, const SgKernels *kernels,
                                        const float *in, int offset, int count) {
    if (offset == 0) {
        path->newest = path->oldest;
        path->oldest = path->oldest + 1 < path->blocks ? path->oldest + 1 : 0;
        path->sounding[path->newest] = false;
    }
    float *room = path->samples + path->newest * path->block_size + offset;
    if (sg_screened_copy(kernels, path->deaf_left > 0 ? sg_no_input : in, room, count)) {
        path->sounding[path->newest] = true;
    }
    path->deaf_left -= path->deaf_left > 0 ? count : 0;
}

/* The block that is due in the next one, or NULL for silence. It holds until that is written. */
static inline float *sg_bridge_path_due(const SgBridgePath *path) {
    return path->sounding[path->oldest] ? path->samples + path->oldest * path->block_size : NULL;
}

#endif
