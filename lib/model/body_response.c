#include "model/body_response.h"

#include <stdlib.h>

/* The response lasts until the narrowest mode has fallen by 60 dB, within these limits. */
static const double SHORTEST_S = 0.05;
static const double LONGEST_S = 2.0;
static const double FADING_SHARE = 0.25;

static double ringing_s(const SgModel *model) {
    double longest_s = SHORTEST_S;
    for (int i = 0; i < model->mode_count; i++) {
        longest_s = sg_max(longest_s, SG_60_DB / (SG_PI * model->modes[i].bandwidth_hz));
    }
    return sg_min(longest_s, LONGEST_S);
}

/* A decaying cosine, which at its own frequency has the mode's gain and no shift of phase. */
static void add_mode(SgSound *response, SgMode mode) {
    const double decay = SG_PI * mode.bandwidth_hz / response->rate;
    const double radians = SG_TWO_PI * mode.hz / response->rate;
    const double amplitude = 2.0 * decay * mode.gain;
    /* A sample on a step takes the middle of it. */
    response->samples[0] += (float)(amplitude / 2.0);
    for (int n = 1; n < response->length && decay * n < 2.0 * SG_60_DB; n++) {
        response->samples[n] += (float)(amplitude * exp(-decay * n) * cos(radians * n));
    }
}

static void fade_out(SgSound *response) {
    const int fading = (int)(FADING_SHARE * response->length);
    for (int n = 0; n < fading; n++) {
        response->samples[response->length - 1 - n] *= sg_smoothstep((float)n / (float)fading);
    }
}

bool sg_body_response(SgSound *response, const SgModel *model, double rate, SgError *error) {
    if (model->type != SG_ACOUSTIC) {
        return SG_FAIL(error, "an electric model has no body");
    }
    const int length = (int)(ringing_s(model) * rate);
    *response = (SgSound){calloc((size_t)length, sizeof(float)), length, rate};
    if (!response->samples) {
        return SG_FAIL(error, "out of memory");
    }
    response->samples[0] = 1.0F; /* the direct sound */
    for (int i = 0; i < model->mode_count; i++) {
        if (model->modes[i].hz < rate / 2.0) {
            add_mode(response, model->modes[i]);
        }
    }
    fade_out(response);
    return true;
}
