/* The search for a note's partials (1998 paper, section 2.1), and the stiff-string law through
 * them, which refines the fundamental and gives B. */
#ifndef SG_PARTIALS_H
#define SG_PARTIALS_H

#include "analysis/tools/samples.h"
#include "dsp/filter/dispersion.h"

enum { SG_MAX_PARTIALS = 128 };

typedef struct {
    double hz; /* the first partial, by the law */
    double stiffness;
    int count;
    double partial_hz[SG_MAX_PARTIALS]; /* as found, or by the law where none stands out */
} SgPartials;

/* Looks in the first `usable_s` of the note. Fails for noise, and for more notes than one. */
bool sg_find_partials(SgPartials *partials, const SgSound *note, double usable_s, SgError *error);

#endif
