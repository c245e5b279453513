/* Memory for offline work. */
#ifndef SG_ALLOCATE_H
#define SG_ALLOCATE_H

#include <stdlib.h>

/* Zeroed. Every size here is bounded by a note's length, so failing to get it ends the program. */
void *sg_allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
#define SG_NEW(type, count) ((type *)sg_allocate((size_t)(count), sizeof(type)))

#endif
