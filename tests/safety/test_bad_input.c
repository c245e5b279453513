/* Wrong messages and signals, in Pd. */
#include "support/patch.h"

static const double RATE = 48000.0;

TEST(a_bad_value_gets_one_error_with_the_object_the_value_and_the_range) {
    static const char *const cases[][3] = {
        {"sdlstring~", "freq 0", "sdlstring~: freq: frequency 0 is outside 16 to 6000 Hz"},
        {"sdlstring~", "freq 1e9", "1e+09 is outside 16 to 6000 Hz"},
        {"sdlstring~", "decay -1 -2 -3", "T60 -1 is outside 0.01 to 1000 s"},
        {"sdlstring~", "loop 1.5 0.5", "g 1.5 is outside 0 to 0.99999"},
        {"sdlstring~", "stiffness high", "B high is not a number from 0 to 0.01"},
        {"sdlstring~", "freq 1e999", "is not a number from 16 to 6000 Hz"},
        {"sdlstring~", "vibrato 5", "takes <rate> <depth> [onset]"},
        {"ilfr~", "modes 100 10", "takes <frequency> <bandwidth> <peak gain> up to 16 times"},
        {"ilfr~", "factor 1000", "ilfr~: factor: factor 1000 is outside 0 to 64"},
        {"ilfr~ 2000 10 1", "factor 20", "a mode at 2000 Hz is outside 0 to 1080 Hz"},
        {"pluckexc~", "pluck 127", "pluckexc~: pluck: velocity 127 is outside 0 to 1"},
        {"pluckexc~", "mode bow", "'bow' is not one of plectrum, thumb"},
        {"pluckexc~", "mode table, pluck 1", "table 0 is empty"},
        {"timbre~", "biquad 1 0 0 0.67 -1.63", "timbre~: biquad: a1 0.67 and a2 -1.63"},
        {"pluckpoint~", "position 2", "pluckpoint~: position: position 2 is outside 0 to 1"},
        {"pickup~", "height 0", "pickup~: height: height 0 is outside 0.5 to 10 mm"},
        {"sympathy~ 2", "set 3 1 0.1", "sympathy~: string 3 is outside 1 to 2"},
        {"sympathy~ 2", "matrix 1 0 0", "takes 4 gains, but got 3"},
        {"acousticguitar~", "pluck 7 0", "string 7 is outside 1 to 6"},
        {"acousticguitar~", "60 200", "velocity 200 is outside 0 to 127"},
        {"electricguitar~", "pickup 9", "position 9 is outside 1 to 5"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        Patch *patch = patch_new(RATE);
        const int box = patch_add(patch, cases[i][0]);
        patch_send(patch, 0, box, cases[i][1]);
        patch_record(patch, box, 0);
        const Take take = patch_try(patch, 0.1);
        assert_contains(take.console, cases[i][2]);
        assert_int_equal(take.errors, 1);
        assert_below(peak(take.channels[0]), 1.0);
    }
}

TEST(a_bad_frequency_signal_gets_one_error) {
    static const char *const values[] = {"0", "-5", "1e9", "1e39"};
    for (int i = 0; i < SG_COUNT(values); i++) {
        Patch *patch = patch_new(RATE);
        const int string = patch_add_after(patch, patch_add_impulse(patch, 0), "sdlstring~");
        patch_connect(patch, patch_add_impulse(patch, 800), 0, string, 0);
        patch_send_to_inlet(patch, 50, string, 1, values[i]);
        patch_send_to_inlet(patch, 200, string, 1, "220");
        patch_record(patch, string, 0);
        const Take take = patch_try(patch, 1.2);
        assert_int_equal(take.errors, 1);
        assert_below(peak(take.channels[0]), 2.0);
        const Partial after = measure_partial(part(take.channels[0], 0.85, 1.2), 220.0, 220.0);
        assert_near(cents(after.hz, 220.0), 0.0, 0.1);
    }
}

TEST(nan_and_infinity_in_a_signal_do_not_stick) {
    static const char *const objects[] = {"sdlstring~",  "ilfr~ 100 10 1", "timbre~ 0.5",
                                          "pluckpoint~", "pickup~",        "stringmix~ 1"};
    for (int i = 0; i < SG_COUNT(objects); i++) {
        Patch *patch = patch_new(RATE);
        const int infinite = patch_add_after(patch, patch_add(patch, "sig~ 1e30"), "*~ 0");
        const int bad = patch_add_after(patch, infinite, "*~ 1");
        const int box = patch_add_after(patch, patch_add_impulse(patch, 0), objects[i]);
        patch_connect(patch, patch_add_impulse(patch, 100), 0, box, 0);
        patch_connect(patch, bad, 0, box, 0);
        patch_send_to_inlet(patch, 20, infinite, 1, "1e30");
        patch_send_to_inlet(patch, 30, bad, 1, "0"); /* Infinity times zero is NaN. */
        patch_send_to_inlet(patch, 40, infinite, 1, "0");
        patch_record(patch, box, 0);
        patch_record(patch, bad, 0);
        const Take take = patch_run(patch, 0.2);

        Patch *clean = patch_new(RATE);
        const int same = patch_add_after(clean, patch_add_impulse(clean, 0), objects[i]);
        patch_connect(clean, patch_add_impulse(clean, 100), 0, same, 0);
        patch_record(clean, same, 0);
        const Signal wanted = patch_run(clean, 0.2).channels[0];
        assert_above(peak(part(wanted, 0.1, 0.2)), 1e-4);
        assert_below(peak(difference(take.channels[0], wanted)), 1e-6);
    }
}

TEST(no_message_makes_a_loop_unstable) {
    static const char *const settings[] = {
        "loop 2 0.9",
        "decay 1000 1000 20000, stiffness 1",
        "decay 0.01 1000 100",
        "decay 1000 0.01 32",
        "freq 20, decay 1000 1000, vibrato 20 2400",
        "freq 6000, decay 1000 1000, stiffness 0.01, glide 2 10, vibrato 20 2400",
        "freq 40, loop 1 0, vibrato 20 100, bend 48 3000",
        "decay 1, twostage 1000 60000"};
    for (int i = 0; i < SG_COUNT(settings); i++) {
        Patch *patch = patch_new(RATE);
        const int string = patch_add_after(patch, patch_add_impulse(patch, 0), "sdlstring~ 333");
        patch_send(patch, 0, string, settings[i]);
        patch_record(patch, string, 0);
        assert_below(peak(part(patch_try(patch, 20.0).channels[0], 1.0, 20.0)), 1.5);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_value_gets_one_error_with_the_object_the_value_and_the_range),
        cmocka_unit_test(a_bad_frequency_signal_gets_one_error),
        cmocka_unit_test(nan_and_infinity_in_a_signal_do_not_stick),
        cmocka_unit_test(no_message_makes_a_loop_unstable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
