/* sdlguitar calibrate and [guitarfit], from recordings to what Pd plays. */
#include "analysis/note/distance.h"
#include "model/model_file.h"
#include "support/liveliness.h"
#include "support/patch.h"
#include "support/tones.h"

static Signal render(const char *model, int pitch, int velocity) {
    const Run run =
        sdlguitar("render --model '%s' --note %d --velocity %d --seconds 2.5 -o note.wav", model,
                  pitch, velocity);
    assert_int_equal(run.status, 0);
    return read_sound(in_work("note.wav"));
}

static double distance_db(Signal reference, Signal candidate) {
    const SgSound a = as_sound(reference);
    const SgSound b = as_sound(candidate);
    return sg_tone_distance(&a, &b);
}

static Run calibrate(const char *arguments) {
    const Run run = sdlguitar("calibrate %s", arguments);
    if (run.status != 0) {
        fail_msg("%s", run.output);
    }
    return run;
}

static const SgModel *read_model(const char *name) {
    SgModel *model = keep(malloc(sizeof *model));
    SgError error;
    assert_true(sg_model_read(model, in_work(name), in_library("models"), &error));
    return model;
}

static Signal pitch_tone(double pitch) {
    return recorded_tone(PLAIN_TONE(sg_pitch_to_hz(pitch)), 2.5);
}

TEST(an_untidy_folder_gives_a_model_that_is_in_tune_and_like_its_recordings) {
    shell("mkdir -p \"$WORK/takes/more\"");
    static const double flat = -0.4;
    write_sound(is_under_wine() ? "takes/E5 &b.wav" : "takes/E5 <b>.wav", pitch_tone(38 + flat));
    const Signal fast = new_signal(3.0, 96000.0);
    add_tone(fast, 0.5, PLAIN_TONE(sg_pitch_to_hz(50 + flat)));
    add_sinusoid(fast, 0.0, 50.0, 0.005, 0.0);
    add_sinusoid(fast, 0.0, 11.0, 0.05, 0.0);
    write_sound("takes/more/hum.wav", fast);
    const Signal take = new_signal(9.0, 22050.0);
    for (int i = 0; i < 3; i++) {
        add_tone(take, 0.3 + 3.0 * i, PLAIN_TONE(sg_pitch_to_hz(57 + 6 * i + flat)));
    }
    write_sound("takes/three.wav", take);
    const Signal chord = pitch_tone(48 + flat);
    add_tone(chord, 0.1, PLAIN_TONE(sg_pitch_to_hz(52 + flat)));
    write_sound("takes/chord.wav", chord);
    write_sound("takes/silence.wav", new_signal(1.0, 44100.0));
    write_text("takes/notes.txt", "not sound");

    const Run run = calibrate("takes -o 'my guitar'");
    assert_contains(run.output, "skipped chord.wav: it sounds like a chord");
    assert_contains(run.output, "silence.wav: it is silent");
    assert_contains(run.output, "5 notes");
    assert_int_equal(count_of(run.output, "notes.txt"), 0);
    static const int pitches[] = {38, 44, 50, 57, 60};
    for (int i = 0; i < SG_COUNT(pitches); i++) {
        const double hz = sg_pitch_to_hz(pitches[i]);
        const Signal sound = render("my guitar", pitches[i], 127);
        assert_near(cents(measure_partial(part(sound, 0.2, 2.0), hz, hz).hz, hz), 0.0, 0.5);
        const bool left_out = pitches[i] == 44 || pitches[i] == 60;
        assert_below(distance_db(pitch_tone(pitches[i]), sound), left_out ? 5.5 : 2.0);
        const char *table = in_work(format("my guitar/tables/%d.wav", pitches[i]));
        assert_true(left_out ? !sg_is_file(table) : read_sound(table).length <= 4410);
    }
    const char *report = read_text(in_work("my guitar/report.html"));
    assert_int_equal(count_of(report, "<audio"), 1 + 2 * 5);
    assert_contains(report, "-40 cents");
    assert_contains(report, is_under_wine() ? "E5 &#38;b.wav" : "E5 &#60;b&#62;.wav");
    assert_int_equal(count_of(report, "http"), 0);
}

