/* Chords from keys, patterns and their clocks, and where the hand stays. Most are without Pd. */
#include <stdlib.h>

#include "model/model_file.h"
#include "play/fingering/chord_names.h"
#include "play/rhythm/pattern.h"
#include "support/listen.h"
#include "support/transcript.h"

static const char *const ROOTS[] = {"C",  "C#", "D",  "Eb", "E",  "F",
                                    "F#", "G",  "Ab", "A",  "Bb", "B"};

/* As the chord books have them, above the root. */
static const struct {
    const char *name;
    int tones[7];
} QUALITIES[] = {{"", {4, 7}},
                 {"m", {3, 7}},
                 {"5", {7}},
                 {"6", {4, 7, 9}},
                 {"m6", {3, 7, 9}},
                 {"69", {4, 7, 9, 14}},
                 {"7", {4, 7, 10}},
                 {"maj7", {4, 7, 11}},
                 {"m7", {3, 7, 10}},
                 {"mmaj7", {3, 7, 11}},
                 {"dim", {3, 6}},
                 {"dim7", {3, 6, 9}},
                 {"m7b5", {3, 6, 10}},
                 {"aug", {4, 8}},
                 {"7#5", {4, 8, 10}},
                 {"7b5", {4, 6, 10}},
                 {"sus2", {2, 7}},
                 {"sus4", {5, 7}},
                 {"7sus4", {5, 7, 10}},
                 {"add9", {4, 7, 14}},
                 {"madd9", {3, 7, 14}},
                 {"9", {4, 7, 10, 14}},
                 {"maj9", {4, 7, 11, 14}},
                 {"m9", {3, 7, 10, 14}},
                 {"7b9", {4, 7, 10, 13}},
                 {"7#9", {4, 7, 10, 15}},
                 {"11", {4, 7, 10, 14, 17}},
                 {"m11", {3, 7, 10, 14, 17}},
                 {"13", {4, 7, 10, 14, 21}}};

/* The strings that are struck, a word for each stroke. */
static const char *strokes(Notes notes) {
    const char *text = "";
    for (int i = 0; i < notes.count; i++) {
        text =
            format("%s%s%d", text, i > 0 && notes.at[i].ms > notes.at[i - 1].ms + 30.0 ? " " : "",
                   notes.at[i].string);
    }
    return text;
}

static void assert_playable(Notes notes, const SgNeck *neck, unsigned tones, const char *name) {
    int low = SG_MAX_FRET;
    int high = 0;
    int above_low = 0;
    unsigned heard = 0;
    for (int i = 0; i < notes.count; i++) {
        low = notes.at[i].fret > 0 ? sg_min_int(low, notes.at[i].fret) : low;
        high = sg_max_int(high, notes.at[i].fret);
        heard |= 1U << (unsigned)(notes.at[i].pitch % 12);
    }
    for (int i = 0; i < notes.count; i++) {
        above_low += notes.at[i].fret > low;
    }
    if (high - low > 3 || above_low > 3 || high > neck->frets || (heard & ~tones) ||
        __builtin_popcount(heard) < sg_min_int(__builtin_popcount(tones), 3)) {
        fail_msg("%s on %d strings from %d: frets %d to %d, tones %x of %x", name, neck->strings,
                 neck->open_pitch[0], low, high, heard, tones);
    }
}

static void assert_all_chords(const SgNeck *neck) {
    for (int i = 0; i < 12 * SG_COUNT(QUALITIES); i++) {
        const int root = 36 + 12 * (i / 12 % 2) + i % 12;
        const char *name = format("%s%s", ROOTS[i % 12], QUALITIES[i / 12].name);
        const char *keys = format("%d 90", root);
        unsigned tones = 1U << (unsigned)(root % 12);
        for (const int *tone = QUALITIES[i / 12].tones; *tone; tone++) {
            keys = format("%d 90, %s", root + *tone, keys);
            tones |= 1U << (unsigned)((root + *tone) % 12);
        }
        const char *before =
            (const char *[]){"fingering open", "fingering movable", "chord A 0 5"}[i % 3];
        const Transcript heard = hear_on(
            *neck, NULL, CUES({0, before}, {0, "chordkeys 1"}, {0, keys}, {100, "84 90"}), 0.2);
        assert_contains(heard.reports, format(" chord %s\n", name));
        assert_string_equal(heard.complaints, "\n");
        assert_playable(notes_of(heard), neck, tones, name);
        drop_kept();
    }
}

