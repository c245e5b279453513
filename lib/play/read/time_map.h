/* From beats to seconds. The tempo lines and the tempo curves of all voices are merged into one
 * map, so that the voices stay together (2000 paper, section 4). */
#ifndef SG_TIME_MAP_H
#define SG_TIME_MAP_H

#include "play/read/items.h"

typedef struct {
    double *seconds; /* at each step of a beat */
    int steps;
} SgTimeMap;

/* False means out of memory. The caller frees `seconds`. */
bool sg_time_map_make(SgTimeMap *map, const SgItems *notated, double beats);
double sg_time_map_at(const SgTimeMap *map, double beat);

#endif
