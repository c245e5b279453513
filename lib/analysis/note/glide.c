#include "analysis/note/glide.h"
#include "analysis/tools/statistics.h"

enum { FIRST_FRAME = 3, FEWEST_FRAMES = 12, TIME_CONSTANTS = 24 };

static const double SHORTEST_S = 0.1;
static const double LONGEST_S = 1.5;

void sg_pitch_tracks_add(SgPitchTracks *tracks, const SgHeterodyne *heterodyne,
                         const SgEnvelope *envelope) {
    if (tracks->partials == SG_GLIDE_PARTIALS || envelope->end < FIRST_FRAME + FEWEST_FRAMES) {
        return;
    }
    const int end = sg_min_int(envelope->end, SG_GLIDE_FRAMES);
    for (int frame = FIRST_FRAME; frame < end; frame++) {
        const kiss_fft_cpx *z =
            &heterodyne->track[frame * SG_HOPS_PER_FRAME - SG_HOPS_PER_FRAME / 2];
        double radians = 0.0;
        for (int hop = 0; hop < SG_HOPS_PER_FRAME; hop++, z++) {
            radians += (double)atan2f(z[1].i * z[0].r - z[1].r * z[0].i,
                                      z[1].r * z[0].r + z[1].i * z[0].i);
        }
        const double hz = heterodyne->track_hz + radians / (SG_TWO_PI * SG_FRAME_S);
        tracks->semitones[tracks->partials][frame] =
            (float)(12.0 * log2(sg_max(hz, 1.0) / envelope->hz));
    }
    tracks->end[tracks->partials++] = end;
}

/* A beat swings one partial's frequency, but hardly the median of them all. */
static int median_track(const SgPitchTracks *tracks, double *track) {
    int frame = FIRST_FRAME;
    for (; frame < SG_GLIDE_FRAMES; frame++) {
        double values[SG_GLIDE_PARTIALS];
        int count = 0;
        for (int i = 0; i < tracks->partials; i++) {
            if (frame < tracks->end[i]) {
                values[count++] = tracks->semitones[i][frame];
            }
        }
        if (2 * count <= tracks->partials) {
            break;
        }
        track[frame] = sg_median(values, count);
    }
    return frame;
}

SgGlide sg_fit_glide(const SgPitchTracks *tracks) {
    double track[SG_GLIDE_FRAMES];
    const int end = median_track(tracks, track);
    SgGlide best = {0.0, 0.5};
    double most_explained = 0.0;
    for (int i = 0; i < TIME_CONSTANTS; i++) {
        const double time_constant_s =
            SHORTEST_S * pow(LONGEST_S / SHORTEST_S, i / (TIME_CONSTANTS - 1.0));
        SgLineFit fit = {0};
        for (int frame = FIRST_FRAME; frame < end; frame++) {
            sg_line_add(&fit, exp(-frame * SG_FRAME_S / time_constant_s), track[frame], 1.0);
        }
        const double semitones = sg_line_slope(&fit, 0.0, 0.0);
        const double explained = semitones * semitones * sg_line_spread(&fit);
        if (semitones > 0.0 && explained > most_explained && time_constant_s < end * SG_FRAME_S) {
            most_explained = explained;
            best = (SgGlide){sg_min(semitones, 2.0), time_constant_s};
        }
    }
    return best;
}
