/* The vector paths against the plain per-sample form, and all against the difference equations in
 * double precision. Denormal numbers are not flushed here. */
#include <stdlib.h>

#include "dsp/body/matrix.h"
#include "dsp/multirate/low_rate_loop.h"
#include "dsp/pickup/pickup.h"
#include "dsp/string/equation.h"
#include "dsp/string/sdlstring.h"
#include "support/measure.h"

static const double RATE = 48000.0;
/* How far a vector path's output may be from the plain one's, after a second of ringing. */
static const double TOLERANCE_DB = -80.0;

static Signal noise_burst(double seconds) {
    const Signal signal = new_signal(seconds, RATE);
    uint32_t random = sg_random_state(1);
    for (int i = 0; i < 500; i++) {
        signal.samples[i] = (float)sg_random(&random);
    }
    return signal;
}

static SgLoopSpec stiff_spec(void) {
    return (SgLoopSpec){.stiffness = 2e-4, .decay = {10, 3, 3000}};
}

static Signal ring(const SgKernels *kernels, double hz, bool moving, int run) {
    const Signal signal = noise_burst(1.0);
    SgString string;
    sg_string_init(&string, kernels, hz);
    assert_true(sg_string_set_rate(&string, RATE));
    string.spec = stiff_spec();
    if (moving) {
        sg_string_set_partials(&string, (const double[]){9, 3, 8, 7, 2, 6}, 6);
        sg_string_vibrato(&string, 6.0, 50.0, 0.0);
        sg_string_glide(&string, 0.5, 0.2);
        sg_string_bend(&string, 5.0, 0.5);
        sg_string_two_stage(&string, 2.0, 0.7);
    }
    for (int i = 0; i < signal.length; i += run) {
        float *at = signal.samples + i;
        sg_string_process(&string, at, NULL, at, sg_min_int(run, signal.length - i));
    }
    sg_string_free(&string);
    return signal;
}

static double error_db(Signal signal, Signal reference) {
    return db(rms(difference(signal, reference)) / rms(reference));
}

static int vector_kernels(const SgKernels *found[2]) {
    found[0] = &sg_kernels_vector128;
    found[1] = sg_kernels_avx2();
    return found[1] ? 2 : 1;
}

TEST(vector_strings_match_the_plain_one) {
    static const double pitches[] = {16.0, 32.7, 82.41, 329.6, 1318.5, 4400.0, 6000.0};
    static const int runs[] = {64, 37, 1};
    const SgKernels *kernels[2];
    for (int k = 0; k < vector_kernels(kernels); k++) {
        double worst = -300.0;
        for (int i = 0; i < 2 * SG_COUNT(pitches); i++) {
            const Signal plain = ring(&sg_kernels_plain, pitches[i / 2], i % 2, 64);
            for (int r = 0; r < SG_COUNT(runs); r++) {
                const double error =
                    error_db(ring(kernels[k], pitches[i / 2], i % 2, runs[r]), plain);
                assert_below(error, pitches[i / 2] < 2000.0 ? TOLERANCE_DB : TOLERANCE_DB + 15.0);
                worst = pitches[i / 2] < 2000.0 ? sg_max(worst, error) : worst;
            }
        }
        print_message("%s: %.1f dB from the plain form up to E6\n", kernels[k]->name, worst);
    }
}

static Signal by_the_equation(const SgLoopSpec *spec, double hz) {
    const SgTapDesign design = sg_loop_design(spec, hz, RATE);
    const Signal signal = noise_burst(1.0);
    double *x = keep(calloc(2 * (size_t)signal.length, sizeof *x));
    double *y = x + signal.length;
    for (int n = 0; n < signal.length; n++) {
        x[n] = signal.samples[n];
    }
    sg_string_equation(&design, x, y, signal.length);
    for (int n = 0; n < signal.length; n++) {
        signal.samples[n] = (float)y[n];
    }
    return signal;
}

