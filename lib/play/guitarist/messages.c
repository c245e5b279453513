#include "play/guitarist/messages.h"

#include "play/guitarist/hands.h"

static const char *const DIRECTIONS[] = {"down", "up"};

/* Styles */

static void on_string(SgStyle *s, SgValues v) { s->string = (int)v.at[0] - 1; }
static void legato(SgStyle *s, SgValues v) { s->attack = v.at[0] != 0.0 ? SG_SLURRED : SG_PLUCKED; }
static void mute(SgStyle *s, SgValues v) { s->touch.mute = v.at[0]; }
static void pizzicato(SgStyle *s, SgValues v) { s->touch.pizzicato = v.at[0]; }
static void position(SgStyle *s, SgValues v) { s->touch.position = v.at[0]; }
static void angle(SgStyle *s, SgValues v) { s->touch.angle_degrees = v.at[0]; }
static void partial(SgStyle *s, SgValues v) { s->touch.harmonic = (int)v.at[0]; }
static void tool(SgStyle *s, SgValues v) { s->touch.tool = (SgTool)v.at[0]; }
static void scrape(SgStyle *s, SgValues v) { s->scrape_ms = v.at[0]; }
static void staccato(SgStyle *s, SgValues v) {
    s->staccato_ms = v.at[0] > 0.0 ? sg_max(v.at[0], 30.0) : 0.0;
}
static void let_ring(SgStyle *s, SgValues v) { s->let_ring = v.at[0] != 0.0; }
static void repeat(SgStyle *s, SgValues v) { s->tremolo_hz = v.at[0]; }

static void sliding(SgStyle *s, SgValues v) {
    s->attack = v.at[0] > 0.0 ? SG_SLID : SG_PLUCKED;
    s->glide_ms = v.at[0];
}

static void gliding(SgStyle *s, SgValues v) {
    s->attack = v.at[0] > 0.0 ? SG_GLIDED : SG_PLUCKED;
    s->glide_ms = v.at[0];
}

static void shaking(SgStyle *s, SgValues v) {
    s->vibrato_hz = v.at[0];
    s->vibrato_cents = v.at[0] > 0.0 ? v.at[1] : 0.0;
    s->vibrato_onset_ms = v.at[2];
}

static void trilling(SgStyle *s, SgValues v) {
    s->trill_steps = (int)v.at[0];
    s->trill_hz = s->trill_steps != 0 ? v.at[1] : 0.0;
}

enum { NO_POINT = 10000 };

static void auto_point(SgStyle *s, SgValues v) { s->auto_point = v.at[0] != 0.0; }
static void point(SgStyle *s, SgValues v) {
    s->touch.in_space = v.at[0] != NO_POINT;
    s->auto_point = false;
    memcpy(s->touch.point, v.at, sizeof s->touch.point);
}

#define SWITCH                                                                                     \
    { "on", 0, 1, .usual = 1 }
#define GLIDE_TIME                                                                                 \
    { "time", 0, 10000, "ms", 100 }
#define VIBRATO                                                                                    \
    {"rate", 0, 20, "Hz", 5.5}, {"depth", 0, 2400, "cents", 20}, { "onset", 0, 60000, "ms", 150 }
#define TREMOLO                                                                                    \
    { "rate", 0, 40, "Hz", 12 }
#define TRILL                                                                                      \
    {"interval", -12, 12, "semitones", 2, SG_PARAM_WHOLE}, { "rate", 1, 40, "Hz", 12 }

const SgStyleChange sg_style_changes[] = {
    {"string", on_string, 1, {{"string", 0, SG_MAX_STRINGS, .kind = SG_PARAM_INDEX}}},
    {"legato", legato, 0, {SWITCH}},
    {"slide", sliding, 0, {GLIDE_TIME}},
    {"portamento", gliding, 0, {GLIDE_TIME}},
    {"mute", mute, 0, {SWITCH}},
    {"pizzicato", pizzicato, 0, {SWITCH}},
    {"position", position, 1, {{"position", 0, 1}}},
    {"angle", angle, 1, {{"angle", 0, 90, "degrees"}}},
    {"tool", tool, 0, {SG_CHOICE("tool", sg_tool_names)}},
    {"scrape", scrape, 1, {{"time", 0, 130, "ms"}}},
    {"harmonic", partial, 0, {{"partial", 1, 8, .usual = 2, .kind = SG_PARAM_WHOLE}}},
    {"staccato", staccato, 0, {{"time", 0, 10000, "ms", 90}}},
    {"letring", let_ring, 0, {SWITCH}},
    {"vibrato", shaking, 0, {VIBRATO}},
    {"tremolo", repeat, 0, {TREMOLO}},
    {"trill", trilling, 0, {TRILL}},
    {"point", point, 0, {{"z1", -1e3, 1e3, .usual = NO_POINT}, {"z2", -1e3, 1e3}}},
    {"autopoint", auto_point, 0, {SWITCH}},
    {0}};

