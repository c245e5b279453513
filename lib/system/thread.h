/* Threads that have the same stack everywhere. By default macOS gives a sixteenth of Linux's. */
#ifndef SG_THREAD_H
#define SG_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* As pthread_create(), but never with the real-time priority of Pd's thread. End it with
 * pthread_join(). */
bool sg_thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
