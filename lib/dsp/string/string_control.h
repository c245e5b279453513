/* The slow side of a string: it turns the wanted pitch and the gestures into the loop's period and
 * gain, one tick at a time, and says when the filters need a redesign.
 *
 * Ticks end on a grid of the string's own sample count, so block size has no effect on them. */
#ifndef SG_STRING_CONTROL_H
#define SG_STRING_CONTROL_H

#include "dsp/filter/tap.h"
#include "dsp/string/gestures.h"

typedef struct {
    int64_t clock; /* samples since the start */
    SgMotion motion;
    int tick_left;

    double rate;
    double hz; /* as asked for, before any gesture */
    SgGestures gestures;

    /* These are private. Pitches are MIDI note numbers. */
    bool at_rest, drifting;
    double pitch, highest_pitch, lowest_pitch;
    double centre, centre_moved_s; /* the pitch with its bend */
    double lead, follow;           /* the two poles that smooth a change of pitch */
    double designed_pitch;
    double last_pitch, last_period_s; /* so that a pitch that stands is converted once */
} SgStringControl;

/* The control starts as all zeros, and needs a rate and a frequency. */
void sg_string_control_set_rate(SgStringControl *control, double rate);
void sg_string_control_set_hz(SgStringControl *control, double hz);

static inline double sg_string_control_now(const SgStringControl *control) {
    return (double)control->clock / control->rate;
}

/* Ends the tick early, so that a change acts from this sample. */
void sg_string_control_interrupt(SgStringControl *control);
/* Jumps to the present pitch and gain: for a loop that is empty. */
void sg_string_control_restart(SgStringControl *control);
/* Plans the motion for the next tick, when none is left of the last. */
void sg_string_control_tick(SgStringControl *control);

/* Whether the pitch has left the one that the filters were designed for. */
bool sg_string_control_wants_design(const SgStringControl *control);
/* The frequency to design the filters for, which is noted as done. */
double sg_string_control_take_design_hz(SgStringControl *control);

static inline void sg_string_control_advance(SgStringControl *control, int count) {
    control->clock += count;
    control->tick_left -= count;
    control->motion.period += control->motion.period_slope * count;
    control->motion.gain += control->motion.gain_slope * count;
}

#endif