TEST(the_loudest_take_is_velocity_127_and_the_others_shape_soft_and_muted_notes) {
    shell("mkdir \"$WORK/dynamics\"");
    ToneSpec spec = PLAIN_TONE(220.0);
    spec.lowpass_hz = 3000.0;
    const Signal loud = recorded_tone(spec, 2.5);
    write_sound("dynamics/b.wav", loud);
    spec.lowpass_hz = 1500.0;
    spec.gain = 0.04;
    write_sound("dynamics/a.wav", recorded_tone(spec, 2.5));
    spec.gain = 0.4;
    spec.t60_s = 0.5;
    spec.t60_at_3_khz_s = 0.1;
    write_sound("dynamics/c.wav", recorded_tone(spec, 1.0));
    write_text("dynamics/index.csv", "file;string\nb;4\na;4\nc;4\n");
    calibrate("dynamics -o shaped");
    assert_below(distance_db(loud, render("shaped", 57, 127)), 1.0);
    assert_contains(read_text(in_work("shaped/report.html")), "string 4, fret 7");
    const SgModel *model = read_model("shaped");
    /* The soft take, 16 dB down, is two thirds of the way to the softest, and its corner half. */
    assert_near(model->soft_shape.poles.hz / model->soft_shape.zeros.hz, pow(0.5, 1.5), 0.08);
    assert_between(model->muted_shape.poles.hz / model->muted_shape.zeros.hz, 0.4, 0.95);
    assert_near(model->curves[0][SG_KEY_MUTE_T60].terms[0], 0.5, 0.07);
}

TEST(an_electric_model_has_no_tables) {
    shell("mkdir \"$WORK/direct\"");
    Signal sounds[SG_GUITAR_STRINGS];
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        ToneSpec spec = PLAIN_TONE(sg_pitch_to_hz(SG_STANDARD_NECK.open_pitch[string]));
        spec.pluck_position = 0.17 + 0.011 * string;
        spec.pickup_position = 0.07;
        spec.lowpass_hz = 2500.0;
        spec.stiffness = 2e-5 * (1 + string);
        sounds[string] = recorded_tone(spec, 2.5);
        write_sound(format("direct/%d.wav", string), sounds[string]);
    }
    calibrate("direct/*.wav --electric -o parametric");
    assert_string_equal(shell("ls \"$WORK/parametric\"").output, "model.txt\nreport.html\n");
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        assert_below(distance_db(sounds[string],
                                 render("parametric", SG_STANDARD_NECK.open_pitch[string], 127)),
                     3.5);
        assert_near(read_model("parametric")->curves[string][SG_KEY_STIFFNESS].terms[0] /
                        (2e-5 * (1 + string)),
                    1.0, 0.06);
    }
}

TEST(a_model_is_replaced_only_by_force_and_only_by_a_whole_one) {
    write_sound("one.wav", pitch_tone(60));
    write_sound("other.wav", pitch_tone(45));
    write_sound("empty.wav", new_signal(1.0, 44100.0));
    calibrate("one.wav -o new/guitar");
    write_text("new/guitar/mine.txt", "mine");
    const char *first = read_text(in_work("new/guitar/model.txt"));
    static const char *const failures[][2] = {
        {"other.wav -o new/guitar", "add --force"},
        {"empty.wav -o new/guitar --force", "no usable recording"},
        {"missing.wav -o new/guitar --force", "no such file"},
        {"empty.wav -o new/second", "no usable recording"}};
    for (int i = 0; i < SG_COUNT(failures); i++) {
        const Run run = sdlguitar("calibrate %s", failures[i][0]);
        assert_int_equal(run.status, 1);
        assert_contains(run.output, failures[i][1]);
    }
    if (!is_under_wine()) {
        const Run full = shell("cd \"$WORK\" && ulimit -f 64 && \"$SDLGUITAR_BUILD/bin/sdlguitar\" "
                               "calibrate other.wav -o new/guitar --force");
        assert_contains(full.output, "cannot write");
    }
    assert_string_equal(read_text(in_work("new/guitar/model.txt")), first);
    assert_int_equal(sdlguitar("calibrate -o new/guitar").status, 2);

    calibrate("other.wav -o new/guitar/ --force");
    assert_string_not_equal(read_text(in_work("new/guitar/model.txt")), first);
    assert_string_equal(shell("cd \"$WORK/new\" && ls -A . guitar | tr '\\n' ' '").output,
                        ".: guitar  guitar: mine.txt model.txt report.html tables ");
}

TEST(guitarfit_makes_a_string_and_resonators_play_the_note) {
    const Signal original = new_signal(2.5, 48000.0);
    add_tone(original, 0.1, PLAIN_TONE(333.0));
    add_sinusoid(original, 0.1, 104.7, 0.05, 0.5);
    write_sound("fit me.wav", original);
    static const char *const requests[] = {"open fit\\ me.wav", "fit signal1"};
    for (int i = 0; i < SG_COUNT(requests); i++) {
        Patch *patch = patch_new(48000.0);
        assert_int_equal(patch_add_signal(patch, original), 1);
        const int fit = patch_add(patch, "guitarfit pluck body");
        const int sum = patch_add(patch, "+~");
        for (int side = 0; side < 2; side++) {
            const char *array = side ? "body" : "pluck";
            patch_add(patch, format("table %s", array));
            const int exciter = patch_add(patch, "pluckexc~");
            const int stage = patch_add_after(patch, exciter, side ? "ilfr~" : "sdlstring~");
            patch_connect(patch, fit, side, stage, 0);
            patch_connect(patch, stage, 0, sum, side);
            patch_send(patch, 1000, exciter, format("set %s, pluck 1", array));
        }
        patch_send(patch, 0, fit, requests[i]);
        patch_print(patch, fit, 2);
        patch_record(patch, sum, 0);
        const Take take = patch_run(patch, 3.5);
        const Signal copy = part(take.channels[0], 1.0, 3.5);
        assert_contains(take.console, "done 333");
        for (int k = 1; k <= 5; k++) {
            const Partial wanted = measure_partial(part(original, 0.214, 1.5), k * 333.0, 200.0);
            assert_near(measure_partial(part(copy, 0.12, 1.4), wanted.hz, 200.0).db, wanted.db,
                        0.7);
        }
        assert_near(amplitude_at(part(copy, 0.12, 0.3), 104.7) /
                        amplitude_at(part(original, 0.214, 0.394), 104.7),
                    0.9, 0.06);
    }
}

