#include "analysis/tools/parallel.h"

#include <stdatomic.h>

#include "dsp/numeric.h"
#include "system/host.h"
#include "system/thread.h"

enum { MOST_THREADS = 32 };

typedef struct {
    SgJobs *jobs;
    int count;
    atomic_int next;
} Queue;

int sg_core_count(void) { return (int)sg_clamp(sg_processor_count(), 1, MOST_THREADS); }

static void *work(void *argument) {
    Queue *queue = argument;
    for (int index = queue->next++; index < queue->count; index = queue->next++) {
        queue->jobs->run(queue->jobs, index);
    }
    return NULL;
}

void sg_run_jobs(SgJobs *jobs, int count) {
    Queue queue = {jobs, count, 0};
    pthread_t threads[MOST_THREADS];
    int started = 0;
    while (started < sg_min_int(sg_core_count(), count) - 1 &&
           sg_thread_start(&threads[started], work, &queue)) {
        started++;
    }
    work(&queue);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}
