/* Puts the notes of one instant on strings, around those that are sounding. */
#include "play/guitarist/hands.h"

static const double COST_OF_SHIFT = 1.0;
static const double COST_OF_RINGING = 3.0;
/* A note has died away by then, even if its key never came up. */
static const double LONGEST_NOTE_S = 15.0;

typedef struct {
    SgNote notes[SG_MAX_STRINGS];
    SgWantedNote wanted[SG_MAX_STRINGS];
    int count, new_count; /* the new notes come first */
    SgFingering fingering;
} Chord;

static double age_of(const SgGuitarist *guitarist, int string) {
    return guitarist->now_s - guitarist->strings[string].started_s;
}

SgHabit sg_keys_habit(SgGuitarist *guitarist, int channel) {
    const SgControllers *port = sg_port_of(guitarist, channel);
    const int leader = sg_controllers_leader(port, channel % SG_MIDI_CHANNELS);
    const int fret =
        sg_max_int(sg_channel_of(guitarist, channel)->hand, port->channels[leader].hand);
    return (SgHabit){fret > 0 ? fret : guitarist->habit.fret, guitarist->habit.movable};
}

/* Of two notes that could be cut, the older goes, and a pedalled one before a held one. A string
 * that is being scraped is taken already. */
static SgHand present_hand(SgGuitarist *guitarist, const Chord *chord) {
    SgHand hand = {sg_hands_neck(guitarist), guitarist->position, COST_OF_SHIFT,
                   .habit = sg_keys_habit(guitarist, chord->notes[0].channel)};
    int pitches[SG_MAX_STRINGS] = {0};
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const SgAction *coming = sg_agenda_find(guitarist, string, SG_KIND(SG_DO_START));
        const double youth = 1.0 / (1.0 + age_of(guitarist, string));
        const bool sounds =
            age_of(guitarist, string) < LONGEST_NOTE_S || state->note.style.tremolo_hz > 0.0;
        if (coming && coming->note.key != SG_NO_KEY) {
            pitches[string] = coming->note.pitch;
            hand.busy[string] = 2.0 * SG_COST_OF_CUTTING;
            hand.held_fret[string] = sg_fret_for(&hand.neck, string, coming->note.pitch);
        } else if (state->use == SG_STRING_HELD && sounds) {
            pitches[string] = state->note.pitch;
            hand.busy[string] = SG_COST_OF_CUTTING * (1.0 + youth);
            hand.held_fret[string] = sg_fret_for(&hand.neck, string, state->note.pitch);
        } else if (state->use == SG_STRING_PEDALLED && sounds) {
            pitches[string] = state->note.pitch;
            hand.busy[string] = SG_COST_OF_CUTTING * (2.0 + youth) / 3.0;
        } else if (state->use != SG_STRING_FREE) {
            hand.busy[string] = COST_OF_RINGING * 2.0 * youth;
        }
    }
    sg_spare_outer_voices(&hand, pitches, chord->wanted, chord->count);
    return hand;
}

/* A note that is played again keeps its string. */
static SgWantedNote wanted(const SgGuitarist *guitarist, const SgNote *note) {
    SgWantedNote result = {note->pitch, note->style.string, SG_NO_STRING};
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const SgAction *coming = sg_agenda_find(guitarist, string, SG_KIND(SG_DO_START));
        const bool has_key_coming = coming && coming->note.key != SG_NO_KEY;
        const SgNote *last = has_key_coming ? &coming->note : &state->note;
        const bool keyless = !has_key_coming && state->use == SG_STRING_RINGING;
        if ((has_key_coming || state->use != SG_STRING_FREE) && last->pitch == note->pitch &&
            (last->channel == note->channel || keyless)) {
            result.familiar = string;
        }
    }
    return result;
}

/* A late note may not fit with the choices made for the chord's first ones. Those have only just
 * begun, so they can start again on other strings. */
static void refinger(SgGuitarist *guitarist, Chord *chord) {
    SgHand hand = present_hand(guitarist, chord);
    Chord whole = *chord;
    for (int string = 0; string < guitarist->neck.strings && whole.count < guitarist->neck.strings;
         string++) {
        const SgStringState *state = &guitarist->strings[string];
        if (state->use == SG_STRING_HELD && age_of(guitarist, string) < SG_CHORD_S &&
            state->note.style.string == SG_NO_STRING &&
            !sg_agenda_find(guitarist, string, SG_KIND(SG_DO_START))) {
            hand.busy[string] = 0.0;
            hand.held_fret[string] = 0;
            whole.notes[whole.count] = state->note;
            whole.notes[whole.count].style.attack = SG_PLUCKED;
            whole.wanted[whole.count++] = (SgWantedNote){state->note.pitch, SG_NO_STRING, string};
        }
    }
    sg_find_fingerings(&hand, whole.wanted, whole.count, &whole.fingering, 1);
    if (whole.count > chord->count &&
        (whole.fingering.comfortable ||
         whole.fingering.cost < chord->fingering.cost - SG_COST_OF_CUTTING / 2.0)) {
        *chord = whole;
    }
}

