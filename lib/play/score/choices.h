/* The messages that choose how a score is performed. */
#ifndef SG_CHOICES_H
#define SG_CHOICES_H

#include "play/score/performance.h"

/* Whether the selector is one of the choices, or the `neck` or `habit` that a guitar tells. */
bool sg_is_choice(const char *selector);
/* Returns whether the choices changed. The complaint is empty if all was well. */
bool sg_choices_receive(SgChoices *choices, const SgAtom *atoms, int count, SgError *complaint);

#endif
