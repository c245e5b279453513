/* docs/tutorial.md, step by step. The boxes and the model are taken from its text. */
#include <stdlib.h>

#include "support/patch.h"

/* The tutorial's box that starts with these words. */
static const char *box_in_tutorial(const char *start) {
    const char *box = strstr(read_text("docs/tutorial.md"), format("`[%s", start));
    assert_non_null(box);
    return format("%.*s", (int)strcspn(box + 2, "]"), box + 2);
}

static char *replaced(const char *text, const char *old, const char *new) {
    const char *at = strstr(text, old);
    assert_non_null(at);
    return format("%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
}

static int boxes_in(const char *text) {
    return count_of(text, "\n#X ") - count_of(text, "\n#X connect");
}

/* The number of the first box with these words. */
static int number_of(const char *patch, const char *words) {
    const char *at = strstr(patch, words);
    assert_non_null(at);
    return boxes_in(format("%.*s", (int)(at - patch), patch)) - 1;
}

static const char *escaped(const char *box) {
    return strchr(box, '$') ? replaced(box, "$", "\\$") : box;
}

static const char *with_box(const char *patch, const char *box, int from, int outlet) {
    return format("%s#X obj 0 0 %s;\n#X connect %d %d %d 0;\n", patch, escaped(box), from, outlet,
                  boxes_in(patch));
}

static void make_fuzz_string(void) {
    const char *patch = read_text(in_library("stringmodel~.pd"));
    const int from = number_of(patch, "stringpickups~");
    const int to = number_of(patch, "stringsend~");
    const int clip = boxes_in(patch);
    patch = replaced(patch, format("#X connect %d 0 %d 0;\n", from, to), "");
    write_text("fuzzstring~.pd",
               format("%s#X connect %d 0 %d 0;\n",
                      with_box(patch, box_in_tutorial("clip~ -0.1"), from, 0), clip, to));
}

static Signal play(const char *guitar, const char *messages, double rate) {
    return perform(guitar, CUES({0, "coupling 0, width 0"}, {0, messages}), rate, 1.0).channels[0];
}

TEST(each_string_is_distorted_alone) {
    make_fuzz_string();
    const char *guitars[] = {box_in_tutorial("acousticguitar~ classical 0 fuzz"),
                             "electricguitar~ electric 0 fuzzstring~"};
    const char *plain[] = {"acousticguitar~ classical", "electricguitar~"};
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        const Signal low = play(guitars[i], "pluck 4 0 127", 48000.0);
        const Signal high = play(guitars[i], "pluck 1 2 127", 48000.0);
        const Signal both = play(guitars[i], "pluck 4 0 127, pluck 1 2 127", 48000.0);
        const Signal clean = play(plain[i], "pluck 4 0 127", 48000.0);
        assert_above(rms(difference(low, clean)), 0.1 * rms(clean));
        assert_below(peak(low), 0.8 * peak(clean));
        /* Two notes are the sum of each alone, so nothing is made between them. */
        assert_below(db(rms(difference(difference(both, low), high)) / rms(both)), -80.0);
    }
}

TEST(the_guitar_plays_on_after_its_string_is_saved) {
    make_fuzz_string();
    write_text("fuzzstring~.pd", format("%s#X obj 0 0 namecanvas string\\$1;\n",
                                        read_text(in_work("fuzzstring~.pd"))));
    const char *guitar = box_in_tutorial("acousticguitar~ classical 0 fuzz");
    const Take take = perform(guitar,
                              CUES({0, "coupling 0, width 0, vary 0, pluck 4 0 127"},
                                   {1000, "; string1 menusave"}, {2000, "pluck 4 0 127"}),
                              48000.0, 3.0);
    const Signal before = part(take.channels[0], 0.0, 0.9);
    assert_below(rms(part(take.channels[0], 1.9, 2.0)), 1e-6);
    assert_below(db(rms(difference(part(take.channels[0], 2.0, 2.9), before)) / rms(before)),
                 -30.0);
}

