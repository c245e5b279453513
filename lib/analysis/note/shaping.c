#include "analysis/note/shaping.h"

#include "analysis/note/excitation.h"
#include "analysis/tools/minimise.h"
#include "analysis/tools/statistics.h"

enum { BANDS = 11, ITERATIONS = 20 };
enum { ZERO_HZ, ZERO_Q, HZ_RATIO, Q_RATIO, FIGURES };

static const double ATTACK_S = 0.04;
/* The prediction sees this band alone. Above it a soft take is mostly noise. */
static const double BAND_HZ = 8000.0;
/* The poles may lie this far below the zeros: the treble then falls by 14 dB, or by 0.5. */
static const double RATIO_RANGE[] = {0.45, 0.97};
static const double Q_RANGE[] = {0.05, 1.0};

/* For the refinement: half octaves from here, over this time. */
static const double FIRST_BAND_HZ = 200.0;
static const double COMPARED_S = 0.25;
static const double LOWEST_REFINED_RATIO = 0.1;
static const double ABOVE_NOISE = 8.0;
static const double PRIOR_DB = 2.0;

static const double TREBLE_HZ = 1500.0;
static const double TREBLE_S = 0.3;
/* At a softness of 1. The archtop of Karoryfer's Shinyguitar loses about 10 dB at 0.75. */
static const double TREBLE_LOSS_DB = 14.0;
static const double DEPTH_RANGE[] = {0.3, 1.0};

SgCorner sg_lpc_corner(const SgSound *excitation) {
    SgSpectrum spectrum =
        sg_spectrum(excitation->samples, excitation->length, sg_fft_size(2 * excitation->length));
    double r[3] = {1e-30, 0.0, 0.0};
    for (int bin = 1; bin * sg_bin_hz(&spectrum) < BAND_HZ; bin++) {
        const double radians = SG_PI * bin * sg_bin_hz(&spectrum) / BAND_HZ;
        for (int lag = 0; lag < 3; lag++) {
            r[lag] += sg_bin_power(spectrum.bins[bin]) * cos(lag * radians);
        }
    }
    sg_spectrum_free(&spectrum);
    r[0] *= 1.0 + 1e-9;
    const double determinant = r[0] * r[0] - r[1] * r[1];
    return sg_corner_of(r[1] * (r[2] - r[0]) / determinant,
                        (r[1] * r[1] - r[0] * r[2]) / determinant, 2.0 * BAND_HZ);
}

static SgCorner corner_of_tone(const SgTone *tone) {
    const SgLoopSpec spec = {.stiffness = tone->lines.stiffness,
                             .decay = sg_fit_one_pole(&tone->plain_lines)};
    SgSound excitation =
        sg_inverse_filter(&tone->sound, &spec, tone->lines.hz, sg_samples(ATTACK_S));
    /* Every pluck falls by 6 dB an octave. Taking that out of both leaves the poles for what
     * differs. */
    for (int n = excitation.length - 1; n > 0; n--) {
        excitation.samples[n] -= excitation.samples[n - 1];
        excitation.samples[n] *= (float)sg_fade(n / SG_RATE, ATTACK_S / 2.0, ATTACK_S);
    }
    const SgCorner corner = sg_lpc_corner(&excitation);
    sg_sound_free(&excitation);
    return corner;
}

SgPluckShape sg_fit_pluck_shape(const SgTone *loud, const SgTone *soft) {
    return (SgPluckShape){corner_of_tone(loud), corner_of_tone(soft)};
}

