/* Running programs, and a scratch folder that is removed when the test program ends. */
#ifndef SG_SHELL_H
#define SG_SHELL_H

#include "support/measure.h"

typedef struct {
    int status;
    const char *output; /* standard output and error */
} Run;

/* In the command, $WORK is the scratch folder and $SDLGUITAR_BUILD the build folder. */
Run shell(const char *pattern, ...) SG_PRINTF(1, 2);
/* Runs the sdlguitar command, inside the scratch folder. */
Run sdlguitar(const char *pattern, ...) SG_PRINTF(1, 2);

/* scripts/windows says so. Windows has no ulimit or signals, and forbids some names. */
bool is_under_wine(void);

const char *in_work(const char *name);
const char *in_library(const char *name);
/* These return the file's path. */
const char *write_bytes(const char *name, const void *bytes, size_t size);
const char *write_text(const char *name, const char *text);
const char *write_sound(const char *name, Signal signal);

const char *read_text(const char *path);
/* The mean of the channels. */
Signal read_sound(const char *path);

#endif