/* A first note has made the design, which a string would otherwise put off. */
static Signal by_the_string(const SgKernels *kernels, const SgLoopSpec *spec, double hz) {
    const Signal signal = noise_burst(1.0);
    SgString string;
    float unheard[SG_MAX_RUN];
    sg_string_init(&string, kernels, hz);
    assert_true(sg_string_set_rate(&string, RATE));
    string.spec = *spec;
    sg_string_process(&string, signal.samples, NULL, unheard, SG_MAX_RUN);
    sg_string_choke(&string, 0.0);
    for (float *at = signal.samples; at < signal.samples + signal.length; at += SG_MAX_RUN) {
        sg_string_process(&string, at, NULL, at, SG_MAX_RUN);
    }
    sg_string_free(&string);
    return signal;
}

TEST(every_path_computes_the_strings_equation) {
    static const double pitches[] = {27.5, 82.41, 196.0, 329.6, 659.3, 1318.5};
    const SgLoopSpec specs[] = {stiff_spec(),
                                {.raw = true, .g = 0.995, .a = -0.1, .decay = {1, 1, 3000}},
                                {.stiffness = 5e-5,
                                 .decay = {8, 2, 3000},
                                 .partial_count = 6,
                                 .partial_t60_s = {9, 3, 8, 7, 2, 6}}};
    const SgKernels *kernels[3] = {&sg_kernels_plain};
    const int count = 1 + vector_kernels(kernels + 1);
    double worst = -300.0;
    for (int i = 0; i < SG_COUNT(pitches) * SG_COUNT(specs); i++) {
        const SgLoopSpec *spec = &specs[i % SG_COUNT(specs)];
        const double hz = pitches[i / SG_COUNT(specs)];
        const Signal exact = by_the_equation(spec, hz);
        for (int k = 0; k < count; k++) {
            worst = sg_max(worst, error_db(by_the_string(kernels[k], spec, hz), exact));
        }
    }
    print_message("%.1f dB from the equation up to E6\n", worst);
    assert_below(worst, TOLERANCE_DB);
}

TEST(low_strings_stay_close_to_double_precision) {
    static const double pitches[] = {16.0, 41.2, 82.41, 329.6};
    double worst = -300.0;
    for (int i = 0; i < SG_COUNT(pitches); i++) {
        const SgLoopSpec spec = stiff_spec();
        const Signal exact = by_the_equation(&spec, pitches[i]);
        assert_below(error_db(ring(&sg_kernels_plain, pitches[i], false, 64), exact), -85.0);
        worst = sg_max(worst, error_db(ring(sg_kernels_fastest(), pitches[i], false, 64), exact));
    }
    assert_below(worst, -85.0);
    print_message("%.1f dB from double precision\n", worst);
}

static Signal pick_up_and_mix(const SgKernels *kernels) {
    const Signal signal = noise_burst(0.2);
    const SgPickup pickup = {sg_pickup_preset(SG_PICKUP_NECK), 648.0, 82.41, 1.5e-4, 1.0};
    SgComb comb;
    SgMatrix matrix;
    sg_comb_init(&comb, kernels);
    assert_true(sg_comb_set_rate(&comb, RATE));
    *sg_comb_change(&comb) = sg_pickup_comb(&pickup, RATE);
    sg_matrix_init(&matrix, kernels, 2, 1);
    sg_matrix_set(&matrix, 0, 0, 0.3);
    sg_matrix_set(&matrix, 1, 0, -0.7);
    for (float *at = signal.samples; at < signal.samples + signal.length; at += SG_MAX_RUN) {
        float picked[SG_MAX_RUN];
        sg_comb_process(&comb, at, picked, SG_MAX_RUN);
        sg_matrix_process(&matrix, (const float *[]){at, picked}, &at, SG_MAX_RUN);
    }
    sg_comb_free(&comb);
    return signal;
}

