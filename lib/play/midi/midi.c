#include "play/midi/midi.h"

int sg_midi_stream_push(SgMidiStream *stream, uint8_t byte) {
    if (byte >= SG_MIDI_REAL_TIME) { /* These may come in the middle of any other message. */
        return 0;
    }
    const bool in_sysex = stream->size > 0 && stream->message[0] == SG_MIDI_SYSEX;
    if (sg_midi_is_status(byte) && !(in_sysex && byte == SG_MIDI_SYSEX_END)) {
        stream->message[0] = byte;
        stream->size = byte <= SG_MIDI_SYSEX;
        return 0;
    }
    if (stream->size == 0 || stream->size == SG_MIDI_LONGEST) {
        stream->size = 0;
        return 0;
    }
    stream->message[stream->size++] = byte;
    const int size = stream->size;
    if (in_sysex ? byte != SG_MIDI_SYSEX_END : size < sg_midi_size(stream->message[0])) {
        return 0;
    }
    stream->size = !in_sysex;
    return size;
}

bool sg_midi_is_gs(const uint8_t *m, int size) {
    return size > SG_GS_DATA + 2 && m[1] == 0x41 && m[3] == 0x42 && m[4] == 0x12 && m[5] == 0x40;
}

bool sg_midi_is_xg(const uint8_t *m, int size) {
    return size >= 9 && m[1] == 0x43 && m[2] / 16 == 1 && m[3] == 0x4C;
}

bool sg_midi_is_reset(const uint8_t *message, int size) {
    return (size == 6 && message[1] == 0x7E && message[3] == 9) ||
           (sg_midi_is_xg(message, size) && message[4] == 0 && message[5] == 0 &&
            message[6] >= 0x7E) ||
           (sg_midi_is_gs(message, size) && message[6] == 0 && message[SG_GS_ADDRESS] == 0x7F);
}

int sg_midi_gs_channel(const uint8_t *message, int size) {
    if (!sg_midi_is_gs(message, size) || message[6] / 16 != 1) {
        return -1;
    }
    const int part = message[6] % 16; /* The drums' part comes first. */
    return part == 0 ? SG_MIDI_DRUM_CHANNEL : part - (part <= SG_MIDI_DRUM_CHANNEL);
}
