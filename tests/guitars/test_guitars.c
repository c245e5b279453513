/* The two guitars in Pd. */
#include "support/midi_builder.h"
#include "support/patch.h"

static const char *const GUITARS[] = {"acousticguitar~", "electricguitar~"};
static const int OPEN_PITCHES[] = {64, 59, 55, 50, 45, 40};
static const double RATE = 48000.0;

static Signal play(const char *guitar, const Cue *cues, double seconds) {
    return perform(guitar, cues, RATE, seconds).channels[0];
}

/* A model in the scratch folder, by the name that a guitar takes. */
static const char *own_model(const char *statements) {
    shell("mkdir -p \"$WORK/my model\"");
    write_text("my model/model.txt", format("sdlguitar-model 1;\n%s", statements));
    return "my\\ model";
}

TEST(paper1998_has_the_papers_decay_times_at_any_rate) {
    static const double t60[] = {3.42, 3.67, 3.53, 3.82, 3.76, 3.79};
    static const double t60_at_2_khz[] = {1.92, 2.21, 2.14, 2.04, 2.31, 2.26};
    static const double rates[] = {22050.0, 44100.0, 96000.0};
    for (int i = 0; i < 6 * SG_COUNT(rates); i++) {
        const int string = i % 6;
        const double hz = sg_pitch_to_hz(OPEN_PITCHES[string]);
        const Take take =
            perform("acousticguitar~ paper1998", CUES({0, format("pluck %d 0 127", string + 1)}),
                    rates[i / 6], 1.2);
        const Signal sound = part(take.channels[0], 0.3, 1.2);
        assert_near(measure_partial(sound, hz, hz).t60_s / t60[string], 1.0, 0.03);
        const Partial high = measure_partial(sound, hz * round(2000.0 / hz), hz);
        assert_near(high.t60_s / t60_at_2_khz[string], 1.0, 0.05);
    }
}

TEST(every_note_is_in_tune_and_free_of_offset) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        for (int pitch = 36; pitch <= 88; pitch += 2) {
            const double hz = sg_pitch_to_hz(pitch);
            const Signal sound = play(GUITARS[i], CUES({0, format("%d 70", pitch)}), 1.0);
            assert_near(cents(measure_partial(part(sound, 0.3, 1.0), hz, hz).hz, hz), 0.0, 1.5);
            assert_below(db(amplitude_at(part(sound, 0.2, 1.0), 0.0) / peak(sound)), -60.0);
        }
        drop_kept();
    }
}

TEST(six_strings_at_full_velocity_do_not_clip) {
    for (int i = 0; i < 6 * 13; i++) {
        const int fret = i / 6 * 2;
        const char *cue = i % 6 ? format("pickup %d", i % 6) : "volume 1";
        for (int string = 1; string <= 6; string++) {
            cue = format("%s, pluck %d %d 127", cue, string, fret);
        }
        const Take take = perform(GUITARS[i % 6 > 0], CUES({0, cue}), RATE, 0.5);
        assert_between(sg_max(peak(take.channels[0]), peak(take.channels[1])), 0.1, 1.0);
    }
}

TEST(a_harder_pluck_is_louder_and_brighter) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        const Signal soft = play(GUITARS[i], CUES({0, "52 30"}), 0.3);
        const Signal hard = play(GUITARS[i], CUES({0, "52 127"}), 0.3);
        const double gain = db(rms(hard) / rms(soft));
        assert_between(gain, 12.0, 30.0);
        assert_above(db(peak_above(hard, 4000.0) / peak_above(soft, 4000.0)), gain + 1.0);
    }
}

TEST(an_unplucked_string_rings_in_sympathy) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        /* The fifth string's third partial is the open first string's first. */
        const Signal sound = play(GUITARS[i], CUES({0, "45 127"}, {700, "45 0"}), 1.6);
        const Signal after = part(sound, 1.3, 1.6);
        assert_between(db(amplitude_at(after, 329.63) / peak(sound)), -75.0, -30.0);
        assert_above(amplitude_at(after, 329.63), 10.0 * amplitude_at(after, 110.0));
    }
    const char *model = own_model("coupling 0; string all position 0.2;");
    const Signal alone =
        play(format("acousticguitar~ %s", model), CUES({0, "45 127"}, {700, "45 0"}), 1.6);
    assert_below(db(amplitude_at(part(alone, 1.3, 1.6), 329.63) / peak(alone)), -90.0);
}

