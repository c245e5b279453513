/* Each lesson's first click in a fresh Pd, and the claim of its text against what is plotted. */
#include <stdlib.h>

#include "support/shell.h"

enum { MOST_READINGS = 8 };

typedef struct {
    double x, y, theory;
} Reading;

/* Once the plots are drawn, it moves their cursors and prints what they read. */
static const char READER[] = "#N canvas 0 0 400 300 12;\n#X obj 0 0 loadbang;\n#X obj 0 0 delay "
                             "100;\n#X msg 0 0 \\; sdlguitar-demo bang;\n"
                             "#X obj 0 0 delay 5000;\n#X msg 0 0 \\; sdlguitar-plot %s \\; pd "
                             "quit;\n#X obj 0 0 r sdlguitar-reading;\n#X obj 0 0 print read;\n"
                             "#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n#X connect 0 0 3 0;\n#X "
                             "connect 3 0 4 0;\n#X connect 5 0 6 0;\n";

/* The places end with NULL, and each is as in "upper 167". The lesson's text must hold the claim.
 */
static const Reading *read_lesson(int number, const char *claim, const char *const *places) {
    const char *lesson = format("'%s'/%02d-*.pd", in_library("examples/lessons"), number);
    assert_contains(shell("cat %s", lesson).output, claim);
    const char *moves = "";
    int count = 0;
    for (; places[count]; count++) {
        moves = format("%s%s%.5s cursor%s", moves, count ? " \\, " : "", places[count],
                       places[count] + 5);
    }
    const Run run = shell("timeout 60 pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -r "
                          "44100 -open %s -open '%s'",
                          lesson, write_text("reader.pd", format(READER, moves)));
    assert_int_equal(count_of(run.output, "read: "), count);
    assert_int_equal(count_of(run.output, "\n"), count);
    Reading *readings = keep(calloc(MOST_READINGS, sizeof *readings));
    char *rest = format("%s", run.output);
    for (int i = 0; i < count; i++) {
        rest = strstr(rest, "er ") + 3;
        readings[i].x = strtod(rest, &rest);
        readings[i].y = strtod(rest, &rest);
        readings[i].theory = strtod(rest, &rest);
    }
    return readings;
}

#define READ(number, claim, ...)                                                                   \
    read_lesson(number, claim, (const char *const[]){__VA_ARGS__, NULL})

TEST(the_delay_is_the_period) {
    const Reading *r = READ(1, "multiples of 167 Hz", "upper 167", "upper 500", "lower 1");
    assert_near(r[0].x, 1e3 / 6.0, 0.7);
    assert_near(r[1].x, 500.0, 2.0);
    assert_near(r[2].y, db(0.995) * 1e3 / 6.0, 0.4);
    assert_near(r[2].theory, r[2].y, 0.4);
}

TEST(the_fraction_puts_the_peak_on_its_line) {
    const Reading *r = READ(2, "peak lies on the line", "upper 1865");
    assert_near(r->x, 1865.0, 0.1);
    assert_near(r->y, 0.0, 0.01);
}

TEST(the_loss_filter_has_its_decay_times) {
    const Reading *r = READ(3, "0.8 s at 3 kHz", "lower 0.4", "upper 1 110", "upper 1 2970");
    assert_near(r[0].y, -30.0, 1.5);
    assert_near(r[0].theory, r[0].y, 1.0);
    assert_above(r[1].y, r[2].y + 60.0);
}

TEST(stiffness_sharpens_partial_17) {
    assert_near(READ(4, "to 1923 Hz", "upper 1923")->x, 1923.0, 5.0);
}

TEST(the_plucking_point_takes_out_every_fifth_partial) {
    const Reading *r = READ(5, "lacks the 5th", "lower 550", "lower 1100", "lower 1650",
                            "lower 1540", "upper 275");
    for (int i = 0; i < 3; i++) {
        assert_below(r[i].y, r[3].y - 30.0);
    }
    assert_near(r[4].y, db(2.0), 0.2);
}

TEST(a_soft_pluck_is_duller) {
    const Reading *r = READ(6, "about 7 dB more", "lower 110", "lower 8000");
    assert_near(r[0].y - r[1].y, 7.0, 1.0);
}

