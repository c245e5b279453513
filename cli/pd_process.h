/* Pd in batch mode, running a patch that holds a [renderpipe~]. */
#ifndef SG_PD_PROCESS_H
#define SG_PD_PROCESS_H

#include <stdio.h>
#include <sys/types.h>

#include "model/file.h"
#include "model/message.h"

typedef struct {
    SgSink job; /* takes the messages for the patch, until the first read */
    pid_t id;
    FILE *input;
    FILE *audio;
    FILE *console;
} PdProcess;

bool pd_process_start(PdProcess *pd, const char *program, const char *folder, const char *patch,
                      int rate, SgError *error);
/* Reads stereo frames. Fewer than `count` means that Pd has ended. */
int pd_process_read(PdProcess *pd, float *frames, int count);
/* Ends Pd and returns all that it printed. The caller closes the file. */
FILE *pd_process_finish(PdProcess *pd);

#endif
