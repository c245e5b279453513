/* A patch's own boxes inside a string's loop.
 *
 *     in -->(+)--------------------------+--> out
 *            ^                           |
 *            +-- filters <- delay line <-+- - send - -> the boxes - -+
 *                                ^                                   :
 *                                +- - - - - - return - - - - - - - - +
 *
 * Pd can bring a signal back only after a whole block. But that block is still waiting in the delay
 * line, so what comes back takes its place there, and the loop gets no longer.
 *
 * No more energy is let back than went out. The rest of the loop only loses, so the string cannot
 * grow, whatever the boxes do. */
#ifndef SG_OPEN_LOOP_H
#define SG_OPEN_LOOP_H

#include "dsp/string/sdlstring.h"

/* A block of 0 closes the loop. `lag_s` is the boxes' own delay, which is taken out of the tuning.
 */
void sg_open_loop_set(SgString *string, int block, double lag_s);
/* The wave that the run just made has put into the line. */
void sg_open_loop_send(SgString *string, float *out, int count);
/* Takes back a run that starts `offset` samples into the block just made. */
void sg_open_loop_return(SgString *string, const float *in, int offset, int count);

#endif
