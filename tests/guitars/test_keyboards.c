/* Pedals, modes, resets and crowded chords, measured in the sound of a guitar in Pd. */
#include "support/listen.h"

#define PLAY(seconds, ...) listen_to("acousticguitar~", CUES(__VA_ARGS__), seconds)
#define assert_pitch(take, at_s, pitch) assert_near(pitch_error_cents(take, at_s, pitch), 0.0, 8.0)

#define LOWER_ZONE "midi 176 101 0 100 6 6 7"
#define UPPER_ZONE "midi 191 101 0 100 6 6 7"
#define GENERAL_MIDI_ON "midi 240 126 127 9 1 247"

TEST(pedalled_notes_keep_their_strings) {
    const Take take = PLAY(1.2, {0, "midi 176 64 127, 60 100"}, {100, "60 0, 64 100"},
                           {200, "64 0, 67 100"}, {300, "67 0"});
    assert_rings(take, 0.0, 0.6, 60);
    assert_rings(take, 0.1, 0.6, 64);
    assert_rings(take, 0.2, 0.6, 67);
}

TEST(all_notes_off_leaves_what_the_pedal_holds) {
    const Take take = PLAY(1.6, {0, "midi 176 64 127, 57 100"}, {100, "57 0"},
                           {200, "midi 176 123 0"}, {900, "midi 176 64 0"});
    assert_rings(take, 0.0, 0.6, 57);
    assert_ended(take, 0.0, 1.3, 57);
}

TEST(the_sostenuto_pedal_holds_only_what_it_caught) {
    const Take take = PLAY(1.6, {0, "57 100, midi 176 66 127"}, {50, "57 0, 62 100"}, {150, "62 0"},
                           {900, "midi 176 66 0"});
    assert_rings(take, 0.0, 0.6, 57);
    assert_ended(take, 0.05, 0.6, 62);
    assert_ended(take, 0.0, 1.3, 57);
}

TEST(a_channel_or_a_port_ends_only_its_own_notes) {
    const Take take =
        PLAY(1.0, {0, "57 100 1, 62 100 5, 67 100 21"}, {100, "port 1, midi 180 120 0, 57 0 2"});
    assert_rings(take, 0.0, 0.5, 57);
    assert_ended(take, 0.0, 0.5, 62);
    assert_rings(take, 0.0, 0.5, 67);
    const Take alone = PLAY(0.6, {0, "57 100"}, {100, "midi 176 120 0"});
    assert_below(last_above(alone.channels[0], 0.0) / alone.channels[0].rate, 0.35);
}

TEST(panic_keeps_what_a_controller_set_up) {
    const Take loud = PLAY(0.7, {200, "59 100"});
    const Take take = PLAY(0.7, {0, "midi 176 101 0 100 0 6 12 7 64 64 127 224 0 0"},
                           {100, "panic"}, {200, "57 100, midi 224 85 74"});
    assert_pitch(take, 0.3, 59);
    assert_near(pitch_db(take, 0.3, 59) - pitch_db(loud, 0.3, 59), -12.0, 6.0);
}

TEST(a_released_mpe_note_keeps_its_pitch_but_follows_the_master) {
    const Take take = PLAY(1.2, {0, LOWER_ZONE " 64 127 145 57 100"}, {100, "midi 129 57 0"},
                           {200, "midi 145 67 100 225 85 66"}, {700, "midi 224 127 127"});
    assert_pitch(take, 0.3, 57);
    assert_pitch(take, 0.3, 69);
    assert_pitch(take, 0.8, 59);
}

TEST(two_mpe_zones_are_apart_and_setting_one_up_clears_it) {
    const Take take =
        PLAY(1.5, {0, "midi 225 0 0, " LOWER_ZONE ", " UPPER_ZONE ", 53 100 2, 67 100 15"},
             {100, "midi 239 127 127"}, {600, UPPER_ZONE});
    assert_pitch(take, 0.2, 53);
    assert_pitch(take, 0.2, 69);
    assert_rings(take, 0.0, 1.0, 53);
    assert_below(pitch_db(take, 1.0, 69), pitch_db(take, 0.2, 69) - 40.0);
    assert_ended(take, 0.0, 1.0, 67);
}

