/* One timed run of a patch in Pd, or of a rival's program. */
#ifndef SG_RUN_H
#define SG_RUN_H

#include <stdbool.h>

enum { OUTPUT_SIZE = 4096 };

#define OWN_LIBRARY "../sdlguitar"

#define CHORD "64 100, 59 100, 55 100, 50 100, 45 100, 40 100"

typedef struct {
    const char *name;
    const char *object;   /* or a rival's program, which has no messages */
    const char *messages; /* sent once a second */
    int copies;
    bool noise_in;
    bool high_rate; /* 96 kHz, at which the stopwatch bangs twice a second */
} Run;

typedef struct {
    char text[OUTPUT_SIZE];
} Output;

/* Ends the program if the run fails. */
Output time_run(const Run *run, const char *library, int seconds, bool every_block);
double figure(const Output *output, const char *name);

#endif