TEST(every_chord_is_recognised_and_playable_on_every_instrument) {
    char names[1024];
    char *rest = NULL;
    SgNeck last = {0};
    (void)snprintf(names, sizeof names, "%s",
                   shell("cd '%s' && ls -d */", in_library("models")).output);
    for (char *name = strtok_r(names, "/\n", &rest); name; name = strtok_r(NULL, "/\n", &rest)) {
        static SgModel model;
        SgError error;
        assert_true(sg_model_read(&model, in_library(format("models/%s", name)),
                                  in_library("models"), &error));
        if (!sg_neck_equals(&last, &model.neck)) {
            assert_all_chords(&model.neck);
        }
        last = model.neck;
    }
    assert_int_not_equal(last.strings, 0);
    assert_all_chords(&(SgNeck){5, {62, 59, 55, 50, 67}, 22, .nut[4] = 5});
}

TEST(inversions_and_slash_basses_are_named) {
    static const struct {
        const char *name;
        int keys[5];
    } chords[] = {{"C/E", {52, 55, 60}},
                  {"C/G", {55, 60, 64}},
                  {"Am/C", {60, 64, 69}},
                  {"D/F#", {42, 62, 66, 69}},
                  {"C/D", {38, 60, 64, 67}},
                  {"G7/F", {53, 55, 59, 62}},
                  {"C/F#", {42, 60, 64, 67}},
                  {"C7", {48, 58, 64}},
                  {"C", {36, 79, 64, 48}},
                  {"Eb", {51}},
                  {"Am", {57, 60}}};
    for (int i = 0; i < SG_COUNT(chords); i++) {
        char name[SG_CHORD_NAME_SIZE];
        int count = 0;
        while (chords[i].keys[count]) {
            count++;
        }
        sg_chord_name(name, chords[i].keys, count);
        assert_string_equal(name, chords[i].name);
    }
}

TEST(a_rolled_chord_is_named_once_and_outlasts_its_keys) {
    const Transcript heard = hear_guitarist(
        CUES({0, "chordkeys 1, 60 90"}, {8, "64 90"}, {16, "67 90"}, {24, "71 90"}, {200, "71 0"},
             {215, "60 0"}, {230, "64 0, 67 0"}, {400, "84 90"}, {500, "86 90"}, {600, "85 90"},
             {700, "88 90"}, {800, "89 90"}, {900, "94 90"}, {1000, "87 90"}),
        1.1);
    assert_int_equal(count_of(heard.reports, " chord "), 1);
    assert_contains(heard.reports, " chord Cmaj7\n");
    assert_string_equal(strokes(notes_of(heard)), "54321 1234 54321 5 4 2");
    assert_contains(heard.instrument, "\n600 touch 5 1 ");
    assert_contains(heard.reports, "\n1000 off 2\n");
}

TEST(a_chord_from_keys_lies_near_the_last) {
    const Notes notes = notes_of(
        hear_guitarist(CUES({0, "chord Am 0 5, chordkeys 1, 62 90, 65 90, 69 90, 84 90"}), 0.1));
    assert_int_equal(notes.count, 5);
    for (int i = 0; i < notes.count; i++) {
        assert_in_range(notes.at[i].fret, 5, 7);
    }
}

TEST(steps_strum_pick_and_damp) {
    const Transcript heard = hear_guitarist(
        CUES({0, "vary 0, bpm 60, pattern d u b 3 - . >d b+1, chord G"}, {4100, "pattern"}), 9.0);
    const Notes notes = notes_of(heard);
    assert_string_equal(strokes(notes), "654321 1234 6 3 654321 61 654321");
    assert_near(notes.at[6].ms, 500.0, 0.1);
    assert_below(notes.at[6].velocity, 0.8 * notes.at[0].velocity);
    assert_above(notes.at[12].velocity, 1.2 * notes.at[0].velocity);
    assert_int_equal(count_of(heard.reports, "\n2500 off "), 6);
    assert_int_equal(count_of(heard.reports, " off "), 6);
}

