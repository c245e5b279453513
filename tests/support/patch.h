/* Builds a patch, runs it in a real Pd, and brings back its sound and its console. */
#ifndef SG_PATCH_H
#define SG_PATCH_H

#include "support/shell.h"

enum { MAX_CHANNELS = 16 };

typedef struct Patch Patch;

typedef struct {
    Signal channels[MAX_CHANNELS]; /* in the order they were asked for */
    const char *console;
    int errors;
} Take;

Patch *patch_new(double rate);
/* Sample 0 stays at time 0. */
void patch_set_block(Patch *patch, int block_size);
/* These return the number of the box. */
int patch_add(Patch *patch, const char *text);
int patch_add_after(Patch *patch, int source, const char *text);
int patch_add_impulse(Patch *patch, double ms);
int patch_add_signal(Patch *patch, Signal signal);

void patch_connect(Patch *patch, int from, int outlet, int to, int inlet);
/* Commas separate messages, as in a message box. */
void patch_send(Patch *patch, double ms, int box, const char *messages);
void patch_send_to_inlet(Patch *patch, double ms, int box, int inlet, const char *messages);
void patch_record(Patch *patch, int box, int outlet);
/* Prints each message as "at: <ms> <message>". */
void patch_print(Patch *patch, int box, int outlet);

Take patch_try(Patch *patch, double seconds);
/* As patch_try(), but any error fails the test. */
Take patch_run(Patch *patch, double seconds);

/* One object with these settings, struck by an impulse at time 0. */
Signal impulse_response(const char *object, const char *messages, double rate, double seconds);

typedef struct {
    double ms;
    const char *messages;
} Cue;

/* An object that makes its own sound, with its first outlet recorded. The cues end with {0}. A
 * guitar's two sides are recorded, and its reports printed. */
Take perform(const char *object, const Cue *cues, double rate, double seconds);

#define CUES(...) ((const Cue[]){__VA_ARGS__, {0}})

#endif
