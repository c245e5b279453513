/* A loudspeaker cabinet's impulse response. */
#ifndef SG_CABINET_H
#define SG_CABINET_H

#include "model/sound.h"

/* That of the amplifier's own 4 x 12 cabinet. The caller frees it. */
bool sg_cabinet_response(SgSound *response, double rate, SgError *error);
/* Scales a recorded one to be as loud as that, since files come at any level. */
void sg_cabinet_normalise(SgSound *response);

#endif
