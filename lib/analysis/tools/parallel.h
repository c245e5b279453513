/* Independent jobs on all cores. */
#ifndef SG_PARALLEL_H
#define SG_PARALLEL_H

/* A caller puts this first in a struct of its own, with what the jobs need. */
typedef struct SgJobs SgJobs;
struct SgJobs {
    void (*run)(SgJobs *jobs, int index);
};

int sg_core_count(void);
/* Runs indices 0 to count - 1 in any order, and returns when all are done. */
void sg_run_jobs(SgJobs *jobs, int count);

#endif
