/* A room's reverberation, as a feedback delay network (Jot and Chaigne, 1991).
 *
 *     in -+-> (+) -> 16 delays -> losses -> Hadamard matrix -+-> two of its rows -> (+) -> out
 *         |    ^---------------------------------------------+                       ^
 *         +--------------------------------------------------------------------------+
 *
 * The matrix loses nothing, and each line's loss is in proportion to its length, so all the modes
 * near a frequency decay alike. */
#ifndef SG_ROOM_H
#define SG_ROOM_H

#include <stdbool.h>

enum { SG_ROOM_LINES = 16, SG_ROOM_SIDES = 2 };

#define SG_ROOM_HIGH_HZ 4000.0

typedef struct {
    float *samples;
    int length, position;
    float gain, pole, lowpassed;
} SgRoomLine;

typedef struct {
    double level; /* of the reverberation against the direct sound, at low frequencies */
    double t60_s, high_t60_s;

    double rate;
    float *memory;
    SgRoomLine lines[SG_ROOM_LINES];
    float gain, wanted_gain;
    int samples_to_sleep; /* 0 while it sleeps */
} SgRoom;

/* The room starts as all zeros, with its first three values set. False means out of memory. */
bool sg_room_set_rate(SgRoom *room, double rate);
/* Call this after changing the level or the decay times. */
void sg_room_update(SgRoom *room);
void sg_room_clear(SgRoom *room);
void sg_room_free(SgRoom *room);
/* An input that is silent may be NULL. The outputs are other memory than the inputs. */
void sg_room_process(SgRoom *room, const float *const *in, float *const *out, int count);

#endif
