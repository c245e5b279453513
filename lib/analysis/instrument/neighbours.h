/* The partials of a note that was not recorded, from those around it and the curves over the frets.
 *
 * A partial's level and decay depend on its frequency, through the body, and on its number, through
 * the plucking point. So each neighbour is asked in both ways. */
#ifndef SG_NEIGHBOURS_H
#define SG_NEIGHBOURS_H

#include "analysis/corpus/corpus.h"

/* `curves` is the loop that the string's curves give. The levels are those of `nearest`. */
void sg_lines_between(SgLines *lines, int pitch, const SgLoopSpec *curves,
                      const SgTake *const *takes, int count, const SgTake *nearest);

#endif
