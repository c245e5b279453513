#include "play/guitarist/hands.h"

#include <stdlib.h>

enum { HIGHEST_WOUND_PITCH = 52 };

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
static const double SQUEAK_VELOCITY_PER_FRET = 15.0;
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

static void plan(SgGuitarist *guitarist, double delay_s, SgActionKind kind, int string,
                 SgNote note) {
    if (guitarist->action_count == SG_MAX_ACTIONS) { /* The furthest plan gives way. */
        guitarist->action_count--;
    }
    int place = guitarist->action_count++;
    for (; place > 0 && guitarist->agenda[place - 1].time_s > guitarist->now_s + delay_s; place--) {
        guitarist->agenda[place] = guitarist->agenda[place - 1];
    }
    guitarist->agenda[place] = (SgAction){guitarist->now_s + delay_s, kind, string, note};
}

/* A new note ends the last one's plans, but not the strokes that are still to come. */
static void drop_plans(SgGuitarist *guitarist, int string, bool also_starts) {
    int kept = 0;
    for (const SgAction *action = guitarist->agenda;
         action < guitarist->agenda + guitarist->action_count; action++) {
        if (action->string != string || (action->kind == SG_DO_START && !also_starts)) {
            guitarist->agenda[kept++] = *action;
        }
    }
    guitarist->action_count = kept;
}

void sg_hands_play_later(SgGuitarist *guitarist, double delay_s, int string, SgNote note) {
    plan(guitarist, delay_s, SG_DO_START, string, note);
}

static void send_bend(SgGuitarist *guitarist, int string, double semitones, double ms) {
    guitarist->strings[string].sent.bend = sg_clamp(semitones, -48.0, 48.0);
    TO_INSTRUMENT(guitarist, "bend", string, SG_NUMBER(guitarist->strings[string].sent.bend),
                  SG_NUMBER(ms));
}