/* Gestures on a string and fret */

static void play_at(SgGuitarist *g, SgValues v, int fret, double velocity, SgStyle style) {
    for (int string = 0; string < g->neck.strings; string++) {
        if (sg_is_chosen(v.at[0], string) && velocity > 0.0) {
            sg_hands_play(g, string, sg_hands_note_at(g, string, fret, velocity, style), "note");
        } else if (sg_is_chosen(v.at[0], string)) {
            sg_hands_damp(g, string, SG_RELEASE_MS);
        }
    }
}

static SgStyle with_attack(SgGuitarist *g, SgAttack attack, double glide_ms) {
    SgStyle style = sg_keys_take_style(g);
    style.attack = attack;
    style.glide_ms = glide_ms;
    return style;
}

static void pluck(SgGuitarist *g, SgValues v) {
    play_at(g, v, (int)v.at[1], v.at[2], with_attack(g, SG_PLUCKED, 0.0));
}
static void slur(SgGuitarist *g, SgValues v) {
    play_at(g, v, (int)v.at[1], v.at[2], with_attack(g, SG_SLURRED, 0.0));
}
static void slide(SgGuitarist *g, SgValues v) {
    play_at(g, v, (int)v.at[1], 100.0, with_attack(g, SG_SLID, v.at[2]));
}
static void portamento(SgGuitarist *g, SgValues v) {
    play_at(g, v, (int)v.at[1], 100.0, with_attack(g, SG_GLIDED, v.at[2]));
}

static void harmonic(SgGuitarist *g, SgValues v) {
    SgStyle style = with_attack(g, SG_PLUCKED, 0.0);
    style.touch.harmonic = sg_harmonic_at((int)v.at[1]);
    if (style.touch.harmonic == 0) {
        SG_SEND(g->complaints,
                SG_WORD("harmonic: the fret must be 12, 7, 19, 5, 24, 4, 9, 16 or 3; ignored"));
    } else {
        play_at(g, v, 0, v.at[2], style);
    }
}

/* Gestures on what a string is playing */

static void damp(SgGuitarist *g, SgValues v) {
    for (int string = 0; string < g->neck.strings; string++) {
        if (sg_is_chosen(v.at[0], string)) {
            sg_hands_damp(g, string, v.at[1]);
        }
    }
}

static void bend(SgGuitarist *g, SgValues v) {
    for (int string = 0; string < g->neck.strings; string++) {
        if (sg_is_chosen(v.at[0], string) && g->strings[string].use != SG_STRING_FREE) {
            g->strings[string].bend = v.at[1];
            sg_hands_express(g, string, v.at[2]);
        }
    }
}

static void restyle(SgGuitarist *g, SgValues v, void (*change)(SgStyle *, SgValues)) {
    for (int string = 0; string < g->neck.strings; string++) {
        if (sg_is_chosen(v.at[0], string) && g->strings[string].use != SG_STRING_FREE) {
            change(&g->strings[string].note.style, (SgValues){v.at + 1, v.count - 1});
            sg_hands_express(g, string, 0.0);
            if (change != shaking) {
                sg_hands_ornament(g, string);
            }
        }
    }
}

static void vibrato(SgGuitarist *g, SgValues v) { restyle(g, v, shaking); }
static void tremolo(SgGuitarist *g, SgValues v) { restyle(g, v, repeat); }
static void trill(SgGuitarist *g, SgValues v) { restyle(g, v, trilling); }

/* Chords */

void sg_strum(SgGuitarist *g, double delay_s, bool up, double ms, double velocity, SgStyle style) {
    int sounding = 0;
    for (int string = 0; string < g->neck.strings; string++) {
        sounding += g->shape.frets[string] != SG_MUTED;
    }
    style.attack = SG_PLUCKED;
    for (int i = 0, done = 0; i < g->neck.strings && velocity > 0.0; i++) {
        const int string = up ? i : g->neck.strings - 1 - i;
        if (g->shape.frets[string] != SG_MUTED) {
            sg_agenda_add(g, delay_s + ms / 1e3 * done++ / sg_max_int(sounding - 1, 1), SG_DO_START,
                          string,
                          sg_hands_note_at(g, string, g->shape.frets[string], velocity, style));
        } else if (g->strings[string].use != SG_STRING_FREE) {
            sg_hands_damp(g, string, SG_RELEASE_MS);
        }
    }
}

