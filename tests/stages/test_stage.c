/* [guitarstage~], [guitaramp~] and [guitarstring~] in Pd. Files load in the background, as when Pd
 * is live. */
#include <stdlib.h>

#include "support/patch.h"

static const double RATE = 48000.0;

/* Wine keeps a home folder of its own, which scripts/windows names. */
static const char *in_home(const char *name) {
    return is_under_wine() ? format("%s/%s", getenv("SDLGUITAR_WINE"), name) : in_work(name);
}

static Take try_stage(const Cue *cues, double seconds) {
    assert_int_equal(setenv("HOME", in_work("."), 1) + setenv("SDLGUITAR_BACKGROUND", "1", 1), 0);
    Patch *patch = patch_new(RATE);
    const int stage = patch_add(patch, "guitarstage~");
    for (; cues->messages; cues++) {
        patch_send(patch, cues->ms, stage, cues->messages);
    }
    patch_record(patch, stage, 0);
    patch_print(patch, stage, 2);
    return patch_try(patch, seconds);
}

static Take play_stage(const Cue *cues, double seconds) {
    const Take take = try_stage(cues, seconds);
    if (take.errors > 0) {
        fail_msg("%s", take.console);
    }
    return take;
}

TEST(a_change_of_model_or_preset_does_not_click) {
    static const char *const changes[][2] = {
        {"set model 0", "set model 1"},  {"set model 2", "set model 0"},
        {"set model 0", "set model 3"},  {"set model 3", "set model 4"},
        {"set model 3", "set pickup 4"}, {"set model 0", "preset 2"}};
    play_stage(CUES({0, "set model 1, set volume 2, set tuning 2, save 2"}), 2.0);
    for (int i = 0; i < SG_COUNT(changes); i++) {
        const Signal sound = play_stage(CUES({0, changes[i][0]}, {1000, "pluck 6 0, pluck 5 2"},
                                             {1300, changes[i][1]}, {2500, "pluck 6 0"}),
                                        2.8)
                                 .channels[0];
        assert_below(db(peak_above(part(sound, 1.29, 2.4), 14000.0) / peak(sound)), -60.0);
        assert_above(peak(part(sound, 2.5, 2.8)), 0.01);
    }
}

TEST(a_preset_keeps_the_controls_and_what_they_learned) {
    /* Pd passes a controller to [ctlin] by this name. The toggle for learning is sent to by `set`.
     */
    play_stage(CUES({500, "set tuning 1, set learn 1, set capo 1; #ctlin 20 0 1"},
                    {1000, "set capo 3, save 1"}),
               2.0);
    assert_contains(read_text(in_home("sdlguitar-stage-1.txt")), "sdlguitar-stage 2;");
    shell("rm '%s'", in_home("sdlguitar-stage-setup.txt"));
    const Take take = play_stage(
        CUES({0, "preset 1"}, {1000, "pluck 6 0; #ctlin 20 127 1"}, {1100, "pluck 6 0"}), 1.2);
    assert_contains(take.console, "note 6 0 41 ");
    assert_contains(take.console, "note 6 0 50 ");
}

TEST(what_a_preset_moves_is_not_learned) {
    play_stage(CUES({0, "forget, set capo 2, save 6, set capo 0"}, {1000, "set learn 1, preset 6"},
                    {1500, "; #ctlin 21 127 1"}),
               2.5);
    assert_int_equal(count_of(read_text(in_home("sdlguitar-stage-setup.txt")), "controller"), 0);
}

TEST(presets_of_every_version_open_however_they_are_encoded) {
    static const char *const copies[] = {"cat version-1/stage.txt", "cat version-2/stage.txt",
                                         "iconv -t UTF-16 version-1/stage.txt",
                                         "printf '\\357\\273\\277' | cat - version-1/stage.txt"};
    for (int i = 0; i < SG_COUNT(copies); i++) {
        assert_int_equal(
            shell("cd tests/fixtures && %s >'%s'", copies[i], in_home("sdlguitar-stage-3.txt"))
                .status,
            0);
        const Take take = play_stage(CUES({0, "; #pgmin 3 1"}, {1500, "pluck 6 0, dump"}), 2.5);
        assert_contains(take.console, "note 6 0 41 ");
        assert_contains(take.console, "model steel\n");
    }
}

TEST(a_newer_preset_and_an_empty_slot_are_each_named) {
    shell("echo 'sdlguitar-stage 3; capo 9;' >'%s'", in_home("sdlguitar-stage-4.txt"));
    const Take take = try_stage(CUES({0, "preset 4, preset 5"}, {1500, "pluck 6 0"}), 2.0);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "reads up to version 2");
    assert_contains(take.console, "empty");
    assert_contains(take.console, "note 6 0 40 ");
}

TEST(at_every_extreme_the_output_stays_under_full_scale_unclipped) {
    static const char *const models[] = {"classical", "twelve", "electric", "bass"};
    for (int i = 0; i < SG_COUNT(models); i++) {
        const Cue *cues =
            CUES({0, format("set model %s, set volume 2, set level 12, set drive 40, set tone 1, "
                            "set feedback 1, set room 1, set decay 5, set width 1, "
                            "set velocity 127, set vary 1, set fretnoise 1, set letring 1, set bpm "
                            "240, set pattern punk",
                            models[i])},
                 {1000, "set rhythm 1, golpe 127"});
        const Signal sound = play_stage(cues, 5.0).channels[0];
        assert_between(db(peak(sound)), -3.0, -0.99);
        /* A clipper would hold the peak for many samples in a row. */
        const float top = (float)(0.9999 * peak(sound));
        for (int n = 3; n < sound.length; n++) {
            assert_false(fabsf(sound.samples[n]) > top && fabsf(sound.samples[n - 1]) > top &&
                         fabsf(sound.samples[n - 2]) > top && fabsf(sound.samples[n - 3]) > top);
        }
    }
}