TEST(every_mode_has_its_way_out) {
    static const char *const ways[] = {
        "midi 176 126 6 127 0",          "midi 176 126 6, " GENERAL_MIDI_ON,
        "midi 176 126 1 127 0",          "midi 176 126 1, " GENERAL_MIDI_ON,
        "midi 176 68 127 121 0",         "midi 176 126 6 240 67 16 76 0 0 126 0 247",
        LOWER_ZONE ", " GENERAL_MIDI_ON, LOWER_ZONE " 6 0"};
    for (int i = 0; i < SG_COUNT(ways); i++) {
        const Take take =
            PLAY(0.7, {0, ways[i]}, {50, "65 100, 55 100 2"}, {150, "70 100, midi 225 127 127"});
        assert_rings(take, 0.05, 0.4, 65);
        assert_rings(take, 0.15, 0.4, 70);
        assert_pitch(take, 0.4, 57);
    }
    assert_contains(PLAY(0.1, {0, "midimode guitar, " GENERAL_MIDI_ON ", 64 100 3"}).console,
                    "note 3 9 64");
}

TEST(legato_remembers_every_held_key) {
    const Take take =
        PLAY(1.9, {0, "legato 1, 57 100"}, {100, "58 100"}, {200, "60 100"},
             {300, "62 100, 62 100"}, {400, "60 0"}, {450, "62 0"}, {800, "58 0"}, {1200, "57 0"});
    assert_pitch(take, 0.5, 58);
    assert_pitch(take, 0.9, 57);
    assert_ended(take, 0.0, 1.6, 57);
}

TEST(doubled_note_ons_and_offs_do_no_lasting_harm) {
    const Take take = PLAY(1.4, {0, "57 100, 57 100"}, {100, "57 100"}, {200, "57 0, 57 0, 62 0"},
                           {900, "57 100"});
    assert_int_equal(count_of(take.console, " note "), 3);
    assert_ended(take, 0.1, 0.6, 57);
    assert_rings(take, 0.9, 1.1, 57);
}

TEST(too_many_keys_keep_the_bass_and_the_melody) {
    static const int keys[] = {43, 48, 52, 55, 60, 64, 67, 73};
    for (int way = 0; way < 6; way++) {
        Cue cues[SG_COUNT(keys) + 1] = {{0}};
        for (int i = 0; i < SG_COUNT(keys); i++) {
            const int apart_ms = (int[]){0, 3, 20}[way / 2];
            cues[i] =
                (Cue){i * apart_ms, format("%d 100", keys[way % 2 ? SG_COUNT(keys) - 1 - i : i])};
        }
        const Take take = listen_to("acousticguitar~", cues, 0.8);
        assert_rings(take, 0.0, 0.5, 43);
        assert_rings(take, 0.0, 0.5, 73);
    }
}

TEST(key_pressure_shakes_one_note) {
    const Take plain = PLAY(0.9, {0, "57 100, 79 100"});
    const Take take = PLAY(0.9, {0, "57 100, 79 100, midi 160 79 127"});
    assert_near(pitch_db(take, 0.4, 57), pitch_db(plain, 0.4, 57), 0.1);
    assert_below(pitch_db(take, 0.4, 79), pitch_db(plain, 0.4, 79) - 4.0);
}

TEST(pan_and_master_volume_reach_the_whole_sound) {
    const Take plain = PLAY(0.6, {50, "45 100"});
    const Take right = PLAY(0.6, {0, "midi 176 10 127"}, {50, "45 100"});
    const Take quiet = PLAY(0.6, {0, "midi 240 127 127 4 1 0 64 247"}, {50, "45 100"});
    assert_below(pitch_db(right, 0.2, 45), pitch_db(plain, 0.2, 45) - 40.0);
    assert_near(db(rms(part(right.channels[1], 0.2, 0.5)) / rms(part(plain.channels[1], 0.2, 0.5))),
                6.0, 0.5);
    const Take back = PLAY(1.4, {0, "midi 176 10 127, 64 100"}, {50, "64 0"}, {800, "45 100 2"});
    assert_below(db(peak(part(difference(back.channels[0], back.channels[1]), 0.9, 1.4)) + 1e-12),
                 -80.0);
    assert_near(pitch_db(quiet, 0.2, 45) - pitch_db(plain, 0.2, 45), 40.0 * log10(64.0 / 127.0),
                0.5);
}

