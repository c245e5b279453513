/* A first estimate of the fundamental, by YIN (de Cheveigne and Kawahara, 2002). */
#ifndef SG_PITCH_H
#define SG_PITCH_H

#include "analysis/tools/samples.h"

/* From about 50 ms into the note, or 0 if that is not periodic between 27 and 2700 Hz. */
double sg_yin(const SgSound *note);

#endif
