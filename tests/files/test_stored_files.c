/* What users have stored: a fixture of each format version, and all that the fuzzer has found. */
#include <glob.h>
#include <locale.h>
#include <stdlib.h>

#include "model/preset.h"
#include "support/patch.h"
#include "support/readers.h"
#include "support/transcript.h"

static const char *const FIXTURES[][2] = {{"model", "model/model.txt"},
                                          {"score", "a.score"},
                                          {"preset", "a.preset"},
                                          {"space", "a.space"}};

static const char *fixture(const char *name) {
    return keep(realpath(format("tests/fixtures/version-1/%s", name), NULL));
}

static bool accepts(const char *reader, const char *text) {
    return try_reader(reader, (SgBytes){(uint8_t *)format("%s", text), strlen(text)});
}

TEST(version_1_plays_as_it_was_stored) {
    shell("cp -R '%s' \"$WORK/v1\"", fixture("."));
    Take take = perform("acousticguitar~ v1/model", CUES({0, "pluck 6 0"}), 44100.0, 1.0);
    const Partial low_d = measure_partial(part(take.channels[0], 0.2, 1.0), 73.42, 73.42);
    assert_near(cents(low_d.hz, 73.416), 0.0, 0.5);
    assert_near(low_d.t60_s, 2.5, 0.15);

    take = perform("acousticguitar~", CUES({0, "load v1/a.preset, dump"}), 44100.0, 0.1);
    static const char *const settings[] = {"model steel",
                                           "tuning 62 57 55 50 45 38",
                                           "capo 2",
                                           "volume 0.5",
                                           "width 0.7",
                                           "pickup 4",
                                           "coupling 2 5 0.004",
                                           "string 3 tune 12.5",
                                           "string 6 a -0.2"};
    for (int i = 0; i < SG_COUNT(settings); i++) {
        assert_contains(take.console, settings[i]);
    }
    /* At the loud end of its first axis a pulse has the stored peak. */
    take = perform("pluckexc~ pca", CUES({0, "space v1/a.space, point 1 0, pluck"}), 44100.0, 0.1);
    assert_near(peak(take.channels[0]), 0.707, 0.02);

    const Run run = sdlguitar("render v1/a.score -o a.wav");
    assert_int_equal(run.status, 0);
    assert_above(peak(read_sound(in_work("a.wav"))), 0.05);
}

TEST(a_newer_version_is_refused_by_name) {
    static const char *const attempts[][2] = {{"acousticguitar~", "model ."},
                                              {"guitarscore", "read model.txt"},
                                              {"acousticguitar~", "load model.txt"},
                                              {"pluckexc~", "space model.txt"}};
    for (int i = 0; i < SG_COUNT(FIXTURES); i++) {
        write_text("model.txt", format("sdlguitar-%s 99;\n", FIXTURES[i][0]));
        Patch *patch = patch_new(44100.0);
        patch_send(patch, 0, patch_add(patch, attempts[i][0]), attempts[i][1]);
        const Take take = patch_try(patch, 0.01);
        assert_int_equal(take.errors, 1);
        assert_contains(take.console, "version 99");
    }
}