TEST(a_models_polarizations_beat_and_decay_in_two_stages) {
    const char *guitar =
        format("electricguitar~ %s", own_model("type electric; string all position 0.2 t60 10;\n"
                                               "string 6 t60 1000 beat 0.2 balance 0.1;\n"
                                               "string 1 early-t60 4 early-ms 2500 balance 0;"));
    const Signal low = play(guitar, CUES({0, "40 127"}), 8.0);
    const double crest = amplitude_at(part(low, 4.9, 5.1), 82.41);
    assert_near(amplitude_at(part(low, 2.4, 2.6), 82.41) / crest, 0.9 / 1.1, 0.02);
    assert_near(amplitude_at(part(low, 7.4, 7.6), 82.41) / crest, 0.9 / 1.1, 0.02);
    const Signal high = play(guitar, CUES({0, "64 127"}), 4.0);
    assert_near(measure_partial(part(high, 0.015, 0.09), 329.63, 329.63).t60_s, 4.0, 0.15);
    assert_near(measure_partial(part(high, 2.5, 4.0), 329.63, 329.63).t60_s, 10.0, 0.1);
}

TEST(the_five_way_switch_mixes_neighbouring_pickups) {
    Signal sounds[5];
    for (int i = 0; i < 5; i++) {
        sounds[i] = play("electricguitar~", CUES({0, format("pickup %d, 45 100", i + 1)}), 0.3);
    }
    for (int i = 1; i < 5; i += 2) {
        const Signal up = difference(sounds[i + 1], sounds[i]);
        assert_above(rms(up), 0.1 * rms(sounds[i]));
        assert_below(rms(difference(up, difference(sounds[i], sounds[i - 1]))), 1e-3 * rms(up));
    }
    const Signal named = play("electricguitar~", CUES({0, "pickup neck, 45 100"}), 0.3);
    assert_near(peak(difference(named, sounds[4])), 0.0, 0.0);
}

TEST(the_strings_spread_across_the_stereo_image) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        const Take high = perform(GUITARS[i], CUES({0, "64 100"}), RATE, 0.3);
        const Take low = perform(GUITARS[i], CUES({0, "40 100"}), RATE, 0.3);
        assert_between(db(rms(high.channels[1]) / rms(high.channels[0])), 1.0, 6.0);
        assert_between(db(rms(low.channels[0]) / rms(low.channels[1])), 1.0, 6.0);
    }
}

static Signal play_in_blocks(const char *guitar, int block_size) {
    Patch *patch = patch_new(44100.0);
    patch_set_block(patch, block_size);
    const int box = patch_add(patch, guitar);
    patch_send(patch, 3.3, box, "40 127, 59 80");
    patch_send(patch, 101.7, box, "43 90, 88 100");
    patch_send(patch, 207.1, box, "midi 224 0 96");
    patch_send(patch, 333.3, box, "59 0, pickup 4, volume 0.5");
    patch_record(patch, box, 0);
    return patch_run(patch, 1.0).channels[0];
}

TEST(block_size_does_not_change_the_sound) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        const Signal usual = play_in_blocks(GUITARS[i], 64);
        const double small = db(rms(difference(play_in_blocks(GUITARS[i], 1), usual)) / rms(usual));
        const double large =
            db(rms(difference(play_in_blocks(GUITARS[i], 2048), usual)) / rms(usual));
        print_message("%s: blocks of 1 differ by %.0f dB, of 2048 by %.0f dB\n", GUITARS[i], small,
                      large);
        assert_below(small, -80.0);
        assert_below(large, -80.0);
    }
}

TEST(sample_rate_does_not_change_the_sound) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        const Signal usual =
            part(perform(GUITARS[i], CUES({0, "59 100"}), 44100.0, 0.4).channels[0], 0.1, 0.4);
        const Signal fast =
            part(perform(GUITARS[i], CUES({0, "59 100"}), 96000.0, 0.4).channels[0], 0.1, 0.4);
        for (int k = 1; k <= 9; k++) {
            const double hz = k * sg_pitch_to_hz(59);
            assert_near(measure_partial(fast, hz, 247.0).db, measure_partial(usual, hz, 247.0).db,
                        1.0);
        }
    }
}

TEST(notes_end_with_note_off_and_all_sound_with_panic) {
    for (int i = 0; i < SG_COUNT(GUITARS); i++) {
        const Signal ended = play(GUITARS[i], CUES({0, "50 100"}, {300, "50 0"}), 1.0);
        assert_below(db(rms(part(ended, 0.7, 0.8)) / rms(part(ended, 0.2, 0.3))), -30.0);
        const Signal panicked = play(GUITARS[i], CUES({0, "40 127, 64 127"}, {300, "panic"}), 0.6);
        assert_between(last_above(panicked, 0.0) / RATE, 0.3, 0.36);
    }
}

