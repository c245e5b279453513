/* [ilfr~], [timbre~], [pluckpoint~], [pickup~] and the matrices in Pd, against the papers. */
#include "dsp/filter/biquad.h"
#include "support/patch.h"

static const double RATES[] = {22050.0, 44100.0, 48000.0, 96000.0};

static double filter_gain(SgBiquad f, double hz, double rate) {
    const double w = SG_TWO_PI * hz / rate;
    return hypot(f.b0 + f.b1 * cos(w) + f.b2 * cos(2 * w), f.b1 * sin(w) + f.b2 * sin(2 * w)) /
           hypot(1.0 + f.a1 * cos(w) + f.a2 * cos(2 * w), f.a1 * sin(w) + f.a2 * sin(2 * w));
}

TEST(ilfr_images_are_those_of_the_1997_paper) {
    const Signal five = impulse_response("ilfr~ 200 10 1", "factor 5, order 1", 11025.0, 2.0);
    assert_near(db(gain_at(five, 2005.0) / gain_at(five, 200.0)), -19.5, 0.1);
    const Signal seven = impulse_response("ilfr~ 200 10 1", "factor 7, order 1", 11025.0, 2.0);
    assert_near(db(gain_at(seven, 1375.0) / gain_at(seven, 200.0)), -16.5, 0.1);
    const Signal twice = impulse_response("ilfr~ 200 10 1", "factor 7, order 2", 11025.0, 2.0);
    assert_near(db(gain_at(twice, 1375.0) / gain_at(twice, 200.0)), -33.0, 0.2);
}

TEST(ilfr_has_unity_peak_gain_and_faint_images_at_any_rate) {
    static const double modes[] = {104.7, 247.7, 600.0, 1500.0};
    for (int i = 0; i < SG_COUNT(RATES) * SG_COUNT(modes); i++) {
        const double hz = modes[i / 4];
        const double rate = RATES[i % 4];
        const Signal sound = impulse_response(format("ilfr~ %g 10 1", hz), "", rate, 1.0);
        assert_near(db(gain_at(sound, hz)), 0.0, 0.05);
        assert_near(db(gain_at(sound, hz + 5.0)), -3.0, 0.2);
        assert_near(measure_partial(part(sound, 0.01, 0.25), hz, hz).t60_s, 2.2 / 10.0, 0.002);
        const Signal ringing = part(sound, 0.01, 0.2);
        for (int factor = 2; rate / factor > 2.5 * hz + 500.0; factor++) {
            const double image = amplitude_at(ringing, rate / factor - hz);
            assert_below(db(image / amplitude_at(ringing, hz)), -50.0);
        }
    }
}

TEST(ilfr_takes_sixteen_modes_and_falls_silent) {
    const char *modes = "modes";
    for (int i = 0; i < 16; i++) {
        modes = format("%s %d 2 %g", modes, 100 + 50 * i, 1.0 + i / 4.0);
    }
    const Signal sound = impulse_response("ilfr~", modes, 48000.0, 5.0);
    for (int i = 0; i < 16; i++) {
        assert_near(db(gain_at(sound, 100 + 50 * i)), db(1.0 + i / 4.0), 0.2);
    }
    assert_below(last_above(sound, 0.0), sound.length - 1000);
}

TEST(ilfr_does_not_alias_high_partials_onto_a_mode) {
    Patch *patch = patch_new(48000.0);
    const int bank = patch_add_after(patch, patch_add(patch, "osc~ 4200"), "ilfr~ 200 10 1");
    patch_send(patch, 0, bank, "factor 12");
    patch_record(patch, bank, 0);
    assert_below(db(rms(part(patch_run(patch, 1.0).channels[0], 0.5, 1.0))), -70.0);
}

TEST(timbre_follows_table_2_at_any_rate) {
    const SgBiquad pianissimo = {.b0 = 0.18 * 0.37, .a1 = -0.63};
    for (int i = 0; i < SG_COUNT(RATES); i++) {
        const Signal soft = impulse_response("timbre~ 0", "", RATES[i], 0.1);
        const Signal loud = impulse_response("timbre~", "", RATES[i], 0.1);
        for (int hz = 0; hz <= 4000; hz += 500) {
            assert_near(db(gain_at(soft, hz)), db(filter_gain(pianissimo, hz, 44100.0)), 0.4);
            assert_near(gain_at(loud, hz), 1.0, 1e-6);
        }
        assert_below(last_above(soft, 0.0), 1000);
    }
}

