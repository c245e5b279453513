#include "play/read/midi_notes.h"

#include "play/midi/controllers.h"

enum { CC_BANK = 0, CC_DATA = 6, CC_PARAMETER_FINE = 100, MPE_ZONE = 6 };
enum { DRUM_BANK = 120, MELODY_BANK = 121, GS_DRUM_PART = 0x15 };

static void reset_drums(SgMidiNotes *notes) {
    for (int channel = 0; channel < SG_MIDI_CHANNELS; channel++) {
        notes->drums[channel] = channel == SG_MIDI_DRUM_CHANNEL;
    }
}

void sg_midi_notes_begin(SgMidiNotes *notes, SgScore *score) {
    *notes = (SgMidiNotes){.score = score};
    memset(notes->oldest, SG_NO_NOTE, sizeof notes->oldest);
    reset_drums(notes);
}

/* While a note is on, `follows` leads to the next one on its key. */
static void start_note(SgMidiNotes *notes, SgTimedMidi m) {
    const int channel = sg_midi_channel(m.bytes[0]);
    const int pitch = m.bytes[1];
    const int index =
        sg_score_add_note(notes->score, (SgScoreNote){.start_s = m.time_s,
                                                      .pitch = pitch,
                                                      .velocity = m.bytes[2],
                                                      .accent = m.accent,
                                                      .channel = channel,
                                                      .track = m.track,
                                                      .string = -1,
                                                      .follows = SG_NO_NOTE,
                                                      .is_drum = notes->drums[channel]});
    if (notes->oldest[channel][pitch] == SG_NO_NOTE) {
        notes->oldest[channel][pitch] = index;
    } else if (index != SG_NO_NOTE) {
        notes->score->notes[notes->newest[channel][pitch]].follows = index;
    }
    notes->newest[channel][pitch] = index;
}

static bool end_note(SgMidiNotes *notes, int channel, int pitch, double time_s) {
    if (notes->oldest[channel][pitch] == SG_NO_NOTE) {
        return false;
    }
    SgScoreNote *note = &notes->score->notes[notes->oldest[channel][pitch]];
    notes->oldest[channel][pitch] = note->follows;
    note->follows = SG_NO_NOTE;
    note->end_s = time_s;
    note->end_order = sg_score_next_order(notes->score) - 1;
    return true;
}

static void end_channel(SgMidiNotes *notes, int channel, double time_s) {
    for (int pitch = 0; pitch < SG_MIDI_PITCHES;) {
        pitch += !end_note(notes, channel, pitch, time_s);
    }
}

static void watch_control(SgMidiNotes *notes, int channel, int number, int value, double time_s) {
    const bool is_mpe = number == CC_DATA && notes->parameter[channel] == MPE_ZONE && value > 0;
    if (is_mpe || sg_announces_guitar(number, value, notes->score->neck.strings)) {
        notes->score->channels_matter = true;
        notes->drums[SG_MIDI_DRUM_CHANNEL] = false;
    } else if (number == CC_PARAMETER_FINE) {
        notes->parameter[channel] = value;
    } else if (number == CC_BANK && (value == DRUM_BANK || value == MELODY_BANK)) {
        notes->drums[channel] = value == DRUM_BANK;
    } else if (number == SG_CC_ALL_NOTES_OFF || number == SG_CC_ALL_SOUND_OFF) {
        end_channel(notes, channel, time_s);
    }
}

void sg_midi_notes_add(SgMidiNotes *notes, SgTimedMidi m) {
    const SgMidiKind kind = sg_midi_kind(m.bytes[0]);
    const int channel = kind == SG_MIDI_SYSTEM ? SG_NO_CHANNEL : sg_midi_channel(m.bytes[0]);
    if (notes->score->overflowed || kind == SG_MIDI_PROGRAM || kind == SG_MIDI_KEY_PRESSURE) {
        return;
    }
    if (sg_midi_is_note(m.bytes)) {
        if (sg_midi_starts_note(m.bytes)) {
            start_note(notes, m);
        } else {
            end_note(notes, channel, m.bytes[1], m.time_s);
        }
        return;
    }
    const int part = kind == SG_MIDI_SYSTEM ? sg_midi_gs_channel(m.bytes, m.size) : -1;
    if (kind == SG_MIDI_CONTROL) {
        watch_control(notes, channel, m.bytes[1], m.bytes[2], m.time_s);
    } else if (part >= 0 && m.bytes[SG_GS_ADDRESS] == GS_DRUM_PART) {
        notes->drums[part] = m.bytes[SG_GS_DATA] > 0;
    } else if (kind == SG_MIDI_SYSTEM && sg_midi_is_reset(m.bytes, m.size)) {
        reset_drums(notes);
    }
    SgAtom atoms[1 + SG_MIDI_LONGEST] = {SG_WORD("midi")};
    for (int i = 0; i < m.size; i++) {
        atoms[1 + i] = SG_NUMBER(m.bytes[i]);
    }
    sg_score_add_message(notes->score,
                         (SgScoreMessage){m.time_s, SG_SETTING, SG_NO_NOTE, channel, m.track},
                         atoms, 1 + m.size);
}

void sg_midi_notes_finish(SgMidiNotes *notes, double end_s) {
    for (int channel = 0; channel < SG_MIDI_CHANNELS; channel++) {
        end_channel(notes, channel, end_s);
    }
    notes->score->duration_s = end_s;
}
