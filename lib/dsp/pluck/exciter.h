/* What plucks a string: the parametric excitation of the 2011 paper (Fig. 12), a wavetable as in
 * the 1998 paper, or a pulse from the pluck space of the 2012 paper. Several plucks can sound at
 * once.
 *
 *     noise -> lowpass -> rising gain -> (+) -> lowpass of the thumb -> out
 *                               pulse ----^
 */
#ifndef SG_EXCITER_H
#define SG_EXCITER_H

#include <stdbool.h>
#include <stdint.h>

#include "dsp/pluck/pluck_space.h"
#include "dsp/pluck/pulse.h"

enum { SG_EXCITER_VOICES = 12 };
#define SG_USUAL_SCRAPE_S 0.006

typedef enum {
    SG_EXCITE_PLECTRUM,
    SG_EXCITE_THUMB,
    SG_EXCITE_TABLE,
    SG_EXCITE_COMMUTED,
    SG_EXCITE_PCA,
    SG_EXCITATIONS
} SgExcitation;

extern const char *const sg_excitation_names[SG_EXCITATIONS];

/* The samples belong to the caller, and are at the exciter's rate. */
typedef struct {
    const float *samples;
    int length;
} SgTable;

typedef struct {
    int age, length; /* in samples; the age is below 0 while it waits */
    double gain;
    const float *table; /* NULL for a parametric pluck */
    SgPulse pulse;
    const SgSpacePulse *learned; /* takes the pulse's place, unless it is NULL */
    double points_per_sample;    /* of that, or of the table */
    int table_length;
    int pulse_start;
    int scrape_length, fall_length;
    double scrape_slope, scrape_pole, scrape;
    double thumb_pole, smoothed;
    uint32_t random;
} SgPluck;

typedef struct {
    double rate;
    /* These hold for the plucks that follow. */
    double hz;
    double angle_degrees;
    double longest_scrape_s; /* the pulse waits for the scrape, so this is the latency */
    double wait_s;
    double speed; /* at which a table is played */
    SgPulseShape shape;
    uint32_t random;

    int voices_in_use; /* the voices from here up are free */
    SgPluck voices[SG_EXCITER_VOICES];
    int next_learned;
    SgSpacePulse learned[SG_EXCITER_VOICES]; /* used in turn */
} SgExciter;

/* The peak of the scrape before a pluck of gain 1. */
double sg_scrape_gain(double angle_degrees);

void sg_exciter_init(SgExciter *exciter, double rate);
void sg_exciter_pluck(SgExciter *exciter, double gain, bool with_thumb);
/* The scrape alone, with a peak of about `gain`: it rises, and ends in a short fall. */
void sg_exciter_noise(SgExciter *exciter, double gain, double length_s);
void sg_exciter_play_learned(SgExciter *exciter, double gain, const SgSpacePulse *learned);
void sg_exciter_play(SgExciter *exciter, double gain, SgTable table);
/* A table may be freed only when this is false. */
bool sg_exciter_is_playing(const SgExciter *exciter, const float *samples);
void sg_exciter_clear(SgExciter *exciter);
void sg_exciter_process(SgExciter *exciter, float *out, int count);

#endif
