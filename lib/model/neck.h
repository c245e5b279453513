/* Strings and frets. In the library a string is an index from 0, the high E; users count from 1. */
#ifndef SG_NECK_H
#define SG_NECK_H

enum { SG_STRINGS = 6, SG_MAX_FRET = 24 };

typedef struct {
    int open_pitch[SG_STRINGS];
    int frets;
} SgNeck;

#define SG_STANDARD_NECK ((SgNeck){{64, 59, 55, 50, 45, 40}, SG_MAX_FRET})

#endif
