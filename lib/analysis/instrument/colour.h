/* The body's colour and loading, from the partials of all notes.
 *
 * Each partial is one look at the body, at its own frequency. A cell keeps what the nearest partial
 * saw there. An average of several would be nearer on the whole, and as smooth as no body is. */
#ifndef SG_COLOUR_H
#define SG_COLOUR_H

#include "analysis/instrument/trends.h"
#include "analysis/note/loop_fit.h"

/* A note's partials, apart from the plucking point. */
typedef struct {
    const SgLines *lines;
    SgDecay plain; /* the lowpass that comes nearest to their decays */
    int count;
    double hz[SG_MAX_PARTIALS], db[SG_MAX_PARTIALS];
    double tilt; /* set by sg_fit_colour() */
} SgSeenPartials;

void sg_fit_colour(SgBodyFigures *body, SgSeenPartials *notes, int count);
/* This needs only `lines` and `plain`. */
void sg_fit_loading(SgBodyFigures *body, const SgSeenPartials *notes, int count);

#endif
