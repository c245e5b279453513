#include "analysis/note/room.h"

#include "analysis/tools/statistics.h"

enum { WINDOW = 1024, SETTLED_FRAME = 6, SETTLING_PARTIALS = 20 };

static const double NOISE_BAND_HZ[] = {3000.0, 9000.0};
/* By this time the noise of a dry attack has fallen further than this. */
static const double LINGERING_S = 0.055;
static const double LINGERING_DB = 15.0;
static const double UNEVEN_SETTLING_DB = 3.7;

static const double ABOVE_MODES_HZ = 600.0;
static const double DIRECT_S = 0.015;
static const double DRYING_DB_PER_S = 250.0;

static double noise_db(const SgSound *note, double middle_s) {
    SgSpectrum spectrum = sg_windowed_spectrum(
        note, sg_max_int(sg_samples(middle_s) - WINDOW / 2, 0), WINDOW, WINDOW);
    const double db = sg_power_db(sg_spectrum_floor(&spectrum, NOISE_BAND_HZ[0], NOISE_BAND_HZ[1]));
    sg_spectrum_free(&spectrum);
    return db;
}

static double settling_db(const SgEnvelope *envelope) {
    return envelope->db[SETTLED_FRAME] - envelope->db[1];
}

bool sg_sounds_in_room(const SgSound *note, const SgEnvelope *envelopes, int count) {
    double uneven[SETTLING_PARTIALS];
    int found = 0;
    for (const SgEnvelope *e = envelopes + 1;
         e + 1 < envelopes + sg_min_int(count, SETTLING_PARTIALS) && e[1].end > SETTLED_FRAME;
         e++) {
        uneven[found++] = fabs(settling_db(e) - (settling_db(e - 1) + settling_db(e + 1)) / 2.0);
    }

    return sg_median(uneven, found) > UNEVEN_SETTLING_DB &&
           noise_db(note, 0.0) - noise_db(note, LINGERING_S) < LINGERING_DB;
}

void sg_dry_residual(SgSound *note, const SgSound *sinusoidal) {
    const double smoothing = 1.0 - exp(-SG_TWO_PI * ABOVE_MODES_HZ / SG_RATE);
    double low = 0.0;
    for (int n = 0; n < sg_min_int(note->length, sinusoidal->length); n++) {
        const double residual = note->samples[n] - sinusoidal->samples[n];
        const double kept = sg_db_to_gain(-DRYING_DB_PER_S * sg_max(n / SG_RATE - DIRECT_S, 0.0));
        low += smoothing * (residual - low);
        note->samples[n] -= (float)((1.0 - kept) * (residual - low));
    }
}