SgPluckShape sg_typical_pluck_shape(const SgPluckShape *shapes, int count) {
    double typical[FIGURES];
    double *values = SG_NEW(double, count);
    for (int figure = 0; figure < FIGURES; figure++) {
        for (int i = 0; i < count; i++) {
            const SgPluckShape *s = &shapes[i];
            values[i] = (double[]){s->zeros.hz, s->zeros.q, s->poles.hz / s->zeros.hz,
                                   s->poles.q / s->zeros.q}[figure];
        }
        typical[figure] = sg_median(values, count);
    }
    free(values);
    if (count == 0 || typical[HZ_RATIO] > RATIO_RANGE[1]) {
        return (SgPluckShape){0};
    }
    const SgCorner zeros = {sg_clamp(typical[ZERO_HZ], 100.0, 15000.0),
                            sg_clamp(typical[ZERO_Q], Q_RANGE[0], Q_RANGE[1])};
    const double ratio = sg_max(typical[HZ_RATIO], RATIO_RANGE[0]);
    /* With a higher Q than this, a soft pluck would have more of some frequencies. */
    const double q = zeros.q * sg_clamp(typical[Q_RATIO], 0.5, 1.0 / sqrt(ratio));
    return (SgPluckShape){zeros, {zeros.hz * ratio, sg_min(q, sg_max(zeros.q, SG_BUTTERWORTH_Q))}};
}

typedef struct {
    double hz, loss_db, weight;
} Band;

typedef struct {
    SgProblem problem;
    SgPluckShape start;
    const SgTonePair *pairs;
    int count;
    Band *bands; /* of each pair in turn */
} Refinement;

static void compare_bands(const SgTonePair *pair, Band *bands) {
    const int length = sg_samples(COMPARED_S);
    SgSpectrum loud =
        sg_windowed_spectrum(&pair->loud->sound, -length / 4, length, sg_fft_size(length));
    SgSpectrum soft = sg_windowed_spectrum(&pair->soft->sound, -length / 4, length, loud.size);
    SgSpectrum end = sg_windowed_spectrum(&pair->soft->sound, pair->soft->sound.length - length,
                                          length, loud.size);
    for (int band = 0; band < BANDS; band++) {
        const double top_hz = FIRST_BAND_HZ * exp2((band + 1) / 2.0);
        const double bottom_hz = band == 0 ? 0.0 : top_hz / sqrt(2.0);
        double powers[3] = {1e-30, 1e-30, 0.0};
        double moment = 1e-30 * top_hz;
        for (int bin = (int)(bottom_hz / sg_bin_hz(&loud)); bin * sg_bin_hz(&loud) < top_hz;
             bin++) {
            powers[0] += sg_bin_power(loud.bins[bin]);
            powers[1] += sg_bin_power(soft.bins[bin]);
            powers[2] += sg_bin_power(end.bins[bin]);
            moment += sg_bin_power(loud.bins[bin]) * bin * sg_bin_hz(&loud);
        }
        const double first_hz = pair->loud->lines.hz;
        const bool has_partial = floor(top_hz / first_hz) * first_hz > bottom_hz;
        /* Treble that has not fallen by the end of the take is noise. */
        const bool is_noise = bottom_hz > TREBLE_HZ && powers[1] < ABOVE_NOISE * powers[2];
        bands[band] = (Band){moment / powers[0], sg_power_db(powers[0] / powers[1]),
                             has_partial && !is_noise};
    }
    sg_spectrum_free(&loud);
    sg_spectrum_free(&soft);
    sg_spectrum_free(&end);
}

/* The poles' Q stays where no frequency would gain by a soft pluck. */
static SgPluckShape moved_shape(const SgPluckShape *start, const double *p) {
    const SgCorner zeros = {sg_clamp(start->zeros.hz * exp(p[ZERO_HZ]), 200.0, 15000.0),
                            sg_clamp(start->zeros.q * exp(p[ZERO_Q]), Q_RANGE[0], Q_RANGE[1])};
    const double ratio = sg_clamp(start->poles.hz / start->zeros.hz * exp(p[HZ_RATIO]),
                                  LOWEST_REFINED_RATIO, RATIO_RANGE[1]);
    const double q = zeros.q * start->poles.q / start->zeros.q * exp(p[Q_RATIO]);
    return (SgPluckShape){zeros,
                          {zeros.hz * ratio, sg_clamp(q, Q_RANGE[0],
                                                      sg_min(zeros.q / sqrt(ratio),
                                                             sg_max(zeros.q, SG_BUTTERWORTH_Q)))}};
}