static void move_older_notes(SgGuitarist *guitarist, const Chord *chord) {
    for (int i = chord->new_count; i < chord->count; i++) {
        if (chord->fingering.strings[i] != chord->wanted[i].familiar) {
            sg_hands_damp(guitarist, chord->wanted[i].familiar, 1e3 * SG_CHORD_S);
        }
    }
    for (int i = chord->new_count; i < chord->count; i++) {
        const int string = chord->fingering.strings[i];
        if (string != chord->wanted[i].familiar && string != SG_NO_STRING) {
            sg_hands_play(guitarist, string, chord->notes[i], "move");
        }
    }
}

static void report_unplayable(SgGuitarist *guitarist, int pitch) {
    SG_SEND(guitarist->reports, SG_WORD("unplayable"), SG_NUMBER(pitch));
}

/* An older key that is still being scraped must not come later and take the string back. */
static void play_new_note(SgGuitarist *guitarist, int string, SgNote note) {
    const double start_s = guitarist->now_s + note.style.scrape_ms / 1e3;
    for (int i = guitarist->action_count - 1; i >= 0; i--) {
        const SgAction *action = &guitarist->agenda[i];
        if (action->string == string && action->kind == SG_DO_START &&
            action->note.key != SG_NO_KEY && action->time_s > start_s &&
            note.style.string == SG_NO_STRING) {
            sg_agenda_take(guitarist, i);
        }
    }
    sg_hands_play(guitarist, string, note, "note");
}

static void drop_least_needed(SgGuitarist *guitarist) {
    int pitches[SG_MOST_KEYS];
    for (int i = 0; i < guitarist->waiting_count; i++) {
        pitches[i] = guitarist->waiting[i].pitch;
    }
    const int least = sg_least_needed(pitches, guitarist->waiting_count--);
    const int pitch = guitarist->waiting[least].pitch;
    memmove(guitarist->waiting + least, guitarist->waiting + least + 1,
            (size_t)(guitarist->waiting_count - least) * sizeof(SgNote));
    report_unplayable(guitarist, pitch);
}

void sg_keys_add_waiting(SgGuitarist *guitarist, SgNote note) {
    const SgNeck neck = sg_hands_neck(guitarist);
    for (int i = 0; i < guitarist->waiting_count; i++) {
        const SgNote *other = &guitarist->waiting[i];
        const bool same_string = other->style.string == note.style.string;
        if (same_string && note.style.string != SG_NO_STRING) {
            sg_keys_flush(guitarist);
        } else if (same_string && other->key == note.key && other->channel == note.channel) {
            return; /* A doubled note-on. */
        }
    }
    if (note.pitch < SG_LOWEST_PITCH || !sg_is_playable(&neck, note.pitch)) {
        report_unplayable(guitarist, note.pitch);
        return;
    }
    guitarist->waiting[guitarist->waiting_count++] = note;
    if (guitarist->waiting_count == SG_MOST_KEYS) {
        drop_least_needed(guitarist);
    }
}

void sg_keys_flush(SgGuitarist *guitarist) {
    while (guitarist->waiting_count > guitarist->neck.strings) {
        drop_least_needed(guitarist);
    }
    if (guitarist->waiting_count == 0) {
        return;
    }
    /* Copied, because a report may lead straight to another note. */
    Chord chord = {.count = guitarist->waiting_count, .new_count = guitarist->waiting_count};
    guitarist->waiting_count = 0;
    for (int i = 0; i < chord.count; i++) {
        chord.notes[i] = guitarist->waiting[i];
        chord.wanted[i] = wanted(guitarist, &chord.notes[i]);
    }
    const SgHand hand = present_hand(guitarist, &chord);
    sg_find_fingerings(&hand, chord.wanted, chord.count, &chord.fingering, 1);
    if (!chord.fingering.comfortable) {
        refinger(guitarist, &chord);
    }
    guitarist->position = chord.fingering.position;
    move_older_notes(guitarist, &chord);
    for (int i = 0; i < chord.new_count; i++) {
        if (chord.fingering.strings[i] == SG_NO_STRING) {
            report_unplayable(guitarist, chord.notes[i].pitch);
        } else {
            play_new_note(guitarist, chord.fingering.strings[i], chord.notes[i]);
        }
    }
}
