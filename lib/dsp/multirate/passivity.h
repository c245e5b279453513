/* The check that a finished design cannot make a loop grow. */
#ifndef SG_PASSIVITY_H
#define SG_PASSIVITY_H

#include "dsp/filter/tap.h"

/* A loop's largest gain at any frequency, or a little more. It is only close where it is near 1 or
 * above. The design's first filter is the lowpass, and the others are allpasses. */
double sg_largest_gain(const SgTapDesign *design);

#endif
