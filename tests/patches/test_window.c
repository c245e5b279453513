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

TEST(the_stage_plays_by_mouse_and_keys) {
    /* String 4 at fret 5; two letters; A minor by its digit; drop D and the open sixth; panic. */
    const char *heard = drive(
        "examples/stage.pd",
        "'click 268 184' 'key z' 'key w' 'key 3' 'click 160 319' 'click 108 248' 'key space'");
    assert_contains(heard, "report: note 4 5 55 100\nreport: note 6 0 40 100\n");
    assert_contains(heard, " 61 100\n");
    assert_contains(heard, "report: note 5 0 45 100\nreport: note 4 2 52 100\nreport: note 3 2 57 "
                           "100\nreport: note 2 1 60 100\nreport: note 1 0 64 100\n");
    assert_contains(heard, "report: note 6 0 38 100\nreport: off ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tabletop_plays_by_mouse_and_keys_and_its_pad_drags),
        cmocka_unit_test(the_stage_plays_by_mouse_and_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
