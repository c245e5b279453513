/* The ways in which the library reaches a user: make install, and deken's archives. */
#include "support/shell.h"

/* Both guitars, in a patch that finds them as the README says. */
static const char *play_users_patch(const char *folder, const char *pd) {
    write_text(
        format("%s/user.pd", folder),
        "#N canvas 0 0 400 300 12;\n#X declare -path sdlguitar;\n#X obj 0 0 r note;\n"
        "#X obj 0 0 acousticguitar~;\n#X obj 0 0 electricguitar~;\n"
        "#X obj 0 0 threshold~ 0.01 9999 0 9999;\n#X obj 0 0 threshold~ 0.01 9999 0 9999;\n"
        "#X obj 0 0 print heard;\n#X obj 0 0 delay 500;\n#X msg 0 0 \\; pd quit;\n"
        "#X obj 0 0 r start;\n#X connect 0 0 1 0;\n#X connect 0 0 2 0;\n#X connect 1 0 3 0;\n"
        "#X connect 2 0 4 0;\n#X connect 3 0 5 0;\n#X connect 4 0 5 0;\n#X connect 8 0 6 0;\n"
        "#X connect 6 0 7 0;\n");
    return shell(
               "%s -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -open \"$WORK/%s/user.pd\" "
               "-send 'pd dsp 1; note 52 100; start bang'",
               pd, folder)
        .output;
}

#define BOTH_HEARD "heard: bang\nheard: bang\n"

static const char *make(const char *arguments) {
    const Run run = shell(
        "MAKEFLAGS= HOME=\"$WORK/home\" make -s -o all BUILD=\"$SDLGUITAR_BUILD\" %s", arguments);
    assert_int_equal(run.status, 0);
    return run.output;
}

static void assert_renders(const char *bin) {
    assert_int_equal(shell("cd / && PATH=\"$WORK/%s:$PATH\" sdlguitar render --note 40 --seconds "
                           "0.5 -o \"$WORK/e.wav\"",
                           bin)
                         .status,
                     0);
    assert_above(peak(read_sound(in_work("e.wav"))), 0.01);
}

TEST(an_install_under_a_prefix_says_how_pd_finds_it_and_can_be_moved) {
    const char *advice = format("pd -path '%s'", in_work("my prefix/lib/pd-externals/sdlguitar"));
    assert_contains(make("install prefix=\"$WORK/my prefix\""), advice);
    assert_string_equal(play_users_patch(".", advice), BOTH_HEARD);
    shell("mv \"$WORK/my prefix\" \"$WORK/moved\"");
    assert_renders("moved/bin");
}

TEST(pd_finds_an_install_in_the_users_own_folder) {
    make("install-user");
    assert_contains(make("install-user"), "Pd looks there by itself");
    assert_string_equal(play_users_patch(".", "HOME=\"$WORK/home\" pd"), BOTH_HEARD);
    assert_renders("home/.local/bin");
}

TEST(the_command_finds_a_library_in_any_folder) {
    make("install prefix=\"$WORK/here\" PDLIBDIR=\"$WORK/far away\"");
    assert_renders("here/bin");
}

TEST(a_missing_package_is_named) {
    const Run run = shell("MAKEFLAGS= make -n packages='sndfile no-such-thing'");
    assert_int_not_equal(run.status, 0);
    assert_contains(run.output, "does not find: no-such-thing.");
}

TEST(the_deken_archives_hold_all_that_a_user_needs) {
    shell("mkdir \"$WORK/built\" && cp -R \"$SDLGUITAR_BUILD/sdlguitar\" \"$SDLGUITAR_BUILD/bin\" "
          "\"$WORK/built\"");
    const char *names = make("package -o externals-32 -o externals-64 BUILD=\"$WORK/built\"");
    assert_contains(names, "](Sources).dek\n");
    assert_int_equal(count_of(names, "-32)"), 1);
    const Run run = shell(
        "cd \"$WORK\" && mv built/package/*Sources*.dek sources.zip && unzip -l sources.zip && "
        "mv built/package/*.dek built.zip && unzip -q built.zip -d 'a é' && cat "
        "built/package/*.txt && "
        "rm -r built && ls 'a é/sdlguitar/licences' 'a é/sdlguitar/manual'");
    assert_int_equal(run.status, 0);
    assert_contains(run.output, " sdlguitar/externals/ilfr~.c\n");
    assert_contains(run.output, "\nilfr~\ta bank of");
    assert_contains(run.output, "\nlibsndfile");
    assert_contains(run.output, "\ncalibration.md\n");
#ifdef __linux__
    assert_string_equal(shell("cd \"$WORK/a é/sdlguitar\" && ldd bin/* *.pd_linux | grep '=>' | "
                              "grep -v 'a é/\\|lib[cm].so'")
                            .output,
                        "");
#endif
    assert_string_equal(play_users_patch("a é", "pd"), BOTH_HEARD);
    assert_renders("a é/sdlguitar/bin");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_install_under_a_prefix_says_how_pd_finds_it_and_can_be_moved),
        cmocka_unit_test(pd_finds_an_install_in_the_users_own_folder),
        cmocka_unit_test(the_command_finds_a_library_in_any_folder),
        cmocka_unit_test(a_missing_package_is_named),
        cmocka_unit_test(the_deken_archives_hold_all_that_a_user_needs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
