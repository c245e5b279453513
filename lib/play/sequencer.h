/* All of [guitarscore] but its clock: a score, the choices for it, and the player. */
#ifndef SG_SEQUENCER_H
#define SG_SEQUENCER_H

#include "play/score/player.h"

/* The file is kept, because for another instrument it is read anew. */
typedef struct {
    SgFilePath path;
    SgBytes contents;
    SgScore score;
    SgPerformance performance;
    bool is_new;
} SgPiece;

typedef struct {
    SgPlayer player;
    SgChoices choices;
    bool loaded;
    SgPiece piece;
    bool retuned; /* by the piece itself, from this: */
    SgNeck own_neck;
    SgError summary; /* of what it leaves out */
} SgSequencer;

void sg_sequencer_init(SgSequencer *sequencer, SgSink *guitar, SgSink *reports);
void sg_piece_free(SgPiece *piece);

/* Takes the transport's messages and the choices, and returns whether the piece must be prepared
 * again. The complaint is empty if all was well. */
bool sg_sequencer_take(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint);
/* Reads and fingers that file, or with NULL the present one. It changes nothing in the
 * sequencer, so it may run on another thread. */
bool sg_sequencer_prepare(const SgSequencer *sequencer, const char *path, SgPiece *piece,
                          SgError *error);
/* Takes over the piece and reports its `duration`. A new one stops the player, and may bring a
 * warning. */
void sg_sequencer_use(SgSequencer *sequencer, double now_s, SgPiece *piece, SgError *warning);

#endif
