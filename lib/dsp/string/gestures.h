/* What changes in a string over time, as plain functions of the time in seconds. They keep no
 * running state, so a sleeping string need not look at them. */
#ifndef SG_GESTURES_H
#define SG_GESTURES_H

#include <stdbool.h>

/* A straight move between two values. */
typedef struct {
    double from, to;
    double start_s, end_s;
} SgRamp;

typedef struct {
    SgRamp bend; /* semitones */
    struct {
        SgRamp depth; /* semitones */
        double hz, start_s, start_turns;
    } vibrato;
    struct {
        double semitones, time_constant_s, start_s, end_s;
    } glide;
    SgRamp early_loss; /* the square root of nepers per second */
    SgRamp damping;    /* nepers per second */
    SgRamp touch;      /* 1 while the damping acts, then down to 0 */
} SgGestures;

void sg_gestures_bend(SgGestures *gestures, double now_s, double semitones, double duration_s);
void sg_gestures_vibrato(SgGestures *gestures, double now_s, double hz, double semitones,
                         double onset_s);
/* The raised tension of a hard pluck. It falls exponentially, so a softer pluck joins the same
 * curve further down, as in Fig. 7 of the 2011 paper. */
void sg_gestures_glide(SgGestures *gestures, double now_s, double semitones,
                       double time_constant_s);
/* g(t) of the 2011 paper's Eq. 5: an extra loss that falls to nothing along a parabola. */
void sg_gestures_early_loss(SgGestures *gestures, double now_s, double nepers_per_s,
                            double duration_s);
/* A finger that takes 60 dB in `t60_s`, and lifts when it has taken 90 dB. The loss comes and goes
 * over one period, which makes the envelope exponential with no step in the wave. */
void sg_gestures_damp(SgGestures *gestures, double now_s, double t60_s, double period_s);
/* Ends what belongs to one note: the glide, the early loss and the damping. */
void sg_gestures_end_note(SgGestures *gestures);

/* In semitones. */
double sg_gestures_bend_at(const SgGestures *gestures, double now_s);
double sg_gestures_glide_at(const SgGestures *gestures, double now_s);
double sg_gestures_vibrato_at(const SgGestures *gestures, double now_s);
/* In nepers per second. */
double sg_gestures_loss_at(const SgGestures *gestures, double now_s);
/* Whether nothing moves but a long glide and a long early loss. */
bool sg_gestures_are_slow(const SgGestures *gestures, double now_s);
/* The time from which all of the above stay as they are. */
double sg_gestures_end(const SgGestures *gestures);

#endif
