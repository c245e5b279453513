/* Raw MIDI, and what its controllers do to the notes that are sounding. */
#include "play/guitarist/hands.h"

static const double SOUND_OFF_MS = 10.0;

/* Some channels of one port. */
typedef struct {
    int port;
    unsigned bits;
} Channels;

static bool includes(Channels channels, int channel) {
    return channel / SG_MIDI_CHANNELS == channels.port &&
           (channels.bits >> (unsigned)(channel % SG_MIDI_CHANNELS) & 1U);
}

/* As if their keys came up, so a pedal still holds them; or `at_once`, and then it does not. */
static void end_notes(SgGuitarist *guitarist, Channels channels, bool at_once) {
    for (int i = guitarist->action_count - 1; i >= 0; i--) {
        SgAction *action = &guitarist->agenda[i];
        if (action->kind == SG_DO_START && includes(channels, action->note.channel)) {
            action->note.released = true;
            if (at_once || !sg_keys_sustained(guitarist, action->note.channel, false)) {
                sg_agenda_take(guitarist, i);
            }
        }
    }
    for (int channel = 0; channel < SG_ALL_CHANNELS; channel++) {
        if (includes(channels, channel)) {
            sg_chord_keys_forget(guitarist, channel);
        }
    }
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        if (state->use == SG_STRING_FREE || !includes(channels, state->note.channel)) {
            continue;
        }
        state->beneath_count = 0;
        if (!at_once && sg_keys_sustained(guitarist, state->note.channel, state->caught)) {
            sg_keys_let_go(guitarist, string);
        } else {
            sg_hands_end(guitarist, string, at_once ? SOUND_OFF_MS : SG_RELEASE_MS);
        }
    }
}

/* The body and the effects are everyone's, so they stop only if no other channel has a note. */
static void sound_off(SgGuitarist *guitarist, Channels channels) {
    if (includes(channels, guitarist->rhythm.channel)) {
        guitarist->rhythm.pattern.count = 0;
    }
    for (int string = 0; string < guitarist->neck.strings; string++) {
        if (guitarist->strings[string].use != SG_STRING_FREE ||
            sg_agenda_find(guitarist, string, SG_KIND(SG_DO_START))) {
            return;
        }
    }
    SG_SEND(guitarist->instrument, SG_WORD("panic"));
}

/* The sostenuto pedal catches the keys that are down as it goes down. */
static void follow_controllers(SgGuitarist *guitarist, int port, unsigned sostenuto_before) {
    sg_keys_shorten_unheld(guitarist);
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        if (state->use == SG_STRING_FREE || state->note.channel / SG_MIDI_CHANNELS != port) {
            continue;
        }
        const bool was_down = includes((Channels){port, sostenuto_before}, state->note.channel);
        state->caught = sg_controllers_sostenuto(&guitarist->ports[port],
                                                 state->note.channel % SG_MIDI_CHANNELS) &&
                        (was_down ? state->caught : state->use == SG_STRING_HELD);
        sg_hands_express(guitarist, string, 0.0);
        if (state->use == SG_STRING_PEDALLED) {
            sg_keys_let_go(guitarist, string);
        }
    }
}

static void press_harder(SgGuitarist *guitarist, int channel, int key, int pressure) {
    sg_keys_flush(guitarist);
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        if (state->use == SG_STRING_HELD && state->note.key == key &&
            state->note.channel == channel) {
            state->pressure = pressure;
            sg_hands_express(guitarist, string, 0.0);
        }
    }
}

static void control(SgGuitarist *guitarist, int port, const uint8_t *message, int size) {
    SgControllers *controllers = &guitarist->ports[port];
    const int number = sg_midi_kind(message[0]) == SG_MIDI_CONTROL ? message[1] : 0;
    unsigned sostenuto_before = 0;
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        sostenuto_before |= sg_controllers_sostenuto(controllers, i) ? 1U << (unsigned)i : 0U;
    }
    if (number >= SG_CC_ALL_SOUND_OFF || number == SG_CC_SOSTENUTO) {
        sg_keys_flush(guitarist);
    }
    const Channels ended = {port, sg_controllers_receive(controllers, message, size)};
    if (ended.bits != 0) {
        end_notes(guitarist, ended, number == SG_CC_ALL_SOUND_OFF);
    }
    follow_controllers(guitarist, port, sostenuto_before);
    if (number == SG_CC_ALL_SOUND_OFF) {
        sound_off(guitarist, ended);
    }
}

void sg_midi_input(SgGuitarist *guitarist, uint8_t byte) {
    const int first = sg_max_int(guitarist->port - 1, 0);
    const int last = guitarist->port > 0 ? first : SG_MIDI_PORTS - 1;
    const int size = sg_midi_stream_push(&guitarist->streams[first], byte);
    const SgMidiStream whole = guitarist->streams[first]; /* A report may bring more bytes. */
    const uint8_t *message = whole.message;
    const int channel = sg_midi_channel(message[0]);
    sg_rhythm_hear(guitarist, byte);
    if (size == 0) {
        return;
    }
    if (sg_midi_is_note(message)) {
        sg_keys_press(guitarist, message[1], first * SG_MIDI_CHANNELS + channel,
                      sg_midi_starts_note(message) ? message[2] : 0);
    } else if (sg_midi_kind(message[0]) == SG_MIDI_PROGRAM) {
        sg_keys_flush(guitarist);
        SG_SEND(guitarist->instrument, SG_WORD("program"), SG_NUMBER(message[1] + 1));
    } else {
        for (int port = first; port <= last; port++) {
            if (sg_midi_kind(message[0]) == SG_MIDI_KEY_PRESSURE) {
                press_harder(guitarist, port * SG_MIDI_CHANNELS + channel, message[1], message[2]);
            } else {
                control(guitarist, port, message, size);
            }
        }
    }
}
