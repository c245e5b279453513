/* [guitarbody~] and [guitarcabinet~] in Pd. */
#include <stdlib.h>

#include "support/patch.h"

static const double RATE = 48000.0;

static Signal noise(double seconds, double gain, uint32_t seed) {
    const Signal signal = new_signal(seconds, RATE);
    uint32_t random = sg_random_state(seed);
    for (int n = 0; n < signal.length; n++) {
        signal.samples[n] = (float)(gain * sg_random(&random));
    }
    return signal;
}

static Signal convolve(Signal x, Signal h, double seconds) {
    const Signal y = new_signal(seconds, RATE);
    for (int n = 0; n < y.length; n++) {
        double sum = 0.0;
        for (int k = sg_max_int(0, n - x.length + 1); k < h.length && k <= n; k++) {
            sum += (double)h.samples[k] * (double)x.samples[n - k];
        }
        y.samples[n] = (float)sum;
    }
    return y;
}

static const char *write_impulse(const char *name, float height, double rate) {
    const Signal impulse = new_signal(0.01, rate);
    impulse.samples[0] = height;
    return write_sound(name, impulse);
}

TEST(a_file_is_convolved_exactly_with_no_latency_at_any_block_size) {
    static const int lengths[] = {1, 64, 65, 1024, 1025, 5000};
    static const int blocks[] = {1, 64, 2048};
    const Signal input = noise(0.15, 0.5, 1);
    sg_silence(input.samples, 2048); /* A large block starts before the recording does. */
    for (int i = 0; i < SG_COUNT(lengths) * SG_COUNT(blocks); i++) {
        Signal response = noise(0.2, 0.1, 2);
        response.length = lengths[i / SG_COUNT(blocks)];
        const char *path = write_sound("noise.wav", response);
        Patch *patch = patch_new(RATE);
        patch_set_block(patch, blocks[i % SG_COUNT(blocks)]);
        const int player = patch_add_signal(patch, input);
        patch_record(patch, patch_add_after(patch, player, format("guitarbody~ %s", path)), 0);
        patch_record(patch, player, 0);
        const Take take = patch_run(patch, 0.5);
        const Signal heard = take.channels[0];
        const Signal wanted = convolve(take.channels[1], read_sound(path), 0.5);
        assert_below(db(peak(difference(heard, wanted)) / peak(wanted)), -100.0);
        assert_near(peak(part(heard, 0.4, 0.5)), 0.0, 0.0);
    }
}

TEST(a_file_keeps_its_gain_and_timing_at_another_rate) {
    static const double rates[] = {22050.0, 44100.0, 96000.0};
    const Signal echo = new_signal(0.02, RATE);
    echo.samples[0] = 0.5F;
    echo.samples[480] = 0.25F;
    const char *open = format("open %s", write_sound("echo.wav", echo));
    for (int i = 0; i < SG_COUNT(rates); i++) {
        const Signal heard = impulse_response("guitarbody~", open, rates[i], 0.1);
        assert_int_equal(first_above(heard, 0.1), 0);
        assert_near(db(gain_at(heard, 100.0)), db(0.75), 0.1);
        assert_near(db(gain_at(heard, 1050.0)), db(0.25), 0.2);
        assert_near(db(gain_at(heard, 3000.0)), db(0.75), 0.3);
    }
}

TEST(a_models_body_is_its_modes_beside_the_direct_sound) {
    static const double rates[] = {22050.0, 96000.0};
    shell("mkdir \"$WORK/box\"");
    write_text("box/model.txt",
               "sdlguitar-model 1;\ntype acoustic;\nmode 100 8 3;\nmode 900 20 1;\n");
    for (int i = 0; i < SG_COUNT(rates); i++) {
        const char *model = format("model %s", in_work("box"));
        const Signal heard = impulse_response("guitarbody~", model, rates[i], 0.5);
        assert_near(gain_at(heard, 100.0), 1.0 + 3.0, 0.05);
        assert_near(gain_at(heard, 900.0), 1.0 + 1.0, 0.05);
        assert_near(gain_at(heard, 8000.0), 1.0, 0.01);
        assert_near(measure_partial(part(heard, 0.01, 0.2), 100.0, 100.0).t60_s,
                    SG_60_DB / (SG_PI * 8.0), 0.01);
        assert_near(
            gain_at(impulse_response("guitarbody~", format("%s, mix 0.5", model), rates[i], 0.5),
                    100.0),
            2.5, 0.05);
    }
}

TEST(a_subpatch_at_another_rate_gets_the_same_cabinet) {
    Patch *patch = patch_new(RATE);
    write_text(
        "twice.pd",
        "#N canvas 0 0 400 300 12;\n#X obj 0 0 osc~ 5000;\n#X obj 0 0 guitarcabinet~;\n#X obj 0 0 "
        "outlet~;\n#X obj 0 0 block~ 128 1 2;\n#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n");
    patch_record(patch, patch_add(patch, in_work("twice")), 0);
    const double heard = amplitude_at(part(patch_run(patch, 0.3).channels[0], 0.1, 0.3), 5000.0);
    assert_near(db(heard),
                db(gain_at(impulse_response("guitarcabinet~", "clear", RATE, 0.1), 5000.0)), 0.1);
}

TEST(the_own_cabinet_follows_the_measured_ones_at_any_rate) {
    /* Hz and dB: the mean of the three that it was fitted to, in third octaves. */
    static const double measured[][2] = {{101, -0.1},  {202, 1.9},   {403, -2.2},  {806, -2.7},
                                         {1613, -4.3}, {3225, -1.3}, {6451, -13.5}};
    static const double rates[] = {22050.0, 44100.0, 192000.0};
    for (int i = 0; i < SG_COUNT(rates); i++) {
        const Signal heard = impulse_response("guitarcabinet~", "clear", rates[i], 0.1);
        assert_below(first_above(heard, 0.5 * peak(heard)) / rates[i], 2e-4);
        for (int k = 0; k < SG_COUNT(measured); k++) {
            assert_near(db(gain_at(heard, measured[k][0])), measured[k][1], 1.0);
        }
    }
}

