/* The beat that a pattern follows. A time is worked out from the last known beat and never summed,
 * so it does not drift. MIDI clock, when it comes, moves that beat and the tempo. */
#ifndef SG_METRONOME_H
#define SG_METRONOME_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double known_s, known_beat, beat_s;
    /* MIDI clock */
    bool stopped, starting;
    long next_tick;
    double last_tick_s; /* when it really came */
    int memory;         /* how many ticks the estimate rests on; 0 before the first */
    double error_s, bias_s, jitter_s;
    int position_bytes, position; /* of a song position pointer that is coming in */
} SgMetronome;

typedef enum { SG_BEAT_GOES_ON, SG_BEAT_JUMPS, SG_BEAT_STOPS } SgBeatNews;

void sg_metronome_init(SgMetronome *metronome);
void sg_metronome_set_bpm(SgMetronome *metronome, double now_s, double bpm);
/* Makes this moment beat 0, unless MIDI clock is running. Returns the beat that it is. */
double sg_metronome_start(SgMetronome *metronome, double now_s);
/* Takes every MIDI byte. After a jump, this moment is `known_beat`. */
SgBeatNews sg_metronome_hear(SgMetronome *metronome, double now_s, uint8_t byte);
/* When that beat comes, or a negative time while MIDI has stopped the beat. */
double sg_metronome_time_s(const SgMetronome *metronome, double beat);

#endif
