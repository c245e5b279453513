/* The sinusoids in a stretch of sound, as peaks of its spectrum. */
#ifndef SG_PEAKS_H
#define SG_PEAKS_H

#include "analysis/tools/samples.h"

enum { SG_MOST_PEAKS = 800 };
#define SG_HIGHEST_PEAK_HZ 10000.0

typedef struct {
    double hz, db;
} SgPeak;

typedef struct {
    SgPeak at[SG_MOST_PEAKS]; /* by rising frequency */
    int count;
    double highest_db;
} SgPeaks;

SgPeaks sg_find_peaks(const SgSound *sound, int start, int length);
/* NULL if there is none. */
const SgPeak *sg_highest_peak_near(const SgPeaks *peaks, double hz, double reach_hz);

#endif
