/* The help and example patches, opened in Pd. */
#include <glob.h>
#include <stdlib.h>

#include "model/file.h"
#include "support/shell.h"

/* Clicks the patch's play button, and prints the loudest level on its meter. */
static const char LISTENER[] =
    "#N canvas 0 0 400 300 12;\n"
    "#X obj 0 0 r sdlguitar-meter;\n#X obj 0 0 max -100;\n"
    "#X obj 0 0 t f f;\n#X obj 0 0 f -100;\n#X obj 0 0 loadbang;\n"
    "#X obj 0 0 delay 100;\n#X msg 0 0 \\; sdlguitar-demo bang;\n"
    "#X obj 0 0 delay 2500;\n#X obj 0 0 t b b;\n#X obj 0 0 print level;\n"
    "#X msg 0 0 \\; pd quit;\n"
    "#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n#X connect 2 0 1 1;\n"
    "#X connect 2 1 3 1;\n#X connect 4 0 5 0;\n#X connect 5 0 6 0;\n"
    "#X connect 4 0 7 0;\n#X connect 7 0 8 0;\n#X connect 8 1 3 0;\n"
    "#X connect 3 0 9 0;\n#X connect 8 0 10 0;\n";

static void assert_patches_sound(const char *pattern, size_t fewest) {
    glob_t found;
    assert_int_equal(glob(in_library(pattern), 0, NULL, &found), 0);
    assert_true(found.gl_pathc >= fewest);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Run run = shell("timeout 60 pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr "
                              "-open '%s' -open '%s'",
                              found.gl_pathv[i], write_text("listener.pd", LISTENER));
        const double level_db =
            strncmp(run.output, "level: ", 7) == 0 ? strtod(run.output + 7, NULL) : 0.0;
        if (count_of(run.output, "\n") != 1 || level_db < -45.0 || level_db > -10.0) {
            fail_msg("%s:\n%s", sg_path_name(found.gl_pathv[i]), run.output);
        }
    }
    globfree(&found);
}

TEST(every_help_example_sounds_at_a_safe_level) { assert_patches_sound("*-help.pd", 13); }
TEST(every_example_sounds_at_a_safe_level) { assert_patches_sound("examples/*.pd", 1); }

TEST(every_object_has_a_help_patch) {
    const Run run =
        shell("for file in externals/*.c abstractions/*guitar~.pd; do "
              "name=$(basename \"${file%%.*}\"); "
              "[ $name = renderpipe~ ] || [ -f help/$name-help.pd ] || echo $name; done");
    assert_string_equal(run.output, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_help_example_sounds_at_a_safe_level),
        cmocka_unit_test(every_example_sounds_at_a_safe_level),
        cmocka_unit_test(every_object_has_a_help_patch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
