/* The guitar's relatives that calibration knows, by name or by their notes. */
#ifndef SG_RELATIVES_H
#define SG_RELATIVES_H

#include "model/model.h"

typedef struct {
    const char *name;
    SgNeck neck;
} SgRelative;

/* NULL if there is none of that name. */
const SgRelative *sg_relative_named(const char *name);
/* NULL for a six-string guitar, which has the benefit of any doubt. */
const SgRelative *sg_relative_of_pitches(const bool heard[SG_PITCHES], int fewest_strings);

#endif
