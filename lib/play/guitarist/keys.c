/* Keys going down and up: which note each owns, legato, and the key switches. */
#include "play/guitarist/hands.h"

SgStyle sg_keys_take_style(SgGuitarist *guitarist) {
    const SgStyle style = guitarist->has_next_style ? guitarist->next_style : guitarist->style;
    guitarist->has_next_style = false;
    return style;
}

bool sg_keys_sustained(SgGuitarist *guitarist, int channel, bool caught) {
    return caught ||
           sg_controllers_pedal(sg_port_of(guitarist, channel), channel % SG_MIDI_CHANNELS);
}

void sg_keys_let_go(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    const bool ornamented = state->note.style.tremolo_hz > 0.0 || state->note.style.trill_hz > 0.0;
    state->note.released = true;
    if (sg_keys_sustained(guitarist, state->note.channel, state->caught)) {
        state->use = SG_STRING_PEDALLED;
    } else if (state->note.style.let_ring) {
        state->use = SG_STRING_RINGING;
    } else {
        sg_hands_end(guitarist, string, SG_RELEASE_MS);
    }
    if (ornamented && state->use != SG_STRING_FREE) {
        state->note.style.tremolo_hz = state->note.style.trill_hz = 0.0;
        sg_hands_ornament(guitarist, string);
    }
}

void sg_keys_shorten_unheld(SgGuitarist *guitarist) {
    for (int i = 0; i < guitarist->action_count; i++) {
        SgNote *note = &guitarist->agenda[i].note;
        if (guitarist->agenda[i].kind == SG_DO_START && note->released && !note->style.let_ring &&
            !sg_keys_sustained(guitarist, note->channel, false)) {
            note->style.staccato_ms = 1e3 * SG_CHORD_S;
        }
    }
}

static bool is_key(const SgNote *note, int key, int channel) {
    return note->key == key && note->channel == channel;
}

static void forget_beneath(SgGuitarist *guitarist, int key, int channel) {
    for (SgStringState *state = guitarist->strings;
         state < guitarist->strings + guitarist->neck.strings; state++) {
        int kept = 0;
        for (int i = 0; i < state->beneath_count; i++) {
            if (state->keys_beneath[i] != key || state->note.channel != channel) {
                state->keys_beneath[kept++] = state->keys_beneath[i];
            }
        }
        state->beneath_count = kept;
    }
}

/* To the newest key that is still down. */
static void fall_back(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    SgNote beneath = state->note;
    beneath.key = state->keys_beneath[--state->beneath_count];
    beneath.pitch += beneath.key - state->note.key;
    state->use = SG_STRING_RINGING; /* so that its own key is not kept in turn */
    sg_hands_play(guitarist, string, beneath, "note");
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
            action->note.released = true;
        }
    }
    sg_keys_shorten_unheld(guitarist);
    for (int string = 0; string < guitarist->neck.strings; string++) {
        SgStringState *state = &guitarist->strings[string];
        const bool has_key = state->use == SG_STRING_HELD && is_key(&state->note, key, channel);
        /* A gesture's note has no key, but one of its pitch may end it. */
        const bool has_pitch = state->use == SG_STRING_RINGING &&
                               is_key(&state->note, SG_NO_KEY, channel) &&
                               state->note.pitch == key && guitarist->rhythm.pattern.count == 0;
        if (has_key && state->beneath_count > 0) {
            fall_back(guitarist, string);
        } else if (has_key || has_pitch) {
            sg_keys_let_go(guitarist, string);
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
            source > 0
                ? state->note.key == source
                : state->note.falls_back || guitarist->now_s - state->started_s > SG_CHORD_S / 2.0;
        if (state->use == SG_STRING_HELD && state->note.channel == note->channel && is_source &&
            (newest == SG_NO_STRING || state->started_s > guitarist->strings[newest].started_s)) {
            newest = string;
        }
    }
    const bool fits = newest != SG_NO_STRING && note->pitch >= sg_neck_pitch(&neck, newest, 0) &&
                      sg_reaches(&neck, newest, note->pitch);
    return fits ? newest : SG_NO_STRING;
}

static void apply_legato(SgGuitarist *guitarist, SgNote *note) {
    SgChannel *channel = sg_channel_of(guitarist, note->channel);
    const int source = channel->portamento_source;
    const bool placed = note->style.attack != SG_PLUCKED && note->style.string != SG_NO_STRING;
    channel->portamento_source = 0;
    if (channel->portamento || source > 0) {
        note->style.attack = SG_GLIDED;
        note->style.glide_ms = 20.0 + 0.12 * channel->portamento_time * channel->portamento_time;
        guitarist->last_pitch = source > 0 ? source : guitarist->last_pitch;
    } else if (channel->legato || channel->mono) {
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
    const int which = key - guitarist->key_switches;
    if (guitarist->key_switches == SG_NO_SWITCHES || which < 0 || which >= SG_COUNT(names)) {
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
    if ((velocity > 0.0 && switch_style(guitarist, key, velocity)) ||
        sg_chord_keys_press(guitarist, key, channel, velocity)) {
        return;
    }
    forget_beneath(guitarist, key, channel);
    if (velocity <= 0.0) {
        key_up(guitarist, key, channel);
        return;
    }
    const SgControllers *port = sg_port_of(guitarist, channel);
    const SgNeck neck = sg_hands_neck(guitarist);
    SgNote note = {key, channel,
                   key + sg_controllers_transposition(port, channel % SG_MIDI_CHANNELS), velocity,
                   sg_keys_take_style(guitarist)};
    const int own_string = sg_controllers_string(port, channel % SG_MIDI_CHANNELS);
    note.style.string = own_string >= 0 ? own_string : note.style.string;
    /* A string that was only asked for is not tuned down to take the note. */
    if (note.style.string != SG_NO_STRING &&
        (!sg_reaches(&neck, note.style.string, note.pitch) ||
         (own_string < 0 && note.pitch < sg_neck_pitch(&neck, note.style.string, 0)))) {
        note.style.string = SG_NO_STRING;
    }
    apply_legato(guitarist, &note);
    sg_keys_add_waiting(guitarist, note);
}

void sg_keys_release_all(SgGuitarist *guitarist) {
    sg_keys_flush(guitarist);
    guitarist->has_next_style = false;
    guitarist->rhythm.pattern.count = guitarist->rhythm.held_count = 0;
    for (int string = 0; string < guitarist->neck.strings; string++) {
        sg_hands_damp(guitarist, string, SG_RELEASE_MS);
    }
}
