#include "analysis/instrument/body.h"

#include "dsp/filter/linear.h"

/* The search runs at a sixteenth of the rate. */
enum { FACTOR = 16, HALF_FILTER = 4 * FACTOR, SEARCH_SIZE = 4096, MOST_NOTES = 48, BANDWIDTHS = 7 };
#define LOW_RATE (SG_RATE / FACTOR)

static const double RANGE_HZ[] = {60.0, 600.0};
static const double BANDWIDTH_HZ[] = {0.8, 25.0};
/* Modes are sought after the attack. One must hold this share of the first's energy, and lie this
 * far below the notes at most. */
static const double SETTLED_S = 0.06;
static const double LEAST_SHARE = 0.003;
static const double FAINTEST_DB = -58.0;
/* What rings longer than wood does is an open string. */
static const double HIGHEST_Q = 100.0;
static const double LEFTOVER_SHARE = 0.05;
static const double GAIN_RANGE[] = {1e-3, 1000.0};
static const double TAKEN_SHARE = 0.9;
static const double BURST_S = 0.04;
static const double BURST_STARTS_S[] = {0.002, 0.035};

static SgSound decimate(const SgSound *sound) {
    float taps[HALF_FILTER + 1];
    for (int n = 0; n <= HALF_FILTER; n++) {
        const double x = 0.7 * SG_PI * n / FACTOR;
        taps[n] =
            (float)(0.7 / FACTOR * (n == 0 ? 1.0 : sin(x) / x) * sg_fade(n, 0.0, HALF_FILTER));
    }
    SgSound low = sg_sound_new(sound->length / FACTOR);
    low.rate = LOW_RATE;
    for (int i = 0; i < low.length; i++) {
        const int end = sg_min_int(i * FACTOR + HALF_FILTER, sound->length);
        for (int n = sg_max_int(i * FACTOR - HALF_FILTER, 0); n < end; n++) {
            low.samples[i] += taps[abs(n - i * FACTOR)] * sound->samples[n];
        }
    }
    return low;
}

static SgSound low_residual(const SgTone *tone) {
    SgSound residual =
        sg_sound_cut(&tone->sound, 0, sg_samples(sg_min(tone->usable_s, SG_MODELLED_S)));
    for (int i = 0; i < residual.length; i++) {
        residual.samples[i] -= tone->sinusoidal.samples[i];
    }
    const SgSound low = decimate(&residual);
    sg_sound_free(&residual);
    return low;
}

/* The energy that a decaying sinusoid explains. With `subtract` it is taken out. */
static double project(SgSound *residual, SgMode mode, bool subtract) {
    const SgOmega omega = sg_omega(SG_TWO_PI * mode.hz / LOW_RATE);
    const double radius = exp(-SG_PI * mode.bandwidth_hz / LOW_RATE);
    double sums[2] = {0.0, 0.0};
    double norm = 1e-30;
    for (int pass = 0; pass < 1 + subtract; pass++) {
        double re = 1.0;
        double im = 0.0;
        for (int n = 0; n < residual->length; n++) {
            if (pass == 0) {
                sums[0] += re * (double)residual->samples[n];
                sums[1] += im * (double)residual->samples[n];
                norm += (re * re + im * im) / 2.0;
            } else {
                residual->samples[n] -= (float)((sums[0] * re + sums[1] * im) / norm);
            }
            const double next = radius * (re * omega.cos - im * omega.sin);
            im = radius * (re * omega.sin + im * omega.cos);
            re = next;
        }
    }
    return (sums[0] * sums[0] + sums[1] * sums[1]) / norm;
}

static double explained(SgSound *residuals, int count, SgMode mode, bool subtract) {
    double energy = 0.0;
    for (int i = 0; i < count; i++) {
        energy += project(&residuals[i], mode, subtract);
    }
    return energy;
}

