#include "dsp/effects/room.h"

#include <stdlib.h>

#include "dsp/fast/kernels.h"

/* No two are in a simple ratio, so that their echoes seldom coincide. The even ones take the left
 * input. */
static const double DELAYS_MS[SG_ROOM_LINES] = {11.3, 12.7, 15.1, 16.3, 19.3, 21.1, 23.9, 27.1,
                                                30.7, 33.7, 38.3, 42.1, 47.9, 53.3, 59.3, 66.1};
static const double LONGEST_DELAY_S = 0.07;
/* Signs that match no row of the matrix, so that the first echoes favour no frequency. */
static const float INPUT_SIGNS[SG_ROOM_LINES] = {1, 1,  1, -1, 1,  1,  -1, 1,
                                                 1, -1, 1, 1,  -1, -1, -1, 1};
static const int OUTPUT_ROWS[SG_ROOM_SIDES] = {11, 13};
/* One over the root of the number of lines, which keeps the energy of what is spread over them. */
static const float SPREAD = 0.25F;
static const double LEVEL_GLIDE_S = 0.01;

bool sg_room_set_rate(SgRoom *room, double rate) {
    const size_t stride = (size_t)(LONGEST_DELAY_S * rate);
    float *memory = calloc(SG_ROOM_LINES * stride, sizeof *memory);
    if (!memory) {
        return false;
    }
    free(room->memory);
    room->memory = memory;
    room->rate = rate;
    room->samples_to_sleep = 0;
    for (size_t i = 0; i < SG_ROOM_LINES; i++) {
        room->lines[i] = (SgRoomLine){memory + i * stride, (int)lround(DELAYS_MS[i] * rate / 1e3)};
    }
    sg_room_update(room);
    return true;
}

/* The pole of (1 - p) / (1 - p z^-1) that gives this gain at this frequency. */
static double pole_for(double gain, double radians) {
    if (gain >= 1.0) {
        return 0.0;
    }
    const double b = (1.0 - gain * gain * cos(radians)) / (1.0 - gain * gain);
    return b - sqrt(b * b - 1.0);
}

void sg_room_update(SgRoom *room) {
    const double radians = sg_min(SG_TWO_PI * SG_ROOM_HIGH_HZ / room->rate, SG_PI);
    double kept = 0.0; /* the share of the energy that outlasts one pass */
    for (int i = 0; i < SG_ROOM_LINES; i++) {
        SgRoomLine *line = &room->lines[i];
        const double nepers = SG_60_DB * line->length / room->rate;
        const double gain = exp(-nepers / room->t60_s);
        line->gain = (float)gain;
        line->pole = (float)pole_for(exp(-nepers / room->high_t60_s) / gain, radians);
        kept += gain * gain / SG_ROOM_LINES;
    }
    /* A row carries one line's share of every pass: kept + kept^2 + ... in all. */
    room->wanted_gain = (float)(room->level * sqrt(SG_ROOM_LINES * (1.0 - kept) / kept));
}

void sg_room_clear(SgRoom *room) {
    for (int i = 0; i < SG_ROOM_LINES; i++) {
        sg_silence(room->lines[i].samples, room->lines[i].length);
        room->lines[i].lowpassed = 0.0F;
    }
    room->samples_to_sleep = 0;
}

void sg_room_free(SgRoom *room) { free(room->memory); }

/* The fast Walsh-Hadamard transform, unscaled. */
static void hadamard(float *x) {
    for (int half = 1; half < SG_ROOM_LINES; half *= 2) {
        for (int start = 0; start < SG_ROOM_LINES; start += 2 * half) {
            for (int i = start; i < start + half; i++) {
                const float difference = x[i] - x[i + half];
                x[i] += x[i + half];
                x[i + half] = difference;
            }
        }
    }
}

static void step(SgRoom *room, const float *direct, float *reverberation) {
    float mixed[SG_ROOM_LINES];
    for (int i = 0; i < SG_ROOM_LINES; i++) {
        SgRoomLine *line = &room->lines[i];
        const float delayed = line->samples[line->position];
        line->lowpassed = delayed + line->pole * (line->lowpassed - delayed);
        mixed[i] = SPREAD * line->gain * line->lowpassed;
    }
    hadamard(mixed);
    for (int i = 0; i < SG_ROOM_LINES; i++) {
        SgRoomLine *line = &room->lines[i];
        line->samples[line->position] =
            mixed[i] + SPREAD * INPUT_SIGNS[i] * direct[i % SG_ROOM_SIDES];
        line->position = line->position + 1 < line->length ? line->position + 1 : 0;
    }
    for (int side = 0; side < SG_ROOM_SIDES; side++) {
        reverberation[side] = mixed[OUTPUT_ROWS[side]];
    }
}

void sg_room_process(SgRoom *room, const float *const *in, float *const *out, int count) {
    const float glide = (float)(1.0 / (LEVEL_GLIDE_S * room->rate));
    const int longest = room->lines[SG_ROOM_LINES - 1].length;
    if (room->samples_to_sleep == 0) {
        room->gain = room->wanted_gain;
    }
    for (int n = 0; n < count; n++) {
        const float direct[SG_ROOM_SIDES] = {in[0] ? in[0][n] : 0.0F, in[1] ? in[1][n] : 0.0F};
        float reverberation[SG_ROOM_SIDES] = {0.0F, 0.0F};
        const bool fed = direct[0] != 0.0F || direct[1] != 0.0F;
        if (fed || room->samples_to_sleep > 0) {
            step(room, direct, reverberation);
            if (fed || fabsf(reverberation[0]) > SG_FAINT_LIMIT) {
                room->samples_to_sleep = 2 * longest;
            } else if (--room->samples_to_sleep == 0) {
                sg_room_clear(room);
            }
        }
        const float gap = room->wanted_gain - room->gain;
        room->gain = fabsf(gap) > SG_FAINT_LIMIT ? room->gain + glide * gap : room->wanted_gain;
        for (int side = 0; side < SG_ROOM_SIDES; side++) {
            out[side][n] = direct[side] + room->gain * reverberation[side];
        }
    }
}
