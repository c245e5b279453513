/* The memory that a stage will use in its next run. When there are too many stages for the cache,
 * that memory can be fetched while earlier stages still work. It is only a hint to the processor,
 * so a wrong or stale address does no harm. */
#ifndef SG_FOOTPRINT_H
#define SG_FOOTPRINT_H

#include <stddef.h>
#include <stdint.h>

enum { SG_FOOTPRINT_SPANS = 10, SG_CACHE_LINE = 64 };

typedef struct {
    uint16_t count;
    uint16_t bytes[SG_FOOTPRINT_SPANS];
    const char *starts[SG_FOOTPRINT_SPANS];
} SgFootprint;

/* From `start` up to `end`, whatever their types. A span for which there is no room is left out. */
static inline void sg_footprint_add(SgFootprint *footprint, const void *start, const void *end) {
    const int count = footprint->count;
    if (count < SG_FOOTPRINT_SPANS) {
        footprint->starts[count] = start;
        footprint->bytes[count] = (uint16_t)((const char *)end - (const char *)start);
        footprint->count = (uint16_t)(count + 1);
    }
}

/* The number of fetches does not depend on alignment, which keeps the branches predictable.
 * It must be inlined, or the compiler drops the call as having no effect. */
__attribute__((always_inline)) static inline void sg_footprint_fetch(const SgFootprint *footprint) {
    for (int i = 0; i < footprint->count; i++) {
        const char *start = footprint->starts[i];
        const int last = footprint->bytes[i] - 1;
        for (int offset = 0; offset < last; offset += SG_CACHE_LINE) {
            __builtin_prefetch(start + offset, 0, 3);
        }
        __builtin_prefetch(start + last, 0, 3);
    }
}

#endif
