#include "analysis/tools/allocate.h"

#include <stdio.h>

void *sg_allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) {
        (void)fputs("sdlguitar: out of memory\n", stderr);
        abort();
    }
    return memory;
}
