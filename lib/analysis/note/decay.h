/* How partials decay: a straight line in dB for each, and a course that all of a note's share. */
#ifndef SG_DECAY_H
#define SG_DECAY_H

#include "analysis/note/heterodyne.h"

enum { SG_HOPS_PER_FRAME = 4, SG_MAX_FRAMES = 346 };
#define SG_FRAME_S (SG_HOPS_PER_FRAME * SG_TRACK_HOP / SG_RATE)

/* A partial's level from the note's start. The frames from `first` to `end` are to be trusted. */
typedef struct {
    double hz;
    double noise_db;
    int first, end;
    float db[SG_MAX_FRAMES];
} SgEnvelope;

/* The beat between polarizations and the first stage of the decay (2011 paper, Figs. 6 and 9). */
typedef struct {
    double beat_hz, balance;
    double early_db_per_s, early_s;
} SgCourse;

typedef struct {
    double hz;
    double db_per_s;          /* positive for a decay */
    double pivot_s, pivot_db; /* the point that holds whatever slope is given to the line */
    double seconds;           /* of data behind the line */
    double certainty;         /* the squared error in dB that a slope wrong by 1 dB/s would add */
} SgDecayLine;

/* Sets the trusted frames: after the attack, and before the floor or the end of the free decay. */
void sg_envelope_trust(SgEnvelope *envelope, double floor_db, double usable_s);
/* The slope after Schroeder's backward integration, which evens out beating. */
double sg_schroeder_db_per_s(const SgEnvelope *envelope);

/* `envelopes` start with the first partial. The course is the nearest; or if it is to be
 * `lifelike`, the nearest that wavers as much as they do. */
SgCourse sg_fit_course(const SgEnvelope *envelopes, int count, double usable_s, bool lifelike);
/* What the course adds to partial k's line. It is 0 dB at the start. */
double sg_course_db(const SgCourse *course, int k, double time_s);
/* The mean power of all partials over the part of a note that is heard most. */
double sg_main_power(const SgEnvelope *envelopes, int count);
/* Unless `main_power` is 0, the frames that hold much of it count for more: they set the note's
 * loudness, against which all the rest is heard. */
SgDecayLine sg_fit_decay_line(const SgEnvelope *envelope, const SgCourse *course, int k,
                              double main_power);

/* Draws each of a note's decays towards its neighbours', the more the less of it was seen. */
void sg_follow_decay_trend(SgDecayLine *lines, int count);

static inline double sg_decay_line_db(const SgDecayLine *line, double time_s) {
    return line->pivot_db - line->db_per_s * (time_s - line->pivot_s);
}

#endif
