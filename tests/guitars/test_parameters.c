/* Parameter paths and presets, in Pd. */
#include "support/patch.h"

static const double RATE = 48000.0;

static double t60_of(Signal sound, double hz) {
    return measure_partial(part(sound, 0.1, 0.5), hz, 50.0).t60_s;
}

TEST(a_path_reaches_one_string_of_one_guitar_by_any_road) {
    for (int road = 0; road < 4; road++) {
        Patch *patch = patch_new(RATE);
        const int guitars[] = {patch_add(patch, "acousticguitar~ paper1998 guitar1"),
                               patch_add(patch, "acousticguitar~ paper1998 guitar2")};
        const int osc = patch_add(patch, "oscformat guitar1 2 lgain");
        const int parsed = patch_add_after(patch, osc, "oscparse");
        for (int i = 0; i < 2; i++) {
            patch_connect(patch, parsed, 0, guitars[i], 0);
            patch_record(patch, guitars[i], 0);
            patch_send(patch, 10, guitars[i], "coupling 0, pluck 2 0, pluck 3 0");
        }
        const int boxes[] = {guitars[0], guitars[0], patch_add(patch, "s guitar1"), osc};
        static const char *const messages[] = {"guitar1/2/lgain 0.95", "string 2 lgain 0.95",
                                               "2 lgain 0.95", "0.95"};
        patch_send(patch, 0, boxes[road], messages[road]);
        const Take take = patch_run(patch, 0.5);
        /* A gain of 0.95 for each period. */
        assert_near(t60_of(take.channels[0], 246.94), -3.0 / (246.94 * log10(0.95)), 0.05);
        assert_above(t60_of(take.channels[0], 196.0), 3.0);
        assert_above(t60_of(take.channels[1], 246.94), 3.0);
    }
}

TEST(values_are_read_back_and_survive_in_a_preset) {
    const Take saved =
        perform("electricguitar~",
                CUES({0, "all/tune 25, string 3 level 0.5, coupling 2 5 0.004, pickup 4, capo 2"},
                     {10, "string 6 tune, coupling 2 5, save my\\ preset.txt"}, {300, "pluck 3 0"}),
                RATE, 0.8);
    assert_contains(saved.console, "string 6 tune 25");
    assert_contains(saved.console, "coupling 2 5 0.004");
    assert_contains(read_text(in_work("my preset.txt")), "sdlguitar-preset 2;");
    const Take loaded = perform(
        "electricguitar~",
        CUES({0, "load my\\ preset.txt"}, {250, "coupling 2 5"}, {300, "pluck 3 0"}), RATE, 0.8);
    assert_contains(loaded.console, "coupling 2 5 0.004");
    assert_below(db(peak(difference(saved.channels[0], loaded.channels[0]))), -100.0);
    const double hz = sg_pitch_to_hz(57.25);
    assert_near(cents(measure_partial(part(loaded.channels[0], 0.5, 0.8), hz, hz).hz, hz), 0.0,
                4.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_reaches_one_string_of_one_guitar_by_any_road),
        cmocka_unit_test(values_are_read_back_and_survive_in_a_preset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
