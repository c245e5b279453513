#include "play/midi.h"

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
