/* What Pd's thread does while playing. */
#include <stdlib.h>

#include "support/patch.h"

static const double RATE = 48000.0;

static const char PLAYING[] = "40 100, 47 90, 52 90, 30 80, 120 1, 47 0, pluck 1 3, hammer 1 5, "
                              "pulloff 1 2, slide 1 9, portamento 1 2, harmonic 2 12, "
                              "bend all 1 50, vibrato all, tremolo 1, trill 2, damp 3, chord Am7, "
                              "shape x 3 2 0 1 0, strum up, rasgueado, golpe, tambora, "
                              "squeak, rub, next mute, next scrape 20, 60 90, pizzicato, position "
                              "0.1, angle 70, point 0 1, 62 90, autopoint, 64 90, style, "
                              "midi 176 1 90 7 90 64 127 74 20 224 0 90, midimode mpe, keyswitches "
                              "24, 24 1, 25 1, tuning dropd, capo 2, pickup 4, volume 0.5, "
                              "width 1, all/lcoef -0.2, string 2 t60, coupling 0.001, dump, reset, "
                              "hand 5, fingering movable, fretnoise 1, port 2, midi 176 10 0 66 "
                              "127 85 3 96 0 160 60 9 192 0, piece 1, piece 0, keyswitches -1, "
                              "chordkeys 1, strumkeys 84, 51 90, 54 90, 57 90, 61 90, 84 90, bpm "
                              "90, swing 0.5, pattern funk, midi 250 248 248 252, "
                              "pattern d 3 b+1, chordkeys 0, "
                              "seed 3, vary 1, release, panic, 52 100";

/* Returns the watchdog's report on the time in which the messages are sent. */
static const char *watch(const char *object, const char *before, const char *during) {
    assert_int_equal(setenv("PD",
                            format("env LD_PRELOAD=%s/tests/watchdog.%s pd",
                                   getenv("SDLGUITAR_BUILD"), getenv("SDLGUITAR_EXTENSION")),
                            1),
                     0);
    Patch *patch = patch_new(RATE);
    const int watchdog = patch_add(patch, "watchdog");
    const int box = patch_add(patch, object);
    if (strcmp(object, "guitarscore") == 0) {
        patch_add_after(patch, box, "electricguitar~");
    }
    if (strstr("guitarbody~ guitarcabinet~ guitarroom~", object)) {
        patch_connect(patch, patch_add(patch, "noise~"), 0, box, 0);
    }
    patch_send(patch, 0, box, before);
    patch_send(patch, 10, watchdog, "arm");
    patch_send(patch, 20, box, during);
    patch_send(patch, 20000, watchdog, "report");
    const char *console = patch_run(patch, 20.1).console;
    assert_int_equal(unsetenv("PD"), 0);
    return console;
}

TEST(playing_neither_allocates_nor_locks_nor_touches_a_file) {
    static const char *const cases[][3] = {
        {"acousticguitar~", "vary 0", PLAYING},
        {"acousticguitar~ steel 0 multirate", "vary 0", PLAYING},
        {"electricguitar~", "vary 0", PLAYING},
        {"acousticguitar~ twelve", "vary 0", PLAYING},
        {"acousticguitar~", "vary 0",
         "chord E, tuning 64 59 55 50 45 40 35 30 25, chord G13, 25 100, 90 1, dump, tuning 50, 55 "
         "100, tuning model"},
        {"acousticguitar~", "vary 1", "chordkeys 1, 46 90, 61 90, 64 90, 68 90, pattern rumba"},
        {"guitarscore", "read examples/lead.score",
         "parts, play, tempo 3, seek 2000, pause, loop 1, play"},
        {"pluckexc~", "open examples/note.flac",
         "pluck, mode pca, components 1, pluck, mode commuted, pluck"},
        {"guitarbody~", "model steel", "mix 0.5, clear"},
        {"guitarcabinet~", "clear", "clear"},
        {"guitarroom~", "level 0.2", "level 1, decay 3 1, clear"},
        {"guitarstring~", "45 1", "45 100, freq 16, loop 0.99 -0.1, partials 1 2 3, bend 40 900"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        assert_string_equal(watch(cases[i][0], cases[i][1], cases[i][2]),
                            "allocations 0, locks 0, files 0\n");
    }
}

TEST(the_watchdog_sees_a_load) {
    const char *report = watch("acousticguitar~", "vary 0", "model steel");
    assert_null(strstr(report, "allocations 0"));
    assert_null(strstr(report, "files 0"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(playing_neither_allocates_nor_locks_nor_touches_a_file),
        cmocka_unit_test(the_watchdog_sees_a_load),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
