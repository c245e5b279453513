/* The clock and the conditions that all of the benchmark shares. */
#ifndef SG_CPU_TIME_H
#define SG_CPU_TIME_H

#include <time.h>

enum { RATE = 48000, BLOCK = 64, BLOCKS_PER_SECOND = RATE / BLOCK, SECONDS = 5 };

#define BLOCKS_FILE "blocks.floats"

static inline double cpu_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

#endif
