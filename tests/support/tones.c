#include "support/tones.h"

enum { STEP = 32 };

double tone_partial_hz(const ToneSpec *spec, int k) {
    return k * spec->hz * sqrt((1.0 + spec->stiffness * k * k) / (1.0 + spec->stiffness));
}

double tone_partial_t60(const ToneSpec *spec, int k) {
    const double share =
        (pow(tone_partial_hz(spec, k), 2.0) - spec->hz * spec->hz) / (9e6 - spec->hz * spec->hz);
    return 1.0 / (sg_lerp(1.0 / spec->t60_s, 1.0 / spec->t60_at_3_khz_s, share) *
                  (k % 2 ? 1.0 : 1.0 + spec->unevenness));
}

static double amplitude_of(const ToneSpec *spec, int k) {
    const double pluck = spec->pluck_position > 0.0 ? sin(SG_PI * k * spec->pluck_position) : 1.0;
    const double pickup =
        spec->pickup_position > 0.0 ? sin(SG_PI * k * spec->pickup_position) : 1.0;
    const double lowpass =
        spec->lowpass_hz > 0.0
            ? 1.0 / sqrt(1.0 + pow(tone_partial_hz(spec, k) / spec->lowpass_hz, 4.0))
            : 1.0;
    return spec->gain * pluck * pickup * lowpass / k;
}

/* The level and the phase are exact every few samples, and a phasor runs between. */
static void add_partial(Signal signal, int start, const ToneSpec *spec, int k, double hz,
                        double amplitude) {
    for (int from = start; from < signal.length; from += STEP) {
        const double time_s = (from - start) / signal.rate;
        const double left = spec->early_s > time_s ? 1.0 - time_s / spec->early_s : 0.0;
        const double early = spec->early_s > 0.0 ? (1.0 / spec->early_t60_s - 1.0 / spec->t60_s) *
                                                       spec->early_s / 3.0 * (1.0 - pow(left, 3.0))
                                                 : 0.0;
        const double level =
            amplitude * pow(10.0, -3.0 * (time_s / tone_partial_t60(spec, k) + early));
        const double sharp = spec->glide_semitones * log(2.0) / 12.0;
        const double fallen = spec->glide_s > 0.0 ? exp(-time_s / spec->glide_s) : 0.0;
        /* The first pulse comes a quarter of a period after the start. */
        const double phase =
            SG_TWO_PI * hz * (time_s - 0.25 / spec->hz + sharp * spec->glide_s * (1.0 - fallen));
        const double radius = pow(10.0, -3.0 / (tone_partial_t60(spec, k) * signal.rate));
        const double step = SG_TWO_PI * hz * (1.0 + sharp * fallen) / signal.rate;
        double now = level * cos(phase);
        double before = level * cos(phase - step) / radius;
        const double twice_cos = 2.0 * radius * cos(step);
        for (int i = from; i < sg_min_int(from + STEP, signal.length); i++) {
            signal.samples[i] +=
                (float)(now * sg_min((i - start) * spec->hz / signal.rate * 10.0, 1.0));
            const double next = twice_cos * now - radius * radius * before;
            before = now;
            now = next;
        }
        if (fabs(level) < 1e-8) {
            return;
        }
    }
}

void add_tone(Signal signal, double start_s, ToneSpec spec) {
    const int start = (int)(start_s * signal.rate);
    for (int k = 1; tone_partial_hz(&spec, k) < sg_min(9000.0, 0.45 * signal.rate); k++) {
        add_partial(signal, start, &spec, k, tone_partial_hz(&spec, k), amplitude_of(&spec, k));
        add_partial(signal, start, &spec, k, tone_partial_hz(&spec, k) + k * spec.beat_hz,
                    spec.balance * amplitude_of(&spec, k));
    }
}

void add_sinusoid(Signal signal, double start_s, double hz, double amplitude, double t60_s) {
    for (int i = (int)(start_s * signal.rate); i < signal.length; i++) {
        const double time_s = i / signal.rate - start_s;
        const double level = t60_s > 0.0 ? pow(10.0, -3.0 * time_s / t60_s) : 1.0;
        signal.samples[i] += (float)(amplitude * level * sin(SG_TWO_PI * hz * time_s));
    }
}

void add_noise(Signal signal, double level_db) {
    uint32_t random = sg_random_state(7);
    const double gain = sqrt(3.0) * sg_db_to_gain(level_db);
    for (int i = 0; i < signal.length; i++) {
        signal.samples[i] += (float)(gain * sg_random(&random));
    }
}

Signal recorded_tone(ToneSpec spec, double seconds) {
    const Signal signal = new_signal(seconds + 0.1, 44100.0);
    add_tone(signal, 0.1, spec);
    add_noise(signal, -75.0);
    return signal;
}