static Signal amplify(const char *messages) {
    Patch *patch = patch_new(RATE);
    const int amp = patch_add_after(
        patch, patch_add_after(patch, patch_add_impulse(patch, 100), "*~ 0.01"), "guitaramp~");
    patch_send_to_inlet(patch, 0, amp, 1, messages);
    patch_record(patch, amp, 0);
    return patch_run(patch, 0.3).channels[0];
}

TEST(the_amplifier_loads_a_cabinet_of_any_level_and_goes_back) {
    const Signal own = amplify("drive 10");
    const Signal flat = amplify(format("cabinet %s", write_impulse("flat.wav", 0.01F, RATE)));
    const Signal cabinet = impulse_response("guitarcabinet~", "clear", RATE, 0.1);
    assert_near(db(gain_at(own, 140.0) / gain_at(flat, 140.0)), db(gain_at(cabinet, 140.0)), 0.1);
    assert_near(db(gain_at(own, 7e3) / gain_at(flat, 7e3)), db(gain_at(cabinet, 7e3)), 0.1);
    assert_near(peak(difference(amplify(format("cabinet %s, cabinet", in_work("flat.wav"))), own)),
                0.0, 1e-8);
}

TEST(a_bad_response_gets_one_error_and_the_old_one_stays) {
    const char *const cases[][2] = {
        {"open missing.wav", "no such file"},
        {format("open %s", write_text("text.wav", "words")), "not a readable sound file"},
        {format("open %s", write_impulse("zeros.wav", 0.0F, RATE)), "only silence"},
        {format("open %s", write_sound("long.wav", noise(4.1, 0.1, 1))), "limit of 4 s"},
        {"open", "open"},
        {"model lute", "no shipped model"},
        {"model electric", "has no body"}};
    const char *box = format("guitarbody~ %s", write_impulse("half.wav", 0.5F, RATE));
    for (int i = 0; i < SG_COUNT(cases); i++) {
        Patch *patch = patch_new(RATE);
        const int body = patch_add_after(patch, patch_add_impulse(patch, 10), box);
        patch_send(patch, 0, body, cases[i][0]);
        patch_record(patch, body, 0);
        const Take take = patch_try(patch, 0.1);
        assert_int_equal(take.errors, 1);
        assert_contains(take.console, cases[i][1]);
        assert_near(gain_at(take.channels[0], 200.0), 0.5, 1e-4);
    }
}

TEST(responses_load_in_the_background_in_order_and_without_a_click) {
    Patch *patch = patch_new(RATE);
    const int body =
        patch_add_after(patch, patch_add(patch, "osc~ 100"),
                        format("guitarbody~ %s", write_impulse("half.wav", 0.5F, RATE)));
    patch_send(patch, 100, body,
               format("open %s, open %s", write_impulse("turned.wav", -0.5F, RATE),
                      write_impulse("quarter.wav", 0.25F, RATE)));
    patch_record(patch, body, 0);
    assert_int_equal(setenv("SDLGUITAR_BACKGROUND", "1", 1), 0);
    const Signal heard = patch_run(patch, 60.0).channels[0];
    assert_int_equal(unsetenv("SDLGUITAR_BACKGROUND"), 0);
    assert_near(peak(part(heard, 59.0, 60.0)), 0.25, 1e-3);
    assert_below(db(peak_above(part(heard, 0.05, 60.0), 3000.0)), -60.0);
}

TEST(a_fitted_body_is_its_colour_without_the_plucks_slope) {
    const char *colour = "";
    for (int cell = 0; cell < 256;
         cell++) { /* 6 dB an octave down, and 9 dB up from 800 to 1600 Hz */
        colour = format("%s %g", colour, -6.02 * cell / 32.0 + (cell / 32 == 4 ? 9.0 : 0.0));
    }
    shell("mkdir \"$WORK/fitted\"");
    write_text(
        "fitted/model.txt",
        format("sdlguitar-model 2;\nexcitation table;\ncomputed 40 41;\ncolour 0%s;\n", colour));
    const Signal heard =
        impulse_response("guitarbody~", format("model %s", in_work("fitted")), RATE, 0.5);
    assert_near(db(gain_at(heard, 1100.0) / gain_at(heard, 300.0)), 9.0, 0.3);
    assert_near(db(gain_at(heard, 5000.0) / gain_at(heard, 300.0)), 0.0, 0.3);
    assert_int_equal(first_above(heard, 0.5 * peak(heard)), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_convolved_exactly_with_no_latency_at_any_block_size),
        cmocka_unit_test(a_file_keeps_its_gain_and_timing_at_another_rate),
        cmocka_unit_test(a_models_body_is_its_modes_beside_the_direct_sound),
        cmocka_unit_test(a_subpatch_at_another_rate_gets_the_same_cabinet),
        cmocka_unit_test(the_own_cabinet_follows_the_measured_ones_at_any_rate),
        cmocka_unit_test(the_amplifier_loads_a_cabinet_of_any_level_and_goes_back),
        cmocka_unit_test(a_bad_response_gets_one_error_and_the_old_one_stays),
        cmocka_unit_test(responses_load_in_the_background_in_order_and_without_a_click),
        cmocka_unit_test(a_fitted_body_is_its_colour_without_the_plucks_slope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
