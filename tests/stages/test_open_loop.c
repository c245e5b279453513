/* A patch's own boxes inside the loop of [sdlstring~]. */
#include "support/patch.h"

typedef struct {
    const char *box, *settings;
    double rate;
    int block;
    double lag_ms, seconds;
} Loop;

/* A large block's first run covers the time before the start. */
static Signal impulse_at_the_start(Loop loop) {
    const Signal impulse = new_signal(0.1, loop.rate);
    impulse.samples[sg_max_int(loop.block - 64, 0)] = 1.0F;
    return impulse;
}

static Signal ring(Loop loop) {
    Patch *patch = patch_new(loop.rate);
    patch_set_block(patch, loop.block);
    const int string = patch_add_after(patch, patch_add_signal(patch, impulse_at_the_start(loop)),
                                       "sdlstring~ -open loop");
    const int box = patch_add(patch, loop.box);
    patch_connect(patch, string, 1, box, 0);
    patch_add_after(patch, box, format("loopreturn~ loop %g", loop.lag_ms));
    patch_send(patch, 0, string, loop.settings);
    patch_record(patch, string, 0);
    return patch_run(patch, loop.seconds).channels[0];
}

TEST(a_plain_cord_leaves_the_string_as_it_is) {
    const char *settings = "freq 110, stiffness 1e-4, decay 5 1";
    const Signal closed = impulse_response("sdlstring~", settings, 48000.0, 1.0);
    static const int blocks[] = {1, 64, 256};
    for (int i = 0; i < SG_COUNT(blocks); i++) {
        const Signal open = ring((Loop){"*~ 1", settings, 48000.0, blocks[i], 0.0, 1.0});
        assert_below(db(rms(difference(open, closed)) / rms(closed)), -80.0);
    }
}

/* A gain inside the loop is taken once a period, which shows that the box is in it. */
static void assert_in_the_loop(double pitch, double rate, int block) {
    const double hz = sg_pitch_to_hz(pitch);
    const char *settings = format("freq %.6f, stiffness 2e-4, decay 8 2, partials 8 6 7 5", hz);
    const Partial first = measure_partial(
        part(ring((Loop){"*~ 0.995", settings, rate, block, 0.0, 0.8}), 0.1, 0.8), hz, hz);
    assert_near(cents(first.hz, hz), 0.0, 0.1);
    assert_near(first.t60_s * (1.0 / 8.0 - hz * log(0.995) / SG_60_DB), 1.0, 0.05);
}

TEST(the_boxes_act_and_the_pitch_holds_up_to_e5) {
    static const double rates[] = {44100.0, 48000.0, 96000.0};
    for (int i = 0; i < SG_COUNT(rates); i++) {
        for (int pitch = 40; pitch <= 76; pitch += pitch < 64 ? 6 : 1) {
            assert_in_the_loop(pitch, rates[i], 64);
        }
    }
    assert_in_the_loop(88, 44100.0, 16);
}

TEST(a_note_too_high_for_the_block_rings_closed_and_in_tune) {
    const Partial first = measure_partial(
        ring((Loop){"*~ 0", "freq 1000, decay 3", 44100.0, 64, 0.0, 0.5}), 1000.0, 1000.0);
    assert_near(cents(first.hz, 1000.0), 0.0, 0.1);
    assert_near(first.t60_s, 3.0, 0.05);
}

TEST(a_filters_lag_is_taken_out_of_the_tuning) {
    /* This one averages over three samples, and so lags by one. */
    const Loop loop = {"biquad~ 0 0 0.1 0.8 0.1", "freq 440", 48000.0, 64, 1.0 / 48.0, 0.5};
    assert_near(cents(measure_partial(ring(loop), 440.0, 440.0).hz, 440.0), 0.0, 0.1);
}

TEST(no_box_can_make_the_string_grow) {
    static const char *const boxes[] = {
        "*~ 1000",    "*~ -3",       "+~ 1", "expr~ 1e30*1e30*$v1", "expr~ sqrt($v1-9)+random(0,9)",
        "rpole~ 1.5", "bp~ 300 200", "cos~"};
    for (int i = 0; i < SG_COUNT(boxes); i++) {
        const Signal sound = ring((Loop){boxes[i], "freq 110, decay 2 1", 44100.0, 64, 0.0, 3.0});
        /* The impulse's energy is 1, and a period holds all that there is. */
        for (int tenth = 0; tenth < 29; tenth++) {
            assert_below(rms(part(sound, 0.1 * tenth, 0.1 * tenth + 0.1)),
                         sqrt(1.1 * 110.0 / 44100.0));
        }
        assert_below(rms(part(sound, 2.8, 3.0)), 0.01 * sqrt(110.0 / 44100.0));
    }
}

TEST(a_return_without_its_string_says_so_once) {
    Patch *patch = patch_new(44100.0);
    patch_add(patch, "loopreturn~ nowhere");
    const Take take = patch_try(patch, 0.1);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "[sdlstring~ -open nowhere]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_cord_leaves_the_string_as_it_is),
        cmocka_unit_test(the_boxes_act_and_the_pitch_holds_up_to_e5),
        cmocka_unit_test(a_note_too_high_for_the_block_rings_closed_and_in_tune),
        cmocka_unit_test(a_filters_lag_is_taken_out_of_the_tuning),
        cmocka_unit_test(no_box_can_make_the_string_grow),
        cmocka_unit_test(a_return_without_its_string_says_so_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
