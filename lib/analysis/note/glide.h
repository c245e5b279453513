/* The pitch glide of a hard pluck (2011 paper, Fig. 7), from the phases of the partials. */
#ifndef SG_GLIDE_H
#define SG_GLIDE_H

#include "analysis/note/decay.h"

/* The pitch is `semitones` * exp(-t / time_constant_s) sharp. */
typedef struct {
    double semitones, time_constant_s;
} SgGlide;

enum { SG_GLIDE_PARTIALS = 8, SG_GLIDE_FRAMES = 130 };

/* Each of the low partials' frequencies over time, in semitones from its mean. Starts as zeros. */
typedef struct {
    int partials;
    float semitones[SG_GLIDE_PARTIALS][SG_GLIDE_FRAMES];
    int end[SG_GLIDE_PARTIALS];
} SgPitchTracks;

/* Adds the heterodyne's last partial, if there is room. */
void sg_pitch_tracks_add(SgPitchTracks *tracks, const SgHeterodyne *heterodyne,
                         const SgEnvelope *envelope);
SgGlide sg_fit_glide(const SgPitchTracks *tracks);

#endif
