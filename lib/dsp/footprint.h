/* The memory that a stage will use in its next run. When there are too many stages for the cache,
 * that memory can be fetched while earlier stages still work. It is only a hint to the processor,
 * so a wrong or stale address does no harm. */
#ifndef SG_FOOTPRINT_H
#define SG_FOOTPRINT_H

#include <stddef.h>
#include <stdint.h>

/* A string and a comb have the most, at 9 with their Stage. */
enum { SG_MOST_EXTENTS = 11, SG_CACHE_LINE = 64 };

typedef struct {
    const char *start, *end;
} SgExtent;

/* A footprint is a list of extents that ends with a NULL start. Functions that add to one take the
 * place of the next extent, and return the place after their own. */
static inline SgExtent *sg_extent(SgExtent *next, const void *start, const void *end) {
    *next = (SgExtent){start, end};
    return next + 1;
}

/* The number of fetches does not depend on alignment, which keeps the branches predictable. It must
 * be inlined, or the compiler drops the call as having no effect. */
__attribute__((always_inline)) static inline void sg_footprint_fetch(const SgExtent *extent) {
    for (; extent->start; extent++) {
        const char *last = extent->end - 1;
        for (const char *at = extent->start; at < last; at += SG_CACHE_LINE) {
            __builtin_prefetch(at);
        }
        __builtin_prefetch(last);
    }
}

#endif
