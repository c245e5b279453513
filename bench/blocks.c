/* A block's time includes any pause that the machine makes in it. But a run does the same work
 * every time, so the least of several times for each block is the work alone. Both are printed,
 * beside those of an idle loop of about the same length. */
#include "blocks.h"

#include <stdio.h>
#include <stdlib.h>

#include "cpu_time.h"
#include "dsp/numeric.h"
#include "run.h"

/* The work of starting a note is spread over STARTING_BLOCKS. */
enum { CHORDS = 2000, BLOCKS = CHORDS * BLOCKS_PER_SECOND, STARTING_BLOCKS = 10, REPEATS = 3 };

static const Run RUNS[] = {
    {"acoustic", "acousticguitar~", CHORD, 1},
    {"electric", "electricguitar~", CHORD, 1},
    {"acoustic, barre chords", "barre acousticguitar~", "bang", 1},
    {"electric, barre chords", "barre electricguitar~", "bang", 1},
    {"acoustic, multirate", "acousticguitar~ classical 0 multirate", CHORD, 1},
    {"pluck space, 6 pulses", "pluckexc~ pca", "point 0.3 0.3, pluck", 6},
    {"an idle loop", "until", "40000", 1}};

static void time_each_block(const Run *run, float *block_ns) {
    (void)remove(BLOCKS_FILE);
    time_run(run, OWN_LIBRARY, CHORDS, true);
    FILE *file = fopen(BLOCKS_FILE, "rb");
    if (!file || fread(block_ns, sizeof *block_ns, BLOCKS, file) != BLOCKS || fclose(file) != 0) {
        (void)fprintf(stderr, "%s wrote no times\n", run->name);
        exit(EXIT_FAILURE);
    }
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double slowest_us(const float *block_ns, int count) {
    double slowest = 0.0;
    for (int i = 0; i < count; i++) {
        slowest = sg_max(slowest, block_ns[i]);
    }
    return slowest / 1e3;
}

static void print_figures(const float *block_ns) {
    double starts[CHORDS];
    for (int chord = 0; chord < CHORDS; chord++) {
        starts[chord] = slowest_us(block_ns + chord * BLOCKS_PER_SECOND, STARTING_BLOCKS);
    }
    qsort(starts, CHORDS, sizeof *starts, compare);
    printf(" %10.0f %6.0f %6.0f", starts[CHORDS / 2], starts[(int)(0.999 * (CHORDS - 1))],
           slowest_us(block_ns, BLOCKS));
}

void time_blocks(void) {
    static float least[BLOCKS];
    static float again[BLOCKS];
    printf("\nThe slowest block while six notes start, and the worst of any block, in microseconds "
           "of %.0f:\n",
           1e6 * BLOCK / RATE);
    printf("%-26s %24s %24s\n", "", "one run", "least of three runs");
    printf("%-26s %10s %6s %6s %10s %6s %6s\n", "", "median", "99.9%", "worst", "median", "99.9%",
           "worst");
    for (const Run *run = RUNS; run < RUNS + SG_COUNT(RUNS); run++) {
        time_each_block(run, least);
        printf("%-26s", run->name);
        print_figures(least);
        for (int repeat = 1; repeat < REPEATS; repeat++) {
            time_each_block(run, again);
            for (int i = 0; i < BLOCKS; i++) {
                least[i] = fminf(least[i], again[i]);
            }
        }
        print_figures(least);
        printf("\n");
    }
}