TEST(vector_combs_and_matrices_match_the_plain_ones) {
    const SgKernels *kernels[2];
    const Signal plain = pick_up_and_mix(&sg_kernels_plain);
    assert_between(last_above(plain, 0.0), 600, 2000);
    for (int k = 0; k < vector_kernels(kernels); k++) {
        assert_below(error_db(pick_up_and_mix(kernels[k]), plain), -110.0);
    }
}

static double random_between(uint32_t *random, double low, double high) {
    return low * pow(high / low, (sg_random(random) + 1.0) / 2.0);
}

static SgLoopSpec random_spec(uint32_t *random, int trial) {
    SgLoopSpec spec = {.stiffness = trial % 3 ? random_between(random, 1e-6, 0.01) : 0.0,
                       .decay = {random_between(random, 0.01, 1000.0),
                                 random_between(random, 0.01, 1000.0),
                                 random_between(random, 32.0, 20000.0)}};
    for (; trial % 4 == 0 && spec.partial_count <= trial / 4 % SG_MAX_OWN_DECAYS;
         spec.partial_count++) {
        spec.partial_t60_s[spec.partial_count] =
            random_between(random, trial % 8 ? 0.01 : 1.0, 1000.0);
    }
    return spec;
}

static void assert_passive(const SgTapDesign *design) {
    assert_in_range(sg_chain_order(&design->filters), 1, SG_MAX_STATES);
    assert_between(design->delay_samples, SG_SHORTEST_LOOP_DELAY, 1.25 * design->period_samples);
    for (int i = 0; i < design->filters.count; i++) {
        assert_below(sg_biquad_pole_radius(&design->filters.sections[i]), 1.0 - 1e-6);
    }
    for (int step = 0; step <= 1000; step++) {
        const SgOmega omega = sg_omega(SG_PI * pow(step / 1000.0, 3.0));
        const double firs =
            sg_fir_gain(&design->fir, omega.radians) * sg_fir_gain(&design->finish, omega.radians);
        assert_below(design->gain * firs * sg_biquad_gain(design->filters.sections, omega),
                     1.0 - 1e-6);
    }
}

TEST(every_loop_design_is_passive) {
    uint32_t random = sg_random_state(2);
    for (int trial = 0; trial < 20000; trial++) {
        const double rate = random_between(&random, 8000.0, 192000.0);
        const SgLoopSpec spec = random_spec(&random, trial);
        const SgTapDesign design =
            sg_loop_design(&spec, random_between(&random, 16.0, rate / 8), rate);
        assert_passive(&design);
    }
}

TEST(every_low_rate_loop_is_passive) {
    uint32_t random = sg_random_state(3);
    int copies = 0;
    for (int trial = 0; trial < 8000; trial++) {
        const double rate = random_between(&random, 8000.0, 48000.0);
        const SgLoopSpec spec = random_spec(&random, trial % 2 ? trial : 2 * trial);
        const SgTapDesign design = sg_low_rate_loop_design(
            &spec, random_between(&random, 16.0, rate / 8), rate, trial % 5 < 3 ? 2 : 4);
        assert_passive(&design);
        copies += design.finish.count > 0;
    }
    assert_above(copies, 2000);
}

TEST(the_quick_angle_is_atan2) {
    for (int i = -7200; i <= 7200; i++) {
        const double length = pow(10.0, i % 9);
        const SgOmega point = sg_omega(SG_PI * i / 7200.5);
        assert_near(sg_angle(length * point.sin, length * point.cos), point.radians, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_strings_match_the_plain_one),
        cmocka_unit_test(every_path_computes_the_strings_equation),
        cmocka_unit_test(low_strings_stay_close_to_double_precision),
        cmocka_unit_test(vector_combs_and_matrices_match_the_plain_ones),
        cmocka_unit_test(every_loop_design_is_passive),
        cmocka_unit_test(every_low_rate_loop_is_passive),
        cmocka_unit_test(the_quick_angle_is_atan2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
