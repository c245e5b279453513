#include "play/guitarist.h"

enum { CC_PEDAL = 64, CC_ALL_SOUND_OFF = 120, CC_ALL_NOTES_OFF = 123, BEND_CENTRE = 8192 };

static const double RELEASE_MS = 200.0;
static const double BEND_RANGE = 2.0;
static const double COST_OF_CUTTING[] = {
    [SG_STRING_FREE] = 0.0, [SG_STRING_RINGING] = 2.0, [SG_STRING_HELD] = 30.0};

void sg_guitarist_init(SgGuitarist *guitarist, SgSink *instrument, SgSink *reports) {
    *guitarist = (SgGuitarist){.instrument = instrument,
                               .reports = reports,
                               .hand = {.neck = SG_STANDARD_NECK, .position = 2.0}};
}

static void bend_string(SgGuitarist *guitarist, int string, double semitones) {
    if (guitarist->strings[string].bend != semitones) {
        guitarist->strings[string].bend = semitones;
        SG_SEND(guitarist->instrument, SG_WORD("bend"), SG_NUMBER(string + 1),
                SG_NUMBER(semitones));
    }
}

static void start(SgGuitarist *guitarist, int string, SgKeyPress key, SgStringUse use) {
    SgStringState *state = &guitarist->strings[string];
    *state = (SgStringState){use, key, false, state->bend, ++guitarist->plucks};
    const SgAtom note[] = {SG_WORD("note"), SG_NUMBER(string + 1),
                           SG_NUMBER(sg_fret_for(&guitarist->hand.neck, string, key.pitch)),
                           SG_NUMBER(key.pitch), SG_NUMBER(key.velocity)};
    bend_string(guitarist, string, guitarist->bend[key.channel]);
    guitarist->instrument->receive(guitarist->instrument, note, SG_COUNT(note));
    guitarist->reports->receive(guitarist->reports, note, SG_COUNT(note));
}

static void damp(SgGuitarist *guitarist, int string) {
    guitarist->strings[string].use = SG_STRING_FREE;
    guitarist->strings[string].by_pedal = false;
    SG_SEND(guitarist->instrument, SG_WORD("damp"), SG_NUMBER(string + 1), SG_NUMBER(RELEASE_MS));
}

static void report_unplayable(SgGuitarist *guitarist, int pitch) {
    SG_SEND(guitarist->reports, SG_WORD("unplayable"), SG_NUMBER(pitch));
}

/* Of two notes that could be cut, the older goes. A note that is played again keeps its string. */
static void price_strings(SgGuitarist *guitarist, const SgKeyPress *keys, int count) {
    for (int string = 0; string < SG_STRINGS; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const double age = (double)(guitarist->plucks - state->order);
        double cost = COST_OF_CUTTING[state->use] * (1.0 + 1.0 / (1.0 + age));
        for (int i = 0; i < count; i++) {
            cost *= keys[i].pitch != state->key.pitch || keys[i].channel != state->key.channel;
        }
        guitarist->hand.busy[string] = cost;
    }
}

void sg_guitarist_flush(SgGuitarist *guitarist) {
    const int count = guitarist->waiting_count;
    if (count == 0) {
        return;
    }
    /* Copied, because a report may lead straight to another note. */
    SgKeyPress keys[SG_STRINGS];
    int pitches[SG_STRINGS];
    int strings[SG_STRINGS];
    for (int i = 0; i < count; i++) {
        keys[i] = guitarist->waiting[i];
        pitches[i] = keys[i].pitch;
    }
    guitarist->waiting_count = 0;
    price_strings(guitarist, keys, count);
    sg_finger_chord(&guitarist->hand, pitches, count, strings);
    for (int i = 0; i < count; i++) {
        if (strings[i] == SG_NO_STRING) {
            report_unplayable(guitarist, pitches[i]);
        } else {
            start(guitarist, strings[i], keys[i], SG_STRING_HELD);
        }
    }
}

