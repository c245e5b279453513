/* Calibration from what people record at home: ringing strings, talk, noise, a phone and its files.
 */
#include "analysis/corpus/relatives.h"
#include "analysis/note/distance.h"
#include "analysis/note/ringing.h"
#include "analysis/note/tone.h"
#include "model/model_file.h"
#include "support/patch.h"
#include "support/tones.h"

static const double RATE = 44100.0;

static ToneSpec string_tone(int pitch) { return PLAIN_TONE(sg_pitch_to_hz(pitch)); }

static Run calibrate(const char *arguments) {
    const Run run = sdlguitar("calibrate %s -o model --force", arguments);
    if (run.status != 0) {
        fail_msg("%s", run.output);
    }
    return run;
}

static const SgModel *read_model(void) {
    SgModel *model = keep(malloc(sizeof *model));
    SgError error;
    assert_true(sg_model_read(model, in_work("model"), in_library("models"), &error));
    return model;
}

static bool analyse(SgTone *tone, Signal signal, SgError *error) {
    const SgSound sound = as_sound(signal);
    const bool analysed = sg_tone_analyse(tone, &sound, error);
    if (analysed) {
        keep(tone->sound.samples);
        keep(tone->sinusoidal.samples);
    }
    return analysed;
}

/* A pluck every two seconds, with nothing damped. */
static Signal take_of(const int *pitches, int count) {
    const Signal take = new_signal(2.0 * count + 1.5, RATE);
    for (int i = 0; i < count; i++) {
        ToneSpec spec = string_tone(pitches[i]);
        spec.t60_s = 9.0;
        add_tone(take, 0.5 + 2.0 * i, spec);
    }
    add_noise(take, -80.0);
    return take;
}

TEST(what_rang_before_an_attack_is_taken_out) {
    const Signal both = take_of((int[]){40, 45}, 2);
    const SgSound sound = as_sound(part(both, 1.44, 4.5));
    const Signal note = as_signal(sg_without_ringing(&sound, sg_samples(1.0)));
    keep(note.samples);
    const Signal before = part(both, 2.6, 3.6);
    const Signal after = part(note, 0.16, 1.16);
    for (int k = 1; k <= 3; k++) {
        const ToneSpec old = string_tone(40);
        const double hz = tone_partial_hz(&old, k);
        assert_below(db(amplitude_at(after, hz) / amplitude_at(before, hz)), -25.0);
    }
    assert_near(db(amplitude_at(after, 110.0) / amplitude_at(before, 110.0)), 0.0, 0.2);
}

TEST(six_undamped_strings_each_come_out_as_they_sound_alone) {
    write_sound("ringing.wav", take_of((int[]){40, 45, 50, 55, 59, 64}, 6));
    const Run run = calibrate("ringing.wav");
    assert_contains(run.output, "6 notes from 6 takes");
    assert_contains(run.output, "A good model");
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        const int pitch = SG_STANDARD_NECK.open_pitch[string];
        assert_int_equal(
            sdlguitar("render --model model --note %d --velocity 127 -o note.wav", pitch).status,
            0);
        const SgSound alone = as_sound(take_of(&pitch, 1));
        const SgSound played = as_sound(read_sound(in_work("note.wav")));
        assert_below(sg_tone_distance(&alone, &played), 2.0);
    }
}

TEST(a_vowel_is_no_note_but_a_gliding_pluck_is) {
    const Signal vowel = new_signal(1.0, RATE);
    double phase = 0.0;
    for (int n = 0; n < 0.4 * RATE; n++) {
        const double t = n / (0.4 * RATE);
        phase += SG_TWO_PI * (130.0 - 12.0 * t) / RATE;
        for (int k = 1; k <= 6; k++) {
            vowel.samples[n] +=
                (float)(0.1 / k * sin(k * phase) * sg_min(1.0, 5.0 * sg_min(t, 1.0 - t)));
        }
    }
    SgTone tone;
    SgError error;
    assert_false(analyse(&tone, vowel, &error));
    assert_contains(error.text, "speech");
    ToneSpec spec = string_tone(40);
    spec.glide_semitones = 0.75;
    spec.glide_s = 0.5;
    assert_true(analyse(&tone, recorded_tone(spec, 3.0), &error));
}

