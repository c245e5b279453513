/* MIDI files as people make them, measured in the sound of a guitar in Pd. A tick is 10 ms. */
#include "support/listen.h"
#include "support/midi_builder.h"

#define FILE_OF(name, ...) write_midi(name, midi_file(1, 50, TRACKS(__VA_ARGS__)))
#define assert_pitch(take, at_s, pitch) assert_near(pitch_error_cents(take, at_s, pitch), 0.0, 8.0)

#define GUITAR_PART                                                                                \
    "0 FF 3 4 4C 65 61 64  0 C0 19  0 90 2B 64 0 2F 64 0 32 64 0 37 64 0 3B 64 0 43 64  64 B0 7B " \
    "0"
#define BASS_PART "0 C1 21  0 91 21 64  64 21 0"
#define STRING_PART "0 C2 30  A 92 3D 64 0 46 64 0 49 64  5A B2 7B 0"

static Take play(const char *choices, const char *path, double seconds) {
    return listen_to_score("acousticguitar~", CUES({0, format("%s, read %s, play", choices, path)}),
                           seconds);
}

#define PLAY(seconds, ...) play("seed 0", FILE_OF("a.mid", __VA_ARGS__), seconds)

TEST(a_files_modes_end_with_it) {
    static const char *const modes[] = {"0 B0 7E 6", "0 B0 7E 1", "0 B0 65 0 0 64 6 0 6 F",
                                        "0 B0 7 0 0 65 0 0 64 2 0 6 43"};
    const char *chord = FILE_OF("b.mid", "0 90 41 64  A 46 64  0 91 37 64  0 E1 7F 7F  64 B0 7B 0");
    for (int i = 0; i < 2 * SG_COUNT(modes); i++) { /* It comes to its end, or is cut off. */
        const char *first =
            FILE_OF("a.mid", format("%s  0 90 40 10  %s 40 0", modes[i / 2], i % 2 ? "A" : "7F"));
        const Take take = listen_to_score(
            "acousticguitar~",
            CUES({0, format("read %s, play", first)}, {500, format("read %s, play", chord)}), 1.2);
        assert_rings(take, 0.5, 0.9, 65);
        assert_rings(take, 0.6, 0.9, 70);
        assert_pitch(take, 0.9, 57);
    }
}

TEST(a_note_on_without_its_note_off_does_no_lasting_harm) {
    const Take take = PLAY(2.2, "0 90 39 64  A 39 64  A 39 0  50 39 64  14 39 0  64 40 64  A 40 0");
    assert_ended(take, 0.1, 0.7, 57);
    assert_rings(take, 1.0, 1.0, 57);
    assert_ended(take, 1.0, 1.7, 57);
    /* But where each has its own, the key is down until the last. */
    assert_rings(PLAY(1.0, "0 90 39 64  A 39 64  A 39 0  64 39 0"), 0.1, 0.7, 57);
}

TEST(a_band_that_does_not_fit_leaves_the_parts_that_suit) {
    const char *band = FILE_OF("band.mid", GUITAR_PART, BASS_PART, STRING_PART);
    const Take take =
        listen_to_score("acousticguitar~", CUES({0, format("read %s, parts, play", band)}), 0.9);
    static const int pitches[] = {43, 47, 50, 55, 59, 67};
    for (int i = 0; i < SG_COUNT(pitches); i++) {
        assert_rings(take, 0.0, 0.5, pitches[i]);
    }
    assert_int_equal(count_of(take.console, " note "), 6);
    assert_int_equal(count_of(take.console, "warning"), 1);
    assert_contains(take.console, "played: tracks 1 (choose others");
    assert_contains(take.console, "part 1 1 26 6 Lead\n");
    assert_contains(take.console, "part 3 3 49 3\n");

    const Take bass =
        listen_to_score("electricguitar~ bass", CUES({0, format("read %s, play", band)}), 0.9);
    assert_int_equal(count_of(bass.console, " note "), 1);
    assert_above(pitch_db(bass, 0.3, 33), pitch_db(bass, 0.3, 39) + 20.0);

    const Take all = play("tracks all", band, 0.9);
    assert_rings(all, 0.1, 0.5, 73);
    assert_int_equal(count_of(all.console, "warning"), 1);
    assert_contains(all.console, "of 10 notes, 1 dropped and 3 cut short");

    const Take duet = PLAY(0.6, "0 C0 19 0 90 30 64 64 30 0", "0 C1 49 0 91 49 64 64 49 0");
    assert_rings(duet, 0.0, 0.3, 73);
    assert_null(strstr(duet.console, "warning"));
}

TEST(a_chord_that_is_too_large_keeps_its_bass_and_its_melody) {
    const Take take =
        PLAY(0.8, "0 90 2B 64 0 30 64 0 34 64 0 37 64 0 3C 64 0 40 64 0 43 64 0 49 64  64 B0 7B 0");
    assert_rings(take, 0.0, 0.5, 43);
    assert_rings(take, 0.0, 0.5, 73);
    assert_contains(take.console, "2 dropped and 0 cut");
}

