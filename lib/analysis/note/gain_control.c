#include "analysis/note/gain_control.h"

#include "analysis/tools/fft.h"
#include "analysis/tools/statistics.h"

enum { FRAME = 2048, MOST_FRAMES = 180, BANDS = 8, SMOOTHING = 2, FEWEST_RISING = 12, STAGES = 3 };

static const double LOWEST_HZ = 6000.0;
static const double BAND_HZ = 1000.0;
/* A gain rises by this much in all, and gradually: by this much in each third of the way. */
static const double LEAST_RISE_DB = 3.0;
static const double LEAST_STAGE_DB = 0.5;
static const double FASTEST_DB_PER_S = 30.0;

/* Each band against its own usual level. The guitar can only add, so a low one of them is taken. */
static void track_noise(const SgSound *note, int frames, double *track_db) {
    double levels[BANDS][MOST_FRAMES];
    double values[MOST_FRAMES];
    for (int frame = 0; frame < frames; frame++) {
        SgSpectrum spectrum = sg_windowed_spectrum(note, frame * FRAME, FRAME, FRAME);
        for (int band = 0; band < BANDS; band++) {
            const double hz = LOWEST_HZ + band * BAND_HZ;
            levels[band][frame] = sg_power_db(sg_spectrum_floor(&spectrum, hz, hz + BAND_HZ));
        }
        sg_spectrum_free(&spectrum);
    }
    for (int band = 0; band < BANDS; band++) {
        memcpy(values, levels[band], (size_t)frames * sizeof *values);
        const double usual_db = sg_median(values + frames / 2, frames - frames / 2);
        for (int frame = 0; frame < frames; frame++) {
            levels[band][frame] -= usual_db;
        }
    }
    for (int frame = 0; frame < frames; frame++) {
        const int reach = sg_min_int(SMOOTHING, sg_min_int(frame, frames - 1 - frame));
        int count = 0;
        for (; count < BANDS * (2 * reach + 1); count++) {
            values[count] = levels[count % BANDS][frame - reach + count / BANDS];
        }
        track_db[frame] = sg_quantile(values, count, 0.35);
    }
}

/* The frame at which a gradual rise from `lowest` is all but over, or 0 if there is none. */
static int end_of_rise(const double *gain_db, int lowest, int frames) {
    const double rise_db = gain_db[frames - 1] - gain_db[lowest];
    int end = lowest;
    while (gain_db[end] < gain_db[lowest] + 0.9 * rise_db) {
        end++;
    }
    bool gradual = rise_db > LEAST_RISE_DB && end - lowest >= FEWEST_RISING;
    for (int stage = 0; stage < STAGES && gradual; stage++) {
        const double step_db = gain_db[lowest + (end - lowest) * (stage + 1) / STAGES] -
                               gain_db[lowest + (end - lowest) * stage / STAGES];
        gradual = step_db > LEAST_STAGE_DB && step_db < 0.7 * rise_db;
    }
    return gradual ? end : 0;
}

/* The attack hides the noise, so the gain there is on the line of what follows. */
static void carry_back(double *gain_db, int lowest, int end) {
    const int from = lowest + SMOOTHING;
    SgLineFit fit = {0};
    for (int frame = from; frame <= sg_min_int(from + FEWEST_RISING, end); frame++) {
        sg_line_add(&fit, frame, gain_db[frame], 1.0);
    }
    const double slope =
        sg_clamp(sg_line_slope(&fit, 0.0, 0.0), 0.0, FASTEST_DB_PER_S * FRAME / SG_RATE);
    for (int frame = 0; frame < from; frame++) {
        gain_db[frame] = gain_db[from] - slope * (from - frame);
    }
}

double sg_undo_gain_control(SgSound *note, double usable_s) {
    const int frames = sg_min_int(sg_samples(usable_s) / FRAME, MOST_FRAMES);
    if (frames <= FEWEST_RISING) {
        return 0.0;
    }
    double gain_db[MOST_FRAMES];
    track_noise(note, frames, gain_db);
    int lowest = frames - 1;
    for (int frame = frames - 2; frame >= 0; frame--) {
        lowest = gain_db[frame] < gain_db[lowest] ? frame : lowest;
        gain_db[frame] = gain_db[lowest]; /* It only rises. What falls again is another sound. */
    }
    const int end = end_of_rise(gain_db, lowest, frames);
    if (end == 0) {
        return 0.0;
    }
    carry_back(gain_db, lowest, end);
    for (int n = 0; n < note->length; n++) {
        const double at = sg_clamp((double)n / FRAME - 0.5, 0.0, frames - 1.001);
        const int frame = (int)at;
        note->samples[n] *= (float)sg_db_to_gain(
            gain_db[0] - sg_lerp(gain_db[frame], gain_db[frame + 1], at - frame));
    }
    return gain_db[frames - 1] - gain_db[0];
}