TEST(decays_that_the_noise_hides_follow_the_trend) {
    ToneSpec spec = string_tone(45);
    spec.lowpass_hz = 1200.0;
    const Signal signal = recorded_tone(spec, 3.0);
    add_noise(signal, -45.0);
    SgTone tone;
    SgError error;
    assert_true(analyse(&tone, signal, &error));
    for (int k = 1; k <= 40; k++) {
        assert_below(60.0 / tone.plain_lines.lines[k - 1].db_per_s,
                     3.0 * tone_partial_t60(&spec, k));
    }
}

TEST(an_automatic_gain_is_undone_and_named) {
    ToneSpec spec = string_tone(57);
    spec.lowpass_hz = 1500.0;
    const Signal signal = recorded_tone(spec, 4.0);
    SgTone tone;
    SgError error;
    assert_true(analyse(&tone, signal, &error));
    assert_near(tone.gain_rise_db, 0.0, 0.0);
    assert_false(tone.in_room);
    for (int n = 0; n < signal.length; n++) {
        signal.samples[n] *= (float)sg_db_to_gain(sg_min(8.0 * n / RATE, 20.0));
    }
    assert_true(analyse(&tone, signal, &error));
    assert_near(60.0 / tone.plain_lines.lines[0].db_per_s, spec.t60_s, 0.5);
    write_sound("gain.wav", signal);
    assert_contains(calibrate("gain.wav").output, "automatic gain was on");
}

/* Its T60 is 0.4 s, and it is 6 dB stronger than the direct sound, as at a metre or two. */
TEST(a_room_is_named) {
    const Signal dry = recorded_tone(string_tone(50), 2.0);
    const Signal wet = recorded_tone(string_tone(50), 2.0);
    uint32_t random = sg_random_state(1);
    for (int echo = 0; echo < 600; echo++) {
        const int delay = (int)(RATE * (0.155 + 0.15 * sg_random(&random)));
        const float gain = (float)(0.5 * sg_random(&random) * sg_db_to_gain(-150.0 * delay / RATE));
        for (int n = delay; n < wet.length; n++) {
            wet.samples[n] += gain * dry.samples[n - delay];
        }
    }
    write_sound("room.wav", wet);
    assert_contains(calibrate("room.wav").output, "The room can be heard");
}

TEST(a_phones_file_a_piped_one_and_cancelling_channels_are_read) {
    if (is_under_wine()) {
        skip(); /* Debian has no ffmpeg for Windows. */
    }

    write_sound("plain.wav", recorded_tone(string_tone(57), 2.5));
    assert_int_equal(
        shell("cd \"$WORK\" && f='ffmpeg -v error -nostdin -y -i plain.wav' && $f './-a "
              "$(phone).m4a' && $f -f flac - | cat >piped.flac && "
              "$f -af 'pan=stereo|c0=c0|c1=-1*c0' cancelled.wav && echo text >broken.m4a")
            .status,
        0);
    static const char *const files[] = {"'./-a $(phone).m4a'", "piped.flac", "cancelled.wav"};
    for (int i = 0; i < SG_COUNT(files); i++) {
        calibrate(files[i]);
        assert_near(sg_note_get(&read_model()->notes[2][2], SG_KEY_T60), 5.0, 0.5);
    }
    SgSound piped;
    SgError error;
    assert_true(sg_sound_read(&piped, in_work("piped.flac"), 3.0, &error));
    assert_int_equal(piped.length, read_sound(in_work("plain.wav")).length);
    sg_sound_free(&piped);
    assert_contains(sdlguitar("calibrate broken.m4a -o none").output, "not a readable sound file");
    assert_contains(shell("cd \"$WORK\" && PATH=/none \"$SDLGUITAR_BUILD/bin/sdlguitar\" calibrate "
                          "./-a*.m4a -o none")
                        .output,
                    "needs ffmpeg on the PATH");
}

