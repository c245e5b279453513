/* One polarization of a string, as a single delay loop (1998 paper, Eq. 1; 2011 paper, Fig. 15).
 *
 *     in -->(+)-------------------------------------------------+--> out
 *            ^                                                  |
 *            +-- dispersion <- loss <- g(t) <- Lagrange delay <-+
 *
 * equation.c is this loop, a sample at a time. Here is the string that plays in real time;
 * string_parts.h lists what it adds.
 */
#ifndef SG_SDLSTRING_H
#define SG_SDLSTRING_H

#include "dsp/string/loop_design.h"
#include "dsp/string/string_control.h"

#define SG_LONGEST_CHOKE_S 0.02

/* Of a loop that passes through a patch's own boxes: see open_loop.h. */
typedef struct {
    int block; /* the samples that go out before any come back; 0 for a closed loop */
    double lag_s;
    bool fits; /* whether the present note's period has room for that */
    int64_t woke_at;
    double energy; /* that has gone out and not come back */
} SgOpening;

/* The tap's design and what it was made for: a note that is played again needs no new one. */
typedef struct {
    SgTapDesign design;
    SgLoopSpec spec;
    double hz; /* 0 if the design serves no other note */
    int rate_factor;
} SgKeptDesign;

typedef struct {
    const SgKernels *kernels;
    bool passes_input; /* if not, the output starts with the first trip (1997 paper, Eq. 3) */
    bool spec_changed;
    bool awake, audible;
    int design_in;     /* samples until a new note needs its filters, or 0 once it has them */
    int faint_samples; /* how long the output has been too faint to hear */
    int chunk;         /* how many samples at a time the loop can make during this tick */
    int tail_start, tail_end;
    SgDelayLine line;
    SgStringControl control;
    SgTap tap;
    float *tail; /* a choked note, fading out beside the loop */
    SgLoopSpec spec;
    SgOpening opening;
    SgKeptDesign kept;
    int rate_factor; /* 1, or 2 or 4 for a loop of the multirate guitar */
} SgString;

/* The string needs a rate before it is used. Setting one allocates and silences the string; the
 * settings stay. If that fails the string is as it was. */
void sg_string_init(SgString *string, const SgKernels *kernels, double hz);
bool sg_string_set_rate(SgString *string, double rate);
void sg_string_free(SgString *string);

void sg_string_set_hz(SgString *string, double hz);
void sg_string_set_decay(SgString *string, SgDecay decay);
void sg_string_set_loop_filter(SgString *string, double g, double a);
/* Decay times for up to SG_MAX_OWN_DECAYS partials, until one of the two above is next called. */
void sg_string_set_partials(SgString *string, const double *t60_s, int count);
/* The same in the causal form of partial_loss.h. */
void sg_string_set_causal_partials(SgString *string, const double *t60_s, int count);

void sg_string_set_stiffness(SgString *string, double stiffness);

/* Gives the loop the partials that it would have at `factor` times its rate: see low_rate_loop.h.
 */
void sg_string_imitate(SgString *string, int factor);

/* Gestures start at once: see gestures.h. */
void sg_string_bend(SgString *string, double semitones, double duration_s);
void sg_string_vibrato(SgString *string, double hz, double cents, double onset_s);
void sg_string_glide(SgString *string, double semitones, double time_constant_s);
void sg_string_two_stage(SgString *string, double early_t60_s, double duration_s);
void sg_string_damp(SgString *string, double t60_s);

/* Fades out what is ringing and empties the loop at once, so that a new note can start on this
 * very sample at its own pitch. */
void sg_string_choke(SgString *string, double fade_s);
/* The finger catches a ringing string to pluck it again (2000 paper, section 3): the same, but that
 * share of the old note stays in the loop. */
void sg_string_catch(SgString *string, double fade_s, double kept);
void sg_string_clear(SgString *string);

/* `hz` may be NULL. Otherwise it overrides the frequency, and is read every SG_MAX_RUN samples. */
void sg_string_process(SgString *string, const float *in, const float *hz, float *out, int count);

#endif
