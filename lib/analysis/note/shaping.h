/* The pluck-shaping filter between two kinds of pluck (2000 paper, section 3.1): the ratio of
 * second-order LPC fits to their excitations. */
#ifndef SG_SHAPING_H
#define SG_SHAPING_H

#include "analysis/note/tone.h"
#include "dsp/pluck/timbre.h"

/* The poles of a second-order linear prediction. */
SgCorner sg_lpc_corner(const SgSound *excitation);
SgPluckShape sg_fit_pluck_shape(const SgTone *loud, const SgTone *soft);
/* The typical one of several; or all zeros if there are none, or it would not darken a pluck. */
SgPluckShape sg_typical_pluck_shape(const SgPluckShape *shapes, int count);

#endif