static double second_step_ms(const char *messages) {
    return notes_of(hear_guitarist(CUES({0, "bpm 60"}, {0, messages}), 1.1)).at[1].ms;
}

TEST(steps_have_lengths_and_swing) {
    assert_near(second_step_ms("pattern :16 1"), 250.0, 0.1);
    assert_near(second_step_ms("pattern :8t 1"), 333.3, 0.1);
    assert_near(second_step_ms("pattern swing 1 2"), 666.7, 0.1);
    assert_near(second_step_ms("swing 0.5, pattern :16 1 2"), 291.7, 0.1);
    assert_near(second_step_ms("pattern B-"), 1000.0, 0.1);
    assert_near(
        notes_of(hear_guitarist(CUES({0, "bpm 60, pattern 1"}, {250, "bpm 120"}), 1.0)).at[1].ms,
        375.0, 0.1);
}

TEST(a_bad_pattern_gets_one_error_and_the_last_goes_on) {
    static const char *const bad[] = {"polka", "d 13", "0",  "1.5", "-1",
                                      ":16",   ":0 d", "b+", ">",   "d q"};
    for (int i = 0; i < SG_COUNT(bad); i++) {
        const Transcript heard =
            hear_guitarist(CUES({0, "pattern 1"}, {100, format("pattern %s", bad[i])}), 0.6);
        assert_int_equal(count_of(heard.complaints, "pattern: expected"), 1);
        assert_string_equal(strokes(notes_of(heard)), "1 1 1");
    }
}

TEST(a_change_of_chord_lifts_only_the_fingers_that_move) {
    const Cue *cues = CUES({0, "chord C 0, bpm 30, pattern d -"}, {300, "chord Am"});
    const Transcript heard = hear_guitarist(cues, 1.0);
    assert_int_equal(count_of(heard.reports, " off "), 2);
    const Take take = listen_to("acousticguitar~", cues, 1.0);
    assert_rings(take, 0.0, 0.6, 52);
    assert_ended(take, 0.0, 0.6, 48);
    /* One that is a little late still has its stroke. */
    assert_contains(
        hear_guitarist(CUES({0, "chord C 0, pattern d -"}, {540, "chord Am"}), 0.6).reports,
        "\n540 note 5 0 45 ");
}

TEST(every_pattern_of_the_library_fills_whole_bars) {
    int count = 0;
    for (const char *const *line = sg_pattern_library; *line; line++, count++) {
        const char *name = format("%.*s", (int)strcspn(*line, " "), *line);
        SgPattern pattern;
        SgError error;
        assert_true(sg_pattern_read(&pattern, &SG_WORD(name), 1, &error));
        assert_true(fabs(remainder(pattern.beats, 4.0)) < 1e-9 || pattern.beats == 3.0);
        assert_above(
            notes_of(hear_guitarist(CUES({0, format("chord D 0, pattern %s", name)}), 2.0)).count,
            5);
        assert_contains(read_text("docs/playing.md"), format("`%s`", name));
    }
    assert_above(count, 20);
}

/* Pd prints six digits, so its own [timer] counts from the start of the last second. */
TEST(after_an_hour_the_steps_are_on_time) {
    Patch *patch = patch_new(48000.0);
    const int guitarist = patch_add(patch, "guitarist");
    const int notes = patch_add(patch, "route note");
    const int gate = patch_add_after(patch, notes, "spigot");
    const int bang = patch_add_after(patch, gate, "t b");
    const int timer = patch_add(patch, "timer");
    patch_connect(patch, guitarist, 1, notes, 0);
    patch_connect(patch, bang, 0, timer, 1);
    patch_add_after(patch, timer, "print step");
    patch_send(patch, 0, guitarist, "bpm 133, pattern :16 1");
    patch_send(patch, 3599000, timer, "bang");
    patch_send_to_inlet(patch, 3599000, gate, 1, "1");
    const char *console = patch_run(patch, 3599.99).console;
    const double step_ms = 60000.0 / 133.0 / 4.0;
    assert_int_equal(count_of(console, "step: "), 8);
    for (int i = 0; i < 8; i++, console = strchr(console, '\n') + 1) {
        assert_near(number_after(console, "step: "), 1000.0 - (8 - i) * step_ms, 0.01);
    }
}

