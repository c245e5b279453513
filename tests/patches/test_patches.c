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

static const char *installed(void) {
    if (!sg_is_folder(in_work("my externals"))) {
        assert_int_equal(shell("MAKEFLAGS= make -s -o all install BUILD=\"$SDLGUITAR_BUILD\" "
                               "prefix=\"$WORK\" PDLIBDIR=\"$WORK/my externals\"")
                             .status,
                         0);
    }
    return in_work("my externals/sdlguitar");
}

static void assert_patches_sound(const char *pattern, size_t fewest) {
    glob_t found;
    int failures = 0;
    assert_int_equal(glob(format("%s/%s", installed(), pattern), 0, NULL, &found), 0);
    assert_true(found.gl_pathc >= fewest);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Run run = shell("timeout 60 pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr "
                              "-open '%s' -open '%s'",
                              found.gl_pathv[i], write_text("listener.pd", LISTENER));
        const double level_db =
            strncmp(run.output, "level: ", 7) == 0 ? strtod(run.output + 7, NULL) : 0.0;
        if (count_of(run.output, "\n") != 1 || level_db < -45.0 || level_db > -10.0) {
            print_error("%s:\n%s", sg_path_name(found.gl_pathv[i]), run.output);
            failures++;
        }
    }
    globfree(&found);
    assert_int_equal(failures, 0);
}

TEST(every_help_example_sounds_at_a_safe_level) { assert_patches_sound("*-help.pd", 18); }
TEST(every_example_sounds_at_a_safe_level) {
    assert_patches_sound("examples/*.pd", 3);
    assert_patches_sound("examples/lessons/*.pd", 16);
    assert_patches_sound("examples/variations/*.pd", 6);
}

TEST(the_overview_opens_and_links_to_every_patch) {
    const Run run =
        shell("cd '%s' && pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -open "
              "sdlguitar-overview.pd -open sdlguitar-meta.pd -send 'pd quit'; "
              "for file in *-help.pd examples/*.pd examples/*/*.pd; do grep -q \"guitar-link "
              "$(basename $file .pd) $(dirname $file);\" sdlguitar-overview.pd || echo $file; done",
              installed());
    assert_string_equal(run.output, "");
}

TEST(help_names_every_message) {
    const Run run = shell("tests/support/unnamed-messages help");
    assert_string_equal(run.output, "");
    shell("cp -R help \"$WORK\" && sed -i 's/twostage/other/; s/rasgueado/other/' "
          "\"$WORK\"/help/*.pd");
    const char *missed = shell("tests/support/unnamed-messages \"$WORK/help\"").output;
    assert_contains(missed, "sdlstring~: twostage\n");
    assert_contains(missed, "electricguitar~: rasgueado\n");
}

TEST(every_object_has_a_help_patch) {
    const Run run =
        shell("for file in externals/*.c abstractions/*guitar~.pd abstractions/guitar[a-z]*.pd "
              "abstractions/string*.pd; do "
              "name=$(basename \"${file%%.*}\"); "
              "[ $name = renderpipe~ ] || [ -f help/$name-help.pd ] || echo $name; done");
    assert_string_equal(run.output, "");
}

/* Those that use parts of the guitars, put where they can find the library. */
TEST(the_first_releases_patches_still_sound) {
    assert_int_equal(shell("cd tests/fixtures/version-1/patches && library='%s' && mkdir -p "
                           "\"$library/old/variations\" && "
                           "cp *-string.pd \"$library/old/variations\" && cp guitarmodel-help.pd "
                           "\"$library/old.pd\"",
                           installed())
                         .status,
                     0);
    assert_patches_sound("old/variations/*.pd", 2);
    assert_patches_sound("old.pd", 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_help_example_sounds_at_a_safe_level),
        cmocka_unit_test(every_example_sounds_at_a_safe_level),
        cmocka_unit_test(the_overview_opens_and_links_to_every_patch),
        cmocka_unit_test(help_names_every_message),
        cmocka_unit_test(every_object_has_a_help_patch),
        cmocka_unit_test(the_first_releases_patches_still_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
