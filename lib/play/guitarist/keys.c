#include "play/guitarist/hands.h"

/* Keys that go down within this time are one chord. */
static const double CHORD_S = 0.05;
static const double COST_OF_SHIFT = 1.0;
static const double COST_OF_RINGING = 3.0;

SgStyle sg_keys_take_style(SgGuitarist *guitarist) {
    const SgStyle style = guitarist->has_next_style ? guitarist->next_style : guitarist->style;
    guitarist->has_next_style = false;
    return style;
}

static double age_of(const SgGuitarist *guitarist, int string) {
    return guitarist->now_s - guitarist->strings[string].started_s;
}

/* Of two notes that could be cut, the older goes. */
static SgHand present_hand(const SgGuitarist *guitarist) {
    SgHand hand = {sg_hands_neck(guitarist), guitarist->position, COST_OF_SHIFT};
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const double youth = 1.0 / (1.0 + age_of(guitarist, string));
        if (state->use == SG_STRING_HELD) {
            hand.busy[string] = SG_COST_OF_CUTTING * (1.0 + youth);
            hand.held_fret[string] = sg_fret_for(&hand.neck, string, state->note.pitch);
        } else if (state->use != SG_STRING_FREE) {
            hand.busy[string] = COST_OF_RINGING * 2.0 * youth;
        }
    }
    return hand;
}

/* A note that is played again keeps its string. */
static SgWantedNote wanted(const SgGuitarist *guitarist, const SgNote *note) {
    SgWantedNote result = {note->pitch, note->style.string, SG_NO_STRING};
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        if (state->use != SG_STRING_FREE && state->note.pitch == note->pitch &&
            (state->note.channel == note->channel || state->use != SG_STRING_HELD)) {
            result.familiar = string;
        }
    }
    return result;
}

typedef struct {
    SgNote notes[SG_MAX_STRINGS];
    SgWantedNote wanted[SG_MAX_STRINGS];
    int count, new_count; /* the new notes come first */
    SgFingering fingering;
} Chord;

/* A late note may not fit with the choices made for the chord's first ones. Those have only just
 * begun, so they can start again on other strings. */
static void refinger(const SgGuitarist *guitarist, Chord *chord) {
    SgHand hand = present_hand(guitarist);
    Chord whole = *chord;
    for (int string = 0; string < guitarist->neck.strings && whole.count < guitarist->neck.strings;
         string++) {
        const SgStringState *state = &guitarist->strings[string];
        if (state->use == SG_STRING_HELD && age_of(guitarist, string) < CHORD_S &&
            state->note.style.string == SG_NO_STRING) {
            hand.busy[string] = 0.0;
            hand.held_fret[string] = 0;
            whole.notes[whole.count] = state->note;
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
            sg_hands_damp(guitarist, chord->wanted[i].familiar, 1e3 * CHORD_S);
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

void sg_keys_flush(SgGuitarist *guitarist) {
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
    const SgHand hand = present_hand(guitarist);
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
            sg_hands_play(guitarist, chord.fingering.strings[i], chord.notes[i], "note");
        }
    }
}

static void let_go(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    const bool ornamented = state->note.style.tremolo_hz > 0.0 || state->note.style.trill_hz > 0.0;
    if (sg_controllers_pedal(&guitarist->controllers, state->note.channel)) {
        state->use = SG_STRING_PEDALLED;
    } else if (state->note.style.let_ring) {
        state->use = SG_STRING_RINGING;
    } else {
        sg_hands_damp(guitarist, string, SG_RELEASE_MS);
    }
    if (ornamented && state->use != SG_STRING_FREE) {
        state->note.style.tremolo_hz = state->note.style.trill_hz = 0.0;
        sg_hands_ornament(guitarist, string);
    }
}

static bool is_key(const SgNote *note, int key, int channel) {
    return note->key == key && note->channel == channel;
}

static void key_up(SgGuitarist *guitarist, int key, int channel) {
    for (int i = 0; i < guitarist->waiting_count; i++) {
        if (is_key(&guitarist->waiting[i], key, channel)) {
            sg_keys_flush(guitarist);
        }
    }
    for (SgAction *action = guitarist->agenda; action < guitarist->agenda + guitarist->action_count;
         action++) {
        if (action->kind == SG_DO_START && is_key(&action->note, key, channel)) {
            action->note.style.staccato_ms = 1e3 * CHORD_S; /* It ends before it has begun. */
        }
    }
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        SgNote beneath = state->note;
        state->key_beneath = state->key_beneath == key && state->note.channel == channel
                                 ? SG_NO_KEY
                                 : state->key_beneath;
        if (state->use == SG_STRING_FREE ||
            !(is_key(&state->note, key, channel) ||
              (state->note.key == SG_NO_KEY && state->note.pitch == key))) {
            continue;
        }
        if (state->key_beneath != SG_NO_KEY && state->note.falls_back) {
            beneath.pitch += state->key_beneath - key;
            beneath.key = state->key_beneath;
            sg_hands_play(guitarist, string, beneath, "note");
            state->key_beneath = SG_NO_KEY;
        } else {
            let_go(guitarist, string);
        }
    }
}

