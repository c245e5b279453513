/* MIDI messages, and the assembling of them from a stream of bytes. */
#ifndef SG_MIDI_H
#define SG_MIDI_H

#include <stdbool.h>
#include <stdint.h>

enum { SG_MIDI_CHANNELS = 16, SG_MIDI_PITCHES = 128, SG_MIDI_DRUM_CHANNEL = 9 };
/* As in Pd, a note's channel counts on through the ports. */
enum { SG_MIDI_PORTS = 4, SG_ALL_CHANNELS = SG_MIDI_PORTS * SG_MIDI_CHANNELS };
/* Longer system-exclusive messages hold nothing for a guitar. */
enum { SG_MIDI_LONGEST = 40 };

typedef enum {
    SG_MIDI_NOTE_OFF = 0x80,
    SG_MIDI_NOTE_ON = 0x90,
    SG_MIDI_KEY_PRESSURE = 0xA0,
    SG_MIDI_CONTROL = 0xB0,
    SG_MIDI_PROGRAM = 0xC0,
    SG_MIDI_PRESSURE = 0xD0,
    SG_MIDI_BEND = 0xE0,
    SG_MIDI_SYSTEM = 0xF0
} SgMidiKind;

enum { SG_MIDI_SYSEX = 0xF0, SG_MIDI_SYSEX_END = 0xF7, SG_MIDI_REAL_TIME = 0xF8 };

static inline SgMidiKind sg_midi_kind(uint8_t status) { return (SgMidiKind)(status & 0xF0U); }
static inline int sg_midi_channel(uint8_t status) { return status & 0x0F; }
static inline bool sg_midi_is_status(uint8_t byte) { return byte >= 0x80; }

static inline bool sg_midi_starts_note(const uint8_t *message) {
    return sg_midi_kind(message[0]) == SG_MIDI_NOTE_ON && message[2] > 0;
}

static inline bool sg_midi_is_note(const uint8_t *message) {
    const SgMidiKind kind = sg_midi_kind(message[0]);
    return kind == SG_MIDI_NOTE_ON || kind == SG_MIDI_NOTE_OFF;
}

/* Of a channel message, with its status byte. */
static inline int sg_midi_size(uint8_t status) {
    const SgMidiKind kind = sg_midi_kind(status);
    return kind == SG_MIDI_PROGRAM || kind == SG_MIDI_PRESSURE ? 2 : 3;
}

/* Whether a system-exclusive message switches General MIDI, Roland's GS or Yamaha's XG on or off.
 */
bool sg_midi_is_reset(const uint8_t *message, int size);
bool sg_midi_is_gs(const uint8_t *message, int size);
bool sg_midi_is_xg(const uint8_t *message, int size);
/* The channel whose part a GS message sets, or -1; and where in it the address and data are. */
int sg_midi_gs_channel(const uint8_t *message, int size);
enum { SG_GS_ADDRESS = 7, SG_GS_DATA = 8 };

typedef struct {
    uint8_t message[SG_MIDI_LONGEST];
    int size; /* 0 while there is no status to run on */
} SgMidiStream;

/* Returns the size of the channel or system-exclusive message that this byte completes, or 0. */
int sg_midi_stream_push(SgMidiStream *stream, uint8_t byte);

#endif
