/* The levels at which an electric guitar's partials start, explained by the 2011 paper's parts:
 * the pulse, the comb of the plucking point, and the pickup's comb and shelf. */
#ifndef SG_PLUCK_SPECTRUM_H
#define SG_PLUCK_SPECTRUM_H

#include "analysis/note/loop_fit.h"

enum { SG_SPECTRUM_PARTIALS = 64 };

/* Distances along the string hold for this length. Only their ratio to it can be heard. */
#define SG_SCALE_MM 648.0

typedef struct {
    SgPlace place;
    int count;
    double hz[SG_SPECTRUM_PARTIALS], db[SG_SPECTRUM_PARTIALS], weight[SG_SPECTRUM_PARTIALS];
    double pluck_mm; /* from the bridge */
} SgPluckSpectrum;

typedef struct {
    SgPickupPlace place;
    SgShelf shelf;
    SgPulseShape pulses[SG_MAX_STRINGS];
} SgElectricParts;

/* The levels are those that suit `loop`'s decay. */
void sg_pluck_spectrum(SgPluckSpectrum *spectrum, SgPlace place, const SgLines *lines,
                       const SgLoopSpec *loop);

/* The pickup's distance that all spectra share, and each one's plucking point. The two combs are
 * alike, so what tells them apart is that the hand moves and the pickup does not. */
double sg_find_combs(SgPluckSpectrum *spectra, int count);
/* Any plucking point from 3% to 50% of the sounding length, with a pickup at that distance or at 0
 * for none. Returns the error that is left. */
double sg_find_pluck_point(const SgPluckSpectrum *spectrum, double pickup_mm, double *position);
/* Refines what sg_find_combs() found, and fits the shelf and each string's pulse. */
SgElectricParts sg_fit_electric_parts(SgPluckSpectrum *spectra, int count, int strings,
                                      double pickup_mm);

#endif