/* The string of the channel's newest held note, which a legato note would continue; or none. */
static int string_to_continue(const SgGuitarist *guitarist, const SgNote *note, int source) {
    const SgNeck neck = sg_hands_neck(guitarist);
    int newest = SG_NO_STRING;
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const bool is_source =
            source > 0 ? state->note.key == source : age_of(guitarist, string) > CHORD_S / 2.0;
        if (state->use == SG_STRING_HELD && state->note.channel == note->channel && is_source &&
            (newest == SG_NO_STRING || age_of(guitarist, string) < age_of(guitarist, newest))) {
            newest = string;
        }
    }
    const bool fits = newest != SG_NO_STRING && note->pitch >= sg_neck_pitch(&neck, newest, 0) &&
                      sg_reaches(&neck, newest, note->pitch);
    return fits ? newest : SG_NO_STRING;
}

static void apply_legato(SgGuitarist *guitarist, SgNote *note) {
    SgChannel *channel = &guitarist->controllers.channels[note->channel];
    const int source = channel->portamento_source;
    const bool placed = note->style.attack != SG_PLUCKED && note->style.string != SG_NO_STRING;
    channel->portamento_source = 0;
    if (channel->portamento || source > 0) {
        note->style.attack = SG_GLIDED;
        note->style.glide_ms = 20.0 + 0.12 * channel->portamento_time * channel->portamento_time;
        guitarist->last_pitch = source > 0 ? source : guitarist->last_pitch;
    } else if (channel->legato) {
        note->style.attack = SG_SLURRED;
    }
    if (note->style.attack == SG_PLUCKED || placed) {
        return;
    }
    const int string = string_to_continue(guitarist, note, source);
    if (string != SG_NO_STRING) {
        note->style.string = string;
        note->falls_back = true;
    } else if (note->style.attack != SG_GLIDED) {
        note->style.attack = SG_PLUCKED;
    }
}

/* Returns whether the key is one of the twelve switches. */
static bool switch_style(SgGuitarist *guitarist, int key, double velocity) {
    static const char *const names[] = {"normal",   "mute",   "pizzicato", "harmonic",
                                        "staccato", "legato", "slide",     "tremolo",
                                        "letring",  "golpe",  "tambora",   "squeak"};
    enum {
        MUTE = 1,
        PIZZICATO,
        HARMONIC,
        STACCATO,
        LEGATO,
        SLIDE,
        TREMOLO,
        LET_RING,
        FIRST_EFFECT
    };
    const int which = key - guitarist->controllers.key_switches;
    if (guitarist->controllers.key_switches == SG_NO_SWITCHES || which < 0 ||
        which >= SG_COUNT(names)) {
        return false;
    }
    SgStyle *style = &guitarist->style;
    if (which >= FIRST_EFFECT) {
        sg_hands_effect(guitarist, (SgBuiltIn)(which - FIRST_EFFECT), velocity);
    } else {
        style->touch.mute = which == MUTE;
        style->touch.pizzicato = which == PIZZICATO;
        style->touch.harmonic = 1 + (which == HARMONIC);
        style->staccato_ms = which == STACCATO ? 90.0 : 0.0;
        style->attack = which == LEGATO ? SG_SLURRED : which == SLIDE ? SG_SLID : SG_PLUCKED;
        style->glide_ms = 80.0;
        style->tremolo_hz = which == TREMOLO ? 12.0 : 0.0;
        style->let_ring = which == LET_RING;
    }
    SG_SEND(guitarist->reports, SG_WORD("keyswitch"), SG_WORD(names[which]));
    return true;
}

