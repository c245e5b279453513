/* The squeak of fingers that move along wound strings. */
#include "play/guitarist/hands.h"

enum { HIGHEST_WOUND_PITCH = 52, LEAST_FRETS = 2 };

static const double SLIDE_VELOCITY_PER_FRET = 15.0;
/* A shift, at the full amount. */
static const double SHIFT_VELOCITY = 50.0;
static const double SHIFT_VELOCITY_PER_FRET = 10.0;
/* A finger that is no longer needed stays about this long. */
static const double RESTING_S = 1.5;

static bool is_wound(const SgGuitarist *guitarist, int string) {
    return guitarist->neck.open_pitch[string] <= HIGHEST_WOUND_PITCH;
}

static void squeak(SgGuitarist *guitarist, double velocity) {
    if (velocity > 0.0) {
        sg_hands_effect(guitarist, SG_BUILT_IN_SQUEAK, sg_min(velocity, 127.0));
    }
}

void sg_fret_noise_slide(SgGuitarist *guitarist, int string, int frets, double velocity) {
    if (is_wound(guitarist, string) && frets >= LEAST_FRETS) {
        squeak(guitarist, sg_min(SLIDE_VELOCITY_PER_FRET * frets, velocity) *
                              guitarist->fret_noise.amount / SG_USUAL_FRET_NOISE);
    }
}

void sg_fret_noise_reach(SgGuitarist *guitarist, int string, int fret, bool slid) {
    SgFretNoise *noise = &guitarist->fret_noise;
    if (fret == 0) {
        return;
    }
    /* The notes of one chord are one shift. */
    if (guitarist->now_s > noise->reached_s + SG_CHORD_S) {
        const bool drags = noise->wound_s >= 0.0 && guitarist->now_s < noise->wound_s + RESTING_S;
        noise->from_position = drags ? noise->position : 0;
    }
    noise->reached_s = guitarist->now_s;
    noise->position = (int)sg_clamp(noise->position, fret - SG_HAND_SPAN, fret);
    const double frets = fabs((double)noise->position - noise->from_position);
    if (noise->from_position > 0 && frets >= LEAST_FRETS && !slid && guitarist->variation > 0.0) {
        noise->from_position = 0;
        noise->wound_s = -1.0;
        squeak(guitarist,
               noise->amount * sg_min(SHIFT_VELOCITY + SHIFT_VELOCITY_PER_FRET * frets, 127.0));
    }
    noise->wound_s = is_wound(guitarist, string) ? guitarist->now_s : noise->wound_s;
}
