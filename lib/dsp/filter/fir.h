/* An FIR filter as a list of taps, which may lie far apart. It reads from a delay line, so a tap
 * may be newer than the place that is read: its delay is then below 0. */
#ifndef SG_FIR_H
#define SG_FIR_H

#include "dsp/filter/response.h"

enum { SG_MAX_FIR_TAPS = 80 };

typedef struct {
    int delay;
    float gain;
} SgFirTap;

/* It starts as all zeros. Without taps it stands for no filter. */
typedef struct {
    int count;
    int least_delay, most_delay; /* 0 lies between them */
    SgFirTap taps[SG_MAX_FIR_TAPS];
} SgFir;

/* A gain for a delay that has a tap already is added to that tap's. */
void sg_fir_add(SgFir *fir, int delay, double gain);
double sg_fir_gain(const SgFir *fir, double radians);

#endif
