#include "interrupt.h"

#include <stdatomic.h>

#include "system/host.h"

static atomic_bool noted;

static void note(int number) {
    (void)number;
    atomic_store(&noted, true);
}

void interrupt_watch(void) { sg_catch_signals(note); }

bool interrupted(void) { return atomic_load(&noted); }
