/* Sounds at the rate of the analysis: cutting them, their levels, and windows. */
#ifndef SG_SAMPLES_H
#define SG_SAMPLES_H

#include "analysis/tools/allocate.h"
#include "dsp/numeric.h"
#include "model/sound.h"

/* Recordings are brought to this rate first. */
#define SG_RATE 44100.0
#define SG_DB_PER_NEPER 8.68588963806503655

static inline int sg_samples(double seconds) { return (int)lround(seconds * SG_RATE); }

SgSound sg_sound_new(int length);
/* A copy, with zeros wherever the range reaches outside the sound. */
SgSound sg_sound_cut(const SgSound *sound, int start, int length);
double sg_sound_peak(const SgSound *sound, int start, int end);
double sg_sound_rms(const SgSound *sound, int start, int end);
void sg_sound_scale(SgSound *sound, double gain);

static inline double sg_power_db(double power) { return 10.0 * log10(power + 1e-30); }

/* A Hann window over 0 to 1, and a fall from 1 to 0 between two points along its right half. */
static inline double sg_hann(double x) { return 0.5 - 0.5 * cos(SG_TWO_PI * x); }
static inline double sg_fade(double x, double from, double to) {
    return sg_hann(0.5 + 0.5 * sg_clamp((x - from) / (to - from), 0.0, 1.0));
}

#endif