TEST(the_knock_is_soon_gone_and_the_string_goes_on) {
    const Reading *r =
        READ(7, "gone after 50 ms", "upper 25", "upper 55", "lower 220", "lower 275");
    assert_above(fabs(r[0].y), 0.01);
    assert_below(fabs(r[1].y), 0.001);
    assert_above(r[2].y, r[3].y + 15.0);
}

TEST(the_hold_leaves_images) {
    const Reading *r = READ(8, "about 20 dB down", "upper 2005");
    assert_near(r->x, 44100.0 / 20 - 200.0, 1.0);
    assert_near(r->y, db(200.0 / 2005.0), 0.5);
}

TEST(two_polarizations_cancel) {
    const Reading *r = READ(9, "after 0.83 s", "upper 0.82", "upper 0.6", "upper 1.4");
    assert_below(r[0].y, sg_min(r[1].y, r[2].y) - 9.0);
    assert_near(r[2].theory, r[2].y, 0.5);
}

TEST(only_the_open_string_is_left) {
    const Reading *r = READ(10, "from 330 Hz up", "lower 330", "lower 110", "lower 220");
    assert_above(r[0].y, sg_max(r[1].y, r[2].y) + 60.0);
}

TEST(the_pickup_misses_partial_8) {
    const Reading *r = READ(11, "880 Hz", "upper 880", "upper 440", "lower 880", "lower 990");
    assert_below(r[0].y, r[1].y - 25.0);
    assert_below(r[2].y, r[3].y - 15.0);
}

TEST(the_low_rate_string_has_no_treble_and_the_pluck_has) {
    const Reading *r = READ(12, "fades out above a quarter", "lower 8000", "lower 15000",
                            "upper 8000", "upper 15000");
    assert_below(r[1].y, r[0].y - 40.0);
    assert_above(r[3].y, r[2].y - 20.0);
}

TEST(the_fit_gives_a_short_excitation_and_the_notes_decay) {
    const Reading *r =
        READ(13, "100 ms long", "upper 10", "upper 12", "upper 105", "lower 0.2", "lower 1.2");
    assert_above(fabs(r[0].y) + fabs(r[1].y), 0.02);
    assert_near(r[2].y, 0.0, 0.0);
    assert_below(r[4].theory, -1.0);
    assert_near(r[4].y - r[3].y, r[4].theory - r[3].theory, 0.3);
}

TEST(a_point_of_the_pluck_space_is_one_pulse) {
    const Reading *r = READ(14, "period of 9 ms", "upper 3.5", "upper 5.5", "upper 9.2");
    assert_below(r[0].y * r[1].y, -0.02);
    assert_near(r[2].y, 0.0, 0.002);
}

TEST(the_body_is_uneven) {
    const Reading *r = READ(15, "over 10 dB between 295 and 345", "upper 295", "upper 345");
    assert_above(r[1].y, r[0].y + 10.0);
}

TEST(a_gain_in_the_loop_acts_on_every_trip) {
    assert_near(READ(16, "takes 19 dB a second", "upper 1")->y, 110.0 * db(0.98) - 10.0, 0.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_delay_is_the_period),
        cmocka_unit_test(the_fraction_puts_the_peak_on_its_line),
        cmocka_unit_test(the_loss_filter_has_its_decay_times),
        cmocka_unit_test(stiffness_sharpens_partial_17),
        cmocka_unit_test(the_plucking_point_takes_out_every_fifth_partial),
        cmocka_unit_test(a_soft_pluck_is_duller),
        cmocka_unit_test(the_knock_is_soon_gone_and_the_string_goes_on),
        cmocka_unit_test(the_hold_leaves_images),
        cmocka_unit_test(two_polarizations_cancel),
        cmocka_unit_test(only_the_open_string_is_left),
        cmocka_unit_test(the_pickup_misses_partial_8),
        cmocka_unit_test(the_low_rate_string_has_no_treble_and_the_pluck_has),
        cmocka_unit_test(the_fit_gives_a_short_excitation_and_the_notes_decay),
        cmocka_unit_test(a_point_of_the_pluck_space_is_one_pulse),
        cmocka_unit_test(the_body_is_uneven),
        cmocka_unit_test(a_gain_in_the_loop_acts_on_every_trip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
