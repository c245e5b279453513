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

typedef struct {
    const SgTone *loud, *soft;
    double softness; /* 1 for the softest pluck there is */
} SgTonePair;

/* Prediction follows the strongest frequencies, and finds too little of the treble's fall. This
 * moves its shape until it gives what all bands of the soft attacks have lost. */
SgPluckShape sg_refine_pluck_shape(SgPluckShape start, const SgTonePair *pairs, int count);

/* Makes a shape as deep as it must be for the loud tones to lose the share of treble that the soft
 * ones have lost. A real guitar's usual loss stands in for a soft tone that is NULL, and for one
 * that has lost more, which was softer than its label says. */
SgPluckShape sg_match_treble_loss(SgPluckShape shape, const SgTonePair *pairs, int count);

#endif