TEST(a_chord_takes_a_string_for_each_note_in_any_order) {
    const Take take = perform(
        GUITARS[0], CUES({0, "60 90, 48 91, 64 92, 55 93, 52 94"}, {100, "38 95"}, {200, "100 96"}),
        RATE, 0.3);
    static const char *const reports[] = {"note 2 1 60 90", "note 5 3 48 91", "note 1 0 64 92",
                                          "note 3 0 55 93", "note 4 2 52 94", "note 6 0 38 95",
                                          "unplayable 100"};
    for (int i = 0; i < SG_COUNT(reports); i++) {
        assert_contains(take.console, reports[i]);
    }
}

TEST(the_right_inlet_takes_midi_bytes) {
    Patch *patch = patch_new(RATE);
    const int guitar = patch_add(patch, GUITARS[1]);
    patch_send_to_inlet(patch, 0, guitar, 1, "146, 57, 248, 64, 178, 64, 127, 130, 57, 0");
    patch_send_to_inlet(patch, 100, guitar, 1, "226, 0, 96");
    patch_send_to_inlet(patch, 600, guitar, 1, "178, 64, 0");
    patch_record(patch, guitar, 0);
    const Signal sound = patch_run(patch, 1.2).channels[0];
    assert_near(cents(measure_partial(part(sound, 0.3, 0.6), 233.0, 233.0).hz, 220.0), 100.0, 1.5);
    assert_above(rms(part(sound, 0.5, 0.6)), 0.2 * rms(part(sound, 0.0, 0.1)));
    assert_below(rms(part(sound, 1.1, 1.2)), 0.03 * rms(part(sound, 0.5, 0.6)));
}

TEST(a_score_plays_by_its_tempo_map_and_stops) {
    write_midi("piece.mid",
               midi_file(1, 96,
                         TRACKS("60 FF 51 3 03 D0 90",
                                "0 90 3C 40  60 3E 41  0 99 30 50  60 90 40 42  60 41 43")));
    Patch *patch = patch_new(RATE);
    const int score = patch_add(patch, "guitarscore");
    const int guitar = patch_add_after(patch, score, GUITARS[0]);
    patch_send(patch, 0, score, "read piece.mid, read missing.mid, play");
    patch_send(patch, 900, score, "stop");
    patch_print(patch, guitar, 2);
    patch_record(patch, guitar, 0);
    const Take take = patch_try(patch, 1.5);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "guitarscore: missing.mid");
    assert_contains(take.console, "at: 500 note");
    assert_contains(take.console, "at: 750 note");
    assert_int_equal(count_of(take.console, " note "), 3);
    assert_below(rms(part(take.channels[0], 1.4, 1.5)),
                 0.03 * rms(part(take.channels[0], 0.8, 0.9)));
}

TEST(a_bad_model_leaves_the_last_in_place) {
    const Signal usual = play("acousticguitar~ paper1998", CUES({0, "50 100"}), 0.2);
    Patch *patch = patch_new(RATE);
    const int guitar = patch_add(patch, "acousticguitar~ paper1998");
    patch_send(patch, 0, guitar,
               format("model missing, model electric, model %s, 50 100", own_model("level x;")));
    patch_record(patch, guitar, 0);
    const Take take = patch_try(patch, 0.2);
    assert_int_equal(take.errors, 3);
    assert_contains(take.console, "this model is for [electricguitar~]");
    assert_contains(take.console, "model.txt, line 2");
    assert_near(peak(difference(take.channels[0], usual)), 0.0, 0.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paper1998_has_the_papers_decay_times_at_any_rate),
        cmocka_unit_test(every_note_is_in_tune_and_free_of_offset),
        cmocka_unit_test(six_strings_at_full_velocity_do_not_clip),
        cmocka_unit_test(a_harder_pluck_is_louder_and_brighter),
        cmocka_unit_test(an_unplucked_string_rings_in_sympathy),
        cmocka_unit_test(a_models_polarizations_beat_and_decay_in_two_stages),
        cmocka_unit_test(the_five_way_switch_mixes_neighbouring_pickups),
        cmocka_unit_test(the_strings_spread_across_the_stereo_image),
        cmocka_unit_test(block_size_does_not_change_the_sound),
        cmocka_unit_test(sample_rate_does_not_change_the_sound),
        cmocka_unit_test(notes_end_with_note_off_and_all_sound_with_panic),
        cmocka_unit_test(a_chord_takes_a_string_for_each_note_in_any_order),
        cmocka_unit_test(the_right_inlet_takes_midi_bytes),
        cmocka_unit_test(a_score_plays_by_its_tempo_map_and_stops),
        cmocka_unit_test(a_bad_model_leaves_the_last_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
