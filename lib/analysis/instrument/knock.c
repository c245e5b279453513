#include "analysis/instrument/knock.h"

#include "analysis/note/onsets.h"
#include "analysis/tools/statistics.h"

enum { ROUNDS = 3 };

typedef struct {
    double middle_s, length_s;
} Window;

static const Window EARLY = {0.022, 0.044};
static const Window LATE = {0.085, 0.08};
static const double T60_RANGE_S[] = {0.05, 1.0};
/* The power of a Hann window's spectrum lies in this many bins. */
static const double HANN_BINS = 1.5;

static void measure(const SgSound *residual, const SgSpectrum *comb, Window window, double *db) {
    SgSpectrum spectrum = sg_windowed_spectrum(
        residual, sg_samples(SG_LEAD_S + window.middle_s - window.length_s / 2.0),
        sg_samples(window.length_s), comb->size);
    for (int band = 0; band < SG_KNOCK_BANDS; band++) {
        double power = 0.0;
        double comb_power = 1e-30;
        for (int bin = (int)(sg_max(sg_knock_band_hz(band - 0.5), 50.0) / sg_bin_hz(comb));
             bin * sg_bin_hz(comb) < sg_knock_band_hz(band + 0.5); bin++) {
            power += sg_bin_power(spectrum.bins[bin]);
            comb_power += sg_bin_power(comb->bins[bin]);
        }
        db[band] = sg_power_db(power / comb_power * window.length_s / HANN_BINS);
    }
    sg_spectrum_free(&spectrum);
}

SgSeenKnock sg_see_knock(const SgSound *residual, const SgSpectrum *comb) {
    SgSeenKnock knock = {0};
    measure(residual, comb, EARLY, knock.early_db);
    measure(residual, comb, LATE, knock.late_db);
    return knock;
}

static double typical_db(const SgSeenKnock *notes, int count, int band, bool late) {
    double *values = SG_NEW(double, count);
    for (int i = 0; i < count; i++) {
        values[i] = (late ? notes[i].late_db : notes[i].early_db)[band] - notes[i].own_db;
    }
    const double median = sg_median(values, count);
    free(values);
    return median;
}

double sg_knock_above_db(const SgBodyFigures *body, const SgSeenKnock *note) {
    double above[SG_KNOCK_BANDS];
    for (int band = 0; band < SG_KNOCK_BANDS; band++) {
        above[band] = note->early_db[band] - (double)body->knock_db[band] +
                      60.0 * EARLY.middle_s / (double)body->knock_t60_s[band];
    }
    return sg_median(above, SG_KNOCK_BANDS);
}

void sg_fit_knock(SgBodyFigures *body, SgSeenKnock *notes, int count) {
    for (int round = 0; round < ROUNDS; round++) {
        for (int band = 0; band < SG_KNOCK_BANDS; band++) {
            const double early_db = typical_db(notes, count, band, false);
            const double fall_db = early_db - typical_db(notes, count, band, true);
            const double t60_s =
                sg_clamp(60.0 * (LATE.middle_s - EARLY.middle_s) / sg_max(fall_db, 1.0),
                         T60_RANGE_S[0], T60_RANGE_S[1]);
            body->knock_t60_s[band] = (float)t60_s;
            body->knock_db[band] =
                (float)sg_clamp(early_db + 60.0 * EARLY.middle_s / t60_s, -200.0, 0.0);
        }
        for (SgSeenKnock *note = notes; note < notes + count; note++) {
            note->own_db = sg_knock_above_db(body, note);
        }
    }
}
