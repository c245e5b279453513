/* A sequencer that plays into a guitarist as the two do in Pd, but with a clock of their own and no
 * sound. */
#ifndef SG_SILENT_GUITAR_H
#define SG_SILENT_GUITAR_H

#include "play/guitarist/guitarist.h"
#include "play/sequencer.h"

typedef struct SgSilentGuitar SgSilentGuitar;

typedef struct {
    SgSink sink;
    SgSilentGuitar *owner;
} SgSilentInlet;

struct SgSilentGuitar {
    /* The left inlets of [guitarist] and [guitarscore]. */
    SgSilentInlet guitar, score;
    SgSink *warnings; /* takes one word, as the guitarist's complaints do */
    double now_s;
    SgGuitarist guitarist;
    SgSequencer sequencer;
};

/* It must stay where it is. The sequencer's reports and complaints join the guitarist's. */
void sg_silent_guitar_init(SgSilentGuitar *silent, const SgNeck *neck, SgSink *instrument,
                           SgSink *reports, SgSink *complaints, SgSink *warnings);
void sg_silent_guitar_free(SgSilentGuitar *silent);
/* Does the next thing that is due before `end_s`. If there is none it moves on to then, and returns
 * false. */
bool sg_silent_guitar_step(SgSilentGuitar *silent, double end_s);

#endif
