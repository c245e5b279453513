/* A plot as messages for a patch to draw, in pixels from the top left corner of its frame:
 *
 *     line <x> <y> <dx> <dy> <colour> <width>      number <x> <y> <value>
 *
 * A colour has a digit each for red, green and blue, as in Pd's data structures. */
#ifndef SG_PICTURE_H
#define SG_PICTURE_H

#include "analysis/scope/trace.h"
#include "model/error.h"
#include "model/message.h"

enum { SG_MOST_MARKS = 64 };

typedef struct {
    SgView view;
    SgTrace trace;
    bool holds, has_curve;
    double held[SG_COLUMNS];
    double curve[SG_COLUMNS];    /* the theory's values; */
    double marks[SG_MOST_MARKS]; /* or its places along x */
    int mark_count;
} SgPicture;

void sg_picture_draw(const SgPicture *picture, SgSink *sink);

/* What a cursor finds. In a spectrum it goes to the highest point nearby. */
typedef struct {
    int column;
    double x, y, theory;
    SgError words;
} SgReading;

/* `row` counts from the bottom, and matters only in a spectrogram. */
SgReading sg_picture_read(const SgPicture *picture, double column, double row);

#endif