static void strum(SgGuitarist *g, SgValues v) {
    sg_chord_keys_settle(g);
    sg_strum(g, 0.0, v.at[0] != 0.0, v.at[1], v.at[2], sg_keys_take_style(g));
}

static void rasgueado(SgGuitarist *g, SgValues v) {
    sg_chord_keys_settle(g);
    const int strokes = (int)v.at[0];
    const SgStyle style = sg_keys_take_style(g);
    for (int i = 0; i < strokes; i++) {
        sg_strum(g, v.at[1] / 1e3 * i / sg_max_int(strokes - 1, 1), sg_stroke_is_up(i),
                 SG_STROKE_MS, v.at[2] * sg_stroke_force(i, strokes), style);
    }
}

static void golpe(SgGuitarist *g, SgValues v) { sg_hands_effect(g, SG_BUILT_IN_GOLPE, v.at[0]); }
static void tambora(SgGuitarist *g, SgValues v) {
    sg_hands_effect(g, SG_BUILT_IN_TAMBORA, v.at[0]);
}
static void squeak(SgGuitarist *g, SgValues v) { sg_hands_effect(g, SG_BUILT_IN_SQUEAK, v.at[0]); }
static void rub(SgGuitarist *g, SgValues v) { sg_hands_effect(g, SG_BUILT_IN_RUB, v.at[0]); }

/* The player as a whole */

static void release(SgGuitarist *g, SgValues v) {
    (void)v;
    sg_keys_release_all(g);
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_reset(&g->ports[port]);
    }
    g->lowered = 0;
}

static void panic(SgGuitarist *g, SgValues v) {
    (void)v;
    sg_keys_release_all(g);
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_let_go(&g->ports[port]);
        g->streams[port].size = 0;
    }
    g->lowered = 0;
    SG_SEND(g->instrument, SG_WORD("panic"));
}

/* What a piece does to the controllers and their mode ends with it. */
static void piece(SgGuitarist *g, SgValues v) {
    const bool begins = v.at[0] != 0.0;
    if (g->in_piece) {
        memcpy(g->ports, g->ports_before, sizeof g->ports);
        g->port = g->port_before;
    }
    memcpy(g->ports_before, g->ports, sizeof g->ports);
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_let_go(&g->ports_before[port]);
    }
    g->port_before = g->port;
    g->in_piece = begins;
}

static void seed(SgGuitarist *g, SgValues v) {
    g->random = sg_random_state((uint32_t)v.at[0]);
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        g->strings[string].played = 0;
    }
    SG_SEND(g->instrument, SG_WORD("seed"), SG_NUMBER(v.at[0]));
}

static void vary(SgGuitarist *g, SgValues v) {
    g->variation = v.at[0];
    SG_SEND(g->instrument, SG_WORD("vary"), SG_NUMBER(v.at[0]));
}
static void lower(SgGuitarist *g, SgValues v) { g->lowered = (int)v.at[0]; }
static void bend_range(SgGuitarist *g, SgValues v) {
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_set_bend_range(&g->ports[port], v.at[0]);
        sg_controllers_set_bend_range(&g->ports_before[port], v.at[0]);
    }
}
static void key_switches(SgGuitarist *g, SgValues v) { g->key_switches = (int)v.at[0]; }
static void midi_mode(SgGuitarist *g, SgValues v) {
    for (int port = 0; port < SG_MIDI_PORTS; port++) {
        sg_controllers_choose_mode(&g->ports[port], (SgMidiMode)v.at[0], (int)v.at[1] - 1);
        sg_controllers_choose_mode(&g->ports_before[port], (SgMidiMode)v.at[0], (int)v.at[1] - 1);
    }
}
static void midi_port(SgGuitarist *g, SgValues v) { g->port = (int)v.at[0]; }
static void fret_noise(SgGuitarist *g, SgValues v) { g->fret_noise.amount = v.at[0]; }

static void hand(SgGuitarist *g, SgValues v) {
    g->habit.fret = (int)v.at[0];
    for (int channel = 0; channel < SG_ALL_CHANNELS; channel++) {
        sg_channel_of(g, channel)->hand = 0;
    }
    sg_chord_keys_voice(g);
}

static void fingering(SgGuitarist *g, SgValues v) { g->habit.movable = v.at[0] != 0.0; }

/* The rhythm guitar */

static void chord_keys(SgGuitarist *g, SgValues v) {
    g->rhythm.chord_keys = v.at[0] != 0.0;
    g->rhythm.held_count = g->rhythm.chord_keys ? g->rhythm.held_count : 0;
}

