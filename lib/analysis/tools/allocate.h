/* Memory for offline work. */
#ifndef SG_ALLOCATE_H
#define SG_ALLOCATE_H

#include <stdlib.h>

/* Zeroed. Every size here is bounded by a note's length, so failing to get it ends the program. */
void *sg_allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
#define SG_NEW(type, count) ((type *)sg_allocate((size_t)(count), sizeof(type)))

/* As realloc(). */
void *sg_reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
#define SG_GROW(type, memory, count) ((type *)sg_reallocate(memory, (size_t)(count), sizeof(type)))
char *sg_copy_text(const char *text);
/* Takes over the lines, and returns them with one more. */
char *sg_add_line(char *lines, const char *line);

#endif
