#include "analysis/tools/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "dsp/numeric.h"

enum { MOST_THREADS = 32 };

typedef struct {
    SgJobs *jobs;
    int count;
    atomic_int next;
} Queue;

int sg_core_count(void) {
#ifdef _WIN32
    const long cores = pthread_num_processors_np();
#else
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return (int)sg_clamp((double)cores, 1, MOST_THREADS);
}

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
           pthread_create(&threads[started], NULL, work, &queue) == 0) {
        started++;
    }
    work(&queue);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}
