#include "analysis/tools/allocate.h"

#include <stdio.h>
#include <string.h>

void *sg_allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) {
        (void)fputs("sdlguitar: out of memory\n", stderr);
        abort();
    }
    return memory;
}

void *sg_reallocate(void *memory, size_t count, size_t size) {
    void *moved = realloc(memory, (count + 1) * size);
    if (!moved) {
        abort();
    }
    return moved;
}

char *sg_copy_text(const char *text) {
    return memcpy(SG_NEW(char, strlen(text) + 1), text, strlen(text) + 1);
}

char *sg_add_line(char *lines, const char *line) {
    const size_t old = strlen(lines);
    char *all = SG_GROW(char, lines, old + strlen(line) + 2);
    (void)sprintf(all + old, "%s\n", line);
    return all;
}