static void strum_keys(SgGuitarist *g, SgValues v) { g->rhythm.strum_keys = (int)v.at[0]; }
static void bpm(SgGuitarist *g, SgValues v) {
    sg_metronome_set_bpm(&g->rhythm.metronome, g->now_s, v.at[0]);
}

static void swing(SgGuitarist *g, SgValues v) {
    g->rhythm.swing = v.at[0];
    g->rhythm.pattern.swing = v.at[0] >= 0.0 ? v.at[0] : g->rhythm.own_swing;
}

#define STRING                                                                                     \
    { "string", 1, SG_MAX_STRINGS, .usual = SG_ALL, .kind = SG_PARAM_STRING }
#define FRET                                                                                       \
    { "fret", 0, SG_MAX_FRET, .kind = SG_PARAM_INDEX }
#define VELOCITY                                                                                   \
    { "velocity", 0, 127, .usual = 100 }

const SgGesture sg_gestures[] = {
    {"pluck", pluck, 2, .params = {STRING, FRET, VELOCITY}},
    {"hammer", slur, 2, .params = {STRING, FRET, VELOCITY}},
    {"pulloff", slur, 2, .params = {STRING, FRET, VELOCITY}},
    {"slide", slide, 2, .params = {STRING, FRET, GLIDE_TIME}},
    {"portamento", portamento, 2, .params = {STRING, FRET, GLIDE_TIME}},
    {"harmonic", harmonic, 2, .params = {STRING, FRET, VELOCITY}},
    {"damp", damp, 0, .params = {STRING, {"time", 10, 10000, "ms", SG_RELEASE_MS}}},
    {"bend", bend, 2,
     .params = {STRING, {"interval", -48, 48, "semitones"}, {"time", 0, 60000, "ms"}}},
    {"vibrato", vibrato, 1, .params = {STRING, VIBRATO}},
    {"tremolo", tremolo, 1, .params = {STRING, TREMOLO}},
    {"trill", trill, 1, .params = {STRING, TRILL}},
    {"strum", strum, 0,
     .params = {SG_CHOICE("direction", DIRECTIONS),
                {"time", 0, 5000, "ms", SG_STRUM_MS},
                VELOCITY}},
    {"rasgueado", rasgueado, 0,
     .params = {{"strokes", 1, 20, .usual = 4, .kind = SG_PARAM_WHOLE},
                {"time", 0, 5000, "ms", 180},
                VELOCITY}},
    {"golpe", golpe, 0, .params = {VELOCITY}},
    {"tambora", tambora, 0, .params = {VELOCITY}},
    {"squeak", squeak, 0, .params = {VELOCITY}},
    {"rub", rub, 0, .params = {VELOCITY}},
    {"release", release},
    {"panic", panic},
    {"piece", piece, 1, .params = {SWITCH}},
    {"port", midi_port, 0, .params = {{"port", 0, SG_MIDI_PORTS, .kind = SG_PARAM_INDEX}}},
    {"hand", hand, 0, .params = {{"fret", 0, SG_MAX_FRET, .kind = SG_PARAM_WHOLE}}},
    {"fingering", fingering, 1, .params = {SG_CHOICE("fingering", sg_fingering_names)}},
    {"fretnoise", fret_noise, 1, .params = {{"amount", 0, 1}}},
    {"chordkeys", chord_keys, 0, .params = {SWITCH}},
    {"strumkeys", strum_keys, 1,
     .params = {{"lowest key", SG_NO_SWITCHES, 116, .kind = SG_PARAM_WHOLE}}},
    {"bpm", bpm, 1, .params = {{"tempo", 10, 1000}}},
    {"swing", swing, 0, .params = {{"amount", 0, 1, .usual = -1}}},
    {"seed", seed, 1, .params = {{"seed", 0, 1 << 24, .kind = SG_PARAM_WHOLE}}},
    {"vary", vary, 1, .params = {{"amount", 0, 1}}},
    {"lower", lower, 1, .params = {{"pitch", 0, SG_HIGHEST_OPEN, .kind = SG_PARAM_WHOLE}}},
    {"bendrange", bend_range, 1, .params = {{"range", 0, 96, "semitones"}}},
    {"keyswitches", key_switches, 1,
     .params = {{"lowest key", SG_NO_SWITCHES, 116, .kind = SG_PARAM_WHOLE}}},
    {"midimode", midi_mode, 1,
     .params = {SG_CHOICE("mode", sg_midi_mode_names),
                {"channel", 1, SG_MIDI_CHANNELS, .usual = 1, .kind = SG_PARAM_INDEX}}},
    {0}};
