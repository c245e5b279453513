/* [guitarroom~] in Pd. */
#include "support/patch.h"

static Take strike(const char *messages, double rate, int block, double seconds) {
    Patch *patch = patch_new(rate);
    patch_set_block(patch, block);
    const int impulse = patch_add_impulse(patch, 0);
    const int room = patch_add_after(patch, impulse, "guitarroom~");
    patch_connect(patch, impulse, 0, room, 1);
    patch_send(patch, 0, room, messages);
    patch_record(patch, room, 0);
    patch_record(patch, room, 1);
    return patch_run(patch, seconds);
}

static double power_near(Signal signal, double hz) {
    double power = 0.0;
    for (int i = -20; i <= 20; i++) {
        power += pow(amplitude_at(signal, hz + 10.0 * i), 2.0);
    }
    return power;
}

static double t60_near(Signal response, double hz, double step_s) {
    return 60.0 * step_s /
           (10.0 * log10(power_near(part(response, 0.1, 0.4), hz) /
                         power_near(part(response, 0.1 + step_s, 0.4 + step_s), hz)));
}

TEST(it_decays_in_the_times_that_it_is_given_at_any_rate) {
    static const double rates[] = {22050.0, 44100.0, 96000.0};
    for (int i = 0; i < SG_COUNT(rates); i++) {
        const Signal response = strike("decay 2 0.8", rates[i], 64, 2.0).channels[0];
        assert_near(t60_near(response, 300.0, 1.4), 2.0, 0.15);
        assert_near(t60_near(response, 4000.0, 0.6), 0.8, 0.06);
    }
}

TEST(the_direct_sound_is_untouched_and_the_level_holds_for_any_decay) {
    static const char *const settings[] = {"level 0.5, decay 0.4 0.4", "level 0.5, decay 4 4"};
    for (int i = 0; i < SG_COUNT(settings); i++) {
        const Take take = strike(settings[i], 48000.0, 64, 3.0);
        const Signal left = part(take.channels[0], 0.001, 3.0);
        const Signal right = part(take.channels[1], 0.001, 3.0);
        assert_near((double)take.channels[0].samples[0], 1.0, 0.0);
        assert_near(db(rms(left) * sqrt(left.length)), db(0.5), 1.0);
        /* Sides that are unrelated differ by the root of two. */
        assert_near(rms(difference(left, right)) / rms(left), sqrt(2.0), 0.15);
    }
}

TEST(it_is_the_same_at_any_block_size_and_ends_in_zeros) {
    const Signal usual = strike("decay 0.3", 48000.0, 64, 1.5).channels[0];
    assert_near(peak(difference(strike("decay 0.3", 48000.0, 1, 1.5).channels[0], usual)), 0.0,
                1e-7);
    assert_between(last_above(usual, 0.0) / usual.rate, 0.3, 1.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_decays_in_the_times_that_it_is_given_at_any_rate),
        cmocka_unit_test(the_direct_sound_is_untouched_and_the_level_holds_for_any_decay),
        cmocka_unit_test(it_is_the_same_at_any_block_size_and_ends_in_zeros),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
