/* Other programs, which are started without a shell. Any thread may start one. */
#ifndef SG_PROCESS_H
#define SG_PROCESS_H

#include <stdint.h>

#include "system/path.h"

typedef struct {
    FILE *input;  /* a pipe to its standard input */
    FILE *output; /* a pipe from its standard output */
    FILE *errors; /* a temporary file that gathers its standard error */
    intptr_t handle;
} SgProcess;

/* `name` is a path, or is looked for along PATH. The result is absolute. */
bool sg_find_program(const char *name, SgFilePath *path);

/* The arguments begin with the program's path and end with NULL. It runs in `folder`, or with NULL
 * where this process does. Failure leaves the reason in errno, and nothing to close. */
bool sg_process_start(SgProcess *process, const char *const *arguments, const char *folder);
/* Lets it see the end of its input. */
void sg_process_end_input(SgProcess *process);
/* Whether there is output to read, or its end, within this time. For use before the first read. */
bool sg_process_await_output(const SgProcess *process, int ms);
void sg_process_kill(const SgProcess *process);
/* Closes the pipes and waits for its end. Returns its exit status, which is 0 only for success.
 * `errors` is left at its start, for the caller to read and close. */
int sg_process_finish(SgProcess *process);

#endif
