/* How irregular a note's partials are. A plain string model is too smooth on all three counts. */
#ifndef SG_LIVELINESS_H
#define SG_LIVELINESS_H

#include "support/measure.h"

/* Of the first 14 partials below 4 kHz, over the first 1.5 s. */
typedef struct {
    double levels_db;     /* how far a partial starts from its two neighbours' mean */
    double decay_octaves; /* the same for its rate of decay */
    double wobble_db;     /* how far its level strays from a straight decay */
} Liveliness;

/* The note starts with the signal. */
Liveliness liveliness_of(Signal note, double hz);
Liveliness median_liveliness(const Liveliness *notes, int count);
/* The share of the first 300 ms that lies above 1.5 kHz. */
double treble_share_db(Signal note);

#endif
