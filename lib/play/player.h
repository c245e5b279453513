/* Plays a score: sends each event when it is due, as a message for a guitar's left inlet. */
#ifndef SG_PLAYER_H
#define SG_PLAYER_H

#include "model/message.h"
#include "play/midi.h"
#include "play/score.h"

typedef struct {
    SgSink *sink;
    const SgScore *score;
    int next;
    /* Voices may overlap on one key. Its note ends when the last of them lets go. */
    uint16_t holders[SG_MIDI_CHANNELS][SG_MIDI_PITCHES];
} SgPlayer;

/* When the next event is due, or the score's end if there is none. */
double sg_player_due_s(const SgPlayer *player);
/* Sends the next event. Returns false if there was none. */
bool sg_player_step(SgPlayer *player);
/* Ends every note and goes back to the start. */
void sg_player_stop(SgPlayer *player);

#endif
