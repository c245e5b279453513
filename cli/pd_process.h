/* Pd in batch mode, running a patch that holds a [renderpipe~]. */
#ifndef SG_PD_PROCESS_H
#define SG_PD_PROCESS_H

#include "model/file.h"
#include "model/message.h"
#include "system/process.h"

typedef struct {
    SgSink job; /* takes the messages for the patch, until the first read */
    SgProcess process;
} PdProcess;

bool pd_process_start(PdProcess *pd, const char *program, const char *folder, const char *patch,
                      int rate, SgError *error);
/* Reads stereo frames. Fewer than `count` means that Pd has ended. */
int pd_process_read(PdProcess *pd, float *frames, int count);
/* Ends Pd, passes on what it printed, and adds to `notes` those that began before `end_s`. Returns
 * whether Pd had no error. */
bool pd_process_finish(PdProcess *pd, double end_s, int *notes, SgError *error);

#endif
