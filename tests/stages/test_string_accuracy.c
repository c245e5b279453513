/* [sdlstring~] in Pd against theory: pitch, decay and the stiff-string law. */
#include "support/patch.h"

static const double RATES[] = {44100.0, 48000.0, 96000.0};
static const int OPEN_PITCHES[] = {64, 59, 55, 50, 45, 40};

static double stiff_partial(double first_hz, double b, int k) {
    return k * first_hz * sqrt((1.0 + b * k * k) / (1.0 + b));
}

static Signal ring(double hz, const char *settings, double rate, double seconds) {
    return part(impulse_response(format("sdlstring~ %.9g", hz), settings, rate, seconds + 0.05),
                0.05, seconds + 0.05);
}

TEST(first_partial_is_within_a_tenth_of_a_cent) {
    static const char *const settings[] = {"", "stiffness 0.00015", "stiffness 0.001, decay 1 0.2"};
    double worst = 0.0;
    for (int i = 0; i < SG_COUNT(RATES) * SG_COUNT(settings); i++) {
        for (int pitch = 24; pitch <= 100; pitch++) {
            const double hz = sg_pitch_to_hz(pitch);
            const Signal sound = ring(hz, settings[i / 3], RATES[i % 3], 0.1 + 24.0 / hz);
            const double error = cents(measure_partial(sound, hz, hz).hz, hz);
            assert_near(error, 0.0, 0.1);
            worst = sg_max(worst, fabs(error));
        }
        drop_kept();
    }
    print_message("worst tuning error: %.4f cents\n", worst);
}

/* The T60 at exactly 3 kHz, between the partials on either side. */
static double t60_at_3_khz(Signal sound, double hz, double b) {
    Partial below = {0};
    Partial above = {.hz = 0.0};
    double spacing = hz;
    while (above.hz < 3000.0) { /* One by one, since high partials stray from the law. */
        below = above;
        above = measure_partial(part(sound, 0.0, 20.0 / hz), below.hz + spacing, hz);
        spacing = (above.hz - below.hz) * (1.0 + 3.0 * b * above.hz / hz);
    }
    below = measure_partial(sound, below.hz, hz);
    above = measure_partial(sound, above.hz, hz);
    const double share = log(3000.0 / below.hz) / log(above.hz / below.hz);
    return below.t60_s * pow(above.t60_s / below.t60_s, share);
}

TEST(decay_holds_at_the_fundamental_and_at_3_khz) {
    /* Usual, long and bright, flat, and steeper than one pole can be. */
    static const double cases[][3] = {{4.0, 1.0, 0.0},  {4.0, 1.0, 1e-4}, {20.0, 15.0, 0.0},
                                      {3.0, 3.0, 1e-4}, {8.0, 0.5, 0.0},  {1.0, 0.4, 3e-5}};
    double worst_low = 0.0;
    double worst_high = 0.0;
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const double *wanted = cases[i];
        for (int pitch = 40; pitch <= 84; pitch++) {
            const double hz = sg_pitch_to_hz(pitch);
            const Signal sound =
                ring(hz, format("decay %g %g 3000, stiffness %g", wanted[0], wanted[1], wanted[2]),
                     RATES[(i + pitch) % 3], 0.3);
            const double low = measure_partial(sound, hz, hz).t60_s / wanted[0];
            const double high = t60_at_3_khz(sound, hz, wanted[2]) / wanted[1];
            assert_near(low, 1.0, 0.03);
            assert_near(high, 1.0, 0.10);
            worst_low = sg_max(worst_low, fabs(low - 1.0));
            worst_high = sg_max(worst_high, fabs(high - 1.0));
        }
        drop_kept();
    }
    print_message("worst decay error: %.2f%% at f0, %.2f%% at 3 kHz\n", 100.0 * worst_low,
                  100.0 * worst_high);
}

