/* A model's body as an impulse response, for a signal that has not been through one. */
#ifndef SG_BODY_RESPONSE_H
#define SG_BODY_RESPONSE_H

#include "model/model.h"
#include "model/sound.h"

/* The caller frees it. Fails for a model that has no body. */
bool sg_body_response(SgSound *response, const SgModel *model, double rate, SgError *error);

#endif
