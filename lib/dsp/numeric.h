/* Constants and small conversions that every stage uses. */
#ifndef SG_NUMERIC_H
#define SG_NUMERIC_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define SG_PI 3.14159265358979323846
#define SG_TWO_PI (2.0 * SG_PI)
/* A fall of 60 dB in nepers, so that an amplitude goes as exp(-SG_60_DB * t / T60). */
#define SG_60_DB 6.90775527898213705205
#define SG_LOWEST_HZ 16.0
/* The sample rate at which the 2011 paper's coefficients hold. */
#define SG_PAPER_2011_RATE 44100.0

/* Keeps a function out of its caller, so that the caller's usual way through stays short. */
#define SG_SELDOM __attribute__((noinline))

#define SG_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Every process function takes at most this many samples in a call. Its output may be the same
 * memory as an input. */
enum { SG_MAX_RUN = 64 };

/* The vector of doubles that every processor has. */
typedef double SgPair __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double))));

static inline double sg_min(double a, double b) { return a < b ? a : b; }
static inline double sg_max(double a, double b) { return a > b ? a : b; }
static inline int sg_min_int(int a, int b) { return a < b ? a : b; }
static inline int sg_max_int(int a, int b) { return a > b ? a : b; }

static inline double sg_clamp(double x, double low, double high) {
    return sg_min(sg_max(x, low), high);
}

static inline double sg_lerp(double from, double to, double fraction) {
    return from + (to - from) * fraction;
}

/* Rises from 0 to 1 with no corner at either end. */
static inline float sg_smoothstep(float x) { return x * x * (3.0F - 2.0F * x); }

/* By bit pattern, because isfinite() is always true under a packager's -ffast-math. */
static inline bool sg_is_finite(double x) {
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return (bits >> 52U & 0x7FFU) != 0x7FFU;
}

static inline double sg_pitch_to_hz(double pitch) { return 440.0 * exp2((pitch - 69.0) / 12.0); }
static inline double sg_pitch_to_period_s(double pitch) {
    return exp2((69.0 - pitch) * (1.0 / 12.0)) * (1.0 / 440.0);
}
static inline double sg_hz_to_pitch(double hz) { return 69.0 + 12.0 * log2(hz / 440.0); }
static inline double sg_db_to_gain(double db) { return pow(10.0, db / 20.0); }
static inline double sg_gain_to_db(double gain) { return 20.0 * log10(gain); }

/* Marsaglia's xorshift, uniform in [-1, 1). The state must not be zero. */
static inline double sg_random(uint32_t *state) {
    *state ^= *state << 13U;
    *state ^= *state >> 17U;
    *state ^= *state << 5U;
    return *state / 2147483648.0 - 1.0;
}

/* A state for sg_random() from any seed; neighbouring seeds give unrelated sequences. */
static inline uint32_t sg_random_state(uint32_t seed) { return (seed + 1U) * 2654435761U | 1U; }

/* A vector that straddles two cache lines takes twice as long to load, and a host's allocator does
 * not see to that. The room needs this many spare floats. */
enum { SG_ALIGNING_FLOATS = 16 };

static inline size_t sg_aligning_floats(const float *room) {
    return (0U - (uintptr_t)room) / sizeof(float) % SG_ALIGNING_FLOATS;
}

static inline float *sg_aligned(float *room) { return room + sg_aligning_floats(room); }

static inline void sg_silence(float *samples, int count) {
    memset(samples, 0, (size_t)count * sizeof *samples);
}

static inline void sg_copy(float *to, const float *from, int count) {
    memmove(to, from, (size_t)count * sizeof *to);
}

#endif