TEST(data_increment_steps_a_parameter) {
    assert_pitch(PLAY(0.5, {0, "midi 176 101 0 100 2 96 0 96 0 96 0 97 0, 57 100"}), 0.2, 59);
    assert_pitch(PLAY(0.5, {0, "midi 176 101 0 100 0 6 2 38 99 96 0 224 127 127, 57 100"}), 0.2,
                 60);
}

TEST(a_program_change_chooses_a_model_or_a_preset) {
    const char *preset = write_text("a.preset", "sdlguitar-preset 2;\ncapo 3;\n");
    const Take take =
        PLAY(1.5, {0, "midi 192 25"}, {100, "midi 192 0 192 33, dump"},
             {200, "program 1 model ukulele, midi 192 0"},
             {400, format("program 2 load %s, midi 192 1", preset)}, {800, "pluck 1 0"});
    assert_contains(take.console, "model steel");
    assert_contains(take.console, "strings 4");
    assert_pitch(take, 0.9, 72);
}

TEST(a_wild_signal_makes_few_errors) {
    Patch *patch = patch_new(48000.0);
    const int wild = patch_add_after(patch, patch_add(patch, "noise~"), "*~ 200");
    const int string = patch_add(patch, "sdlstring~");
    patch_connect(patch, wild, 0, string, 1);
    patch_record(patch, string, 0);
    assert_in_range(patch_try(patch, 8.0).errors, 1, 2);
}

/* What a setting adds to the sound, against the sound's own peak. */
static double noise_db(const char *setting, const char *first, const char *second) {
    const Take with = PLAY(0.8, {0, setting}, {0, first}, {400, second});
    const Take without = PLAY(0.8, {0, setting}, {0, "fretnoise 0"}, {0, first}, {400, second});
    return db(peak(difference(with.channels[0], without.channels[0])) / peak(without.channels[0]) +
              1e-12);
}

TEST(a_shift_on_a_wound_string_squeaks) {
    const double usual = noise_db("vary 0.5", "pluck 5 2", "pluck 5 9");
    assert_between(usual, -55.0, -20.0);
    assert_above(noise_db("vary 0.5, fretnoise 1", "pluck 5 2", "pluck 5 9"), usual + 6.0);
    assert_above(noise_db("vary 0.5", "chord F", "chord Am 100 5"), -65.0);
    assert_above(noise_db("vary 0", "pluck 5 2", "slide 5 9"), -55.0);
    assert_below(noise_db("vary 0", "pluck 5 2", "pluck 5 9"), -200.0);
    assert_below(noise_db("vary 0.5", "pluck 5 2", "pluck 5 4"), -200.0);
    assert_below(noise_db("vary 0.5", "pluck 1 2", "pluck 1 9"), -200.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pedalled_notes_keep_their_strings),
        cmocka_unit_test(all_notes_off_leaves_what_the_pedal_holds),
        cmocka_unit_test(the_sostenuto_pedal_holds_only_what_it_caught),
        cmocka_unit_test(a_channel_or_a_port_ends_only_its_own_notes),
        cmocka_unit_test(panic_keeps_what_a_controller_set_up),
        cmocka_unit_test(a_released_mpe_note_keeps_its_pitch_but_follows_the_master),
        cmocka_unit_test(two_mpe_zones_are_apart_and_setting_one_up_clears_it),
        cmocka_unit_test(every_mode_has_its_way_out),
        cmocka_unit_test(legato_remembers_every_held_key),
        cmocka_unit_test(doubled_note_ons_and_offs_do_no_lasting_harm),
        cmocka_unit_test(too_many_keys_keep_the_bass_and_the_melody),
        cmocka_unit_test(key_pressure_shakes_one_note),
        cmocka_unit_test(pan_and_master_volume_reach_the_whole_sound),
        cmocka_unit_test(data_increment_steps_a_parameter),
        cmocka_unit_test(a_program_change_chooses_a_model_or_a_preset),
        cmocka_unit_test(a_wild_signal_makes_few_errors),
        cmocka_unit_test(a_shift_on_a_wound_string_squeaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
