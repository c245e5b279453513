/* Long random playing. `make soak` runs it for eight hours of Pd's time. */
#include <stdlib.h>

#include "support/patch.h"

TEST(random_playing_leaves_no_bad_sample_stuck_note_or_growth) {
    static const char *const guitars[][2] = {{"acousticguitar~", "classical steel"},
                                             {"electricguitar~", "electric paper2011"}};
    const char *asked = getenv("SOAK_MINUTES");
    const long minutes = asked ? strtol(asked, NULL, 10) : 12;
    assert_int_equal(setenv("SDLGUITAR_BACKGROUND", "1", 1), 0);
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        Patch *patch = patch_new(48000.0);
        const int soak = patch_add(patch, format("soak %ld %s", minutes, guitars[i][1]));
        const int guitar = patch_add_after(patch, soak, guitars[i][0]);
        patch_connect(patch, guitar, 2, soak, 0);
        patch_connect(patch, guitar, 0, soak, 0);
        const char *console = patch_run(patch, 60.0 * (double)minutes + 1.0).console;
        print_message("%s", console);
        assert_above(number_after(console, "notes "), 100.0 * (double)minutes);
        assert_between(number_after(console, "peak "), 0.1, 2.0);
        assert_contains(console, "bad samples 0, stuck notes 0");
        assert_below(number_after(console, "growth in kB "), 1024.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_playing_leaves_no_bad_sample_stuck_note_or_growth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
