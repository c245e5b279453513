/* How a patch looks. A real Pd gives the place of each box and cord, through probes/layout.c. */
#ifndef SG_PATCH_LAYOUT_H
#define SG_PATCH_LAYOUT_H

#include "support/shell.h"

/* A line for each cord that passes through a box or comment, its own two boxes included, and for
 * each two boxes that overlap, in the patch and its subpatches. A [cnv] is no obstacle, nor is a
 * label. */
const char *layout_faults(const char *path);

#endif
