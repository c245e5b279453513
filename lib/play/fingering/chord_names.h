/* From a chord's name to its tones, and from keys to a name. */
#ifndef SG_CHORD_NAMES_H
#define SG_CHORD_NAMES_H

#include <stdbool.h>

enum { SG_CHORD_NAME_SIZE = 24 };

/* Sets of pitch classes, a bit for each. */
typedef struct {
    unsigned allowed, needed;
    int bass;
    bool names_bass;
} SgChord;

static inline unsigned sg_tone_bit(int pitch) { return 1U << (unsigned)((pitch % 12 + 12) % 12); }

bool sg_chord_read(SgChord *chord, const char *name, bool capital_is_major);
/* The chord that comes nearest to one or more pitches, in any order. One alone is a major chord. */
void sg_chord_name(char name[SG_CHORD_NAME_SIZE], const int *pitches, int count);
/* Calls `use` with every name that sg_chord_name() can give. */
void sg_chord_list_names(void (*use)(const char *name));

#endif
