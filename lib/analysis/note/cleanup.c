#include "analysis/note/cleanup.h"
#include "analysis/tools/statistics.h"

#include "dsp/filter/response.h"

enum { CLIPPED_RUN = 4, HUM_HARMONICS = 8, FEWEST_FRAMES = 8, MOST_FRAMES = 64 };

/* Frames of this length hold whole cycles of both mains frequencies. */
static const double HUM_FRAME_S = 0.2;
static const double STEADY_SHARE = 0.25;

bool sg_is_clipped(const SgSound *sound) {
    const float limit = 0.9999F * (float)sg_sound_peak(sound, 0, sound->length);
    const float *x = sound->samples;
    int run = 0;
    for (int i = 1; i < sound->length && run < CLIPPED_RUN - 1; i++) {
        run = fabsf(x[i]) > limit && fabsf(x[i] - x[i - 1]) < 1e-6F * limit ? run + 1 : 0;
    }
    return run == CLIPPED_RUN - 1;
}

SgRumbleFilter sg_rumble_filter(double hz, double rate) {
    static const double q[SG_RUMBLE_SECTIONS] = {0.5412, 1.3066};
    SgRumbleFilter filter = {0};
    for (int i = 0; i < SG_RUMBLE_SECTIONS; i++) {
        const SgCorner corner = {hz, q[i]};
        filter.poles[i] = sg_biquad_of_corners(corner, corner, rate);
    }
    return filter;
}

void sg_rumble_filter_run(SgRumbleFilter *filter, float *samples, int count) {
    for (int section = 0; section < SG_RUMBLE_SECTIONS && count > 0; section++) {
        const SgBiquad poles = filter->poles[section];
        const double gain = (1.0 - poles.a1 + poles.a2) / 4.0;
        double *x = filter->inputs[section];
        double *y = filter->outputs[section];
        if (!filter->started) {
            x[0] = x[1] = samples[0]; /* so that an offset is no step */
        }
        for (int i = 0; i < count; i++) {
            const double in = samples[i];
            const double out = gain * (in - 2.0 * x[0] + x[1]) - poles.a1 * y[0] - poles.a2 * y[1];
            x[1] = x[0];
            x[0] = in;
            y[1] = y[0];
            y[0] = fabs(out) < 1e-30 ? 0.0 : out;
            samples[i] = (float)y[0];
        }
    }
    filter->started = true;
}

void sg_remove_rumble(SgSound *sound, double hz) {
    SgRumbleFilter filter = sg_rumble_filter(hz, sound->rate);
    sg_rumble_filter_run(&filter, sound->samples, sound->length);
}

/* `cosine` and `sine` hold one frame of the line. */
static bool steady_phasor(const SgSound *sound, const float *cosine, const float *sine,
                          const float *window, SgComplex *steady) {
    const int length = sg_samples(HUM_FRAME_S);
    const int frames = sg_min_int(sound->length / length, MOST_FRAMES);
    SgComplex phasors[MOST_FRAMES] = {{0}};
    double re[MOST_FRAMES];
    double im[MOST_FRAMES];
    for (int frame = 0; frame < frames; frame++) {
        const float *x = sound->samples + frame * length;
        for (int i = 0; i < length; i++) {
            phasors[frame].re += (double)(x[i] * window[i] * cosine[i]);
            phasors[frame].im += (double)(x[i] * window[i] * sine[i]);
        }
        re[frame] = phasors[frame].re;
        im[frame] = phasors[frame].im;
    }
    *steady = (SgComplex){sg_median(re, frames), sg_median(im, frames)};
    int near = 0;
    for (int frame = 0; frame < frames; frame++) {
        near += hypot(phasors[frame].re - steady->re, phasors[frame].im - steady->im) <
                STEADY_SHARE * hypot(steady->re, steady->im);
    }
    return 3 * near >= 2 * frames;
}

void sg_remove_hum(SgSound *sound) {
    const int length = sg_samples(HUM_FRAME_S);
    float *window = SG_NEW(float, 4 * length);
    float *turn = window + length;
    float *cosine = turn + length;
    float *sine = cosine + length;
    for (int i = 0; i < length; i++) {
        turn[i] = (float)cos(SG_TWO_PI * i / length);
        window[i] = 2.0F * (1.0F - turn[i]) / (float)length;
    }
    for (int line = 0; line < 2 * HUM_HARMONICS && sound->length >= FEWEST_FRAMES * length;
         line++) {
        const int cycles = (int)lround((line % 2 ? 60 : 50) * HUM_FRAME_S) * (1 + line / 2);
        for (int i = 0; i < length; i++) {
            cosine[i] = turn[i * cycles % length];
            sine[i] = turn[(i * cycles + 3 * length / 4) % length];
        }
        SgComplex hum;
        const bool steady = steady_phasor(sound, cosine, sine, window, &hum);
        for (int i = 0; i < sound->length && steady; i++) {
            sound->samples[i] -=
                (float)hum.re * cosine[i % length] + (float)hum.im * sine[i % length];
        }
    }
    free(window);
}
