/* Strings and frets. In the library a string is an index from 0, the high E of a guitar; users
 * count from 1. To the hands, a course of two strings is one string. */
#ifndef SG_NECK_H
#define SG_NECK_H

#include "model/error.h"
#include "model/statements.h"

enum {
    SG_MAX_STRINGS = 12,
    SG_GUITAR_STRINGS = 6,
    SG_MAX_FRET = 24,
    SG_HIGHEST_CAPO = 12,
    SG_LOWEST_OPEN = 21,
    SG_HIGHEST_OPEN = 84
};

/* What lies beyond the last string is zero. */
typedef struct {
    int strings;
    int open_pitch[SG_MAX_STRINGS];
    int frets;
    int capo;
    int nut[SG_MAX_STRINGS]; /* the fret at which a short string starts, as a banjo's fifth does */
} SgNeck;

#define SG_STANDARD_NECK ((SgNeck){SG_GUITAR_STRINGS, {64, 59, 55, 50, 45, 40}, SG_MAX_FRET})

/* As in tablature, a player's frets count from the capo. */
static inline int sg_neck_pitch(const SgNeck *neck, int string, int fret) {
    return neck->open_pitch[string] + sg_max_int(neck->capo + fret - neck->nut[string], 0);
}
static inline int sg_neck_last_fret(const SgNeck *neck) {
    return sg_max_int(neck->frets - neck->capo, 0);
}
/* The frets above the capo that a short string does not pass over. */
static inline int sg_neck_missing_frets(const SgNeck *neck, int string) {
    return sg_max_int(neck->nut[string] - neck->capo, 0);
}
static inline bool sg_neck_equals(const SgNeck *a, const SgNeck *b) {
    return memcmp(a, b, sizeof *a) == 0;
}
/* From the right for the first string to the left for the last. */
static inline double sg_usual_pan(int string, int strings) {
    return strings > 1 ? 1.0 - 2.0 * string / (strings - 1) : 0.0;
}

/* The last string, unless the tuning is re-entrant. */
int sg_neck_lowest_string(const SgNeck *neck);
int sg_neck_nearest_string(const SgNeck *neck, int open_pitch);
/* Gives it the other's open strings. Short strings stay so if the number of strings does. */
void sg_neck_retune(SgNeck *neck, const SgNeck *tuning);

/* Reads a letter and its sharps or flats, and returns what follows; or NULL. `steps` is from C. */
const char *sg_read_note_letter(const char *text, int *steps);
/* As in "c#4", which is 61. */
bool sg_read_pitch_name(const char *text, int *pitch);
typedef struct {
    char text[16];
} SgPitchName;
SgPitchName sg_pitch_name(int pitch);

/* Takes a tuning's name, or pitches as numbers or names. They start from the first string, but six
 * that rise all the way start from the sixth. */
bool sg_neck_tune(SgNeck *neck, const SgAtom *atoms, int count, SgError *error);
void sg_neck_turn_round(SgNeck *neck);
/* The open pitches of a file's `tuning` statement, which always start from the first string. */
void sg_neck_read_tuning(SgNeck *neck, SgReader *reader);
/* Writes `tuning` and the pitches, and returns how many atoms that is. */
int sg_neck_tuning_atoms(const SgNeck *neck, SgAtom atoms[1 + SG_MAX_STRINGS]);
void sg_neck_send_tuning(const SgNeck *neck, SgSink *sink);

/* All of it, as: neck <frets> <capo> <pitches ...> [short <string> <fret>] ... */
void sg_neck_send(const SgNeck *neck, SgSink *sink);
/* Takes what follows the word `neck`. */
bool sg_neck_receive(SgNeck *neck, const SgAtom *atoms, int count, SgError *error);

#endif
