/* MIDI from a keyboard, a MIDI guitar and an MPE controller. Without Pd. */
#include "support/transcript.h"

TEST(the_bend_range_follows_its_registered_parameter) {
    const Transcript heard =
        hear_guitarist(CUES({0, "midi 144 64 100"}, {10, "midi 224 127 127"},
                            {20, "midi 176 101 0 100 0 6 12 38 50"}, {30, "midi 224 0 0"}),
                       0.1);
    assert_contains(heard.instrument, "\n10 bend 1 2 0\n");
    assert_contains(heard.instrument, "\n30 bend 1 -12.5 0\n");
}

TEST(modulation_is_vibrato_and_volume_follows_general_midi) {
    const Transcript heard =
        hear_guitarist(CUES({0, "64 100"}, {10, "midi 176 1 127"}, {20, "midi 176 7 64"}), 0.1);
    assert_contains(heard.instrument, "\n10 vibrato 1 5.5 50 0\n");
    assert_contains(heard.instrument, format("\n20 fader 1 %.4g\n", pow(64.0 / 127.0, 2.0)));
}

TEST(the_pedal_holds_notes_and_all_notes_off_ends_them) {
    const Transcript heard =
        hear_guitarist(CUES({0, "midi 176 64 127, 64 100"}, {100, "64 0"}, {200, "midi 176 64 0"},
                            {300, "40 90"}, {400, "midi 177 123 0"}, {500, "midi 176 123 0"}),
                       1.0);
    assert_string_equal(heard.reports,
                        "\n0 note 1 0 64 100\n200 off 1\n300 note 6 0 40 90\n500 off 6\n");
}

TEST(legato_mode_slurs_to_a_key_and_back) {
    const Transcript heard = hear_guitarist(
        CUES({0, "midi 176 68 127, 65 100"}, {100, "67 100"}, {200, "67 0"}, {300, "65 0"}), 1.0);
    assert_int_equal(count_of(heard.instrument, " note "), 1);
    assert_contains(heard.instrument, "\n100 slur 1 3 67 ");
    assert_contains(heard.instrument, "\n200 slur 1 1 65 ");
    assert_contains(heard.reports, "\n300 off 1\n");
}

TEST(key_switches_choose_a_style_and_make_no_note) {
    const Transcript heard =
        hear_guitarist(CUES({0, "keyswitches 24, 25 90, 25 0, 64 90"}, {100, "33 70"}), 1.0);
    assert_int_equal(notes_of(heard).count, 1);
    assert_contains(heard.instrument, "\n0 touch 1 1 0 ");
    assert_contains(heard.instrument, "\n100 effect golpe 70\n");
}

TEST(a_midi_guitar_has_a_channel_for_each_string) {
    const Transcript heard = hear_guitarist(
        CUES({0, "midimode guitar 11, midi 154 64 90 156 64 90"}, {10, "midi 236 127 127"}), 0.1);
    assert_string_equal(heard.reports, "\n0 note 1 0 64 90\n0 note 3 9 64 90\n");
    assert_int_equal(count_of(heard.instrument, "\n10 "), 1);
    assert_contains(heard.instrument, "\n10 bend 3 2 0\n");
}

TEST(mpe_shapes_each_note_and_its_master_all) {
    const Transcript heard =
        hear_guitarist(CUES({0, "midi 176 101 0 100 6 6 15, midi 145 64 90 146 40 90"},
                            {10, "midi 225 0 32"}, {20, "midi 210 127"}, {30, "midi 178 74 84"},
                            {40, "midi 224 127 127"}, {50, "midi 176 123 0"}),
                       0.1);
    assert_contains(heard.instrument, "\n10 bend 1 -24 0\n20 vibrato 6 5.5 40 0\n"
                                      "30 brightness 6 2\n40 bend 1 -22 0\n40 bend 6 2 0\n");
    assert_contains(heard.reports, "\n50 off 1\n50 off 6\n");
}

TEST(no_note_sticks_whatever_is_played) {
    static const char *const modes[] = {"midimode keyboard", "midimode guitar", "midimode mpe",
                                        "legato 1",          "tremolo 1 0",     "scrape 100"};
    enum { KEYS = 40, EVENTS = 2 * KEYS + 1 };
    uint32_t random = sg_random_state(2);
    for (int round = 0; round < 60; round++) {
        Cue cues[EVENTS + 1] = {{0, modes[round % SG_COUNT(modes)]}};
        int keys[KEYS];
        for (int i = 0; i < 2 * KEYS; i++) {
            const int key = i < KEYS ? 62 + (int)(25.0 * sg_random(&random)) : keys[i * 7 % KEYS];
            keys[i % KEYS] = i < KEYS ? key : keys[i % KEYS];
            cues[i + 1] = (Cue){cues[i].ms + (sg_random(&random) > 0.0 ? 40.0 : 0.0),
                                format("%d %d %d", key, i < KEYS ? 90 : 0, 1 + key % 3)};
        }
        const char *reports = hear_guitarist(cues, 10.0).reports;
        for (int string = 1; string <= 6; string++) {
            const char *last = reports;
            for (const char *at = reports; at; at = strstr(at + 1, format(" off %d\n", string))) {
                last = at;
            }
            assert_null(strstr(last, format(" note %d ", string)));
            assert_null(strstr(last, format(" move %d ", string)));
        }
        drop_kept();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bend_range_follows_its_registered_parameter),
        cmocka_unit_test(modulation_is_vibrato_and_volume_follows_general_midi),
        cmocka_unit_test(the_pedal_holds_notes_and_all_notes_off_ends_them),
        cmocka_unit_test(legato_mode_slurs_to_a_key_and_back),
        cmocka_unit_test(key_switches_choose_a_style_and_make_no_note),
        cmocka_unit_test(a_midi_guitar_has_a_channel_for_each_string),
        cmocka_unit_test(mpe_shapes_each_note_and_its_master_all),
        cmocka_unit_test(no_note_sticks_whatever_is_played),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
