/* A bend: semitones at places from 0 to 1 of a note, with straight lines between. */
#ifndef SG_CURVE_H
#define SG_CURVE_H

#include "play/read/items.h"

typedef SgMark SgCurve;

/* A place is moved on to the last one's, if it lies before that. A curve that is full gives up the
 * point that matters least. */
void sg_curve_add(SgCurve *curve, double place, double semitones);
SgCurve sg_curve_sum(const SgCurve *a, const SgCurve *b);
/* The first over that share of a note, and then the second. Either may be empty. */
SgCurve sg_curve_join(const SgCurve *first, double share, const SgCurve *second);

#endif
