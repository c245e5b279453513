/* The magnetic pickup of the 2011 paper (Fig. 16, Tables 4 and 5): a comb for its place along the
 * string, with a lowpass and a shelf that follow its height. */
#ifndef SG_PICKUP_H
#define SG_PICKUP_H

#include "dsp/filter/comb.h"

typedef enum { SG_PICKUP_BRIDGE, SG_PICKUP_MIDDLE, SG_PICKUP_NECK, SG_PICKUPS } SgPickupPreset;

extern const char *const sg_pickup_names[SG_PICKUPS];

typedef struct {
    double position_mm; /* from the bridge */
    double height_mm;   /* below the string */
} SgPickupPlace;

typedef struct {
    SgCorner poles;
    double gain_db;
} SgShelf;

typedef struct {
    SgPickupPlace place;
    double scale_mm;
    double open_hz, stiffness; /* of the open string: fretting leaves the notches where they are */
    double gain;
    SgShelf shelf; /* all zeros to follow the height */
} SgPickup;

SgPickupPlace sg_pickup_preset(SgPickupPreset preset);
SgCombSpec sg_pickup_comb(const SgPickup *pickup, double rate);

#endif
