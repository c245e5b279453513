#include "model/body_response.h"

#include <stdlib.h>

#include "model/minimum_phase.h"

/* The response lasts until the narrowest mode has fallen by 60 dB, within these limits. */
static const double SHORTEST_S = 0.05;
static const double LONGEST_S = 2.0;
static const double FADING_SHARE = 0.25;

/* A colour's response is at least this long. Its gain is 1 on the whole between these frequencies,
 * and it is known up to the last. */
static const double COLOUR_S = 0.25;
static const double MIDDLE_HZ[] = {100.0, 3000.0};
static const double HIGHEST_KNOWN_HZ = 10000.0;

/* A colour has the pluck in it, which falls by 6 dB an octave. */
static double body_db(const SgModel *model, double hz) {
    const double known_hz = sg_clamp(hz, 1.0, HIGHEST_KNOWN_HZ);
    return (double)model->body.colour_db[sg_body_cell(known_hz)] + sg_gain_to_db(known_hz);
}

static double middle_db(const SgModel *model) {
    const int first = sg_body_cell(MIDDLE_HZ[0]);
    const int end = sg_body_cell(MIDDLE_HZ[1]);
    double power = 0.0;
    for (int cell = first; cell < end; cell++) {
        power += pow(10.0, body_db(model, sg_body_cell_hz(cell)) / 10.0) / (end - first);
    }
    return 10.0 * log10(power);
}

static bool make_colour(SgSound *response, const SgModel *model, double rate) {
    const int size = 1 << (int)ceil(log2(COLOUR_S * rate));
    const double middle = middle_db(model);
    float *db = calloc((size_t)size / 2 + 1, sizeof *db);
    *response = (SgSound){calloc((size_t)size, sizeof(float)), size / 2, rate};
    for (int bin = 0; bin <= size / 2 && db; bin++) {
        db[bin] = (float)(body_db(model, bin * rate / size) - middle);
    }
    const bool made = db && response->samples && sg_minimum_phase(db, size, response->samples);
    free(db);
    return made;
}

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

static bool make_modes(SgSound *response, const SgModel *model, double rate) {
    const int length = (int)(ringing_s(model) * rate);
    *response = (SgSound){calloc((size_t)length, sizeof(float)), length, rate};
    if (!response->samples) {
        return false;
    }
    response->samples[0] = 1.0F; /* the direct sound */
    for (int i = 0; i < model->mode_count; i++) {
        if (model->modes[i].hz < rate / 2.0) {
            add_mode(response, model->modes[i]);
        }
    }
    return true;
}

bool sg_body_response(SgSound *response, const SgModel *model, double rate, SgError *error) {
    if (model->type != SG_ACOUSTIC) {
        return SG_FAIL(error, "an electric model has no body");
    }
    if (!(model->computed_count > 0 ? make_colour : make_modes)(response, model, rate)) {
        sg_sound_free(response);
        return SG_FAIL(error, "out of memory");
    }
    fade_out(response);
    return true;
}
