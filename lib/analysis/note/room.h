/* A room around the guitar. Its echoes give each partial a gain of chance, which one recording
 * cannot tell from the body's. What can be done is to notice it, and to take its tail off the
 * attack. */
#ifndef SG_ROOM_IN_NOTE_H
#define SG_ROOM_IN_NOTE_H

#include "analysis/note/decay.h"

/* In a room the attack's noise lingers, and neighbouring partials settle each in its own way. */
bool sg_sounds_in_room(const SgSound *note, const SgEnvelope *envelopes, int count);
/* Shortens what lies between the partials, above the body's modes. */
void sg_dry_residual(SgSound *note, const SgSound *sinusoidal);

#endif
