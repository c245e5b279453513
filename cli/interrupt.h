/* Ctrl-C and its kin, noted so that a command can remove what it has half written. */
#ifndef SG_INTERRUPT_H
#define SG_INTERRUPT_H

#include <stdbool.h>

void interrupt_watch(void);
bool interrupted(void);

#endif
