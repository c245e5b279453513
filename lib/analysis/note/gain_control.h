/* A phone's automatic gain, which falls at an attack and rises as the note dies. The background
 * noise goes through the same gain, so its level above the guitar's band shows how. */
#ifndef SG_GAIN_CONTROL_H
#define SG_GAIN_CONTROL_H

#include "analysis/tools/samples.h"

/* The note starts at its attack. Returns by how many dB the gain rose, or 0 if it was steady. */
double sg_undo_gain_control(SgSound *note, double usable_s);

#endif
