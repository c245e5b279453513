/* One way out of a delay line, which can be redesigned while it sounds.
 *
 *     line -> FIR -> Lagrange delay -> gain -> cascade -> finishing FIR ->
 *
 * Changing a recursive filter's coefficients makes a transient. Instead the new design is run over
 * the line's past until its state is what it would have been (the idea of Valimaki, Laakso and
 * Mackenzie, 1995), and then takes over from the old one in a short cross-fade. */
#ifndef SG_TAP_H
#define SG_TAP_H

#include "dsp/fast/kernels.h"

enum { SG_FINISH_MEMORY = 16 };

/* A string's pitch moves without a redesign: when its period differs from `period_samples`, the
 * delay follows by `stretch` times the difference. A fixed tap leaves both at zero. */
typedef struct {
    SgChain filters;
    SgFir fir;
    SgFir finish; /* its delays are from 0 to SG_FINISH_MEMORY */
    double gain;
    double delay_samples;
    double period_samples, stretch;
} SgTapDesign;

typedef struct {
    SgFir fir, finish;
    float finish_memory[SG_FINISH_MEMORY];
    double delay_offset, stretch, gain;

    /* What every run needs comes last, and lies together. */
    SgSweep sweep;
    bool convolves, finishes;
    /* The FIR filter's last samples, which the next run needs again, and where they ended. */
    int overlap_end;
    float overlap[SG_LAGRANGE_TAPS];
    SgCascade cascade;
} SgPath;

typedef struct {
    const SgKernels *kernels;
    int current, fade_left;
    int fade_samples;
    double shortest_delay;
    SgPath paths[2];
} SgTap;

/* The period and an extra gain over a run. The slopes are per sample. */
typedef struct {
    double period, period_slope;
    double gain, gain_slope;
} SgMotion;

void sg_tap_init(SgTap *tap, const SgKernels *kernels, double rate, double shortest_delay);
/* Takes a design at once, with a clear state: for a line that is empty. */
void sg_tap_set(SgTap *tap, const SgTapDesign *design);
/* Fades to a design, from the line's head on. The last fade must have ended. */
void sg_tap_fade_to(SgTap *tap, const SgTapDesign *design, const SgDelayLine *line, double period);
void sg_tap_clear(SgTap *tap);
/* Sets the motion for the next `count` samples, and returns the least delay that they will read at.
 * A new design stands still until then. */
double sg_tap_move(SgTap *tap, const SgMotion *motion, int count);
/* With a finishing filter, it may write on to the next multiple of SG_STEP. */
void sg_tap_read(SgTap *tap, const SgDelayLine *line, int position, float *out, int count);

#endif
