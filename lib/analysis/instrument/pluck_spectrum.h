/* The levels at which a note's partials start, and the combs of the plucking point and the pickup
 * that are in them. */
#ifndef SG_PLUCK_SPECTRUM_H
#define SG_PLUCK_SPECTRUM_H

#include "analysis/note/loop_fit.h"

enum { SG_SPECTRUM_PARTIALS = 64, SG_PLUCK_STEPS = 150 };

/* Distances along the string hold for this length. Only their ratio to it can be heard. */
#define SG_SCALE_MM 648.0
#define SG_USUAL_HEIGHT_MM 1.8

typedef struct {
    SgPlace place;
    int count;
    double hz[SG_SPECTRUM_PARTIALS], db[SG_SPECTRUM_PARTIALS], weight[SG_SPECTRUM_PARTIALS];
    double pluck_mm; /* from the bridge */
} SgPluckSpectrum;

/* The levels are those that suit `loop`'s decay. */
void sg_pluck_spectrum(SgPluckSpectrum *spectrum, SgPlace place, const SgLines *lines,
                       const SgLoopSpec *loop);

/* The pickup's distance that all spectra share, and each one's plucking point. The two combs are
 * alike, so what tells them apart is that the hand moves and the pickup does not. */
double sg_find_combs(SgPluckSpectrum *spectra, int count);
/* Any plucking point from 3% to 50% of the sounding length, with a pickup at that distance or at 0
 * for none. Returns the error that is left. */
double sg_find_pluck_point(const SgPluckSpectrum *spectrum, double pickup_mm, double *position);
/* For a guitar with no pickup: each spectrum's plucking point, near the hand's usual one. */
void sg_find_hand(SgPluckSpectrum *spectra, int count);

/* For partial `index` + 1, with a reflection of that gain. */
double sg_comb_db(const SgPluckSpectrum *spectrum, int index, double mm, double reflection);
/* The model keeps the hand short of the string's middle. */
double sg_pluck_comb_db(const SgPluckSpectrum *spectrum, int index, double mm);
double sg_reflection_at(const SgCombSpec *comb, SgOmega omega);
/* The plucking points that a search tries. */
double sg_pluck_step_mm(int step, int steps);
/* A point far from the hand's usual one has to fit clearly better. */
double sg_reluctance(double mm, double usual_mm);

#endif