void sg_hands_express(SgGuitarist *guitarist, int string, double bend_ms) {
    SgStringState *state = &guitarist->strings[string];
    const SgStyle *style = &state->note.style;
    SgExpression wanted =
        sg_controllers_expression(&guitarist->controllers, state->note.channel, state->note.pitch);
    const double vibrato_hz = style->vibrato_cents > 0.0 ? style->vibrato_hz : USUAL_VIBRATO_HZ;
    wanted.bend = sg_clamp(wanted.bend + state->bend, -48.0, 48.0);
    wanted.vibrato_cents = sg_min(wanted.vibrato_cents + style->vibrato_cents, 2400.0);
    if (wanted.bend != state->sent.bend) {
        send_bend(guitarist, string, wanted.bend, bend_ms);
    }
    if (wanted.vibrato_cents != state->sent.vibrato_cents ||
        (wanted.vibrato_cents > 0.0 && vibrato_hz != state->sent_vibrato_hz)) {
        TO_INSTRUMENT(guitarist, "vibrato", string, SG_NUMBER(vibrato_hz),
                      SG_NUMBER(wanted.vibrato_cents), SG_NUMBER(style->vibrato_onset_ms));
    }
    if (wanted.volume != state->sent.volume) {
        TO_INSTRUMENT(guitarist, "fader", string, SG_NUMBER(wanted.volume));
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
    state->sent.timbre = state->first_timbre =
        sg_controllers_expression(&guitarist->controllers, note.channel, note.pitch).timbre;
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

static void glide_from(SgGuitarist *guitarist, int string, int pitch, const SgNote *note) {
    const double goal = guitarist->strings[string].sent.bend;
    send_bend(guitarist, string, goal + pitch - note->pitch, 0.0);
    send_bend(guitarist, string, goal, note->style.glide_ms);
}

static void slide_from(SgGuitarist *guitarist, int string, int pitch, SgNote note) {
    const int steps = abs(note.pitch - pitch);
    const int direction = note.pitch > pitch ? 1 : -1;
    if (guitarist->neck.open_pitch[string] <= HIGHEST_WOUND_PITCH && steps > 1) {
        sg_hands_effect(guitarist, SG_BUILT_IN_SQUEAK,
                        sg_min(SQUEAK_VELOCITY_PER_FRET * steps, note.velocity));
    }
    for (int step = 1; step <= steps; step++) {
        note.pitch = pitch + direction * step;
        plan(guitarist, note.style.glide_ms / 1e3 * step / steps, SG_DO_STEP, string, note);
    }
}

static void slur(SgGuitarist *guitarist, int string, int from_pitch, SgNote note) {
    guitarist->strings[string].bend = 0.0;
    sg_hands_express(guitarist, string, 0.0);
    if (note.style.attack == SG_SLID) {
        slide_from(guitarist, string, from_pitch, note);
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

void sg_hands_ornament(SgGuitarist *guitarist, int string) {
    const SgNote note = guitarist->strings[string].note;
    drop_plans(guitarist, string, false);
    if (note.style.tremolo_hz > 0.0) {
        plan(guitarist, 1.0 / note.style.tremolo_hz, SG_DO_TREMOLO, string, note);
    } else if (note.style.trill_hz > 0.0) {
        plan(guitarist, 1.0 / note.style.trill_hz, SG_DO_TRILL, string, note);
    }
    if (note.style.staccato_ms > 0.0) {
        plan(guitarist, note.style.staccato_ms / 1e3, SG_DO_DAMP, string, note);
    }
}

static void scrape_first(SgGuitarist *guitarist, int string, SgNote note) {
    send_touch(guitarist, string, &note.style.touch);
    TO_INSTRUMENT(guitarist, "noise", string, SG_NUMBER(note.velocity),
                  SG_NUMBER(note.style.scrape_ms));
    const double delay_s = note.style.scrape_ms / 1e3;
    note.style.scrape_ms = 0.0;
    plan(guitarist, delay_s, SG_DO_START, string, note);
}

void sg_hands_play(SgGuitarist *guitarist, int string, SgNote note, const char *word) {
    SgStringState *state = &guitarist->strings[string];
    const double ringing = loudness_now(guitarist, state);
    const bool slurred = note.style.attack != SG_PLUCKED && ringing > 0.0;
    const int from_pitch = slurred ? state->note.pitch : guitarist->last_pitch;
    if (note.style.scrape_ms > 0.0 && !slurred) {
        scrape_first(guitarist, string, note);
        return;
    }
    state->key_beneath = slurred && state->use == SG_STRING_HELD ? state->note.key : SG_NO_KEY;
    state->use = note.key == SG_NO_KEY ? SG_STRING_RINGING : SG_STRING_HELD;
    state->note = note;
    state->started_s = guitarist->now_s;
    guitarist->last_pitch = note.pitch;
    sg_hands_ornament(guitarist, string);
    if (slurred) {
        slur(guitarist, string, from_pitch, note);
    } else {
        SgNote struck = note;
        if (note.style.attack == SG_SLURRED && note.style.string != SG_NO_STRING) {
            struck.velocity *= HAMMER_VELOCITY;
            struck.style.touch.position = HAMMER_POSITION;
        }
        pluck(guitarist, string, struck, ringing);
        if (note.style.attack == SG_GLIDED && from_pitch > 0) {
            glide_from(guitarist, string, from_pitch, &note);
        }
    }
    report(guitarist, word, string, &note);
}

void sg_hands_damp(SgGuitarist *guitarist, int string, double ms) {
    SgStringState *state = &guitarist->strings[string];
    const double ringing = loudness_now(guitarist, state);
    const bool sounded = state->use != SG_STRING_FREE;
    state->use = SG_STRING_FREE;
    drop_plans(guitarist, string, true);
    plan(guitarist, LIFT_FACTOR * ms / 1e3 + LIFT_MARGIN_S, SG_DO_LIFT, string, state->note);
    TO_INSTRUMENT(guitarist, "damp", string, SG_NUMBER(ms), SG_NUMBER(ringing));
    if (sounded) {
        SG_SEND(guitarist->reports, SG_WORD("off"), SG_NUMBER(string + 1));
    }
}

void sg_hands_lift_soon(SgGuitarist *guitarist, int string) {
    for (int i = 0; i < guitarist->action_count; i++) {
        if (guitarist->agenda[i].string == string) {
            return;
        }
    }
    plan(guitarist, 0.0, SG_DO_LIFT, string, guitarist->strings[string].note);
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
    action.note.pitch = action.note.pitch == main_pitch ? other : main_pitch;
    plan(guitarist, 1.0 / action.note.style.trill_hz, SG_DO_TRILL, action.string, action.note);
    send_place(guitarist, "slur", action.string, action.note.pitch, action.note.velocity);
    report(guitarist, "note", action.string, &action.note);
}

void sg_hands_act(SgGuitarist *guitarist) {
    const SgAction action = guitarist->agenda[0];
    memmove(guitarist->agenda, guitarist->agenda + 1,
            (size_t)--guitarist->action_count * sizeof action);
    SgStringState *state = &guitarist->strings[action.string];
    const double bend = state->bend;
    switch (action.kind) {
    case SG_DO_START:
        sg_hands_play(guitarist, action.string, action.note, "note");
        break;
    case SG_DO_STEP:
        send_place(guitarist, "slur", action.string, action.note.pitch, 0.0);
        break;
    case SG_DO_TREMOLO:
        plan(guitarist, 1.0 / action.note.style.tremolo_hz, SG_DO_TREMOLO, action.string,
             action.note);
        pluck(guitarist, action.string, action.note, 1.0);
        state->bend = fabs(bend) > STRAY_SEMITONES ? bend : state->bend;
        sg_hands_express(guitarist, action.string, 0.0);
        report(guitarist, "note", action.string, &action.note);
        break;
    case SG_DO_TRILL:
        trill(guitarist, action);
        break;
    case SG_DO_DAMP:
        sg_hands_damp(guitarist, action.string, STACCATO_RELEASE_MS);
        break;
    case SG_DO_LIFT:
        lift(guitarist, action.string);
        break;
    }
}
