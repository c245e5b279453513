#include "play/read/midi_notes.h"

/* A longer wait after the last sound is no rest, but a stray event. */
static const double LONGEST_REST_S = 15.0;
/* The end of a note that is on and will have no note-off of its own. */
static const double UNENDED = -1.0;

void sg_midi_notes_begin(SgMidiNotes *notes, SgScore *score) {
    *notes = (SgMidiNotes){.score = score};
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_drums_init(&notes->drums[port]);
        sg_controllers_init(&notes->ports[port]);
        notes->ports[port].strings = score->neck.strings;
    }
    for (SgFileChannel *channel = notes->channels; channel < notes->channels + SG_ALL_CHANNELS;
         channel++) {
        memset(channel->oldest, SG_NO_NOTE, sizeof channel->oldest);
        channel->pedalled = SG_NO_NOTE;
    }
}

static SgExpression expression_of(const SgControllers *port, int channel, int pitch) {
    SgExpression expression = sg_controllers_expression(
        port, channel, pitch, sg_channel_expression(&port->channels[channel], pitch));
    expression.bend += sg_controllers_transposition(port, channel);
    return expression;
}

static void start_note(SgMidiNotes *notes, int index, SgTimedMidi m) {
    SgFileChannel *channel = &notes->channels[index];
    const SgControllers *port = &notes->ports[m.port];
    const int own = index % SG_MIDI_CHANNELS;
    const int pitch = m.bytes[1];
    const int note = sg_score_add_note(
        notes->score, (SgScoreNote){.start_s = m.time_s,
                                    .end_s = m.unended ? UNENDED : 0.0,
                                    .pitch = pitch,
                                    .velocity = m.bytes[2],
                                    .accent = m.accent,
                                    .channel = index,
                                    .track = m.track,
                                    .string = -1,
                                    .follows = SG_NO_NOTE,
                                    .program = channel->program,
                                    .hand = port->channels[own].hand,
                                    .is_drum = sg_drums_has(&notes->drums[m.port], own) &&
                                               port->mode == SG_KEYBOARD,
                                    .expression = expression_of(port, own, pitch)});
    if (channel->oldest[pitch] == SG_NO_NOTE) {
        channel->oldest[pitch] = note;
    } else if (note != SG_NO_NOTE) {
        notes->score->notes[channel->newest[pitch]].follows = note;
    }
    channel->newest[pitch] = note;
    notes->last_sound_s = m.time_s;
}

static bool pedal_is_down(const SgMidiNotes *notes, int index) {
    return sg_controllers_pedal(&notes->ports[index / SG_MIDI_CHANNELS], index % SG_MIDI_CHANNELS);
}

/* Returns whether the note-off is still to be used, for the key's next note. */
static bool end_oldest(SgMidiNotes *notes, int index, int pitch, double time_s) {
    SgFileChannel *channel = &notes->channels[index];
    const int oldest = channel->oldest[pitch];
    SgScoreNote *note = &notes->score->notes[oldest];
    const bool unended = note->end_s == UNENDED;
    channel->oldest[pitch] = note->follows;
    note->follows = SG_NO_NOTE;
    note->end_s = notes->last_sound_s = time_s;
    note->end_order = sg_score_next_order(notes->score) - 1;
    note->coloured = channel->moved_order > note->order;
    if (pedal_is_down(notes, index) || channel->caught[pitch]) {
        note->follows = channel->pedalled;
        channel->pedalled = oldest;
    }
    return unended;
}

static void end_key(SgMidiNotes *notes, int index, int pitch, double time_s) {
    while (notes->channels[index].oldest[pitch] != SG_NO_NOTE &&
           end_oldest(notes, index, pitch, time_s)) {
    }
}

static void end_channel(SgMidiNotes *notes, int index, double time_s) {
    for (int pitch = 0; pitch < SG_MIDI_PITCHES; pitch++) {
        while (notes->channels[index].oldest[pitch] != SG_NO_NOTE) {
            end_oldest(notes, index, pitch, time_s);
        }
    }
}

static void lift_pedal(SgMidiNotes *notes, SgFileChannel *channel, double time_s) {
    while (channel->pedalled != SG_NO_NOTE) {
        SgScoreNote *note = &notes->score->notes[channel->pedalled];
        channel->pedalled = note->follows;
        note->follows = SG_NO_NOTE;
        note->pedal_s = time_s;
        note->coloured = true;
    }
}

