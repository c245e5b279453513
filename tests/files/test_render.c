/* sdlguitar render, as built and as installed. */
#include "support/midi_builder.h"
#include "support/shell.h"

enum { NOTES_IN_GREENSLEEVES = 168 };

TEST(one_note_has_its_pitch_length_and_rate) {
    const Run run =
        sdlguitar("render --note 57 --velocity 90 --seconds 1.5 --rate=48000 -o note.wav");
    assert_int_equal(run.status, 0);
    const Signal sound = read_sound(in_work("note.wav"));
    assert_int_equal(sound.length, 72000);
    assert_near(sound.rate, 48000.0, 0.0);
    assert_near(cents(measure_partial(part(sound, 0.2, 1.5), 220.0, 220.0).hz, 220.0), 0.0, 1.0);
}

TEST(a_piece_renders_whole_on_both_guitars) {
    static const char *const models[] = {"classical", "electric"};
    for (int i = 0; i < SG_COUNT(models); i++) {
        const Run run = sdlguitar("render '%s' --model %s -o piece.flac",
                                  in_library("examples/greensleeves.mid"), models[i]);
        assert_int_equal(run.status, 0);
        assert_contains(run.output, "100%");
        assert_contains(run.output, format("%d notes", NOTES_IN_GREENSLEEVES));
        const Signal sound = read_sound(in_work("piece.flac"));
        const double seconds = sound.length / sound.rate;
        assert_between(seconds, 40.0, 51.0);
        assert_between(peak(sound), 0.05, 1.0);
        assert_below(db(fabs(mean(sound)) / peak(sound)), -70.0);
        assert_below(peak(part(sound, seconds - 0.02, seconds)), 2e-4);
    }
}

TEST(file_names_stay_text) {
    write_midi("a; pd quit, $1 é.mid", midi_file(0, 96, TRACKS("0 90 3C 64 60 3C 0")));
    shell("cp -R '%s' \"$WORK\"/'m: 1; $0'", in_library("models/electric"));
    const Run run = sdlguitar("render 'a; pd quit, $1 é.mid' --model 'm: 1; $0' -o 'o ;$.wav'");
    assert_int_equal(run.status, 0);
    assert_above(peak(read_sound(in_work("o ;$.wav"))), 0.01);
}

TEST(failures_have_their_status_and_leave_the_old_file) {
    static const struct {
        int status;
        const char *arguments, *says;
    } cases[] = {{2, "", "sdlguitar render"},
                 {2, "sing", "unknown command 'sing'"},
                 {2, "render -o old.wav", "one score, or --note"},
                 {2, "render --note 60", "needs -o"},
                 {2, "render --note 60 -o old.wav --rate 7", "from 8000 to 192000, not '7'"},
                 {2, "render --note 60 -o old.wav --loud", "unknown option --loud"},
                 {2, "render --note 60 -o", "needs a value"},
                 {1, "render missing.mid -o old.wav", "missing.mid: No such file"},
                 {1, "render old.wav -o old.wav", "old.wav"},
                 {1, "render --note 120 -o old.wav", "outside this guitar's range"},
                 {1, "render --note 60 -o old.wav --model lute", "lute"},
                 {1, "render --note 60 -o old.wav --pd /no/pd", "no such program"},
                 {1, "render --note 60 -o old.wav --pd false", "Pd ended"},
                 {1, "render --note 60 -o no/folder.wav", "cannot write no/folder.wav"}};
    write_text("old.wav", "precious");
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const Run run = sdlguitar("%s", cases[i].arguments);
        assert_contains(run.output, cases[i].says);
        assert_int_equal(run.status, cases[i].status);
        assert_string_equal(read_text(in_work("old.wav")), "precious");
    }
    assert_int_equal(count_of(shell("ls \"$WORK\"").output, ".part"), 0);
}

TEST(the_man_page_names_every_option_and_there_is_a_version) {
    const Run run = shell(
        "\"$SDLGUITAR_BUILD/bin/sdlguitar\" --help | grep -o -- '--[a-z]*' | while read -r option; "
        "do tr -d '\\\\' <cli/sdlguitar.1 | grep -q -- \"$option\" || echo \"$option\"; done");
    assert_string_equal(run.output, "");
    assert_int_equal(count_of(sdlguitar("--version").output, "."), 2);
}

TEST(the_deken_archive_plays_both_guitars_with_its_own_libraries) {
    Run run =
        shell("cp -R \"$SDLGUITAR_BUILD/sdlguitar\" \"$WORK\" && scripts/package \"$WORK\" 0 && cd "
              "\"$WORK\" && unzip -q package/*.dek -d 'a b' && cat package/*.txt && rm -r package "
              "sdlguitar && ldd 'a b/sdlguitar/pluckexc~.pd_linux' && ls 'a b/sdlguitar/licences'");
    assert_int_equal(run.status, 0);
    assert_contains(run.output, "\nilfr~\ta bank of");
    assert_contains(run.output, "a b/sdlguitar/lib/libsndfile.so");
    assert_contains(run.output, "libsndfile1.txt");
    write_text("a b/user.pd",
               "#N canvas 0 0 400 300 12;\n#X declare -path sdlguitar;\n#X obj 0 0 r note;\n#X obj "
               "0 0 acousticguitar~;\n#X obj 0 0 electricguitar~;\n#X obj 0 0 threshold~ 0.01 9999 "
               "0 9999;\n#X obj 0 0 threshold~ 0.01 9999 0 9999;\n#X obj 0 0 print heard;\n#X obj "
               "0 0 delay 500;\n#X msg 0 0 \\; pd quit;\n#X obj 0 0 r start;\n#X connect 0 0 1 "
               "0;\n#X connect 0 0 2 0;\n#X connect 1 0 3 0;\n#X connect 2 0 4 0;\n#X connect 3 0 "
               "5 0;\n#X connect 4 0 5 0;\n#X connect 8 0 6 0;\n#X connect 6 0 7 0;\n");
    run = shell("pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -open \"$WORK/a "
                "b/user.pd\" -send 'pd dsp 1; note 52 100; start bang'");
    assert_string_equal(run.output, "heard: bang\nheard: bang\n");
}

TEST(an_installed_copy_plays_from_anywhere) {
    const Run run =
        shell("MAKEFLAGS= make -s -o all install BUILD=\"$SDLGUITAR_BUILD\" prefix=\"$WORK/my "
              "prefix\" && "
              "mv \"$WORK/my prefix\" \"$WORK/moved\" && cd / && "
              "PATH=\"$WORK/moved/bin:$PATH\" sdlguitar render --note 40 -o \"$WORK/e.wav\"");
    assert_int_equal(run.status, 0);
    assert_above(peak(read_sound(in_work("e.wav"))), 0.01);
    assert_int_equal(
        shell("test -f \"$WORK/moved/lib/pd-externals/sdlguitar/ilfr~-help.pd\"").status, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_note_has_its_pitch_length_and_rate),
        cmocka_unit_test(a_piece_renders_whole_on_both_guitars),
        cmocka_unit_test(file_names_stay_text),
        cmocka_unit_test(failures_have_their_status_and_leave_the_old_file),
        cmocka_unit_test(the_man_page_names_every_option_and_there_is_a_version),
        cmocka_unit_test(the_deken_archive_plays_both_guitars_with_its_own_libraries),
        cmocka_unit_test(an_installed_copy_plays_from_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