enum { TICKS = 24 * 64 };

/* The worst error of the sixteenths, under a clock that takes another tempo half way. */
static double clock_error_ms(double bpm, double later_bpm, double jitter_ms, uint32_t seed) {
    static Cue cues[TICKS + 3];
    static double true_ms[TICKS + 1];
    uint32_t random = sg_random_state(seed);
    cues[0] = (Cue){0, "midi 250, pattern :16 1, midi 250"};
    true_ms[0] = 100.0;
    for (int tick = 0; tick < TICKS; tick++) {
        cues[1 + tick] = (Cue){
            sg_max(true_ms[tick] + jitter_ms * sg_random(&random), cues[tick].ms), "midi 248"};
        true_ms[tick + 1] = true_ms[tick] + 2500.0 / (tick < TICKS / 2 ? bpm : later_bpm);
    }
    cues[1 + TICKS] = (Cue){cues[TICKS].ms, "midi 252"};
    const Notes notes = notes_of(hear_guitarist(cues, true_ms[TICKS] / 1e3 + 3.0));
    assert_int_equal(notes.count, TICKS / 6);
    double worst = 0.0;
    for (int i = 0; i < notes.count; i++) {
        worst = sg_max(worst, fabs(notes.at[i].ms - true_ms[6 * i]));
    }
    drop_kept();
    return worst;
}

TEST(a_pattern_follows_a_jittery_midi_clock) {
    double worst[3] = {0};
    for (uint32_t seed = 0; seed < 12; seed++) {
        const double bpm = 60.0 + 12.0 * seed;
        worst[0] = sg_max(worst[0], clock_error_ms(bpm, bpm, 4.0, seed));
        worst[1] = sg_max(worst[1], clock_error_ms(bpm, bpm, 8.0, seed));
        worst[2] = sg_max(worst[2], clock_error_ms(bpm, 1.1 * bpm, 2.0, seed));
    }
    print_message("worst: %.1f, %.1f and %.1f ms\n", worst[0], worst[1], worst[2]);
    for (int i = 0; i < SG_COUNT(worst); i++) {
        assert_below(worst[i], 10.0);
    }
}

TEST(the_song_position_places_the_pattern) {
    const Transcript heard = hear_guitarist(CUES({0, "pattern 1 2 3 4"}, {100, "midi 252"},
                                                 {1000, "midi 242 4 0 251"}, {1010, "midi 248"}),
                                            1.1);
    assert_string_equal(strokes(notes_of(heard)), "1 3");
    assert_contains(heard.reports, "\n100 off 1\n");
}

static Transcript hear(const char *text) {
    return hear_score(write_text("a.score", format("sdlguitar-score 2\n%s\n", text)),
                      CUES({0, "play"}), 10.0);
}

TEST(a_score_plays_its_chords_with_a_pattern) {
    const Transcript heard = hear("tempo 60\npattern d - u . b x\n@C:8 @Am:4. ~:4\npattern\n@D");
    assert_string_equal(strokes(notes_of(heard)), "54321 1234 5 54321 4321");
    assert_int_equal(count_of(heard.reports, "\n500 off "), 2);
    assert_int_equal(count_of(heard.reports, "\n1500 off "), 4);
    assert_contains(heard.instrument, "\n2500 touch 5 1 ");
    assert_string_equal(heard.complaints, "\n");
    assert_contains(hear("\npattern polka").complaints, "line 3: expected a pattern");

    const Take song =
        listen_to_score("acousticguitar~", CUES({0, "read examples/song.score, play"}), 0.6);
    assert_null(strstr(song.console, "warning"));
    assert_rings(song, 0.0, 0.2, 43);
}

