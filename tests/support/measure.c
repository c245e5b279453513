#include "support/measure.h"

#include <complex.h>
#include <stdlib.h>

enum { WINDOW_PERIODS = 12, HOPS_PER_WINDOW = 4, HIGHPASS_CYCLES = 12 };

Signal new_signal(double seconds, double rate) {
    const int length = (int)lround(seconds * rate);
    return (Signal){keep(calloc((size_t)length + 1, sizeof(float))), length, rate};
}

Signal part(Signal signal, double from_s, double to_s) {
    const int from = (int)lround(from_s * signal.rate);
    const int to = sg_min_int((int)lround(to_s * signal.rate), signal.length);
    assert_in_range(from, 0, to - 1);
    return (Signal){signal.samples + from, to - from, signal.rate};
}

Signal difference(Signal a, Signal b) {
    const Signal result = new_signal(sg_min_int(a.length, b.length) / a.rate, a.rate);
    for (int i = 0; i < result.length; i++) {
        result.samples[i] = a.samples[i] - b.samples[i];
    }
    return result;
}

double peak(Signal signal) {
    double largest = 0.0;
    for (int i = 0; i < signal.length; i++) {
        if (!sg_is_finite(signal.samples[i])) {
            fail_msg("sample %d is not finite", i);
        }
        largest = sg_max(largest, fabsf(signal.samples[i]));
    }
    return largest;
}

double rms(Signal signal) {
    double sum = 0.0;
    for (int i = 0; i < signal.length; i++) {
        sum += (double)signal.samples[i] * (double)signal.samples[i];
    }
    return sqrt(sum / signal.length);
}

double mean(Signal signal) {
    double sum = 0.0;
    for (int i = 0; i < signal.length; i++) {
        sum += (double)signal.samples[i];
    }
    return sum / signal.length;
}

double db(double gain) { return 20.0 * log10(gain + 1e-30); }
double cents(double hz, double reference_hz) { return 1200.0 * log2(hz / reference_hz); }

int first_above(Signal signal, double level) {
    for (int i = 0; i < signal.length; i++) {
        if ((double)fabsf(signal.samples[i]) > level) {
            return i;
        }
    }
    return -1;
}

int last_above(Signal signal, double level) {
    int i = signal.length - 1;
    while (i >= 0 && (double)fabsf(signal.samples[i]) <= level) {
        i--;
    }
    return i;
}

static double complex turn(double radians) {
    return cos(radians) + sin(radians) * (double complex)I;
}

/* The Blackman-Harris window at a point of the unit circle, scaled to a mean of 1. */
static double window(double complex angle) {
    const double c = creal(angle);
    return (0.35875 - 0.48829 * c + 0.14128 * (2.0 * c * c - 1.0) -
            0.01168 * c * (4.0 * c * c - 3.0)) /
           0.35875;
}

static double complex transform(Signal signal, int from, int length, double hz, bool windowed) {
    const double complex step = turn(-SG_TWO_PI * hz / signal.rate);
    const double complex window_step = turn(SG_TWO_PI / length);
    double complex phasor = turn(-SG_TWO_PI * hz / signal.rate * from);
    double complex angle = 1.0;
    double complex sum = 0.0;
    for (int i = from; i < from + length; i++) {
        sum += phasor * ((double)signal.samples[i] * (windowed ? window(angle) : 1.0));
        phasor *= step;
        angle *= window_step;
    }
    return sum;
}

double gain_at(Signal signal, double hz) {
    return cabs(transform(signal, 0, signal.length, hz, false));
}

double notch_between(Signal signal, double low_hz, double high_hz) {
    double best_hz = low_hz;
    double least = 1e300;
    for (int i = 0; i <= 1000; i++) {
        const double hz = sg_lerp(low_hz, high_hz, i / 1000.0);
        const double gain = gain_at(signal, hz);
        if (gain < least) {
            least = gain;
            best_hz = hz;
        }
    }
    return best_hz;
}

double amplitude_at(Signal signal, double hz) {
    return 2.0 * cabs(transform(signal, 0, signal.length, hz, true)) / signal.length;
}

Partial measure_partial(Signal signal, double near_hz, double spacing_hz) {
    const int length = (int)(WINDOW_PERIODS * signal.rate / spacing_hz);
    const int hop = length / HOPS_PER_WINDOW;
    const int frames = (signal.length - length) / hop + 1;
    assert_true(signal.length >= length + hop);
    double complex last = 1.0;
    double phase = 0.0;
    double phase_moment = 0.0;
    double level_moment = 0.0;
    double level_sum = 0.0;
    double spread = 0.0;
    for (int frame = 0; frame < frames; frame++) {
        const double complex now = transform(signal, frame * hop, length, near_hz, true);
        const double time_s = (frame - (frames - 1) / 2.0) * hop / signal.rate;
        const double level = db(2.0 * cabs(now) / length);
        phase += carg(now * conj(last));
        last = now;
        phase_moment += time_s * phase;
        level_moment += time_s * level;
        level_sum += level;
        spread += time_s * time_s;
    }
    const double slope = level_moment / spread;
    const double middle_s = ((frames - 1) * hop + length) / 2.0 / signal.rate;
    return (Partial){.hz = near_hz + phase_moment / spread / SG_TWO_PI,
                     .t60_s = -60.0 / slope,
                     .db = level_sum / frames - slope * middle_s};
}

double peak_above(Signal signal, double hz) {
    const int half = (int)(HIGHPASS_CYCLES * signal.rate / hz / 2.0);
    double *lowpass = keep(calloc((size_t)half + 1, sizeof *lowpass));
    double total = 0.0;
    for (int n = 0; n <= half; n++) {
        const double x = SG_TWO_PI * hz / signal.rate * n;
        lowpass[n] = (n == 0 ? 0.5 : sin(x) / x) * window(-turn(SG_PI * n / half));
        total += 2.0 * lowpass[n];
    }
    double largest = 0.0;
    for (int i = half; i < signal.length - half; i++) {
        double low = 0.0;
        for (int n = 0; n <= half; n++) {
            low += lowpass[n] * ((double)signal.samples[i - n] + (double)signal.samples[i + n]);
        }
        largest = sg_max(largest, fabs((double)signal.samples[i] - low / total));
    }
    return largest;
}
