#include "play/rhythm/metronome.h"

#include "dsp/numeric.h"
#include "play/midi/midi.h"

enum { SONG_POSITION = 0xF2, TICK = 0xF8, START = 0xFA, CONTINUE = 0xFB, STOP = 0xFC };
enum {
    TICKS_PER_BEAT = 24,
    TICKS_PER_SIXTEENTH = 6,
    LONGEST_MEMORY = 64,
    YOUNG_MEMORY = 16,
    SHORTEST_MEMORY = 6
};

static const double USUAL_BPM = 120.0;
static const double SHORTEST_BEAT_S = 0.05;
/* After this long with no tick, the clock is gone and the beat goes on alone. */
static const double LOST_S = 0.5;
/* Until then, no beat comes this many ticks ahead of the clock. While the estimate is young, each
 * waits for its own tick. */
static const double TICKS_AHEAD = 2.5;
static const double YOUNG_TICKS_AHEAD = 0.99;
/* The weights of a new error in the means, and the bias that may be only rounding. */
static const double BIAS_SHARE = 0.25;
static const double JITTER_SHARE = 0.05;
static const double LEAST_BIAS_S = 0.001;

void sg_metronome_init(SgMetronome *metronome) {
    *metronome = (SgMetronome){.beat_s = 60.0 / USUAL_BPM};
}

static bool hears_clock(const SgMetronome *metronome, double now_s) {
    return metronome->memory > 0 && now_s < metronome->last_tick_s + LOST_S;
}

static double beat_at(const SgMetronome *metronome, double time_s) {
    return metronome->known_beat + (time_s - metronome->known_s) / metronome->beat_s;
}

void sg_metronome_set_bpm(SgMetronome *metronome, double now_s, double bpm) {
    if (!hears_clock(metronome, now_s)) {
        metronome->known_beat = beat_at(metronome, now_s);
        metronome->known_s = now_s;
        metronome->beat_s = 60.0 / bpm;
        metronome->memory = 0;
    }
}

double sg_metronome_start(SgMetronome *metronome, double now_s) {
    if (!hears_clock(metronome, now_s)) {
        metronome->known_s = now_s;
        metronome->known_beat = 0.0;
        metronome->memory = 0;
        metronome->stopped = metronome->starting = false;
    } else if (metronome->stopped) { /* Many clocks tick on, and give the tempo alone. */
        metronome->stopped = false;
        metronome->starting = true;
        metronome->next_tick = 0;
    }
    /* A step that is only just past is still played. */
    return sg_max(beat_at(metronome, now_s) - 0.25 / TICKS_PER_BEAT, 0.0);
}

/* The straight line that best fits the last ticks, updated as an alpha-beta filter. Errors that
 * lean one way by more than they jitter mean a new tempo, and then the older ticks are forgotten.
 */
static void fit_tick(SgMetronome *m, double now_s) {
    const double expected_s = m->known_s + m->beat_s / TICKS_PER_BEAT;
    const double error_s = now_s - expected_s;
    m->memory = sg_min_int(m->memory + 1, LONGEST_MEMORY);
    m->jitter_s =
        sg_lerp(m->jitter_s, fabs(error_s - m->error_s), sg_max(JITTER_SHARE, 1.0 / m->memory));
    m->bias_s = sg_lerp(m->bias_s, error_s, BIAS_SHARE);
    m->error_s = error_s;
    if (fabs(m->bias_s) > LEAST_BIAS_S + m->jitter_s && m->memory > SHORTEST_MEMORY) {
        m->memory = sg_max_int(m->memory / 2, SHORTEST_MEMORY);
    }
    const double n = m->memory;
    m->known_s = expected_s + error_s * 2.0 * (2.0 * n - 1.0) / (n * (n + 1.0));
    m->beat_s =
        sg_max(m->beat_s + TICKS_PER_BEAT * error_s * 6.0 / (n * (n + 1.0)), SHORTEST_BEAT_S);
}

static SgBeatNews tick(SgMetronome *m, double now_s) {
    const bool first = !hears_clock(m, now_s);
    const bool jumps = !m->stopped && (first || m->starting);
    if (first && !m->starting && !m->stopped) { /* With no Start, it is on the nearest beat. */
        m->next_tick = TICKS_PER_BEAT * lround(beat_at(m, now_s));
    }
    if (first || m->starting) { /* A sequencer may start its ticks afresh. */
        m->known_s = now_s;
        m->memory = 1;
        m->error_s = m->bias_s = m->jitter_s = 0.0;
    } else {
        fit_tick(m, now_s);
    }
    m->known_beat = (double)m->next_tick / TICKS_PER_BEAT;
    m->next_tick += !m->stopped;
    m->last_tick_s = now_s;
    m->starting = false;
    return jumps ? SG_BEAT_JUMPS : SG_BEAT_GOES_ON;
}

/* It counts sixteenths, in two bytes, the low one first. */
static void hear_song_position(SgMetronome *m, uint8_t byte) {
    if (sg_midi_is_status(byte)) {
        m->position_bytes = byte == SONG_POSITION ? 2 : 0;
    } else if (m->position_bytes == 2) {
        m->position = byte;
        m->position_bytes = 1;
    } else if (m->position_bytes == 1) {
        m->next_tick = TICKS_PER_SIXTEENTH * (128L * byte + m->position);
        m->position_bytes = 0;
        m->starting = !m->stopped;
    }
}

SgBeatNews sg_metronome_hear(SgMetronome *metronome, double now_s, uint8_t byte) {
    if (byte == TICK) {
        return tick(metronome, now_s);
    }
    if (byte == START || byte == CONTINUE || byte == STOP) {
        metronome->next_tick = byte == START ? 0 : metronome->next_tick;
        metronome->stopped = byte == STOP;
        metronome->starting = byte != STOP;
    } else if (byte < SG_MIDI_REAL_TIME) {
        hear_song_position(metronome, byte);
    }
    return byte == STOP ? SG_BEAT_STOPS : SG_BEAT_GOES_ON;
}

double sg_metronome_time_s(const SgMetronome *m, double beat) {
    if (m->stopped || m->starting) {
        return -1.0;
    }
    const double time_s = sg_max(m->known_s + (beat - m->known_beat) * m->beat_s, 0.0);
    const bool too_far =
        m->memory > 0 && (beat - m->known_beat) * TICKS_PER_BEAT >
                             (m->memory < YOUNG_MEMORY ? YOUNG_TICKS_AHEAD : TICKS_AHEAD);
    return too_far ? sg_max(time_s, m->last_tick_s + LOST_S) : time_s;
}