TEST(a_missing_copy_gets_one_error_and_the_usual_string) {
    Patch *patch = patch_new(48000.0);
    const int guitar = patch_add(patch, "acousticguitar~ steel 0 lost~");
    patch_send(patch, 0, guitar, "57 100");
    patch_record(patch, guitar, 0);
    const Take take = patch_try(patch, 0.3);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "lost~.pd is not beside the patch");
    assert_above(amplitude_at(take.channels[0], 220.0), 0.005);
}

static double treble_share(Signal sound) {
    return peak_above(part(sound, 0.05, 0.5), 3000.0) / peak(part(sound, 0.05, 0.5));
}

TEST(the_bridge_buzzes_within_a_cent_up_to_e5) {
    const char *patch = read_text(in_library("stringmodel~.pd"));
    const int horizontal = number_of(patch, "sdlstring~ -oneinlet");
    const int obstacle = boxes_in(patch);
    patch = replaced(patch, "sdlstring~ -oneinlet",
                     escaped(box_in_tutorial("sdlstring~ -oneinlet -open")));
    patch = with_box(patch, box_in_tutorial("expr~"), horizontal, 1);
    write_text("buzzstring~.pd", with_box(patch, box_in_tutorial("loopreturn~"), obstacle, 0));
    double worst = 0.0;
    double brighter_db = 0.0;
    for (int i = 0; i < 2 * 37; i++) {
        const int pitch = 40 + i / 2;
        const double hz = sg_pitch_to_hz(pitch);
        const double rate = i % 2 ? 48000.0 : 44100.0;
        const Signal buzz = play(box_in_tutorial("acousticguitar~ classical-1 0 buzz"),
                                 format("%d 127", pitch), rate);
        const Signal clean = play("acousticguitar~ classical-1", format("%d 127", pitch), rate);
        const double off = cents(measure_partial(part(buzz, 0.2, 1.0), hz, hz).hz, hz);
        brighter_db += db(treble_share(buzz) / treble_share(clean)) / (2 * 37);
        assert_above(rms(difference(buzz, clean)), 0.1 * rms(clean));
        worst = sg_max(worst, fabs(off));
        drop_kept();
    }
    print_message("the buzzing bridge is within %.2f cents, and %.1f dB brighter\n", worst,
                  brighter_db);
    assert_above(brighter_db, 3.0);
    assert_below(worst, 1.0);
}

TEST(a_model_of_nine_lines_is_a_mandolin) {
    const char *text = strstr(read_text("docs/tutorial.md"), "sdlguitar-model");
    assert_non_null(text);
    shell("mkdir -p \"$WORK/mandolin\"");
    write_text("mandolin/model.txt", format("%.*s", (int)strcspn(text, "`"), text));
    const char *guitar = box_in_tutorial("acousticguitar~ mandolin");
    const char *heard = perform(guitar, CUES({0, "chord G"}), 48000.0, 0.1).console;
    static const char *const notes[] = {"note 4 0 55", "note 3 0 62", "note 2 2 71", "note 1 3 79"};
    for (int i = 0; i < SG_COUNT(notes); i++) {
        assert_contains(heard, notes[i]);
    }
    /* Two strings 2 cents apart lie around the middle, and beat slowly enough to show their decay.
     */
    const Partial own =
        measure_partial(part(play(guitar, "55 100", 48000.0), 0.1, 0.5), 196.0, 196.0);
    const Partial steel = measure_partial(
        part(play("acousticguitar~ steel", "55 100", 48000.0), 0.1, 0.5), 196.0, 196.0);
    assert_near(cents(own.hz, steel.hz), -1.0, 1.0);
    assert_between(own.t60_s / steel.t60_s, 0.3, 0.7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_string_is_distorted_alone),
        cmocka_unit_test(the_guitar_plays_on_after_its_string_is_saved),
        cmocka_unit_test(a_missing_copy_gets_one_error_and_the_usual_string),
        cmocka_unit_test(the_bridge_buzzes_within_a_cent_up_to_e5),
        cmocka_unit_test(a_model_of_nine_lines_is_a_mandolin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