TEST(guitarfit_says_why_it_failed) {
    Patch *patch = patch_new(48000.0);
    const int fit = patch_add(patch, "guitarfit pluck");
    patch_add(patch, "table pluck");
    patch_send(patch, 0, fit, "fit pluck");
    patch_print(patch, fit, 2);
    const Take take = patch_try(patch, 1.0);
    assert_contains(take.console, "guitarfit: pluck: it is silent");
    assert_contains(take.console, " failed");
}

TEST(a_scale_on_each_shipped_model_is_even_and_in_tune) {
    static const char *const guitars[] = {"acousticguitar~ classical", "acousticguitar~ steel",
                                          "acousticguitar~ archtop",   "acousticguitar~ paper1998",
                                          "electricguitar~ electric",  "electricguitar~ paper2011"};
    for (int i = 0; i < 2 * SG_COUNT(guitars); i++) {
        Cue cues[46] = {{0}};
        for (int n = 0; n < 45; n++) {
            cues[n] = (Cue){1000.0 * n, format("panic, vary 0, string all glide 0, %d %d", 40 + n,
                                               i % 2 ? 100 : 60)};
        }
        const Take take = perform(guitars[i / 2], cues, 44100.0, 45.0);
        double last_db = 0.0;
        for (int n = 0; n < 45; n++) {
            const double hz = sg_pitch_to_hz(40 + n);
            const double level_db = db(rms(part(take.channels[0], n + 0.02, n + 0.5)) +
                                       rms(part(take.channels[1], n + 0.02, n + 0.5)));
            assert_near(level_db, n == 0 ? level_db : last_db, 3.0);
            assert_near(
                cents(measure_partial(part(take.channels[0], n + 0.3, n + 1.0), hz, hz).hz, hz),
                0.0, 2.0);
            last_db = level_db;
        }
        drop_kept();
    }
}

TEST(a_model_of_figures_has_no_files_and_takes_other_notes_from_the_body) {
    shell("mkdir \"$WORK/open\"");
    Signal sounds[SG_GUITAR_STRINGS];
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        ToneSpec spec = PLAIN_TONE(sg_pitch_to_hz(SG_STANDARD_NECK.open_pitch[string]));
        spec.pluck_position = 0.23;
        spec.unevenness = 0.6;
        sounds[string] = recorded_tone(spec, 3.0);
        write_sound(format("open/%d.wav", string), sounds[string]);
    }
    calibrate("open -o figures --no-tables");
    assert_false(sg_is_folder(in_work("figures/tables")));
    const SgModel *model = read_model("figures");
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        assert_near(sg_note_get(&model->notes[string][0], SG_KEY_POSITION), 0.23, 0.005);
        assert_below(distance_db(sounds[string],
                                 render("figures", SG_STANDARD_NECK.open_pitch[string], 127)),
                     2.3);
    }
    /* Neighbouring partials decayed 1.6 times as fast as each other, which is 0.68 octaves. */
    assert_between(liveliness_of(render("figures", 53, 127), sg_pitch_to_hz(53)).decay_octaves,
                   0.15, 0.68);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_untidy_folder_gives_a_model_that_is_in_tune_and_like_its_recordings),
        cmocka_unit_test(
            the_loudest_take_is_velocity_127_and_the_others_shape_soft_and_muted_notes),
        cmocka_unit_test(an_electric_model_has_no_tables),
        cmocka_unit_test(a_model_is_replaced_only_by_force_and_only_by_a_whole_one),
        cmocka_unit_test(guitarfit_makes_a_string_and_resonators_play_the_note),
        cmocka_unit_test(guitarfit_says_why_it_failed),
        cmocka_unit_test(a_scale_on_each_shipped_model_is_even_and_in_tune),
        cmocka_unit_test(a_model_of_figures_has_no_files_and_takes_other_notes_from_the_body),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
