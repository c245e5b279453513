/* The guitarist and the score player without Pd: messages go in as text, and come out as text. */
#ifndef SG_TRANSCRIPT_H
#define SG_TRANSCRIPT_H

#include "model/neck.h"
#include "support/patch.h"

/* A line for each message, "<ms> <message>", with a line break before the first too. */
typedef struct {
    const char *instrument, *reports, *complaints;
} Transcript;

Transcript hear_guitarist(const Cue *cues, double seconds);
/* Plays a score file into a guitarist. The cues go to the score's player, whose reports join the
 * guitarist's. A score that cannot be read gives its error as the one complaint. */
Transcript hear_score(const char *path, const Cue *cues, double seconds);

/* Either of those, on another instrument. The path may be NULL. */
Transcript hear_on(SgNeck neck, const char *path, const Cue *cues, double seconds);

typedef struct {
    double ms, velocity;
    int string, fret, pitch;
} Played;

typedef struct {
    Played *at;
    int count;
} Notes;

Notes notes_of(Transcript transcript);

#endif