void sg_keys_press(SgGuitarist *guitarist, int key, int channel, double velocity) {
    if (velocity <= 0.0) {
        key_up(guitarist, key, channel);
        return;
    }
    if (switch_style(guitarist, key, velocity)) {
        return;
    }
    const SgControllers *controllers = &guitarist->controllers;
    const SgNeck neck = sg_hands_neck(guitarist);
    SgNote note = {key, channel,
                   key + controllers->coarse_tuning + controllers->channels[channel].coarse_tuning,
                   velocity, sg_keys_take_style(guitarist)};
    const int own_string = sg_controllers_string(controllers, channel);
    note.style.string = own_string >= 0 ? own_string : note.style.string;
    /* A string that was only asked for is not tuned down to take the note. */
    if (note.style.string != SG_NO_STRING &&
        (!sg_reaches(&neck, note.style.string, note.pitch) ||
         (own_string < 0 && note.pitch < sg_neck_pitch(&neck, note.style.string, 0)))) {
        note.style.string = SG_NO_STRING;
    }
    apply_legato(guitarist, &note);
    for (int i = 0; i < guitarist->waiting_count; i++) {
        if (note.style.string != SG_NO_STRING &&
            guitarist->waiting[i].style.string == note.style.string) {
            sg_keys_flush(guitarist);
        }
    }
    if (note.pitch < SG_LOWEST_PITCH || !sg_is_playable(&neck, note.pitch) ||
        guitarist->waiting_count >= guitarist->neck.strings) {
        report_unplayable(guitarist, note.pitch);
    } else {
        guitarist->waiting[guitarist->waiting_count++] = note;
    }
}

void sg_keys_release_all(SgGuitarist *guitarist) {
    sg_keys_flush(guitarist);
    guitarist->has_next_style = false;
    for (int string = 0; string < guitarist->neck.strings; string++) {
        sg_hands_damp(guitarist, string, SG_RELEASE_MS);
    }
}

static void follow_controllers(SgGuitarist *guitarist, int channel, bool ends_notes) {
    const SgControllers *controllers = &guitarist->controllers;
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        const bool ended =
            ends_notes && sg_controllers_governs(controllers, channel, state->note.channel);
        if (state->use == SG_STRING_FREE) {
            continue;
        }
        sg_hands_express(guitarist, string, 0.0);
        if (ended) {
            sg_hands_damp(guitarist, string, SG_RELEASE_MS);
        } else if (state->use == SG_STRING_PEDALLED) {
            let_go(guitarist, string);
        }
    }
}

void sg_keys_midi(SgGuitarist *guitarist, const uint8_t *message, int size) {
    const int channel = sg_midi_channel(message[0]);
    const int control = sg_midi_kind(message[0]) == SG_MIDI_CONTROL ? message[1] : 0;
    if (sg_midi_is_note(message)) {
        sg_keys_press(guitarist, message[1], channel,
                      sg_midi_starts_note(message) ? message[2] : 0);
        return;
    }
    if (control >= SG_CC_ALL_SOUND_OFF) {
        sg_keys_flush(guitarist);
    }
    sg_controllers_receive(&guitarist->controllers, message, size);
    follow_controllers(guitarist, channel, control >= SG_CC_ALL_NOTES_OFF);
    if (control == SG_CC_ALL_SOUND_OFF) {
        sg_keys_release_all(guitarist);
        SG_SEND(guitarist->instrument, SG_WORD("panic"));
    }
}