TEST(partials_follow_the_stiff_string_law) {
    /* Measured on the open strings of an electric guitar and of a nylon-strung one. */
    static const double stiffness[] = {1.1e-5, 2.9e-5, 9.9e-5,  4.6e-5, 8.8e-5, 15.4e-5,
                                       4.9e-5, 8.6e-5, 11.3e-5, 3.9e-5, 2.8e-5, 3.0e-5};
    double worst = 0.0;
    for (int i = 0; i < SG_COUNT(stiffness) * SG_COUNT(RATES); i++) {
        const double b = stiffness[i / 3];
        const double hz = sg_pitch_to_hz(OPEN_PITCHES[i / 3 % 6]);
        const Signal sound = ring(hz, format("stiffness %g", b), RATES[i % 3], 0.3);
        for (int k = 1; k <= 20 && stiff_partial(hz, b, k) < 5000.0; k++) {
            const double wanted = stiff_partial(hz, b, k);
            const double error = cents(measure_partial(sound, wanted, hz).hz, wanted);
            assert_near(error, 0.0, 5.0);
            worst = sg_max(worst, fabs(error));
        }
    }
    print_message("worst partial: %.2f cents from the law\n", worst);
}

TEST(partials_take_their_own_decay_times_and_stay_in_tune) {
    static const double t60[] = {6.0, 2.0, 4.0, 5.0, 1.5, 3.0, 2.5, 2.0};
    for (int i = 0; i < 4 * SG_COUNT(RATES); i++) {
        const int pitch = 40 + 11 * (i / 3);
        const double hz = sg_pitch_to_hz(pitch);
        const Signal sound = ring(
            hz, "stiffness 0.00003, decay 4 1.5, partials 6 2 4 5 1.5 3 2.5 2", RATES[i % 3], 0.4);
        for (int k = 1; k <= SG_COUNT(t60); k++) {
            const double wanted = stiff_partial(hz, 3e-5, k);
            const Partial partial = measure_partial(sound, wanted, hz);
            assert_near(partial.t60_s / t60[k - 1], 1.0, 0.03);
            assert_near(cents(partial.hz, wanted), 0.0, k == 1 ? 0.1 : 3.0);
        }
    }
}

/* Tables 1 and 2 of the 1998 paper hold at 22.05 kHz. */
TEST(raw_loop_filter_gives_the_1998_decay_times) {
    static const double g[] = {0.99402124, 0.99247814, 0.99012478,
                               0.98780641, 0.98347977, 0.97816203};
    static const double a[] = {-0.02955827, -0.03042892, -0.03840939,
                               -0.06091680, -0.05928144, -0.08135045};
    static const double t60[] = {3.42, 3.67, 3.53, 3.82, 3.76, 3.79};
    for (int i = 0; i < SG_COUNT(g); i++) {
        const double hz = sg_pitch_to_hz(OPEN_PITCHES[i]);
        const Signal sound = ring(hz, format("loop %.8f %.8f", g[i], a[i]), 22050.0, 0.5);
        const Partial first = measure_partial(sound, hz, hz);
        assert_near(first.t60_s, t60[i], 0.01);
        assert_near(cents(first.hz, hz), 0.0, 0.1);
    }
}

TEST(the_ends_of_the_range_are_in_tune) {
    static const double ends[] = {16.0, 6000.0};
    for (int i = 0; i < SG_COUNT(ends); i++) {
        const Signal sound = ring(ends[i], "", 48000.0, 0.1 + 24.0 / ends[i]);
        assert_near(cents(measure_partial(sound, ends[i], ends[i]).hz, ends[i]), 0.0, 0.1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_partial_is_within_a_tenth_of_a_cent),
        cmocka_unit_test(decay_holds_at_the_fundamental_and_at_3_khz),
        cmocka_unit_test(partials_follow_the_stiff_string_law),
        cmocka_unit_test(partials_take_their_own_decay_times_and_stay_in_tune),
        cmocka_unit_test(raw_loop_filter_gives_the_1998_decay_times),
        cmocka_unit_test(the_ends_of_the_range_are_in_tune),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
