#include "play/guitarist/hands.h"

#include <stdlib.h>

static const double REPLUCK_MS = 5.0;
static const double STACCATO_RELEASE_MS = 80.0;
/* A damped string has lost 90 dB after one and a half times the damping time. */
static const double LIFT_FACTOR = 1.6;
static const double LIFT_MARGIN_S = 0.03;
/* Roughly how a note fades, for the noise that stopping it makes. */
static const double FADING_S = 1.5;
/* Hammering on a silent string is a soft pluck, this far from the bridge. */
static const double HAMMER_VELOCITY = 0.6;
static const double HAMMER_POSITION = 0.4;

/* At a variation of 1, a repeated note's velocity and pitch stray up to this far. */
static const double VELOCITY_STRAY = 0.1;
static const double STRAY_SEMITONES = 0.01;
static const double USUAL_VIBRATO_HZ = 5.5;

#define TO_INSTRUMENT(guitarist, word, string, ...)                                                \
    SG_SEND((guitarist)->instrument, SG_WORD(word), SG_NUMBER((string) + 1), __VA_ARGS__)

SgNeck sg_hands_neck(const SgGuitarist *guitarist) {
    SgNeck neck = guitarist->neck;
    if (guitarist->lowered > 0) {
        int *lowest = &neck.open_pitch[sg_neck_lowest_string(&neck)];
        *lowest = sg_min_int(*lowest, guitarist->lowered);
    }
    return neck;
}

SgNote sg_hands_note_at(const SgGuitarist *guitarist, int string, int fret, double velocity,
                        SgStyle style) {
    const SgNeck neck = sg_hands_neck(guitarist);
    style.string = string;
    return (SgNote){SG_NO_KEY, 0,
                    sg_neck_pitch(&neck, string, sg_min_int(fret, sg_neck_last_fret(&neck))),
                    velocity, style};
}

/* A key that is let go on an MPE channel leaves that channel to the next note. */
static SgExpression expression_of(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    const SgControllers *port = sg_port_of(guitarist, state->note.channel);
    const int channel = state->note.channel % SG_MIDI_CHANNELS;
    if (!state->note.released || !sg_controllers_is_member(port, channel)) {
        state->own = sg_channel_expression(&port->channels[channel], state->note.pitch);
    }
    SgExpression expression =
        sg_controllers_expression(port, channel, state->note.pitch, state->own);
    expression.vibrato_cents += SG_PRESSURE_CENTS * state->pressure / 127.0;
    return expression;
}

static double glide_left_s(const SgGuitarist *guitarist, int string) {
    return sg_max(guitarist->strings[string].glide_end_s - guitarist->now_s, 0.0);
}

/* Where the finger is, which on its way to a note is not at that note. */
static double finger_place(const SgGuitarist *guitarist, int string) {
    const SgStringState *state = &guitarist->strings[string];
    const double left_s = glide_left_s(guitarist, string);
    return state->finger_pitch +
           (left_s > 0.0 ? state->glide_semitones * left_s / state->glide_s : 0.0);
}

static void send_bend(SgGuitarist *guitarist, int string, double semitones, double ms) {
    guitarist->strings[string].sent.bend = sg_clamp(semitones, -48.0, 48.0);
    TO_INSTRUMENT(guitarist, "bend", string, SG_NUMBER(guitarist->strings[string].sent.bend),
                  SG_NUMBER(ms));
}

