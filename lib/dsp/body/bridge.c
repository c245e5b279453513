#include "dsp/body/bridge.h"

static const double DELAY_S = 0.045;

int sg_bridge_delay_samples(double rate) { return (int)exp2(round(log2(DELAY_S * rate))); }

bool sg_bridge_path_resize(SgBridgePath *path, double rate, int block_size) {
    const int blocks = sg_max_int(sg_bridge_delay_samples(rate) / block_size, 1);
    if (blocks == path->blocks && block_size == path->block_size) {
        return true;
    }
    sg_bridge_path_free(path);
    path->memory = calloc((size_t)blocks * (size_t)block_size + SG_ALIGNING_FLOATS, sizeof(float));
    path->sounding = calloc((size_t)blocks, sizeof(bool));
    if (!path->memory || !path->sounding) {
        return false;
    }
    path->samples = sg_aligned(path->memory);
    path->blocks = blocks;
    path->block_size = block_size;
    return true;
}

void sg_bridge_path_free(SgBridgePath *path) {
    free(path->memory);
    free(path->sounding);
    *path = (SgBridgePath){0};
}

void sg_bridge_path_clear(SgBridgePath *path, int fading_samples) {
    bool sounds = false;
    for (int block = 0; block < path->blocks; block++) {
        sounds = sounds || path->sounding[block];
        path->sounding[block] = false;
    }
    path->deaf_left = sounds ? fading_samples : path->deaf_left;
}
