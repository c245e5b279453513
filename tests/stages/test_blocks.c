/* Timing in a small block inside a large one. */
#include "support/patch.h"

static const double RATE = 48000.0;
enum { NOTES = 12, APART_MS = 107 };

/* An abstraction with that object and that box in it. */
static const char *inside(const char *object, const char *block) {
    write_text("inner.pd", format("#N canvas 0 0 400 300 12;\n#X obj 0 0 inlet;\n#X obj 0 0 %s;\n"
                                  "#X obj 0 0 outlet~;\n#X obj 0 0 %s;\n#X obj 0 0 r inner-block;\n"
                                  "#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n#X connect 4 0 3 0;\n",
                                  object, block));
    return "inner";
}

static Signal play_notes(Patch *patch, const char *object, const char *note, double first_ms) {
    const int box = patch_add(patch, object);
    for (int i = 0; i < NOTES; i++) {
        patch_send(patch, first_ms + APART_MS * i, box, note);
    }
    patch_record(patch, box, 0);
    return patch_run(patch, (first_ms + APART_MS * NOTES) / 1e3).channels[0];
}

static Patch *patch_with_block(int size) {
    Patch *patch = patch_new(RATE);
    patch_set_block(patch, size);
    return patch;
}

TEST(every_pluck_comes_on_its_sample) {
    static const int sizes[][2] = {{128, 64}, {1024, 64}, {1024, 1}, {4096, 256}};
    const Signal wanted = play_notes(patch_new(RATE), "pluckexc~", "pluck", 0.0);
    for (int i = 0; i < SG_COUNT(sizes); i++) {
        const char *inner = inside("pluckexc~", format("block~ %d", sizes[i][1]));
        const Signal sound = play_notes(patch_with_block(sizes[i][0]), inner, "pluck", 0.0);
        assert_below(peak(difference(sound, wanted)), 1e-6 * peak(wanted));
    }
}

TEST(so_it_does_when_a_message_has_set_the_large_block) {
    Patch *patch = patch_new(RATE);
    patch_send(patch, 0, patch_add(patch, "block~"), "set 1024");
    const Signal sound = play_notes(patch, inside("pluckexc~", "block~ 64"), "pluck", 50.0);
    const Signal wanted = play_notes(patch_new(RATE), "pluckexc~", "pluck", 50.0 + 960e3 / RATE);
    assert_above(peak(wanted), 0.1);
    assert_below(peak(difference(sound, part(wanted, 0.0, sound.length / RATE))), 1e-6);
}

TEST(a_pluck_is_still_dropped_while_its_patch_is_switched_off) {
    Patch *patch = patch_with_block(1024);
    const int box = patch_add(patch, inside("pluckexc~", "switch~ 64"));
    patch_send(patch, 10, box, "pluck");
    patch_send(patch, 200, box, "; inner-block 1");
    patch_send(patch, 300, box, "pluck");
    patch_record(patch, box, 0);
    const Signal wanted = perform("pluckexc~", CUES({300, "pluck"}), RATE, 0.4).channels[0];
    assert_int_equal(first_above(patch_run(patch, 0.4).channels[0], 0.0), first_above(wanted, 0.0));
}

TEST(the_guitars_sound_the_same_under_a_large_block) {
    static const char *const guitars[][2] = {{"acousticguitar~ classical 0 multirate", NULL},
                                             {"electricguitar~", "block~ 32"}};
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        const char *object = guitars[i][1] ? inside(guitars[i][0], guitars[i][1]) : guitars[i][0];
        const Signal wanted = play_notes(patch_new(RATE), object, "60 100", 30.0);
        const Signal sound = play_notes(patch_with_block(1024), object, "60 100", 30.0);
        assert_below(db(rms(difference(sound, wanted)) / rms(wanted)), -60.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pluck_comes_on_its_sample),
        cmocka_unit_test(so_it_does_when_a_message_has_set_the_large_block),
        cmocka_unit_test(a_pluck_is_still_dropped_while_its_patch_is_switched_off),
        cmocka_unit_test(the_guitars_sound_the_same_under_a_large_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
