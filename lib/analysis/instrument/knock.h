/* The body's knock, from what lies between the partials of all notes. */
#ifndef SG_KNOCK_H
#define SG_KNOCK_H

#include "analysis/tools/fft.h"
#include "model/body_figures.h"

/* One note's knock: each band's power in 1 Hz, early and late. */
typedef struct {
    double early_db[SG_KNOCK_BANDS], late_db[SG_KNOCK_BANDS];
    double own_db; /* above the shared knock; set by sg_fit_knock() */
} SgSeenKnock;

/* `residual` starts as its tone does. `comb` is the spectrum of the plucking point's comb, which is
 * taken out. */
SgSeenKnock sg_see_knock(const SgSound *residual, const SgSpectrum *comb);
void sg_fit_knock(SgBodyFigures *body, SgSeenKnock *notes, int count);
/* How far one note's knock lies above the body's. */
double sg_knock_above_db(const SgBodyFigures *body, const SgSeenKnock *note);

#endif