static void let_go(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    if (guitarist->pedal[state->key.channel]) {
        state->use = SG_STRING_RINGING;
        state->by_pedal = true;
    } else {
        damp(guitarist, string);
    }
}

static void key_up(SgGuitarist *guitarist, SgKeyPress key) {
    for (int i = 0; i < guitarist->waiting_count; i++) {
        if (guitarist->waiting[i].pitch == key.pitch &&
            guitarist->waiting[i].channel == key.channel) {
            sg_guitarist_flush(guitarist);
        }
    }
    for (int string = 0; string < SG_STRINGS; string++) {
        const SgStringState *state = &guitarist->strings[string];
        if (state->use != SG_STRING_FREE && state->key.pitch == key.pitch &&
            state->key.channel == key.channel) {
            let_go(guitarist, string);
        }
    }
}

void sg_guitarist_key(SgGuitarist *guitarist, SgKeyPress key) {
    if (key.velocity <= 0.0) {
        key_up(guitarist, key);
    } else if (!sg_is_playable(&guitarist->hand.neck, key.pitch) ||
               guitarist->waiting_count == SG_STRINGS) {
        report_unplayable(guitarist, key.pitch);
    } else {
        guitarist->waiting[guitarist->waiting_count++] = key;
    }
}

static void control(SgGuitarist *guitarist, int channel, int number, int value) {
    if (number == CC_ALL_SOUND_OFF) {
        sg_guitarist_panic(guitarist);
    } else if (number == CC_PEDAL) {
        guitarist->pedal[channel] = value >= 64;
    } else if (number >= CC_ALL_NOTES_OFF) {
        sg_guitarist_flush(guitarist);
    }
    for (int string = 0; string < SG_STRINGS; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const bool ended = number >= CC_ALL_NOTES_OFF || (number == CC_PEDAL && state->by_pedal);
        if (ended && state->use != SG_STRING_FREE && state->key.channel == channel) {
            let_go(guitarist, string);
        }
    }
}

void sg_guitarist_midi(SgGuitarist *guitarist, const uint8_t *message) {
    const SgMidiKind kind = sg_midi_kind(message[0]);
    const int channel = sg_midi_channel(message[0]);
    if (sg_midi_is_note(message)) {
        const double velocity = kind == SG_MIDI_NOTE_ON ? message[2] : 0;
        sg_guitarist_key(guitarist, (SgKeyPress){message[1], channel, velocity});
    } else if (kind == SG_MIDI_CONTROL) {
        control(guitarist, channel, message[1], message[2]);
    } else if (kind == SG_MIDI_BEND) {
        guitarist->bend[channel] =
            BEND_RANGE * (message[2] * 128 + message[1] - BEND_CENTRE) / BEND_CENTRE;
        for (int string = 0; string < SG_STRINGS; string++) {
            const SgStringState *state = &guitarist->strings[string];
            if (state->use != SG_STRING_FREE && state->key.channel == channel) {
                bend_string(guitarist, string, guitarist->bend[channel]);
            }
        }
    }
}

void sg_guitarist_pluck(SgGuitarist *guitarist, int string, int fret, double velocity) {
    sg_guitarist_flush(guitarist);
    if (velocity <= 0.0) {
        damp(guitarist, string);
        return;
    }
    const SgKeyPress key = {guitarist->hand.neck.open_pitch[string] + fret, 0, velocity};
    start(guitarist, string, key, SG_STRING_RINGING);
}

void sg_guitarist_release(SgGuitarist *guitarist) {
    sg_guitarist_flush(guitarist);
    memset(guitarist->pedal, 0, sizeof guitarist->pedal);
    memset(guitarist->bend, 0, sizeof guitarist->bend);
    for (int string = 0; string < SG_STRINGS; string++) {
        if (guitarist->strings[string].use != SG_STRING_FREE) {
            damp(guitarist, string);
        }
    }
}

void sg_guitarist_panic(SgGuitarist *guitarist) {
    sg_guitarist_release(guitarist);
    SG_SEND(guitarist->instrument, SG_WORD("panic"));
}
