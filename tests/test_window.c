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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tabletop_plays_by_mouse_and_keys_and_its_pad_drags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
