/* So many guitars that their stages fetch memory ahead, which must not change the sound. */
#include "support/patch.h"

enum { CROWD = 20 };

static const double RATE = 48000.0;

static Signal play_among(const char *guitar, int others) {
    Patch *patch = patch_new(RATE);
    const int notes = patch_add(patch, "t a");
    const int heard = patch_add_after(patch, notes, guitar);
    patch_send(patch, 0, notes, "vary 0");
    for (int i = 0; i < others; i++) {
        patch_add_after(patch, notes, guitar);
    }
    patch_send(patch, 10, notes, "chord E");
    patch_send(patch, 200, notes, "; pd dsp 0; pd dsp 1");
    patch_send(patch, 300, notes, "style vibrato 5 30 0, 72 110, 45 60");
    patch_record(patch, heard, 0);
    return patch_run(patch, 0.6).channels[0];
}

TEST(a_guitar_sounds_the_same_in_a_crowd) {
    static const char *const guitars[] = {"acousticguitar~", "electricguitar~",
                                          "acousticguitar~ classical 0 multirate"};
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        const Signal alone = play_among(guitars[i], 0);
        assert_above(peak(part(alone, 0.4, 0.6)), 0.01);
        assert_near(peak(difference(play_among(guitars[i], CROWD), alone)), 0.0, 0.0);
    }
}

TEST(a_crowd_may_leave_and_come_back_while_a_string_rings) {
    Patch *patch = patch_new(RATE);
    const int sink = patch_add(patch, "t a");
    patch_record(patch, patch_add_after(patch, patch_add_impulse(patch, 0), "sdlstring~ 220"), 0);
    patch_send(patch, 0, sink, "; pd-test obj 0 0 pd crowd");
    for (int round = 0; round < 3; round++) {
        patch_send(patch, 100 * round + 10, sink,
                   "; pd-crowd obj 0 0 clone guitar-pluck~ 200; pd dsp 0; pd dsp 1");
        patch_send(patch, 100 * round + 60, sink, "; pd-crowd clear; pd dsp 0; pd dsp 1");
    }
    const Partial first = measure_partial(patch_run(patch, 0.5).channels[0], 220.0, 220.0);
    assert_near(cents(first.hz, 220.0), 0.0, 0.1);
    assert_near(first.t60_s, 4.0, 0.1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_guitar_sounds_the_same_in_a_crowd),
        cmocka_unit_test(a_crowd_may_leave_and_come_back_while_a_string_rings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
