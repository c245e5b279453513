/* The instrument patches in Pd's real window, played with mouse and keys. */
#include <stdlib.h>

#include "support/shell.h"

static const char *drive(const char *patch, const char *actions) {
    const Run run = shell("tests/support/drive-window '%s' %s", in_library(patch), actions);
    assert_null(strstr(run.output, "error: "));
    return run.output;
}

TEST(the_tabletop_plays_by_mouse_and_keys_and_its_pad_drags) {
    const char *heard = drive("examples/tabletop.pd",
                              "'click 200 230' 'key w' 'key period' 'drag 636 311 756 191'");
    assert_contains(heard, "report: note 3 3 63 ");
    assert_contains(heard, "report: note 4 1 57 ");
    assert_contains(heard, "report: note 6 8 56 ");
    assert_contains(heard, "report: -0.5 -0.5\n");
    assert_contains(heard, "report: 0.5 0.5\n");
}

/* The stage's places are in the patch's pixels. Its pages' tabs lie at a height of 350. */
static const char *drive_stage(const char *actions) { return drive("examples/stage.pd", actions); }

TEST(the_stage_plays_by_mouse_and_keys) {
    /* String 4 at fret 5; A minor by its digit; drop D and the open sixth; panic. */
    const char *heard =
        drive_stage("'click 348 188' 'key 3' 'click 720 408' 'click 76 242' 'key space'");
    assert_contains(heard, "report: note 4 5 55 100\n");
    assert_contains(heard, "report: note 5 0 45 100\nreport: note 4 2 52 100\nreport: note 3 2 57 "
                           "100\nreport: note 2 1 60 100\nreport: note 1 0 64 100\n");
    assert_contains(heard, "report: note 6 0 38 100\nreport: off ");
}

TEST(a_dragged_mouse_strums) {
    assert_int_equal(count_of(drive_stage("'drag 980 245 980 100'"), "report: note "), 6);
}

TEST(a_held_key_plays_once_and_ends_when_it_is_let_go) {
    const char *heard = drive_stage("'hold z 1.2' 'key Caps_Lock' 'hold x 0.1' 'key Caps_Lock'");
    assert_string_equal(
        heard, "report: note 6 0 40 100\nreport: off 6\nreport: note 6 1 41 100\nreport: off 6\n");
}

TEST(typing_plays_nothing) {
    const char *heard =
        drive_stage("'click 600 519' 'type d2 a2 d3 g3 b3 e4' 'key Return' " /* the tuning */
                    "'click 340 350' 'click 80 408' 'type Bbmaj7' 'key Return' 'click 970 408' "
                    "'type F#m' 'key Return' "                     /* two pads */
                    "'click 80 464' 'type Gsus4' 'click 500 520' " /* any chord, not sent */
                    "'click 460 350' 'click 850 520' 'type d - d u' 'key Return' " /* the steps */
                    "'click 850 350' 'click 600 464' 'type quiet zone' 'key Return' " /* the name */
                    "'click 720 350' 'click 850 408' 'dialog Save first take' 'click 590 558' "
                    "'key ctrl+e' 'type zxcv' 'key ctrl+e' 'key z'");
    assert_int_equal(count_of(heard, "report: note "), 1);
    assert_contains(heard, "report: note 6 0 38 100");
}

TEST(your_own_model_is_found_again_after_a_restart) {
    shell("mkdir \"$WORK/my lute\"");
    write_text("my lute/model.txt", "sdlguitar-model 2; from classical; tuning 67 62 57 53 48 43;");
    drive_stage(format("'click 460 408' 'dialog Directory %s' 'wait 0.5' 'click 850 350' 'click "
                       "200 408' 'click 720 408' 'wait 0.5'",
                       in_work("my lute")));
    assert_contains(read_text(in_work("sdlguitar-stage-2.txt")), "my\\ lute");
    const char *heard = drive_stage("'click 970 60' 'wait 1' 'key z' 'click 80 408' 'wait 1' 'key "
                                    "z' 'click 460 436' 'wait 1' 'key z'");
    assert_int_equal(count_of(heard, "note 6 0 43 "), 2);
    assert_int_equal(count_of(heard, "note 6 0 40 "), 1);
}

TEST(a_controller_is_learned_and_cleared) {
    const char *heard = drive_stage("'click 970 350' 'click 200 408' 'click 80 350' 'click 800 "
                                    "436' 'send #ctlin 20 0 1' 'send #ctlin 20 127 1' 'key z' "
                                    "'click 970 350' 'click 340 408' 'send #ctlin 20 0 1' 'key z'");
    assert_int_equal(count_of(heard, "note 6 0 52 "), 2);
}

TEST(the_fretboard_has_a_row_for_each_string) {
    /* The lowest row at fret 5, on the ukulele and on the seven-string; then its first column. */
    const char *heard = drive_stage("'click 80 464' 'wait 1' 'click 388 248' 'click 340 436' 'wait "
                                    "1' 'click 348 248' 'click 36 248'");
    assert_contains(heard, "report: note 4 5 72 ");
    assert_contains(heard, "report: note 7 5 40 100\nreport: off 7");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tabletop_plays_by_mouse_and_keys_and_its_pad_drags),
        cmocka_unit_test(the_stage_plays_by_mouse_and_keys),
        cmocka_unit_test(a_dragged_mouse_strums),
        cmocka_unit_test(a_held_key_plays_once_and_ends_when_it_is_let_go),
        cmocka_unit_test(typing_plays_nothing),
        cmocka_unit_test(your_own_model_is_found_again_after_a_restart),
        cmocka_unit_test(a_controller_is_learned_and_cleared),
        cmocka_unit_test(the_fretboard_has_a_row_for_each_string),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