/* The strongest frequency for one bandwidth, from the spectra under that decay. */
static SgMode strongest_at(const SgSound *residuals, int count, double bandwidth_hz) {
    double powers[SEARCH_SIZE / 2] = {0};
    for (int i = 0; i < count; i++) {
        SgSound weighted = sg_sound_cut(&residuals[i], 0, residuals[i].length);
        for (int n = 0; n < weighted.length; n++) {
            weighted.samples[n] *= expf((float)(-SG_PI * bandwidth_hz * n / LOW_RATE));
        }
        SgSpectrum spectrum = sg_spectrum(weighted.samples, weighted.length, SEARCH_SIZE);
        for (int bin = 0; bin < SEARCH_SIZE / 2; bin++) {
            powers[bin] += sg_bin_power(spectrum.bins[bin]);
        }
        sg_spectrum_free(&spectrum);
        sg_sound_free(&weighted);
    }
    int best = (int)(RANGE_HZ[0] * SEARCH_SIZE / LOW_RATE);
    for (int bin = best; bin * LOW_RATE < RANGE_HZ[1] * SEARCH_SIZE; bin++) {
        best = powers[bin] > powers[best] ? bin : best;
    }
    return (SgMode){best * LOW_RATE / SEARCH_SIZE, bandwidth_hz, 1.0};
}

static double keep_better(SgSound *residuals, int count, SgMode trial, SgMode *best, double most) {
    trial.bandwidth_hz = sg_clamp(trial.bandwidth_hz, BANDWIDTH_HZ[0], BANDWIDTH_HZ[1]);
    const double energy = explained(residuals, count, trial, false);
    *best = energy > most ? trial : *best;
    return sg_max(energy, most);
}

static SgMode strongest_mode(SgSound *residuals, int count) {
    SgMode best = {RANGE_HZ[0], BANDWIDTH_HZ[1], 1.0};
    double most = 0.0;
    for (int i = 0; i < BANDWIDTHS; i++) {
        const double bandwidth_hz =
            BANDWIDTH_HZ[0] * pow(BANDWIDTH_HZ[1] / BANDWIDTH_HZ[0], i / (BANDWIDTHS - 1.0));
        most = keep_better(residuals, count, strongest_at(residuals, count, bandwidth_hz), &best,
                           most);
    }
    for (int i = 0; i < 8; i++) {
        const int halvings = i / 2;
        const double step = (i % 2 ? -0.3 : 0.3) * pow(0.5, halvings);
        most = keep_better(residuals, count, (SgMode){best.hz + step, best.bandwidth_hz, 1.0},
                           &best, most);
        most = keep_better(residuals, count, (SgMode){best.hz, best.bandwidth_hz * exp(step), 1.0},
                           &best, most);
    }
    return best;
}

/* Taking out a mode leaves a little of it, which is no mode of its own. */
static bool is_leftover(const SgMode *modes, const double *energies, int last) {
    for (int i = 0; i < last; i++) {
        if (fabs(modes[i].hz - modes[last].hz) < modes[i].bandwidth_hz &&
            energies[last] < LEFTOVER_SHARE * energies[i]) {
            return true;
        }
    }
    return false;
}

/* Each mode's gain goes with its Q, so that all answer a burst about equally. */
static void add_mode(SgBody *body, SgMode mode) {
    int place = body->count++;
    for (; place > 0 && body->modes[place - 1].hz > mode.hz; place--) {
        body->modes[place] = body->modes[place - 1];
    }
    body->modes[place] = (SgMode){mode.hz, mode.bandwidth_hz, 20.0 / mode.bandwidth_hz};
}

static void make_bursts(SgBody *body) {
    for (int i = 0; i < 4 * body->count; i++) {
        const int start = sg_samples(BURST_STARTS_S[i / 2 % 2]);
        const int length = sg_samples(BURST_S);
        body->bursts[i] = sg_sound_new(sg_samples(BURST_STARTS_S[1] + BURST_S) + 1);
        for (int n = 0; n < length; n++) {
            const double phase =
                SG_TWO_PI * body->modes[i / 4].hz * n / SG_RATE + SG_PI / 2.0 * (i % 2);
            body->bursts[i].samples[start + n] = (float)(sg_hann((double)n / length) * sin(phase));
        }
        SgSound answer =
            sg_resonate(body->modes, body->count, &body->bursts[i], sg_samples(SG_MODELLED_S));
        body->answers[i] = decimate(&answer);
        sg_sound_free(&answer);
    }
}

