#include "play/read/drums.h"

enum { CC_BANK = 0, DRUM_BANK = 120, MELODY_BANK = 121, XG_EFFECT_KIT_BANK = 126 };
enum { GS_DRUM_PART = 0x15, XG_PART = 8, XG_PART_MODE = 7 };

void sg_drums_init(SgDrums *drums) { *drums = (SgDrums){.channels[SG_MIDI_DRUM_CHANNEL] = true}; }

static void system_exclusive(SgDrums *drums, const uint8_t *m, int size) {
    const int gs_channel = sg_midi_gs_channel(m, size);
    if (sg_midi_is_reset(m, size)) {
        sg_drums_init(drums);
        drums->is_gs = sg_midi_is_gs(m, size);
    } else if (gs_channel >= 0 && m[SG_GS_ADDRESS] == GS_DRUM_PART) {
        drums->channels[gs_channel] = m[SG_GS_DATA] > 0;
    } else if (sg_midi_is_xg(m, size) && m[4] == XG_PART && m[5] < SG_MIDI_CHANNELS &&
               m[6] == XG_PART_MODE) {
        drums->channels[m[5]] = m[7] > 0;
    }
}

void sg_drums_receive(SgDrums *drums, const uint8_t *message, int size) {
    const int channel = sg_midi_channel(message[0]);
    if (sg_midi_kind(message[0]) == SG_MIDI_SYSTEM) {
        system_exclusive(drums, message, size);
    } else if (sg_midi_kind(message[0]) == SG_MIDI_CONTROL && message[1] == CC_BANK) {
        const int bank = message[2];
        drums->by_xg_bank[channel] = bank >= XG_EFFECT_KIT_BANK && !drums->is_gs;
        if (bank == DRUM_BANK || bank == MELODY_BANK) {
            drums->channels[channel] = bank == DRUM_BANK;
        }
    }
}

bool sg_drums_has(const SgDrums *drums, int channel) {
    return drums->channels[channel] || drums->by_xg_bank[channel];
}