static void assert_frets(Notes notes, int count, int low, int high) {
    assert_int_equal(notes.count, count);
    for (int i = 0; i < notes.count; i++) {
        assert_in_range(notes.at[i].fret, low, high);
    }
}

static Notes scale_after(const char *messages) {
    return notes_of(
        hear_guitarist(CUES({0, messages}, {0, "57 90"}, {200, "57 0, 60 90"}, {400, "60 0, 62 90"},
                            {600, "62 0, 64 90"}, {800, "64 0, 67 90"}),
                       1.0));
}

TEST(the_hand_stays_where_it_is_told) {
    assert_frets(scale_after("hand 5"), 5, 5, 8);
    assert_frets(scale_after("midi 176 85 12"), 5, 12, 15);
    assert_frets(scale_after("hand 12, hand"), 5, 0, 3);
    assert_frets(scale_after("fingering movable, 71 90 2, 71 0 2"), 6, 4, 10);
    assert_frets(notes_of(hear_guitarist(CUES({0, "fingering movable, 64 90"}), 1.0)), 1, 0, 0);
    assert_frets(notes_of(hear_guitarist(CUES({0, "hand 12, 41 90"}), 1.0)), 1, 1, 1);
    assert_frets(notes_of(hear_guitarist(CUES({0, "hand 5, chord A"}), 1.0)), 6, 5, 7);
    assert_frets(notes_of(hear("{+hand(5) a3 c4 d4 e4 g4 @Am }")), 11, 5, 8);
}

TEST(a_score_follows_the_habit_of_its_guitar) {
    const Cue *cues =
        CUES({0, format("read %s, play", write_text("b.score", "sdlguitar-score 2\na3:16 c4 e4"))});
    assert_contains(listen_to_score("acousticguitar~", cues, 0.3).console, "note 1 0 64");
    assert_contains(listen_to_score("electricguitar~", cues, 0.3).console, "note 2 5 64");
    assert_contains(listen_to_score("electricguitar~", CUES({0, "hand 9"}, cues[0]), 0.3).console,
                    "note 3 9 64");
}

TEST(a_pattern_outlasts_a_clock_that_is_lost) {
    Cue cues[27] = {{0, "pattern :16 1 2 3 4"}};
    for (int tick = 0; tick < 25; tick++) {
        cues[1 + tick] = (Cue){25.0 * tick, "midi 248"};
    }
    const Notes notes = notes_of(hear_guitarist(cues, 1.6));
    assert_string_equal(strokes(notes), "1 2 3 4 1 4 1 2 3");
    assert_near(notes.at[8].ms, 1500.0, 0.1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chord_is_recognised_and_playable_on_every_instrument),
        cmocka_unit_test(inversions_and_slash_basses_are_named),
        cmocka_unit_test(a_rolled_chord_is_named_once_and_outlasts_its_keys),
        cmocka_unit_test(a_chord_from_keys_lies_near_the_last),
        cmocka_unit_test(steps_strum_pick_and_damp),
        cmocka_unit_test(steps_have_lengths_and_swing),
        cmocka_unit_test(a_bad_pattern_gets_one_error_and_the_last_goes_on),
        cmocka_unit_test(a_change_of_chord_lifts_only_the_fingers_that_move),
        cmocka_unit_test(every_pattern_of_the_library_fills_whole_bars),
        cmocka_unit_test(after_an_hour_the_steps_are_on_time),
        cmocka_unit_test(a_pattern_follows_a_jittery_midi_clock),
        cmocka_unit_test(the_song_position_places_the_pattern),
        cmocka_unit_test(a_score_plays_its_chords_with_a_pattern),
        cmocka_unit_test(the_hand_stays_where_it_is_told),
        cmocka_unit_test(a_score_follows_the_habit_of_its_guitar),
        cmocka_unit_test(a_pattern_outlasts_a_clock_that_is_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
