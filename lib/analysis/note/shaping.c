#include "analysis/note/shaping.h"

#include "analysis/note/excitation.h"
#include "analysis/tools/statistics.h"

static const double ATTACK_S = 0.04;
/* The prediction sees this band alone. Above it a soft take is mostly noise. */
static const double BAND_HZ = 8000.0;
/* The poles may lie this far below the zeros: the treble then falls by 14 dB, or by 0.5. */
static const double RATIO_RANGE[] = {0.45, 0.97};
static const double Q_RANGE[] = {0.05, 1.0};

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
    enum { ZERO_HZ, ZERO_Q, HZ_RATIO, Q_RATIO, FIGURES };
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
