/* This process, and the machine that it runs on. */
#ifndef SG_HOST_H
#define SG_HOST_H

#include <stdlib.h>

#include "system/path.h"

int sg_processor_count(void);
long sg_process_id(void);
/* A variable's value in UTF-8, which the caller frees, or NULL. */
char *sg_environment(const char *name);
/* The user's, or "." if there is none. */
SgFilePath sg_home_folder(void);
/* The absolute path of the running program. */
bool sg_own_program(SgFilePath *path);

typedef void (*SgFunction)(void);
/* A function of the running Pd, or NULL if this Pd is too old to have it. */
SgFunction sg_pd_function(const char *name);

bool sg_is_terminal(FILE *stream);
/* Stops Windows from changing the line ends in a standard stream. */
void sg_make_binary(FILE *stream);
/* For the start of main(): gives its arguments in UTF-8, ending with NULL, and has the terminal
 * show UTF-8. */
char **sg_start_command(char **argv);
/* From now on Ctrl-C and its kin only call `note`, and a write that cannot be done only fails. */
void sg_catch_signals(void (*note)(int));

#endif
