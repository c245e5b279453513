/* Each partial's amplitude and phase over time (1998 paper, section 2.1): the sound is shifted to
 * 0 Hz and put through a second-order Butterworth lowpass, forwards and backwards. Both steps are
 * done on the sound's spectrum, where that filter is a real gain and decimation is free. */
#ifndef SG_HETERODYNE_H
#define SG_HETERODYNE_H

#include "analysis/tools/fft.h"

enum { SG_TRACK_HOP = 256 };

typedef struct {
    SgSpectrum spectrum;
    float *taken; /* for each bin, the gain with which the partials so far hold it */
    kiss_fft_cfg inverse;
    kiss_fft_cpx *band;
    kiss_fft_cpx *track; /* the last partial's complex amplitude, at every hop */
    double track_hz;     /* the frequency that was shifted to 0 for it */
    double noise_bandwidth_hz;
} SgHeterodyne;

void sg_heterodyne_init(SgHeterodyne *heterodyne, const SgSound *sound);
/* Fills the track. The partial's neighbours are `spacing_hz` away. */
void sg_heterodyne_partial(SgHeterodyne *heterodyne, double hz, double spacing_hz);
/* The sinusoidal model, that is the sum of the partials so far (y_det of Eq. 9). Frees the rest. */
SgSound sg_heterodyne_finish(SgHeterodyne *heterodyne, int length);

#endif