TEST(the_limiter_turns_a_loud_sine_down_without_distorting_it) {
    Patch *patch = patch_new(RATE);
    patch_record(patch,
                 patch_add_after(patch,
                                 patch_add_after(patch, patch_add(patch, "osc~ 82"), "*~ 10"),
                                 "guitarlimiter~ -6"),
                 0);
    const Signal sound = patch_run(patch, 1.0).channels[0];
    assert_near(db(peak(sound)), -6.0, 0.001);
    assert_below(db(amplitude_at(part(sound, 0.2, 1.0), 246.0)), -80.0);
}

TEST(feedback_sustains_a_note_until_panic) {
    const Signal dry =
        play_stage(CUES({0, "set model 3, set drive 30"}, {500, "57 100"}), 12.0).channels[0];
    const Signal fed = play_stage(CUES({0, "set model 3, set drive 30, set feedback 1"},
                                       {500, "57 100"}, {12000, "panic"}),
                                  13.0)
                           .channels[0];
    assert_above(db(rms(part(fed, 11.0, 12.0))),
                 sg_max(db(rms(part(dry, 11.0, 12.0))) + 15.0, -35.0));
    assert_below(peak(fed), 0.5);
    assert_below(peak(part(fed, 12.5, 13.0)), 1e-6);
}

TEST(a_recording_is_what_was_played) {
    const Take take = play_stage(
        CUES({0, format("record %s", in_work("take.wav"))}, {100, "57 100"}, {1500, "stop"}), 30.0);
    const Signal recorded = read_sound(in_work("take.wav"));
    assert_near(recorded.length / RATE, 1.5, 0.01);
    assert_near(db(peak(recorded) / peak(take.channels[0])), 0.0, 2.0);
}

TEST(the_amplifier_adds_odd_harmonics_and_hardly_aliases) {
    Patch *patch = patch_new(RATE);
    const int amp = patch_add_after(
        patch, patch_add_after(patch, patch_add(patch, "osc~ 1234"), "*~ 0.1"), "guitaramp~");
    patch_send_to_inlet(patch, 0, amp, 1, "drive 40, tone 1");
    patch_record(patch, amp, 0);
    const Signal sound = part(patch_run(patch, 0.6).channels[0], 0.1, 0.6);
    const double first = amplitude_at(sound, 1234.0);
    const Signal cabinet = impulse_response("guitarcabinet~", "clear", RATE, 0.1);
    const double cabinet_db = db(gain_at(cabinet, 3702.0) / gain_at(cabinet, 1234.0));
    assert_between(db(amplitude_at(sound, 3702.0) / first) - cabinet_db, -20.0, -9.0);
    for (int k = 29; k <= 37; k += 2) {
        assert_below(db(amplitude_at(sound, RATE - k * 1234.0) / first), -70.0);
    }
}

TEST(the_single_string_plays_slides_and_stops) {
    const Signal sound =
        perform("guitarstring~", CUES({0, "beat 0, 57 100"}, {500, "pitch 59"}, {1000, "59 0"}),
                RATE, 1.5)
            .channels[0];
    assert_near(cents(measure_partial(part(sound, 0.1, 0.5), 220.0, 220.0).hz, 220.0), 0.0, 0.5);
    assert_near(cents(measure_partial(part(sound, 0.6, 1.0), 246.94, 246.94).hz, 246.94), 0.0, 0.5);
    assert_below(db(peak(part(sound, 1.3, 1.5)) / peak(sound)), -60.0);
}

TEST(the_stage_plays_instruments_with_other_strings) {
    static const struct {
        int model, string, pitch;
    } choices[] = {{6, 4, 67}, {7, 7, 35}, {8, 4, 28}};
    for (int i = 0; i < SG_COUNT(choices); i++) {
        const double hz = sg_pitch_to_hz(choices[i].pitch);
        const Take take =
            play_stage(CUES({0, format("set model %d, set tuning 0", choices[i].model)},
                            {500, format("pluck %d 0 60", choices[i].string)}),
                       2.0);
        assert_near(cents(measure_partial(part(take.channels[0], 0.8, 1.8), hz, hz).hz, hz), 0.0,
                    2.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_of_model_or_preset_does_not_click),
        cmocka_unit_test(a_preset_keeps_the_controls_and_what_they_learned),
        cmocka_unit_test(what_a_preset_moves_is_not_learned),
        cmocka_unit_test(presets_of_every_version_open_however_they_are_encoded),
        cmocka_unit_test(a_newer_preset_and_an_empty_slot_are_each_named),
        cmocka_unit_test(at_every_extreme_the_output_stays_under_full_scale_unclipped),
        cmocka_unit_test(the_limiter_turns_a_loud_sine_down_without_distorting_it),

        cmocka_unit_test(feedback_sustains_a_note_until_panic),
        cmocka_unit_test(a_recording_is_what_was_played),
        cmocka_unit_test(the_amplifier_adds_odd_harmonics_and_hardly_aliases),
        cmocka_unit_test(the_single_string_plays_slides_and_stops),
        cmocka_unit_test(the_stage_plays_instruments_with_other_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
