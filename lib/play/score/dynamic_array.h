/* Arrays that grow. Their room is their count rounded up to a power of two, so it is not stored. */
#ifndef SG_DYNAMIC_ARRAY_H
#define SG_DYNAMIC_ARRAY_H

#include <stdlib.h>

/* Makes room for `more` items after `count`. Returns the array, which may have moved; or NULL, and
 * then the old one is still there. */
static inline void *sg_grow(void *items, int count, int more, size_t size) {
    size_t room = 16;
    while (room < (size_t)count) {
        room *= 2;
    }
    const size_t needed = (size_t)count + (size_t)more;
    if (items && needed <= room) {
        return items;
    }
    while (room < needed) {
        room *= 2;
    }
    return realloc(items, room * size);
}

#endif