TEST(files_read_and_write_the_same_under_a_decimal_comma) {
    assert_int_equal(shell("localedef -i de_DE -f UTF-8 \"$WORK/de_DE.UTF-8\"").status, 0);
    assert_int_equal(setenv("LOCPATH", in_work("."), 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    assert_string_equal(format("%.1f", 0.5), "0,5");
    for (int i = 0; i < SG_COUNT(FIXTURES); i++) {
        assert_true(accepts(FIXTURES[i][0], read_text(fixture(FIXTURES[i][1]))));
    }
    SgPreset preset;
    SgError error;
    assert_true(sg_preset_read(&preset, fixture("a.preset"), &error) &&
                sg_preset_write(&preset, in_work("b.preset"), &error));
    assert_contains(read_text(in_work("b.preset")), "string 3 tune 12.5;");
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

TEST(what_passes_a_limit_is_refused) {
    shell("truncate -s 110M \"$WORK/huge.mid\"");
    write_text("deep.score", format("sdlguitar-score 1\n%s", "{{{{{{{{{{{{{{{{{{{{ c4"));
    write_text("many.score",
               "sdlguitar-score 1\n{+times(100) {+times(100) {+times(100) c4:128 } } }");
    write_text("long.score", "sdlguitar-score 1\ntempo 10 {+times(100) c4:1 c4 }");
    static const char *const names[] = {"huge.mid", "deep.score", "many.score", "long.score"};
    for (int i = 0; i < SG_COUNT(names); i++) {
        const Run run = sdlguitar("render %s -o a.wav", names[i]);
        assert_int_equal(run.status, 1);
        assert_true(strstr(run.output, "limit") || strstr(run.output, "too many"));
    }
}

TEST(a_full_disk_or_an_interrupt_leaves_the_old_file) {
    if (is_under_wine()) {
        skip();
    }

    const char *render =
        format("\"$SDLGUITAR_BUILD/bin/sdlguitar\" render '%s' --repeat 60 -o \"$WORK/old.wav\"",
               in_library("examples/greensleeves.mid"));
    write_text("old.wav", "precious");
    assert_int_equal(shell("ulimit -f 100; %s", render).status, 1);
    assert_int_not_equal(shell("timeout --foreground -s INT 0.7 %s", render).status, 0);
    assert_string_equal(read_text(in_work("old.wav")), "precious");
    assert_int_equal(count_of(shell("ls \"$WORK\"").output, ".part"), 0);
}

TEST(what_the_fuzzer_found_does_no_harm) {
    glob_t found;
    assert_int_equal(glob("tests/fuzz/found/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = sg_path_name(found.gl_pathv[i]);
        SgBytes contents;
        SgError error;
        assert_true(sg_file_read(found.gl_pathv[i], &contents, &error));
        try_reader(format("%.*s", (int)strcspn(name, "-"), name), contents);
        free(contents.bytes);
    }
    globfree(&found);
}

TEST(version_2_plays_as_it_was_stored) {
    shell("cp -R tests/fixtures/version-2 \"$WORK/v2\"");
    Take take = perform("acousticguitar~ v2/model",
                        CUES({0, "pluck 1 0"}, {1000, "pluck 4 0, pluck 5 7"}), 44100.0, 2.0);
    assert_contains(take.console, "note 5 7 69");
    assert_near(measure_partial(part(take.channels[0], 0.2, 1.0), 293.66, 293.66).t60_s, 2.0, 0.1);
    assert_near(cents(measure_partial(part(take.channels[0], 1.2, 2.0), 221.0, 70.0).hz, 220.0),
                10.0, 0.5);

    take = perform("electricguitar~ bass", CUES({0, "load v2/a.preset, dump"}), 44100.0, 0.1);
    static const char *const settings[] = {"model electric",
                                           "tuning 64 59 55 50 45 40 35 30\n",
                                           "capo 1",
                                           "volume 0.5",
                                           "coupling 8 1 0.002",
                                           "string 7 tune -10"};
    for (int i = 0; i < SG_COUNT(settings); i++) {
        assert_contains(take.console, settings[i]);
    }
    const Run run = sdlguitar("render v2/a.score --model electric -o a.wav");
    assert_contains(run.output, "9 notes");
    const char *heard = hear_score(in_work("v2/a.score"), CUES({0, "play"}), 2.0).reports;
    assert_contains(heard, "\n0 note 12 0 21");
    assert_contains(heard, "500 note 10 3 34");
}

/* Its guitars were made of the guitar- parts, and people were told to copy them. */
TEST(a_copy_of_the_first_releases_guitar_sounds_like_the_present_one) {
    shell("cp '%s'/*guitar~.pd \"$WORK\"", fixture("patches"));
    static const char *const guitars[] = {"acousticguitar~", "electricguitar~",
                                          "acousticguitar~ steel 0 multirate"};
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        const Cue *cues = CUES({0, "coupling 0, chord Am7"}, {300, "pickup 4, slide 1 7, golpe"});
        const Signal copy = perform(format("copied%s", guitars[i]), cues, 48000.0, 1.0).channels[0];
        const Signal present = perform(guitars[i], cues, 48000.0, 1.0).channels[0];
        assert_below(db(rms(difference(copy, present)) / rms(present)), -80.0);
    }
}

TEST(a_version_1_preset_means_the_first_releases_models) {
    static const char *const names[] = {"classical", "steel", "electric", "paper1998"};
    for (int i = 0; i < 2 * SG_COUNT(names); i++) {
        const int version = 1 + i % 2;
        const char *name = names[i / 2];
        SgPreset *preset = keep(calloc(1, sizeof *preset));
        SgError error;
        assert_true(sg_preset_parse(preset, format("sdlguitar-preset %d; model %s;", version, name),
                                    "a", &error));
        assert_string_equal(preset->model.text,
                            version == 1 && i / 2 < 3 ? format("%s-1", name) : name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_1_plays_as_it_was_stored),
        cmocka_unit_test(a_newer_version_is_refused_by_name),
        cmocka_unit_test(files_read_and_write_the_same_under_a_decimal_comma),
        cmocka_unit_test(what_passes_a_limit_is_refused),
        cmocka_unit_test(a_full_disk_or_an_interrupt_leaves_the_old_file),
        cmocka_unit_test(what_the_fuzzer_found_does_no_harm),
        cmocka_unit_test(version_2_plays_as_it_was_stored),
        cmocka_unit_test(a_copy_of_the_first_releases_guitar_sounds_like_the_present_one),
        cmocka_unit_test(a_version_1_preset_means_the_first_releases_models),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
