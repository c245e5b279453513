/* The order in which bars are played: repeats, endings, and jumps such as dal segno al coda. */
#ifndef SG_FORM_H
#define SG_FORM_H

#include "play/sheet/sheet.h"

enum { SG_MOST_PLAYED_BARS = 100000 };

/* Fills `order`, which has room for SG_MOST_PLAYED_BARS, and returns how many bars that is. */
int sg_playing_order(SgSheet *sheet, int *order);
/* For formats that mark only an ending's first bar. It lasts to the sign that closes its repeat. */
void sg_extend_endings(SgSheet *sheet);

#endif
