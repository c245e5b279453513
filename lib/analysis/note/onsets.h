/* Where the notes of a recording start and end. */
#ifndef SG_ONSETS_H
#define SG_ONSETS_H

#include "analysis/tools/samples.h"

/* A note is cut out this long before it first reaches a fifth of its peak. */
#define SG_LEAD_S 0.006
/* Of less free decay than this, nothing can be measured. */
#define SG_SHORTEST_NOTE_S 0.15

typedef struct {
    int start, end;
} SgSpan;

enum { SG_EMPHASES = 3 };

/* The levels in which attacks are sought, gathered a frame at a time. */
typedef struct {
    int frame_length, frames;
    double *db[SG_EMPHASES]; /* as it is, and with its treble emphasised once and twice */
    double last[SG_EMPHASES];
} SgAttackLevels;

SgAttackLevels sg_attack_levels_new(double rate);
void sg_attack_levels_add(SgAttackLevels *levels, const float *frame);
/* Frees the levels, and gives one span for each attack, with the quiet before it. Returns how many;
 * the caller frees them. */
int sg_attack_levels_finish(SgAttackLevels *found, SgSpan **spans);
/* The same for a sound in memory. */
int sg_find_notes(const SgSound *sound, SgSpan **spans);
/* The first sample that reaches a fifth of the peak, and rises above the note before. */
int sg_onset(const SgSound *sound);
/* How long a note decays freely, before a fade, a cut or the player's hand ends it. */
double sg_free_decay_s(const SgSound *note);

#endif
