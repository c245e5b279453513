#include "analysis/note/partials.h"

#include "analysis/note/peaks.h"
#include "analysis/note/pitch.h"
#include "analysis/tools/statistics.h"

enum { LAW_PARTIALS = 30, SUBHARMONICS = 7, FREE_PARTIALS = 6 };

static const double START_S = 0.04;
static const double LONGEST_S = 0.8;

/* Peaks this near the highest are the notes that are played, and not the body or other strings. */
static const double STRONG_DB = 22.0;
/* A drumhead or a soundboard can split a partial by this share of its frequency. */
static const double SPLIT = 0.04;
/* Open strings that ring along may hold this share of the power, or the second if they are few. */
static const double STRANGE_SHARE = 0.1;
static const double FEW_STRANGERS_SHARE = 0.15;
/* With less than this left over, a lower octave would explain only those strings. */
static const double EXPLAINED_SHARE = 0.03;

/* (f_k / k)^2 is a straight line in k^2. The body pulls single partials aside, so those that stray
 * from the last fit count less. */
static void fit_law(SgPartials *partials, const SgPeak *const *found, int count) {
    for (int pass = 0; pass < 3; pass++) {
        SgLineFit line = {0};
        for (int k = 1; k <= count; k++) {
            if (found[k - 1]) {
                const double hz = found[k - 1]->hz;
                const double stray =
                    (hz - sg_stiff_partial_hz(partials->hz, partials->stiffness, k)) /
                    (0.3 + 0.0007 * hz);
                sg_line_add(&line, k * k, hz * hz / (k * k),
                            k / (1.0 + stray * stray / (pass == 0 ? 25.0 : 1.0)));
            }
        }
        if (line.w == 0.0) {
            return;
        }
        const double usual = 5e-5 * partials->hz * partials->hz;
        const double slope = sg_clamp(sg_line_slope(&line, usual, 3.0), 0.0, 100.0 * usual);
        const double start = sg_line_at(&line, slope, 0.0);
        if (start > 0.5 * partials->hz * partials->hz) {
            partials->stiffness = slope / start;
            partials->hz = sqrt(start + slope);
        }
    }
}

static double law_reach_hz(double hz) { return 1.0 + 0.002 * hz; }

/* Starts from the law in `partials`. If that is not `trusted`, it is refitted after each partial.
 * Returns how many partials were found. */
static int follow_series(SgPartials *partials, const SgPeaks *peaks, bool trusted) {
    const SgPeak *found[SG_MAX_PARTIALS];
    const double hz = partials->hz;
    partials->count = 0;
    double offset_hz = 0.0; /* of the last few partials from the law, once that is fixed */
    int total = 0;
    for (int k = 1; k <= SG_MAX_PARTIALS; k++) {
        const double law_hz = sg_stiff_partial_hz(partials->hz, partials->stiffness, k);
        if (law_hz > SG_HIGHEST_PEAK_HZ) {
            break;
        }
        const double wide_hz = sg_min(0.03 * law_hz, 0.2 * hz);
        const bool narrow = trusted && k > FREE_PARTIALS;
        found[k - 1] = sg_highest_peak_near(
            peaks, law_hz + offset_hz, narrow ? sg_min(law_reach_hz(law_hz), wide_hz) : wide_hz);
        partials->partial_hz[partials->count++] =
            found[k - 1] ? found[k - 1]->hz : law_hz + offset_hz;
        total += found[k - 1] != NULL;
        /* A faint first partial may be the body's, and does not move the law by itself. */
        const bool faint = k == 1 && found[0] && found[0]->db < peaks->highest_db - STRONG_DB;
        if (found[k - 1] && k <= LAW_PARTIALS && !trusted && !faint) {
            fit_law(partials, found, k);
        } else if (found[k - 1] && k > LAW_PARTIALS) {
            offset_hz = sg_lerp(offset_hz, found[k - 1]->hz - law_hz, 0.3);
        }
    }
    if (trusted) {
        fit_law(partials, found, sg_min_int(partials->count, LAW_PARTIALS));
    }
    return total;
}

static double support_for(const SgPartials *partials, const SgPeaks *peaks, double hz,
                          double stiffness) {
    double support = 0.0;
    for (int k = 1; k <= sg_min_int(partials->count, LAW_PARTIALS); k++) {
        const double law_hz = sg_stiff_partial_hz(hz, stiffness, k);
        const SgPeak *peak = sg_highest_peak_near(peaks, law_hz, law_reach_hz(law_hz));
        support += peak ? 1.0 - 0.3 * pow((peak->hz - law_hz) / law_reach_hz(law_hz), 2.0) : 0.0;
    }
    return support;
}