void sg_hands_express(SgGuitarist *guitarist, int string, double bend_ms) {
    SgStringState *state = &guitarist->strings[string];
    const SgStyle *style = &state->note.style;
    SgExpression wanted = expression_of(guitarist, string);
    const double vibrato_hz = style->vibrato_cents > 0.0 ? style->vibrato_hz : USUAL_VIBRATO_HZ;
    wanted.bend = sg_clamp(wanted.bend + state->bend, -48.0, 48.0);
    wanted.vibrato_cents = sg_min(wanted.vibrato_cents + style->vibrato_cents, 2400.0);
    if (wanted.bend != state->sent.bend) {
        send_bend(guitarist, string, wanted.bend,
                  sg_max(bend_ms, 1e3 * glide_left_s(guitarist, string)));
    }
    if (wanted.vibrato_cents != state->sent.vibrato_cents ||
        (wanted.vibrato_cents > 0.0 && vibrato_hz != state->sent_vibrato_hz)) {
        TO_INSTRUMENT(guitarist, "vibrato", string, SG_NUMBER(vibrato_hz),
                      SG_NUMBER(wanted.vibrato_cents), SG_NUMBER(style->vibrato_onset_ms));
    }
    if (wanted.volume != state->sent.volume) {
        TO_INSTRUMENT(guitarist, "fader", string, SG_NUMBER(wanted.volume));
    }
    /* The body goes with the last string that was placed, which a new note must be. */
    if (wanted.pan != state->sent.pan ||
        (state->started_s == guitarist->now_s && wanted.pan != guitarist->last_pan)) {
        guitarist->last_pan = wanted.pan;
        TO_INSTRUMENT(guitarist, "pan", string, SG_NUMBER(wanted.pan));
    }
    if (wanted.timbre != state->sent.timbre && state->use != SG_STRING_FREE) {
        TO_INSTRUMENT(guitarist, "brightness", string,
                      SG_NUMBER(exp2((wanted.timbre - state->first_timbre) / 20.0)));
    }
    state->sent = wanted;
    state->sent_vibrato_hz = vibrato_hz;
}

static double loudness_now(const SgGuitarist *guitarist, const SgStringState *state) {
    return state->use == SG_STRING_FREE ? 0.0
                                        : exp((state->started_s - guitarist->now_s) / FADING_S);
}

/* The instrument counts frets from the nut, and a string that is tuned down has no capo. */
static void send_place(SgGuitarist *guitarist, const char *word, int string, int pitch,
                       double velocity) {
    const SgNeck neck = sg_hands_neck(guitarist);
    const int fret = (int)sg_clamp(pitch - neck.open_pitch[string], 0, SG_MAX_FRET);
    guitarist->strings[string].finger_pitch = pitch;
    TO_INSTRUMENT(guitarist, word, string, SG_NUMBER(fret), SG_NUMBER(pitch), SG_NUMBER(velocity));
}

static void send_touch(SgGuitarist *guitarist, int string, const SgTouch *touch) {
    TO_INSTRUMENT(guitarist, "touch", string, SG_NUMBER(touch->mute), SG_NUMBER(touch->pizzicato),
                  SG_NUMBER(touch->position), SG_NUMBER(touch->angle_degrees),
                  SG_NUMBER(touch->harmonic));
    if (touch->tool != SG_MODELS_TOOL) {
        TO_INSTRUMENT(guitarist, "tool", string, SG_WORD(sg_tool_names[touch->tool]));
    }
    if (touch->in_space) {
        TO_INSTRUMENT(guitarist, "point", string, SG_NUMBER(touch->point[0]),
                      SG_NUMBER(touch->point[1]));
    }
}

static void pluck(SgGuitarist *guitarist, int string, SgNote note, double was_ringing) {
    SgStringState *state = &guitarist->strings[string];
    const SgNeck neck = sg_hands_neck(guitarist);
    const uint32_t bit = 1U << (unsigned)sg_min_int(sg_fret_for(&neck, string, note.pitch), 31);
    const double stray = state->played & bit ? guitarist->variation : 0.0;
    const double velocity =
        note.velocity * (1.0 + stray * VELOCITY_STRAY * sg_random(&guitarist->random));
    state->played |= bit;
    state->bend = stray * STRAY_SEMITONES * sg_random(&guitarist->random);
    state->sent.timbre = state->first_timbre = expression_of(guitarist, string).timbre;
    state->glide_end_s = 0.0;
    if (note.style.auto_point) {
        note.style.touch.in_space = true;
        note.style.touch.point[0] = 2.0 * velocity / 127.0 - 1.0;
        note.style.touch.point[1] = 1.0 - (double)state->first_timbre / SG_CENTRE;
    } else if (note.style.touch.position == 0.0) {
        note.style.touch.position = sg_controllers_position(state->first_timbre);
    }
    if (was_ringing > 0.0) {
        TO_INSTRUMENT(guitarist, "damp", string, SG_NUMBER(REPLUCK_MS), SG_NUMBER(was_ringing));
    }
    if (state->sent.vibrato_cents > 0.0 &&
        note.style.vibrato_onset_ms > 0.0) { /* for a new onset */
        TO_INSTRUMENT(guitarist, "vibrato", string, SG_NUMBER(0), SG_NUMBER(0));
        state->sent.vibrato_cents = 0.0;
    }
    /* Any bend that was on its way stops here. */
    send_bend(guitarist, string, state->sent.bend, 0.0);
    sg_hands_express(guitarist, string, 0.0);
    send_touch(guitarist, string, &note.style.touch);
    send_place(guitarist, "note", string, note.pitch,
               velocity > 127.0 ? 254.0 - velocity : velocity);
}