TEST(one_odd_take_sets_nothing_for_the_whole_instrument) {
    shell("mkdir \"$WORK/odd\"");
    for (int i = 0; i < 5; i++) {
        write_sound(format("odd/%d.wav", i), recorded_tone(string_tone(60 + 4 * i), 2.0));
    }
    ToneSpec spec = string_tone(76);
    spec.t60_s = 0.9;
    spec.t60_at_3_khz_s = 0.1;
    write_sound("odd/dead.wav", recorded_tone(spec, 1.0));
    calibrate("odd --tuning standard");
    const SgNoteValues note = sg_model_note(read_model(), (SgPlace){5, 0, 40});
    assert_near(sg_note_get(&note, SG_KEY_MUTE_T60), sg_keys[SG_KEY_MUTE_T60].usual, 1e-6);
}

TEST(a_fit_far_worse_than_its_fellows_is_left_out_and_the_report_opens_with_advice) {
    shell("mkdir \"$WORK/set\"");
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        const Signal signal = recorded_tone(string_tone(SG_STANDARD_NECK.open_pitch[string]), 2.5);
        if (string == 2) {
            add_noise(signal, -38.0);
        }
        write_sound(format("set/%d.wav", string + 1), signal);
    }
    const Run run = calibrate("set");
    assert_contains(run.output, "not used: 3.wav");
    assert_contains(run.output, "record G3, string 3, fret 0: its take fitted far worse");
    assert_false(sg_is_file(in_work("model/tables/55.wav")));
    const char *rest = read_text(in_work("model/report.html"));
    static const char *const order[] = {" model: ",
                                        "G3, string 3, fret 0: doubtful",
                                        "Most worth recording",
                                        "<audio",
                                        "<h2>Notes",
                                        "Over the frets",
                                        "not used"};
    for (int i = 0; i < SG_COUNT(order); i++) {
        rest = strstr(rest, order[i]);
        assert_non_null(rest);
    }
}

static const char *relative_of(const int *pitches, int count) {
    bool heard[SG_PITCHES] = {false};
    for (int i = 0; i < count; i++) {
        heard[pitches[i]] = true;
    }
    const SgRelative *relative = sg_relative_of_pitches(heard, 0);
    return relative ? relative->name : "guitar";
}

TEST(an_instrument_comes_out_as_itself) {
    assert_string_equal(relative_of((int[]){28, 33, 38, 43}, 4), "bass");
    assert_string_equal(relative_of((int[]){55, 62, 69, 76}, 4), "mandolin");
    assert_string_equal(relative_of((int[]){35, 40, 50, 64}, 4), "seven");
    assert_string_equal(relative_of((int[]){36, 43, 50, 62}, 4), "guitar");
    assert_string_equal(relative_of((int[]){55, 59, 64}, 3), "guitar");
    write_sound("small.wav", take_of((int[]){67, 60, 64, 69}, 4));
    assert_contains(calibrate("small.wav").output, "ukulele");
    assert_memory_equal(read_model()->neck.open_pitch, ((int[]){69, 64, 60, 67, 0}),
                        5 * sizeof(int));
    calibrate("small.wav --tuning mandolin");
    assert_int_equal(read_model()->neck.open_pitch[0], 76);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_rang_before_an_attack_is_taken_out),
        cmocka_unit_test(six_undamped_strings_each_come_out_as_they_sound_alone),
        cmocka_unit_test(a_vowel_is_no_note_but_a_gliding_pluck_is),
        cmocka_unit_test(decays_that_the_noise_hides_follow_the_trend),
        cmocka_unit_test(an_automatic_gain_is_undone_and_named),
        cmocka_unit_test(a_room_is_named),
        cmocka_unit_test(a_phones_file_a_piped_one_and_cancelling_channels_are_read),
        cmocka_unit_test(one_odd_take_sets_nothing_for_the_whole_instrument),
        cmocka_unit_test(
            a_fit_far_worse_than_its_fellows_is_left_out_and_the_report_opens_with_advice),
        cmocka_unit_test(an_instrument_comes_out_as_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
