#include "model/response_file.h"

#include <stdlib.h>

#include "dsp/numeric.h"

static const double LONGEST_S = 4.0;
/* The resampler's filter rings for less than this many samples of the lower rate. */
enum { RINGING_SAMPLES = 64 };

bool sg_response_read(SgSound *response, const char *path, SgError *error) {
    if (!sg_sound_read(response, path, LONGEST_S, error)) {
        return false;
    }
    while (response->length > 0 && response->samples[response->length - 1] == 0.0F) {
        response->length--;
    }
    if (response->length == 0) {
        sg_sound_free(response);
        return SG_FAIL(error, "%s: holds only silence", path);
    }
    return true;
}

/* The fewest samples, from `least` up, that are also a whole number at the other rate. */
static int common_samples(int least, double rate, double other_rate) {
    int samples = least;
    while (samples < least + rate && fmod(samples * other_rate, rate) != 0.0) {
        samples++;
    }
    return samples;
}

bool sg_response_resample(SgSound *result, const SgSound *response, double rate, SgError *error) {
    if (rate == response->rate) {
        return sg_sound_resample(result, response, rate, error);
    }
    /* Silence at both ends catches all that the resampler spreads. */
    const double ratio = rate / response->rate;
    const int margin =
        common_samples((int)(RINGING_SAMPLES / sg_min(ratio, 1.0)), response->rate, rate);
    const int length = response->length + 2 * margin;
    SgSound padded = {calloc((size_t)length, sizeof(float)), length, response->rate};
    if (!padded.samples) {
        return SG_FAIL(error, "out of memory");
    }
    sg_copy(padded.samples + margin, response->samples, response->length);
    const bool resampled = sg_sound_resample(result, &padded, rate, error);
    sg_sound_free(&padded);
    if (!resampled) {
        return false;
    }
    /* What would come before the start is added to the first sample, which keeps the bass right. */
    const int start = (int)lround(margin * ratio);
    for (int n = 0; n < start; n++) {
        result->samples[start] += result->samples[n];
    }
    result->length -= start;
    for (int n = 0; n < result->length; n++) {
        result->samples[n] = result->samples[start + n] / (float)ratio;
    }
    return true;
}
