#include "interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_bool noted;

static void note(int number) {
    (void)number;
    atomic_store(&noted, true);
}

void interrupt_watch(void) {
    const struct sigaction action = {.sa_handler = note};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    (void)signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails like any other. */
}

bool interrupted(void) { return atomic_load(&noted); }
