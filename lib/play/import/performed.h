/* A MIDI file's notes as a sheet, so that they too can be written as text. */
#ifndef SG_PERFORMED_H
#define SG_PERFORMED_H

#include "play/sheet/sheet.h"

void sg_read_performance(SgSheet *sheet, const SgScore *score);

#endif
