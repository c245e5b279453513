/* A recorded note with its pluck's filters taken out: what a computed table must hold. */
#ifndef SG_UNPLUCKING_H
#define SG_UNPLUCKING_H

#include "analysis/instrument/body.h"
#include "analysis/instrument/colour.h"
#include "analysis/instrument/knock.h"

/* The spectrum of the plucking point's comb, and of the pluck-shaping filter at that softness. */
SgSpectrum sg_pluck_filters(const SgModel *model, const SgNoteValues *note, SgPlace place,
                            double softness);

/* The partials' levels for that loop, and the knock's, come out against all the partials together,
 * whose amplitude is returned. */
double sg_take_out_pluck(const SgTake *take, const SgBody *body, const SgLoopSpec *loop,
                         const SgSpectrum *filters, SgSeenPartials *partials, SgSeenKnock *knock);

SgLevels sg_levels_of(const SgSeenPartials *partials);
/* The power that those partials have after the filters, if they start with these levels. */
double sg_filtered_db(const SgLevels *levels, const SgSeenPartials *partials,
                      const SgSpectrum *filters);

#endif