TEST(the_planner_spares_what_a_pedal_holds) {
    const Take take = PLAY(1.1, "0 B0 40 7F  0 90 3C 64  A 3C 0 0 40 64  A 40 0 0 43 64  A 43 0 0 "
                                "48 64  A 48 0  64 B0 40 0");
    static const int pitches[] = {60, 64, 67, 72};
    for (int i = 0; i < SG_COUNT(pitches); i++) {
        assert_rings(take, 0.1 * i, 0.7, pitches[i]);
    }
}

TEST(a_file_ends_after_its_last_sound) {
    const Take take = PLAY(1.2, "0 90 39 64  32 39 0  98 C0 0 B0 7 0");
    assert_rings(take, 0.0, 0.1, 57);
    assert_contains(take.console, "duration 500\n");
    assert_contains(PLAY(0.1, "0 90 39 64  32 39 0  81 16 B0 7 0").console, "duration 2000\n");
}

TEST(unisons_merge_only_if_they_sound_the_same) {
    static const char *const bent[] = {"0 91 39 64  A E1 7F 7F  64 91 39 0",
                                       "0 E1 7F 7F  0 91 39 64  64 39 0",
                                       "0 E1 7F 7F  A 91 39 64  64 39 0"};
    for (int i = 0; i < SG_COUNT(bent); i++) {
        const Take take = PLAY(0.8, "0 90 39 64  64 39 0", bent[i]);
        assert_rings(take, 0.0, 0.5, 57);
        assert_rings(take, 0.0, 0.5, 59);
    }
    const char *score =
        write_text("a.score", "sdlguitar-score 2\nvoice a a3:1 voice b a3:1+bend(2)");
    const Take take = play("seed 0", score, 0.8);
    assert_rings(take, 0.0, 0.5, 57);
    assert_rings(take, 0.0, 0.5, 59);
}

TEST(ports_are_apart) {
    const Take take = PLAY(0.8, "0 FF 21 1 0  0 90 39 64  64 39 0",
                           "0 FF 21 1 7  0 90 41 64  A E0 7F 7F  64 90 41 0");
    assert_pitch(take, 0.4, 57);
    assert_pitch(take, 0.4, 67);
}

TEST(drums_of_any_standard_are_left_out) {
    static const char *const drums[] = {"0 BA 0 7F", "0 BA 0 7E", "0 BA 0 78",
                                        "0 F0 8 43 10 4C 8 A 7 2 F7"};
    for (int i = 0; i < SG_COUNT(drums); i++) {
        const Take take =
            PLAY(0.6, "0 90 39 64  64 39 0", format("%s  0 9A 3E 64  64 3E 0", drums[i]));
        assert_rings(take, 0.0, 0.3, 57);
        assert_ended(take, 0.0, 0.3, 62);
    }
    assert_rings(PLAY(0.6, "0 F0 A 41 10 42 12 40 0 7F 0 41 F7  0 BA 0 7F  0 9A 3E 64  64 3E 0"),
                 0.0, 0.3, 62);
}

TEST(an_rmid_file_may_have_other_chunks_first) {
    static const char start[] = "RIFF\0\0\0\0RMIDDISP\3\0\0\0abc\0data\0\1\0\0";
    const SgBytes inner = midi_file(0, 50, TRACKS("0 90 39 64  64 39 0"));
    char bytes[256];
    memcpy(bytes, start, sizeof start - 1);
    memcpy(bytes + sizeof start - 1, inner.bytes, inner.size);
    assert_rings(play("seed 0", write_bytes("a.rmi", bytes, sizeof start - 1 + inner.size), 0.6),
                 0.0, 0.3, 57);
}

TEST(a_scores_style_ends_with_it) {
    const char *first = write_text("a.score", "sdlguitar-score 2\nsend style mute 1\ne4:16");
    const char *second = write_text("b.score", "sdlguitar-score 2\na3:1");
    assert_rings(listen_to_score("acousticguitar~",
                                 CUES({0, format("read %s, play", first)},
                                      {300, format("read %s, play", second)}),
                                 1.4),
                 0.3, 1.1, 57);
}

TEST(a_scores_tuning_is_not_the_next_ones) {
    const char *first = write_text("a.score", "sdlguitar-score 2\ntuning dadgad\ncapo 5\n2/0:16");
    const char *second = write_text("b.score", "sdlguitar-score 2\n2/0:1");
    const Take take = listen_to_score(
        "acousticguitar~",
        CUES({0, format("read %s, play", first)}, {300, format("read %s, play", second)}), 0.9);
    assert_contains(take.console, "note 2 0 62");
    assert_pitch(take, 0.6, 59);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_files_modes_end_with_it),
        cmocka_unit_test(a_note_on_without_its_note_off_does_no_lasting_harm),
        cmocka_unit_test(a_band_that_does_not_fit_leaves_the_parts_that_suit),
        cmocka_unit_test(a_chord_that_is_too_large_keeps_its_bass_and_its_melody),
        cmocka_unit_test(the_planner_spares_what_a_pedal_holds),
        cmocka_unit_test(a_file_ends_after_its_last_sound),
        cmocka_unit_test(unisons_merge_only_if_they_sound_the_same),
        cmocka_unit_test(ports_are_apart),
        cmocka_unit_test(drums_of_any_standard_are_left_out),
        cmocka_unit_test(an_rmid_file_may_have_other_chunks_first),
        cmocka_unit_test(a_scores_style_ends_with_it),
        cmocka_unit_test(a_scores_tuning_is_not_the_next_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