static void glide_from(SgGuitarist *guitarist, int string, double pitch, const SgNote *note) {
    SgStringState *state = &guitarist->strings[string];
    const double goal = state->sent.bend;
    state->glide_semitones = pitch - note->pitch;
    state->glide_s = note->style.glide_ms / 1e3;
    state->glide_end_s = guitarist->now_s + state->glide_s;
    send_bend(guitarist, string, goal + state->glide_semitones, 0.0);
    send_bend(guitarist, string, goal, note->style.glide_ms);
}

static void slide_from(SgGuitarist *guitarist, int string, int pitch, SgNote note) {
    const int steps = abs(note.pitch - pitch);
    const int direction = note.pitch > pitch ? 1 : -1;
    sg_fret_noise_slide(guitarist, string, steps, note.velocity);
    if (pitch != guitarist->strings[string].finger_pitch) {
        send_place(guitarist, "slur", string, pitch, 0.0);
    }
    for (int step = 1; step <= steps; step++) {
        note.pitch = pitch + direction * step;
        sg_agenda_add(guitarist, note.style.glide_ms / 1e3 * step / steps, SG_DO_STEP, string,
                      note);
    }
}

static void slur(SgGuitarist *guitarist, int string, double from_pitch, SgNote note) {
    SgStringState *state = &guitarist->strings[string];
    if (glide_left_s(guitarist, string) > 0.0) {
        state->glide_end_s = 0.0;
        send_bend(guitarist, string, state->sent.bend, 0.0);
    }
    state->bend = 0.0;
    sg_hands_express(guitarist, string, 0.0);
    if (note.style.attack == SG_SLID) {
        slide_from(guitarist, string, (int)lround(from_pitch), note);
        return;
    }
    /* A finger that pulls off plucks a little; one that glides makes no sound of its own. */
    const double touch = note.style.attack == SG_GLIDED ? 0.0 : note.pitch < from_pitch ? 1.0 : 0.6;
    send_place(guitarist, "slur", string, note.pitch, touch * note.velocity);
    if (note.style.attack == SG_GLIDED) {
        glide_from(guitarist, string, from_pitch, &note);
    }
}

static void report(SgGuitarist *guitarist, const char *word, int string, const SgNote *note) {
    const SgNeck neck = sg_hands_neck(guitarist);
    const double interval = sg_harmonic_interval(note->style.touch.harmonic);
    /* A harmonic is reported at the fret that is touched. */
    const double touched =
        interval == 0.0 ? 0.0 : round(-12.0 * log2(1.0 - 1.0 / note->style.touch.harmonic));
    SG_SEND(guitarist->reports, SG_WORD(word), SG_NUMBER(string + 1),
            SG_NUMBER(sg_fret_for(&neck, string, note->pitch) + touched),
            SG_NUMBER(note->pitch + interval), SG_NUMBER(note->velocity));
}

static void plan_ornament(SgGuitarist *guitarist, int string) {
    const SgNote note = guitarist->strings[string].note;
    if (note.style.tremolo_hz > 0.0) {
        sg_agenda_add(guitarist, 1.0 / note.style.tremolo_hz, SG_DO_TREMOLO, string, note);
    } else if (note.style.trill_hz > 0.0) {
        sg_agenda_add(guitarist, 1.0 / note.style.trill_hz, SG_DO_TRILL, string, note);
    }
}

static bool is_sliding(const SgGuitarist *guitarist, int string) {
    return sg_agenda_find(guitarist, string, SG_KIND(SG_DO_STEP)) != NULL;
}

/* A trill ends on its main note. */
void sg_hands_ornament(SgGuitarist *guitarist, int string) {
    const SgNote note = guitarist->strings[string].note;
    sg_agenda_drop(guitarist, string, SG_KIND(SG_DO_TREMOLO) | SG_KIND(SG_DO_TRILL));
    plan_ornament(guitarist, string);
    if (guitarist->strings[string].finger_pitch != note.pitch && !is_sliding(guitarist, string)) {
        send_place(guitarist, "slur", string, note.pitch, note.velocity);
        report(guitarist, "note", string, &note);
    }
}