static void band_errors(SgProblem *problem, const double *p, double *residuals) {
    const Refinement *fit = (Refinement *)problem;
    const SgPluckShape shape = moved_shape(&fit->start, p);
    for (int pair = 0; pair < fit->count; pair++) {
        const SgBiquad filter =
            sg_timbre_of_dynamics(&shape, 1.0, fit->pairs[pair].softness, SG_RATE);
        const Band *bands = &fit->bands[pair * BANDS];
        SgLineFit level = {.w = 1e-30};
        for (int i = 0; i < BANDS; i++) {
            residuals[i] =
                bands[i].loss_db +
                sg_gain_to_db(sg_biquad_gain(&filter, sg_omega(SG_TWO_PI * bands[i].hz / SG_RATE)));
            sg_line_add(&level, 0.0, residuals[i], bands[i].weight);
        }
        for (int i = 0; i < BANDS; i++) {
            residuals[i] = (residuals[i] - level.wy / level.w) * bands[i].weight;
        }
        residuals += BANDS;
    }
    for (int i = 0; i < FIGURES; i++) {
        residuals[i] = PRIOR_DB * p[i];
    }
}

SgPluckShape sg_refine_pluck_shape(SgPluckShape start, const SgTonePair *pairs, int count) {
    Refinement fit = {{band_errors, FIGURES, FIGURES + BANDS * count},
                      start,
                      pairs,
                      count,
                      SG_NEW(Band, BANDS * count)};
    double parameters[FIGURES] = {0};
    for (int pair = 0; pair < count; pair++) {
        compare_bands(&pairs[pair], &fit.bands[pair * BANDS]);
    }
    sg_minimise(&fit.problem, parameters, ITERATIONS);
    free(fit.bands);
    return moved_shape(&start, parameters);
}

/* The share of a tone's start that lies above TREBLE_HZ, after a filter. */
static double treble_db(const SgTone *tone, SgBiquad filter) {
    const int length = sg_min_int(sg_samples(TREBLE_S), tone->sound.length);
    SgSpectrum spectrum = sg_spectrum(tone->sound.samples, length, sg_fft_size(length));
    double powers[2] = {1e-30, 1e-30};
    for (int bin = 0; bin < spectrum.size / 2; bin++) {
        const double gain = sg_biquad_gain(&filter, sg_omega(SG_TWO_PI * bin / spectrum.size));
        powers[bin * sg_bin_hz(&spectrum) > TREBLE_HZ] +=
            gain * gain * sg_bin_power(spectrum.bins[bin]);
    }
    sg_spectrum_free(&spectrum);
    return sg_power_db(powers[1] / (powers[0] + powers[1]));
}

SgPluckShape sg_match_treble_loss(SgPluckShape shape, const SgTonePair *pairs, int count) {
    const SgBiquad none = sg_one_pole(1.0, 0.0);
    double *depths = SG_NEW(double, count);
    for (int i = 0; i < count; i++) {
        const SgTonePair *pair = &pairs[i];
        const double loud_db = treble_db(pair->loud, none);
        const double most_db = TREBLE_LOSS_DB * pair->softness;
        const double lost_db =
            pair->soft ? sg_min(loud_db - treble_db(pair->soft, none), most_db) : most_db;
        const SgBiquad filter = sg_timbre_of_dynamics(&shape, 1.0, pair->softness, SG_RATE);
        depths[i] = lost_db / sg_max(loud_db - treble_db(pair->loud, filter), 0.1);
    }
    const double depth = sg_clamp(sg_median(depths, count), DEPTH_RANGE[0], DEPTH_RANGE[1]);
    free(depths);
    return sg_pluck_shape_part(&shape, depth);
}
