/* All that is measured of one recorded note (1998 paper, Fig. 6). */
#ifndef SG_TONE_H
#define SG_TONE_H

#include "analysis/note/glide.h"
#include "analysis/note/partials.h"

/* How much of a note is analysed, and how much of its sound and its sinusoidal model are kept. */
#define SG_ANALYSED_S 8.0
#define SG_KEPT_S 2.5
#define SG_MODELLED_S 0.75

/* A note as the partials' straight lines. */
typedef struct {
    double hz, stiffness;
    int count;
    SgDecayLine lines[SG_MAX_PARTIALS];
} SgLines;

typedef struct {
    SgSound sound;      /* from SG_LEAD_S before its onset */
    SgSound sinusoidal; /* the partials alone; the rest is the residual */
    double usable_s;
    double gain_rise_db;   /* of an automatic gain, which has been undone; or 0 */
    double above_noise_db; /* of the first 100 ms */
    bool in_room;
    double peak, centroid_hz;
    SgCourse course;
    SgGlide glide;
    SgLines lines; /* beneath the course */
    SgCourse lifelike_course;
    SgLines lifelike_lines; /* beneath that */
    SgLines plain_lines;    /* with no course */
} SgTone;

/* `recording` holds one note, at SG_RATE. The error says why it is of no use. */
bool sg_tone_analyse(SgTone *tone, const SgSound *recording, SgError *error);
void sg_tone_free(SgTone *tone);
/* Whether most of its fall was recorded. */
bool sg_has_died_away(const SgTone *tone);

/* The line of the partial that lies nearest `ratio` times the first. */
const SgDecayLine *sg_lines_near(const SgLines *lines, double ratio);
/* How much a partial counts for the ear: less where several share one auditory band. */
double sg_partial_weight(double hz, double spacing_hz);

#endif