static void scrape_first(SgGuitarist *guitarist, int string, SgNote note) {
    send_touch(guitarist, string, &note.style.touch);
    TO_INSTRUMENT(guitarist, "noise", string, SG_NUMBER(note.velocity),
                  SG_NUMBER(note.style.scrape_ms));
    const double delay_s = note.style.scrape_ms / 1e3;
    note.style.scrape_ms = 0.0;
    sg_agenda_add(guitarist, delay_s, SG_DO_START, string, note);
}

/* A new note ends the last one's plans, but not the strokes that are still to come. */
static void take_string(SgGuitarist *guitarist, int string, SgNote note, bool slurred) {
    SgStringState *state = &guitarist->strings[string];
    const bool same_key = state->use != SG_STRING_FREE && state->note.key == note.key &&
                          state->note.channel == note.channel;
    if (!slurred || !note.falls_back) {
        state->beneath_count = 0;
    } else if (state->use == SG_STRING_HELD && !same_key && state->beneath_count < SG_MOST_KEYS) {
        state->keys_beneath[state->beneath_count++] = state->note.key;
    }
    state->caught = state->caught && same_key;
    state->pressure = 0;
    state->use = note.key == SG_NO_KEY ? SG_STRING_RINGING : SG_STRING_HELD;
    state->note = note;
    state->note.released = false;
    state->started_s = guitarist->now_s;
    guitarist->last_pitch = note.pitch;
    sg_agenda_drop(guitarist, string, ~SG_KIND(SG_DO_START));
    plan_ornament(guitarist, string);
    if (note.style.staccato_ms > 0.0) {
        sg_agenda_add(guitarist, note.style.staccato_ms / 1e3, SG_DO_DAMP, string, note);
    }
}

void sg_hands_play(SgGuitarist *guitarist, int string, SgNote note, const char *word) {
    const SgStringState *state = &guitarist->strings[string];
    const SgNeck neck = sg_hands_neck(guitarist);
    const double ringing = loudness_now(guitarist, state);
    /* A harmonic does not outlast a finger that stops the string, nor can a slur make one. */
    const bool slurred = note.style.attack != SG_PLUCKED && ringing > 0.0 &&
                         note.style.touch.harmonic == state->note.style.touch.harmonic;
    const double from_pitch = slurred ? finger_place(guitarist, string) : guitarist->last_pitch;
    if (note.style.scrape_ms > 0.0 && !slurred) {
        scrape_first(guitarist, string, note);
        return;
    }
    take_string(guitarist, string, note, slurred);
    sg_fret_noise_reach(guitarist, string, sg_fret_for(&neck, string, note.pitch),
                        slurred && note.style.attack != SG_SLURRED);
    if (slurred) {
        slur(guitarist, string, from_pitch, note);
    } else {
        SgNote struck = note;
        if (note.style.attack == SG_SLURRED && note.style.string != SG_NO_STRING) {
            struck.velocity *= HAMMER_VELOCITY;
            struck.style.touch.position = HAMMER_POSITION;
        }
        pluck(guitarist, string, struck, ringing);
        if (note.style.attack == SG_GLIDED && from_pitch > 0.0) {
            glide_from(guitarist, string, from_pitch, &note);
        }
    }
    report(guitarist, word, string, &note);
}

void sg_hands_end(SgGuitarist *guitarist, int string, double ms) {
    SgStringState *state = &guitarist->strings[string];
    const double ringing = loudness_now(guitarist, state);
    const bool sounded = state->use != SG_STRING_FREE;
    state->use = SG_STRING_FREE;
    state->beneath_count = 0;
    sg_agenda_drop(guitarist, string, ~SG_KIND(SG_DO_START));
    sg_agenda_add(guitarist, LIFT_FACTOR * ms / 1e3 + LIFT_MARGIN_S, SG_DO_LIFT, string,
                  state->note);
    TO_INSTRUMENT(guitarist, "damp", string, SG_NUMBER(ms), SG_NUMBER(ringing));
    if (sounded) {
        SG_SEND(guitarist->reports, SG_WORD("off"), SG_NUMBER(string + 1));
    }
}

