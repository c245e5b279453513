/* Strings and frets. In the library a string is an index from 0, the high E; users count from 1. */
#ifndef SG_NECK_H
#define SG_NECK_H

#include "model/error.h"
#include "model/statements.h"

enum {
    SG_STRINGS = 6,
    SG_MAX_FRET = 24,
    SG_HIGHEST_CAPO = 12,
    SG_LOWEST_OPEN = 24,
    SG_HIGHEST_OPEN = 76
};

typedef struct {
    int open_pitch[SG_STRINGS];
    int frets;
    int capo;
} SgNeck;

#define SG_STANDARD_NECK ((SgNeck){{64, 59, 55, 50, 45, 40}, SG_MAX_FRET, 0})

/* As in tablature, a player's frets count from the capo. */
static inline int sg_neck_pitch(const SgNeck *neck, int string, int fret) {
    return neck->open_pitch[string] + neck->capo + fret;
}
static inline int sg_neck_last_fret(const SgNeck *neck) {
    return sg_max_int(neck->frets - neck->capo, 0);
}

/* Reads a letter and its sharps or flats, and returns what follows; or NULL. `steps` is from C. */
const char *sg_read_note_letter(const char *text, int *steps);
/* As in "c#4", which is 61. */
bool sg_read_pitch_name(const char *text, int *pitch);

/* Takes a tuning's name, or six pitches as numbers or names, starting from either side. */
bool sg_neck_tune(SgNeck *neck, const SgAtom *atoms, int count, SgError *error);
/* Sends `tuning` and `capo`. */
void sg_neck_send(const SgNeck *neck, SgSink *sink);

/* The six open pitches of a file's `tuning` statement. */
void sg_neck_read_tuning(SgNeck *neck, SgReader *reader);

#endif
