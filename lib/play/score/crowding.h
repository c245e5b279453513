/* More notes than strings: which give way, and how many are lost. Notes are in order of their
 * starts. */
#ifndef SG_CROWDING_H
#define SG_CROWDING_H

#include "play/score/score.h"

typedef struct {
    int dropped, cut;
} SgLosses;

#define SG_LOSSES_TEXT "of %d notes, %d dropped and %d cut short for want of a string"

/* Where two parts are played on one instrument, a note gives up a written string that the other
 * part is using. */
void sg_share_strings(SgScoreNote *notes, int count);
/* Before the fingering: drops what no string reaches, and the least needed notes of each chord
 * that is too large. */
void sg_thin_chords(SgScoreNote *notes, int count, const SgNeck *neck);
/* After it: the notes that have no string, and those that lose theirs before their end. */
SgLosses sg_count_losses(const SgScoreNote *notes, int count);
/* Whether General MIDI's program, counted from 1, is an instrument with such strings. */
bool sg_program_suits(int program, const SgNeck *neck);

#endif
