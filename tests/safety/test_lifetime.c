/* Loading in the background, and what may happen to an object meanwhile. */
#include <stdlib.h>

#include "support/patch.h"

static const double RATE = 48000.0;

static void load_in_background(void) {
    assert_int_equal(setenv("SDLGUITAR_BACKGROUND", "1", 1), 0);
}

static void assert_in_tune(Signal sound, double hz) {
    assert_above(peak(sound), 0.005);
    assert_near(cents(measure_partial(sound, hz, hz).hz, hz), 0.0, 2.0);
}

TEST(messages_wait_for_a_load_and_keep_their_order) {
    load_in_background();
    Take take = perform("acousticguitar~",
                        CUES({10, "model steel, capo 3, save a.txt, model paper1998, load a.txt, "
                                  "all/tune 100, dump, pluck 5 0"}),
                        RATE, 4.0);
    assert_contains(take.console, "model steel");
    assert_in_tune(part(take.channels[0], 3.0, 4.0), sg_pitch_to_hz(49));

    take = perform("pluckexc~", CUES({10, "open examples/note.flac, pluck"}), RATE, 1.0);
    assert_above(first_above(take.channels[0], 0.01), 0.011 * RATE);

    Patch *patch = patch_new(RATE);
    const int score = patch_add(patch, "guitarscore");
    write_text("a.score", "sdlguitar-score 1\na2:1 ~\n");
    patch_send(patch, 10, score, "read a.score, transpose 2, play");
    patch_record(patch, patch_add_after(patch, score, "acousticguitar~"), 0);
    assert_in_tune(part(patch_run(patch, 2.0).channels[0], 1.2, 2.0), sg_pitch_to_hz(47));
}

TEST(an_object_may_be_deleted_or_reblocked_in_the_middle_of_its_work) {
    static const char *const busy[][2] = {
        {"acousticguitar~", "chord E, model steel, 60 100"},
        {"electricguitar~", "save b.txt, load b.txt, space models/plucks.space"},
        {"pluckexc~", "set wave, pluck, open examples/note.flac, pluck"},
        {"pluckexc~", "set wave, pluck"},
        {"guitarscore", "read examples/study.score, play"},
        {"guitarcalibrate~ fitted", "open examples/note.flac"},
        {"guitarfit wave", "open examples/note.flac"}};
    static const char *const upsets[] = {"pd-victim clear", "pd dsp 0; pd dsp 1",
                                         "block set 256 1 2", "wave resize 3; wave resize 9000",
                                         "pd-arrays clear"};
    load_in_background();
    Patch *patch = patch_new(RATE);
    const int sink = patch_add(patch, "t a");
    double ms = 1.0;
    patch_send(patch, 0, sink, "; pd-test obj 0 0 pd victim; pd-test obj 0 0 pd arrays");
    for (int i = 0; i < SG_COUNT(busy) * SG_COUNT(upsets); i++) {
        const char *const *work = busy[i / SG_COUNT(upsets)];
        patch_send(patch, ms, sink,
                   format("; pd-victim clear; pd-arrays clear; pd-arrays obj 0 0 table wave 4000; "
                          "pd-victim obj 0 0 r work, obj 0 0 %s, obj 0 0 r block, obj 0 0 block~, "
                          "connect 0 0 1 0, connect 2 0 3 0; pd dsp 0; pd dsp 1; work %s",
                          work[0], work[1]));
        patch_send(patch, ms + 3.0, sink, format("; %s", upsets[i % SG_COUNT(upsets)]));
        ms += 400.0;
    }
    const int guitar = patch_add(patch, "acousticguitar~");
    patch_send(patch, ms, sink, "; pd-victim clear");
    patch_send(patch, ms, guitar, "45 100");
    patch_record(patch, guitar, 0);
    const Take take = patch_try(patch, ms / 1e3 + 1.0);
    assert_int_equal(take.errors, count_of(take.console, "there is no array"));
    assert_in_tune(part(take.channels[0], ms / 1e3 + 0.3, ms / 1e3 + 1.0), 110.0);
}

TEST(guitarists_that_share_a_name_may_be_renamed_by_it) {
    Patch *patch = patch_new(RATE);
    const int sink = patch_add(patch, "t a");
    for (int i = 0; i < 3; i++) {
        patch_add_after(patch, patch_add(patch, "guitarist g"), "print heard");
    }
    patch_send(patch, 10, sink, "; g name h");
    patch_send(patch, 20, sink, "; h name g; g name h; h pluck 1 3");
    patch_record(patch, patch_add(patch, "sig~"), 0);
    assert_int_equal(count_of(patch_run(patch, 0.1).console, "heard: note 1 3 67"), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_wait_for_a_load_and_keep_their_order),
        cmocka_unit_test(an_object_may_be_deleted_or_reblocked_in_the_middle_of_its_work),
        cmocka_unit_test(guitarists_that_share_a_name_may_be_renamed_by_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