/* For the fingering it is enough that notes ring until both pedals are up. */
static void follow_pedals(SgMidiNotes *notes, int index, double time_s) {
    SgFileChannel *channel = &notes->channels[index];
    const bool sostenuto =
        sg_controllers_sostenuto(&notes->ports[index / SG_MIDI_CHANNELS], index % SG_MIDI_CHANNELS);
    for (int pitch = 0; pitch < SG_MIDI_PITCHES && sostenuto != channel->sostenuto; pitch++) {
        channel->caught[pitch] = sostenuto && channel->oldest[pitch] != SG_NO_NOTE;
    }
    channel->sostenuto = sostenuto;
    if (!sostenuto && !pedal_is_down(notes, index)) {
        lift_pedal(notes, channel, time_s);
    }
}

static void follow_controllers(SgMidiNotes *notes, int index, SgTimedMidi m) {
    SgControllers *port = &notes->ports[m.port];
    const int own = index % SG_MIDI_CHANNELS;
    const SgExpression before = expression_of(port, own, 0);
    const unsigned ended = sg_controllers_receive(port, m.bytes, m.size);
    if (sg_midi_kind(m.bytes[0]) == SG_MIDI_KEY_PRESSURE ||
        !sg_expression_equals(before, expression_of(port, own, 0))) {
        notes->channels[index].moved_order = sg_score_next_order(notes->score);
    }
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        if (ended >> (unsigned)i & 1U) {
            end_channel(notes, m.port * SG_MIDI_CHANNELS + i, m.time_s);
        }
        follow_pedals(notes, m.port * SG_MIDI_CHANNELS + i, m.time_s);
    }
    notes->score->channels_matter = notes->score->channels_matter || port->mode != SG_KEYBOARD;
}

static void pass_on(SgMidiNotes *notes, int index, SgTimedMidi m) {
    const SgMidiKind kind = sg_midi_kind(m.bytes[0]);
    const SgScoreMessage message = {
        m.time_s,   kind == SG_MIDI_KEY_PRESSURE ? SG_EVENT : SG_SETTING,
        SG_NO_NOTE, kind == SG_MIDI_SYSTEM ? SG_NO_CHANNEL : index,
        m.track,    .port = m.port};
    SgAtom atoms[1 + SG_MIDI_LONGEST] = {SG_WORD("midi")};
    for (int i = 0; i < m.size; i++) {
        atoms[1 + i] = SG_NUMBER(m.bytes[i]);
    }
    sg_score_add_message(notes->score, message, atoms, 1 + m.size);
}

/* A program tells whose part a note is. It does not change the instrument. */
void sg_midi_notes_add(SgMidiNotes *notes, SgTimedMidi m) {
    const int index = m.port * SG_MIDI_CHANNELS + sg_midi_channel(m.bytes[0]);
    if (notes->score->overflowed) {
        return;
    }
    if (sg_midi_kind(m.bytes[0]) == SG_MIDI_PROGRAM) {
        notes->channels[index].program = m.bytes[1] + 1;
    } else if (sg_midi_starts_note(m.bytes)) {
        start_note(notes, index, m);
    } else if (sg_midi_is_note(m.bytes)) {
        end_key(notes, index, m.bytes[1], m.time_s);
    } else {
        sg_drums_receive(&notes->drums[m.port], m.bytes, m.size);
        follow_controllers(notes, index, m);
        pass_on(notes, index, m);
    }
}

static bool still_sounds(const SgMidiNotes *notes, double after_s) {
    for (int i = 0; i < notes->score->note_count; i++) {
        const SgScoreNote *note = &notes->score->notes[i];
        if (sg_max(note->end_s, note->pedal_s) > after_s) {
            return true;
        }
    }
    return false;
}

void sg_midi_notes_finish(SgMidiNotes *notes, double end_s) {
    SgScore *score = notes->score;
    const double last_sound_s = notes->last_sound_s;
    const double latest_s = sg_min(end_s, last_sound_s + LONGEST_REST_S);
    for (int index = 0; index < SG_ALL_CHANNELS; index++) {
        end_channel(notes, index, latest_s);
        lift_pedal(notes, &notes->channels[index], latest_s);
    }
    score->duration_s =
        end_s == latest_s || still_sounds(notes, last_sound_s) ? latest_s : last_sound_s;
    while (score->message_count > 0 &&
           score->messages[score->message_count - 1].time_s > score->duration_s) {
        score->message_count--;
    }
}
