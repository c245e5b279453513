/* What a body does to every note, as figures over frequency: its colour, how it loads the string,
 * and its knock. */
#ifndef SG_BODY_FIGURES_H
#define SG_BODY_FIGURES_H

#include "dsp/string/loop_design.h"

enum { SG_BODY_CELLS = 256, SG_KNOCK_BANDS = 16 };

typedef struct {
    float colour_db[SG_BODY_CELLS];
    bool loads;
    float loading[SG_BODY_CELLS]; /* how much faster a partial decays there, in octaves */
    /* The noise of the many modes that a pluck sets off: its power in 1 Hz at the start, against
     * all of the partials', and how long it rings. A time of 0 is silence. */
    float knock_db[SG_KNOCK_BANDS], knock_t60_s[SG_KNOCK_BANDS];
} SgBodyFigures;

/* There are 32 cells to the octave, from 50 Hz. */
double sg_body_cell_hz(int cell);
int sg_body_cell(double hz);
/* The bands lie evenly on the mel scale. `band` need not be whole. */
double sg_knock_band_hz(double band);
/* A note's brightness is its tilt times this, in dB. */
double sg_tilt_axis(double hz);

/* How fast a partial decays by the loop's lowpass alone. */
double sg_plain_db_per_s(const SgDecay *decay, double first_hz, double hz);
/* Gives the lowest partials the decay times that the body leaves them. */
void sg_body_load(const SgBodyFigures *body, SgLoopSpec *loop, double hz);

#endif
