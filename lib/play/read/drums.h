/* Which of a port's channels are drums, by General MIDI, Roland's GS and Yamaha's XG. */
#ifndef SG_DRUMS_H
#define SG_DRUMS_H

#include "play/midi/midi.h"

typedef struct {
    bool channels[SG_MIDI_CHANNELS];
    bool by_xg_bank[SG_MIDI_CHANNELS];
    bool is_gs; /* whose highest banks are no drums */
} SgDrums;

void sg_drums_init(SgDrums *drums);
/* Takes any channel or system-exclusive message. */
void sg_drums_receive(SgDrums *drums, const uint8_t *message, int size);
bool sg_drums_has(const SgDrums *drums, int channel);

#endif
