/* The 2011 paper's pulse and pickup, fitted to the levels at which partials start. */
#ifndef SG_ELECTRIC_PARTS_H
#define SG_ELECTRIC_PARTS_H

#include "analysis/instrument/pluck_spectrum.h"

typedef struct {
    SgPickupPlace place;
    SgShelf shelf;
    SgPulseShape pulses[SG_MAX_STRINGS];
} SgElectricParts;

/* Refines what sg_find_combs() found, and fits the shelf and each string's pulse. */
SgElectricParts sg_fit_electric_parts(SgPluckSpectrum *spectra, int count, int strings,
                                      double pickup_mm);

/* One note's own pulse, which stays near its string's.  */
SgPulseShape sg_fit_own_pulse(const SgPluckSpectrum *spectrum, const SgElectricParts *parts);

#endif
