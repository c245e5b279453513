#include "dsp/pluck/timbre.h"

static const double PIANISSIMO_G = 0.18;
static const double PIANISSIMO_A = -0.63;
/* A fitted shape leaves the level alone here, in the middle of a guitar's range, as far as it can
 * without making the bass louder than this. */
static const double LEVEL_HZ = 440.0;
static const double LARGEST_BASS_GAIN = 1.4;

double sg_dynamics_gain(double dynamics) { return pow(PIANISSIMO_G, 1.0 - dynamics); }

SgPluckShape sg_pluck_shape_part(const SgPluckShape *shape, double share) {
    const SgCorner zeros = shape->zeros;
    return (SgPluckShape){zeros,
                          {zeros.hz * pow(shape->poles.hz / zeros.hz, share),
                           zeros.q * pow(shape->poles.q / zeros.q, share)}};
}

SgBiquad sg_timbre_of_dynamics(const SgPluckShape *softest, double dynamics, double darkness,
                               double rate) {
    const double softness =
        darkness < 0.0 ? 1.0 - dynamics + darkness : sg_lerp(1.0 - dynamics, 1.0, darkness);
    const double g = sg_dynamics_gain(dynamics);
    if (softest->poles.hz == 0.0) {
        return sg_one_pole(g,
                           sg_one_pole_at_rate(PIANISSIMO_A * softness, SG_PAPER_2011_RATE, rate));
    }
    const SgPluckShape shape = sg_pluck_shape_part(softest, softness);
    const SgBiquad f = sg_biquad_of_corners(shape.zeros, shape.poles, rate);
    const double scale = g * sg_min(1.0 / sg_biquad_gain(&f, sg_omega(SG_TWO_PI * LEVEL_HZ / rate)),
                                    LARGEST_BASS_GAIN);
    return (SgBiquad){scale * f.b0, scale * f.b1, scale * f.b2, f.a1, f.a2};
}

void sg_timbre_init(SgTimbre *timbre, const SgKernels *kernels) {
    *timbre = (SgTimbre){.kernels = kernels};
    sg_timbre_set(timbre, sg_one_pole(1.0, 0.0));
}

void sg_timbre_set(SgTimbre *timbre, SgBiquad filter) {
    const SgChain chain = {{filter}, 1};
    sg_cascade_design(&timbre->cascade, &chain);
    timbre->ring_samples = sg_chain_ring_samples(&chain);
    timbre->awake_for = sg_min_int(timbre->awake_for, timbre->ring_samples);
}

void sg_timbre_clear(SgTimbre *timbre) {
    sg_cascade_clear(&timbre->cascade);
    timbre->awake_for = 0;
}

void sg_timbre_process(SgTimbre *timbre, const float *in, float *out, int count) {
    float scratch[SG_MAX_RUN];
    const float *input = sg_screen(timbre->kernels, in, scratch, count);
    if (input) {
        sg_copy(out, input, count);
    } else {
        sg_silence(out, count);
    }
    if (input || timbre->awake_for > 0) {
        timbre->kernels->filter(&timbre->cascade, out, count);
        timbre->awake_for = input ? timbre->ring_samples : timbre->awake_for - count;
        if (timbre->awake_for <= 0) {
            sg_timbre_clear(timbre);
        }
    }
}