void sg_hands_damp(SgGuitarist *guitarist, int string, double ms) {
    sg_agenda_drop(guitarist, string, SG_KIND(SG_DO_START));
    sg_hands_end(guitarist, string, ms);
}

void sg_hands_lift_soon(SgGuitarist *guitarist, int string) {
    if (!sg_agenda_find(guitarist, string, SG_ANY_KIND)) {
        sg_agenda_add(guitarist, 0.0, SG_DO_LIFT, string, guitarist->strings[string].note);
    }
}

void sg_hands_effect(SgGuitarist *guitarist, SgBuiltIn effect, double velocity) {
    SG_SEND(guitarist->instrument, SG_WORD("effect"), SG_WORD(sg_built_in_names[effect]),
            SG_NUMBER(velocity));
}

static void lift(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    if (state->sent.bend != 0.0) {
        send_bend(guitarist, string, 0.0, 0.0);
    }
    if (state->sent.vibrato_cents > 0.0) {
        TO_INSTRUMENT(guitarist, "vibrato", string, SG_NUMBER(0), SG_NUMBER(0));
        state->sent.vibrato_cents = 0.0;
    }
    SG_SEND(guitarist->instrument, SG_WORD("lift"), SG_NUMBER(string + 1));
}

/* The action's note is the one that sounds now; the string's is the one that the key asked for. */
static void trill(SgGuitarist *guitarist, SgAction action) {
    const SgNeck neck = sg_hands_neck(guitarist);
    const int main_pitch = guitarist->strings[action.string].note.pitch;
    const int other = (int)sg_clamp(main_pitch + action.note.style.trill_steps,
                                    sg_min_int(sg_neck_pitch(&neck, action.string, 0), main_pitch),
                                    sg_neck_pitch(&neck, action.string, sg_neck_last_fret(&neck)));
    if (is_sliding(guitarist, action.string)) { /* It waits for the finger to arrive. */
        plan_ornament(guitarist, action.string);
        return;
    }
    action.note.pitch = action.note.pitch == main_pitch ? other : main_pitch;
    sg_agenda_add(guitarist, 1.0 / action.note.style.trill_hz, SG_DO_TRILL, action.string,
                  action.note);
    send_place(guitarist, "slur", action.string, action.note.pitch, action.note.velocity);
    report(guitarist, "note", action.string, &action.note);
}

/* In a slide the string is plucked where the finger is, and the report stays with its goal. */
static void tremolo(SgGuitarist *guitarist, int string) {
    SgStringState *state = &guitarist->strings[string];
    const double bend = state->bend;
    const double left_s = glide_left_s(guitarist, string);
    const double place = finger_place(guitarist, string);
    SgNote struck = state->note;
    struck.pitch = state->finger_pitch;
    struck.style.glide_ms = 1e3 * left_s;
    plan_ornament(guitarist, string);
    pluck(guitarist, string, struck, 1.0);
    state->bend = fabs(bend) > STRAY_SEMITONES ? bend : state->bend;
    sg_hands_express(guitarist, string, 0.0);
    if (left_s > 0.0) {
        glide_from(guitarist, string, place, &struck);
    }
    report(guitarist, "note", string, &state->note);
}

static void start(SgGuitarist *guitarist, SgAction action) {
    sg_hands_play(guitarist, action.string, action.note, "note");
    if (action.note.released && action.note.style.staccato_ms == 0.0 &&
        guitarist->strings[action.string].use == SG_STRING_HELD) {
        sg_keys_let_go(guitarist, action.string);
    }
}

void sg_hands_act(SgGuitarist *guitarist) {
    const SgAction action = sg_agenda_take(guitarist, 0);
    switch (action.kind) {
    case SG_DO_START:
        start(guitarist, action);
        break;
    case SG_DO_STEP:
        send_place(guitarist, "slur", action.string, action.note.pitch, 0.0);
        break;
    case SG_DO_TREMOLO:
        tremolo(guitarist, action.string);
        break;
    case SG_DO_TRILL:
        trill(guitarist, action);
        break;
    case SG_DO_DAMP:
        sg_hands_end(guitarist, action.string, STACCATO_RELEASE_MS);
        break;
    case SG_DO_LIFT:
        lift(guitarist, action.string);
        break;
    }
}
