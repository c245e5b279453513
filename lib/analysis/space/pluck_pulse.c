#include "analysis/space/pluck_pulse.h"

#include "analysis/note/excitation.h"
#include "analysis/note/onsets.h"
#include "analysis/tools/fft.h"

/* Added to a comb's power, which is 2 on average, before dividing by it. */
static const double REGULARISATION = 0.1;
/* The deviation of the smoothing, which hides what the estimated combs miss of the real ones. */
static const double SMOOTHING_OCTAVES = 0.3;
/* Above this a recording has little but noise, which differentiating would bring up. */
static const double FADE_HZ[] = {4000.0, 8000.0};
static const double FADE_PARTIALS[] = {60.0, SG_SPACE_POINTS / 2.0};
static const double FLOOR_DB = -50.0;
static const double KEPT_PERIODS = 3.0;
static const double FLAT_SHARE = 0.25;
enum { MIDDLE = SG_SPACE_POINTS / 2, PERIODS = 4, SIZE = PERIODS * SG_SPACE_POINTS };

static double comb_power(double partial, double position) {
    return position > 0.0 ? 2.0 - 2.0 * cos(SG_TWO_PI * partial * position) + REGULARISATION : 1.0;
}

/* The stiff-string law, solved for the partial's number. */
static double partial_number(const SgLines *lines, double hz) {
    const double square = pow(hz / lines->hz, 2.0) * (1.0 + lines->stiffness);
    return sqrt(2.0 * square / (1.0 + sqrt(1.0 + 4.0 * lines->stiffness * square)));
}

static SgSpectrum residual_spectrum(const SgTone *tone) {
    const double period = SG_RATE / tone->lines.hz;
    const SgLoopSpec loop = sg_fit_loop(&tone->lines, 0);
    const int length = sg_samples(SG_LEAD_S) + (int)(KEPT_PERIODS * period);
    SgSound residual = sg_inverse_filter(&tone->sound, &loop, tone->lines.hz, length);
    for (int n = 0; n < length; n++) {
        residual.samples[n] *= (float)sg_fade(n, length - period, length);
    }
    const SgSpectrum spectrum = sg_spectrum(residual.samples, length, sg_fft_size(2 * length));
    sg_sound_free(&residual);
    return spectrum;
}

/* Eq. 1 around one partial, as the gain of an acceleration. */
static double pulse_gain(const SgSpectrum *residual, const SgLines *lines, SgPlucking plucking,
                         double partial) {
    const double centre_hz = partial * lines->hz;
    const double reach = exp2(3.0 * SMOOTHING_OCTAVES);
    double power = 0.0;
    double combs = 1e-30;
    for (int bin = 1 + (int)(centre_hz / reach / sg_bin_hz(residual));
         bin < residual->size / 2 && bin * sg_bin_hz(residual) < centre_hz * reach; bin++) {
        const double hz = bin * sg_bin_hz(residual);
        const double k = partial_number(lines, hz);
        const double weight = exp(-0.5 * pow(log2(hz / centre_hz) / SMOOTHING_OCTAVES, 2.0));
        power += weight * k * k * sg_bin_power(residual->bins[bin]);
        combs += weight * comb_power(k, plucking.position) * comb_power(k, plucking.pickup);
    }
    return sqrt(power / combs) * sg_fade(centre_hz, FADE_HZ[0], FADE_HZ[1]) *
           sg_fade(partial, FADE_PARTIALS[0], FADE_PARTIALS[1]);
}

/* The shortest pulse with these gains, by folding the cepstrum. The spectrum is used up. */
static SgSound minimum_phase(SgSpectrum *gains) {
    double highest = 1e-30;
    for (int bin = 0; bin <= SIZE / 2; bin++) {
        highest = sg_max(highest, (double)gains->bins[bin].r);
    }
    for (int bin = 0; bin <= SIZE / 2; bin++) {
        gains->bins[bin].r =
            (float)log((double)gains->bins[bin].r / highest + sg_db_to_gain(FLOOR_DB));
    }
    SgSound cepstrum = sg_spectrum_to_sound(gains, SIZE / 2);
    cepstrum.samples[0] /= 2.0F;
    SgSpectrum folded = sg_spectrum(cepstrum.samples, SIZE / 2, SIZE);
    for (kiss_fft_cpx *bin = folded.bins; bin <= folded.bins + SIZE / 2; bin++) {
        *bin = (kiss_fft_cpx){expf(2.0F * bin->r) * cosf(2.0F * bin->i),
                              expf(2.0F * bin->r) * sinf(2.0F * bin->i)};
    }
    const SgSound pulse = sg_spectrum_to_sound(&folded, SIZE);
    sg_spectrum_free(&folded);
    sg_sound_free(&cepstrum);
    sg_spectrum_free(gains);
    return pulse;
}

void sg_extract_pulse(const SgTone *tone, SgPlucking plucking, float *points) {
    SgSpectrum residual = residual_spectrum(tone);
    SgSpectrum gains = {SG_NEW(kiss_fft_cpx, SIZE / 2 + 1), SIZE};
    for (int bin = 0; bin <= SIZE / 2; bin++) { /* A note says nothing of what lies below it. */
        gains.bins[bin].r = (float)pulse_gain(&residual, &tone->lines, plucking,
                                              sg_max((double)bin / PERIODS, 1.0));
    }
    sg_spectrum_free(&residual);
    SgSound wave = minimum_phase(&gains);
    int peak = 0;
    for (int n = 0; n < SIZE; n++) {
        peak = fabsf(wave.samples[n]) > fabsf(wave.samples[peak]) ? n : peak;
    }
    for (int n = 0; n < SG_SPACE_POINTS; n++) {
        points[n] = wave.samples[(SIZE + peak + n - MIDDLE) % SIZE] / wave.samples[peak] *
                    (float)sg_fade(abs(n - MIDDLE), FLAT_SHARE * SG_SPACE_POINTS, MIDDLE);
    }
    sg_sound_free(&wave);
    sg_sound_scale(&(SgSound){points, SG_SPACE_POINTS}, 1.0 / sg_space_size(points));
}

double sg_pulse_width(const float *points) {
    const float half = points[MIDDLE] / 2.0F;
    double width = 0.0;
    for (int way = -1; way <= 1; way += 2) {
        const float *inner = points + MIDDLE;
        for (int n = 2; n < MIDDLE && inner[way] > half; n++, inner += way) {
            width += 1.0;
        }
        width +=
            sg_clamp((double)(*inner - half) / ((double)(*inner - inner[way]) + 1e-30), 0.0, 1.0);
    }
    return width / SG_SPACE_POINTS;
}