TEST(timbre_takes_raw_coefficients_with_the_papers_signs) {
    const SgBiquad biquad = {0.3, -0.2, 0.1, -1.6, 0.8};
    const SgBiquad lowpass = {.b0 = 0.5 * 0.02, .a1 = -0.98};
    const Signal first = impulse_response("timbre~", "biquad 0.3 -0.2 0.1 -1.6 0.8", 48000.0, 0.1);
    const Signal second = impulse_response("timbre~", "lowpass 0.5 -0.98", 48000.0, 0.1);
    for (int hz = 0; hz <= 20000; hz += 1000) {
        assert_near(db(gain_at(first, hz)), db(filter_gain(biquad, hz, 48000.0)), 0.01);
        assert_near(db(gain_at(second, hz)), db(filter_gain(lowpass, hz, 48000.0)), 0.01);
    }
}

static double notch_law(double hz, double b, double k) { return k * hz * sqrt(1.0 + b * k * k); }

/* The two plucking points of the 2011 paper's Table 3. Its two Thiran sections can come no closer
 * to the law than 1.5%. */
TEST(plucking_point_notches_follow_the_stiff_string) {
    static const double positions[] = {100.0 / 648.0, 326.0 / 648.0};
    for (int i = 0; i < 2 * SG_COUNT(RATES); i++) {
        const double position = positions[i / 4];
        const Signal sound = impulse_response(format("pluckpoint~ %.7f", position),
                                              "freq 82.5, stiffness 0.00015", RATES[i % 4], 0.05);
        for (int n = 1; n <= 8; n++) {
            const double wanted = notch_law(82.5, 1.5e-4, n / position);
            const double found = notch_between(sound, wanted - 60.0, wanted + 60.0);
            assert_near(found / wanted, 1.0, n == 1 ? 0.001 : 0.015);
            assert_below(db(gain_at(sound, found)), -25.0);
        }
        assert_below(gain_at(sound, 0.0), 1e-4);
    }
}

TEST(plucking_point_0_passes_the_signal) {
    const Signal sound = impulse_response("pluckpoint~ 0", "", 48000.0, 0.05);
    assert_near(sound.samples[0], 1.0, 0.0);
    assert_int_equal(last_above(sound, 0.0), 0);
}

static Signal sixth_string_pickup(const char *preset, double rate) {
    return impulse_response(format("pickup~ %s", preset), "freq 82.41, stiffness 0.00015", rate,
                            0.05);
}

/* Table 5, with the columns as printed. */
static const SgBiquad SHELVES[] = {{2.22843, -0.381599, 0.393900, -1.43896, 0.564965},
                                   {1.80455, -0.748276, 0.364759, -1.38417, 0.533409},
                                   {1.29681, -1.11006, 0.394504, -1.30878, 0.492594}};
static const char *const PRESETS[] = {"bridge", "middle", "neck"};

TEST(bridge_pickup_has_the_notches_of_table_4) {
    static const double notches[] = {1153.0, 2425.0, 3898.0, 5489.0};
    for (int i = 1; i < SG_COUNT(RATES); i++) {
        const Signal sound = sixth_string_pickup("bridge", RATES[i]);
        for (int n = 0; n < SG_COUNT(notches); n++) {
            /* The shelf's slope would move a shallow notch, so it is taken out. */
            double best_hz = 0.0;
            double least = 1e9;
            for (int step = -300; step <= 300; step += 2) {
                const double hz = notches[n] + step;
                const double gain = gain_at(sound, hz) / filter_gain(SHELVES[0], hz, 44100.0);
                best_hz = gain < least ? hz : best_hz;
                least = sg_min(least, gain);
            }
            assert_near(best_hz / notches[n], 1.0, 0.02);
        }
    }
}

TEST(pickup_notches_follow_position_scale_and_open_pitch) {
    const Signal sound =
        impulse_response("pickup~", "position 200, scale 800, freq 110, height 3", 48000.0, 0.05);
    for (int n = 1; n <= 3; n++) {
        assert_near(notch_between(sound, 440.0 * n - 100.0, 440.0 * n + 100.0), 440.0 * n, 3.0 * n);
    }
}

