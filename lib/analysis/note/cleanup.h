/* What a recording holds besides the guitar. */
#ifndef SG_CLEANUP_H
#define SG_CLEANUP_H

#include "analysis/tools/samples.h"
#include "dsp/filter/biquad.h"

/* A fourth-order Butterworth highpass. It is causal, so that nothing comes before an attack. */
enum { SG_RUMBLE_SECTIONS = 2 };
typedef struct {
    SgBiquad poles[SG_RUMBLE_SECTIONS];
    double inputs[SG_RUMBLE_SECTIONS][2], outputs[SG_RUMBLE_SECTIONS][2];
    bool started;
} SgRumbleFilter;

SgRumbleFilter sg_rumble_filter(double hz, double rate);
void sg_rumble_filter_run(SgRumbleFilter *filter, float *samples, int count);

/* Whether it has runs of samples at its peak. Ask before resampling. */
bool sg_is_clipped(const SgSound *sound);
/* Takes out offset and what lies below about `hz`. */
void sg_remove_rumble(SgSound *sound, double hz);
/* Subtracts the harmonics of 50 and 60 Hz that are steady, as no partial of a plucked note is. */
void sg_remove_hum(SgSound *sound);

#endif