void sg_body_find(SgBody *body, const SgTone *const *tones, int count) {
    SgSound residuals[MOST_NOTES];
    const int used = sg_min_int(count, MOST_NOTES);
    for (int i = 0; i < used; i++) {
        const SgTone *tone = tones[i * count / used];
        SgSound whole = low_residual(tone);
        const int settled = (int)(SETTLED_S * LOW_RATE);
        residuals[i] = sg_sound_cut(&whole, settled, whole.length - settled);
        sg_sound_scale(&residuals[i], 1.0 / (sg_sound_rms(&tone->sound, 0, sg_samples(0.3)) *
                                             sqrt(0.3 * LOW_RATE * used)));
        sg_sound_free(&whole);
    }
    *body = (SgBody){0};
    double least = pow(10.0, FAINTEST_DB / 10.0);
    SgMode found[SG_BODY_MODES] = {{0}};
    double energies[SG_BODY_MODES] = {0};
    for (int tries = 0; tries < 3 * SG_BODY_MODES && body->count < SG_BODY_MODES; tries++) {
        const SgMode mode = strongest_mode(residuals, used);
        const double energy = explained(residuals, used, mode, true);
        if (energy < least) {
            break;
        }
        least = sg_max(least, LEAST_SHARE * energy);
        energies[body->count] = energy;
        found[body->count] = mode;
        if (!is_leftover(found, energies, body->count) && mode.hz < HIGHEST_Q * mode.bandwidth_hz) {
            add_mode(body, mode);
        }
    }
    for (int i = 0; i < used; i++) {
        sg_sound_free(&residuals[i]);
    }
    make_bursts(body);
}

void sg_body_free(SgBody *body) {
    for (int i = 0; i < SG_BODY_BURSTS; i++) {
        sg_sound_free(&body->bursts[i]);
        sg_sound_free(&body->answers[i]);
    }
}

void sg_body_shares(const SgBody *body, const SgTone *tone, const SgSound *answer, double *shares) {
    SgSound sounds[] = {low_residual(tone), decimate(answer)};
    const int settled = (int)(SETTLED_S * LOW_RATE);
    const int length = sg_min_int(sounds[0].length, sounds[1].length) - settled;
    SgSound heard = {sounds[0].samples + settled, length, LOW_RATE};
    SgSound unit = {sounds[1].samples + settled, length, LOW_RATE};
    for (int i = 0; i < body->count; i++) {
        shares[i] = sqrt(project(&heard, body->modes[i], false) /
                         (project(&unit, body->modes[i], false) + 1e-30));
    }
    sg_sound_free(&sounds[0]);
    sg_sound_free(&sounds[1]);
}

void sg_body_scale(SgBody *body, const double *factors) {
    for (int i = 0; i < body->count; i++) {
        body->modes[i].gain =
            sg_clamp(body->modes[i].gain * factors[i], GAIN_RANGE[0], GAIN_RANGE[1]);
    }
    sg_body_free(body);
    make_bursts(body);
}

/* The string's table makes up for any error in the attack, so what follows it weighs more. */
static double weighted_product(const SgSound *a, const SgSound *b, int length) {
    const int attack = (int)(0.08 * LOW_RATE);
    double sum = 0.0;
    for (int n = 0; n < length; n++) {
        sum += (double)(a->samples[n] * b->samples[n]) * (n < attack ? 0.05 : 1.0);
    }
    return sum;
}

SgSound sg_body_excitation(const SgBody *body, const SgTone *tone) {
    const int size = 4 * body->count;
    double matrix[SG_BODY_BURSTS * SG_BODY_BURSTS];
    double amounts[SG_BODY_BURSTS];
    SgSound residual = low_residual(tone);
    for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
            matrix[i * size + j] = matrix[j * size + i] =
                weighted_product(&body->answers[i], &body->answers[j], residual.length) *
                (i == j ? 1.002 : 1.0);
        }
        amounts[i] = weighted_product(&body->answers[i], &residual, residual.length);
    }
    sg_sound_free(&residual);
    const bool solved = sg_solve(size, matrix, amounts);
    const SgSound excitation = sg_sound_new(body->bursts[0].length);
    for (int i = 0; i < size && solved; i++) {
        for (int n = 0; n < excitation.length; n++) {
            excitation.samples[n] += (float)(TAKEN_SHARE * amounts[i]) * body->bursts[i].samples[n];
        }
    }
    return excitation;
}

SgSound sg_resonate(const SgMode *modes, int count, const SgSound *excitation, int length) {
    SgIlfr bank;
    sg_ilfr_init(&bank, sg_kernels_fastest(), SG_RATE);
    memcpy(bank.modes, modes, (size_t)count * sizeof *modes);
    bank.mode_count = count;
    sg_ilfr_update(&bank);
    const SgSound sound = sg_sound_cut(excitation, 0, length);
    for (int i = 0; i < length; i += SG_MAX_RUN) {
        sg_ilfr_process(&bank, sound.samples + i, sound.samples + i,
                        sg_min_int(SG_MAX_RUN, length - i));
    }
    return sound;
}