/* A far pickup under a low string lets the direct branch, which is the shelf, be seen alone. */
TEST(pickup_shelves_are_those_of_table_5) {
    for (int i = 0; i < 3 * 3; i++) {
        const double rate = RATES[1 + i % 3];
        const Signal sound = impulse_response(format("pickup~ %s", PRESETS[i / 3]),
                                              "freq 20, position 324", rate, 0.02);
        for (int hz = 0; hz <= (rate == 44100.0 ? 20000 : 5000); hz += 500) {
            assert_near(db(gain_at(sound, hz)), db(filter_gain(SHELVES[i / 3], hz, 44100.0)),
                        rate == 44100.0 ? 0.02 : 0.5);
        }
    }
}

TEST(pickup_notch_depth_follows_the_lowpass_of_table_4) {
    static const double a[] = {-0.65, -0.704255, -0.8};
    static const double position_mm[] = {46.7, 94.8, 155.6};
    for (int i = 0; i < 3; i++) {
        const double hz = notch_law(82.41, 1.5e-4, 648.0 / position_mm[i]);
        const double left = 1.0 - filter_gain((SgBiquad){.b0 = 1 + a[i], .a1 = a[i]}, hz, 44100.0);
        const double found = gain_at(sixth_string_pickup(PRESETS[i], 44100.0), hz);
        assert_near(db(found / filter_gain(SHELVES[i], hz, 44100.0)), db(left), 0.3);
    }
}

TEST(moving_a_pickup_or_a_gain_does_not_click) {
    static const char *const cases[][3] = {
        {"pickup~", "position 200, height 6", "gain 0"},
        {"pluckpoint~", "position 0.4, stiffness 0.001", "position 0"},
        {"stringmix~ 1", "level 0.1", "pan 1 1, level 2"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        Patch *patch = patch_new(48000.0);
        const int box = patch_add_after(patch, patch_add(patch, "osc~ 200"), cases[i][0]);
        patch_send(patch, 100, box, cases[i][1]);
        patch_send(patch, 101, box, cases[i][2]);
        patch_record(patch, box, 0);
        const Signal sound = part(patch_run(patch, 0.3).channels[0], 0.05, 0.3);
        assert_below(db(peak_above(sound, 5000.0) / peak(sound)), -60.0);
        assert_above(fabs(db(rms(part(sound, 0.15, 0.25)) / rms(part(sound, 0.0, 0.05)))), 2.0);
    }
}

TEST(sympathy_is_the_matrix_it_is_given) {
    Patch *patch = patch_new(48000.0);
    const int matrix = patch_add(patch, "sympathy~ 3");
    for (int i = 0; i < 3; i++) {
        patch_connect(patch, patch_add(patch, format("sig~ %g", pow(10.0, i))), 0, matrix, i);
        patch_record(patch, matrix, i);
    }
    patch_send(patch, 0, matrix, "coupling 0.5");
    patch_send(patch, 50, matrix, "matrix 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9, set 3 1 0");
    const Take take = patch_run(patch, 0.1);
    static const double wanted[][2] = {{55.0, 4.1}, {50.5, 85.2}, {5.5, 96.3}};
    for (int i = 0; i < 3; i++) {
        assert_near(take.channels[i].samples[0], wanted[i][0], 1e-4);
        assert_near(take.channels[i].samples[4000], wanted[i][1], 1e-4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ilfr_images_are_those_of_the_1997_paper),
        cmocka_unit_test(ilfr_has_unity_peak_gain_and_faint_images_at_any_rate),
        cmocka_unit_test(ilfr_takes_sixteen_modes_and_falls_silent),
        cmocka_unit_test(ilfr_does_not_alias_high_partials_onto_a_mode),
        cmocka_unit_test(timbre_follows_table_2_at_any_rate),
        cmocka_unit_test(timbre_takes_raw_coefficients_with_the_papers_signs),
        cmocka_unit_test(plucking_point_notches_follow_the_stiff_string),
        cmocka_unit_test(plucking_point_0_passes_the_signal),
        cmocka_unit_test(bridge_pickup_has_the_notches_of_table_4),
        cmocka_unit_test(pickup_notches_follow_position_scale_and_open_pitch),
        cmocka_unit_test(pickup_shelves_are_those_of_table_5),
        cmocka_unit_test(pickup_notch_depth_follows_the_lowpass_of_table_4),
        cmocka_unit_test(moving_a_pickup_or_a_gain_does_not_click),
        cmocka_unit_test(sympathy_is_the_matrix_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