/* A string's nonlinearity adds phantom partials, which follow the law with a quarter of B. They can
 * be the stronger ones, and lead the search astray. The true series is the more complete. */
static void escape_phantoms(SgPartials *partials, const SgPeaks *peaks) {
    enum { STEPS = 60, SHIFTS = 5 };
    const double hz = partials->hz;
    const double least = 2.5 * sg_max(partials->stiffness, 2e-6);
    double most = 0.85 * support_for(partials, peaks, hz, partials->stiffness);
    bool escaped = false;
    for (int i = 0; i < STEPS * SHIFTS && partials->count >= LAW_PARTIALS; i++) {
        const int step = i / SHIFTS;
        const double stiffness = least * pow(1.035, step);
        const double shifted_hz = hz * (1.0 - 4e-4 * (i % SHIFTS));
        const double support = support_for(partials, peaks, shifted_hz, stiffness);
        if (support > most && stiffness * LAW_PARTIALS * LAW_PARTIALS > 0.015) {
            most = support;
            partials->hz = shifted_hz;
            partials->stiffness = stiffness;
            escaped = true;
        }
    }
    if (escaped) {
        follow_series(partials, peaks, true);
    }
}

/* Counts the strong peaks that are not partials, and gives the share of the power that is in them.
 */
static int count_strangers(const SgPartials *partials, const SgPeaks *peaks, double *share) {
    int strangers = 0;
    double strange = 0.0;
    double total = 1e-30;
    for (const SgPeak *peak = peaks->at; peak < peaks->at + peaks->count; peak++) {
        bool belongs = false;
        for (int i = 0; i < partials->count; i++) {
            belongs = belongs || fabs(partials->partial_hz[i] - peak->hz) <
                                     sg_min(SPLIT * peak->hz, 0.2 * partials->hz);
        }
        const double power = pow(10.0, peak->db / 10.0);
        /* The body rings too, but mostly below a high note. */
        const bool counts = !belongs && peak->hz > sg_min(0.45 * partials->hz, 450.0);
        total += power;
        strange += counts ? power : 0.0;
        strangers += counts && peak->db > peaks->highest_db - STRONG_DB;
    }
    *share = strange / total;
    return strangers;
}

static bool has_partial(const SgPartials *partials, const SgPeaks *peaks, int k, double range_db) {
    const SgPeak *peak =
        k <= partials->count ? sg_highest_peak_near(peaks, partials->partial_hz[k - 1], 0.1) : NULL;
    return peak && peak->db > peaks->highest_db - range_db;
}

/* A chord is periodic too, but with no partial at that period, and few that only it could have. */
static bool has_own_partials(const SgPartials *partials, const SgPeaks *peaks) {
    const int odd = has_partial(partials, peaks, 3, 40.0) + has_partial(partials, peaks, 5, 40.0) +
                    has_partial(partials, peaks, 7, 40.0);
    return has_partial(partials, peaks, 1, 30.0) ||
           (odd >= 2 && has_partial(partials, peaks, 2, 30.0) &&
            (odd == 3 || has_partial(partials, peaks, 1, 50.0)));
}

bool sg_find_partials(SgPartials *partials, const SgSound *note, double usable_s, SgError *error) {
    /* YIN's answer, unless a multiple or a part of it explains the peaks better. */
    static const double factors[SUBHARMONICS] = {1.0, 2.0, 3.0, 4.0, 5.0, 0.5, 1.0 / 3.0};
    const SgPeaks peaks =
        sg_find_peaks(note, sg_samples(START_S), sg_samples(sg_min(usable_s - START_S, LONGEST_S)));
    const double yin_hz = sg_yin(note);
    double best_share = 1.0;
    int best_strangers = 0;
    for (int i = 0; i < SUBHARMONICS && yin_hz > 0.0; i++) {
        const double hz = yin_hz * factors[i];
        SgPartials trial = {.hz = hz};
        double share = 1.0;
        const bool needless = factors[i] < 1.0 && best_share < EXPLAINED_SHARE;
        if (!needless && hz > 27.0 && hz < 2700.0 && follow_series(&trial, &peaks, false) >= 2 &&
            has_own_partials(&trial, &peaks)) {
            const int strangers = count_strangers(&trial, &peaks, &share);

            if (share < 0.3 * best_share - 0.002 || best_share == 1.0) {
                *partials = trial;
                best_share = share;
                best_strangers = strangers;
            }
        }
    }

    if (best_share < (best_strangers < 3 ? FEW_STRANGERS_SHARE : STRANGE_SHARE)) {
        escape_phantoms(partials, &peaks);
        return true;
    }
    return SG_FAIL(error,
                   peaks.count >= 8 ? "it sounds like a chord, not one note" : "it has no pitch");
}
