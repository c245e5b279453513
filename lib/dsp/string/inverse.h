/* The reciprocal of a string's loop (1998 paper, section 2.2): what must go in for a sound to come
 * out. */
#ifndef SG_INVERSE_H
#define SG_INVERSE_H

#include "dsp/filter/tap.h"

/* In place. False means out of memory. */
bool sg_loop_inverse(const SgTapDesign *design, double rate, float *samples, int length);

#endif
