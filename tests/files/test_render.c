/* sdlguitar render. */
#include "model/file.h"
#include "support/midi_builder.h"
#include "support/shell.h"

enum { NOTES_IN_GREENSLEEVES = 168 };

TEST(one_note_has_its_pitch_length_and_rate) {
    const Run run =
        sdlguitar("render --note 57 --velocity 90 --seconds 1.5 --rate=48000 -o note.wav");
    assert_int_equal(run.status, 0);
    const Signal sound = read_sound(in_work("note.wav"));
    assert_int_equal(sound.length, 72000);
    assert_near(sound.rate, 48000.0, 0.0);
    assert_near(cents(measure_partial(part(sound, 0.2, 1.5), 220.0, 220.0).hz, 220.0), 0.0, 1.0);
}

TEST(a_piece_renders_whole_on_both_guitars) {
    static const char *const models[] = {"classical", "electric"};
    for (int i = 0; i < SG_COUNT(models); i++) {
        const Run run = sdlguitar("render '%s' --model %s -o piece.flac",
                                  in_library("examples/greensleeves.mid"), models[i]);
        assert_int_equal(run.status, 0);
        assert_contains(run.output, "100%");
        assert_contains(run.output, format("%d notes", NOTES_IN_GREENSLEEVES));
        const Signal sound = read_sound(in_work("piece.flac"));
        const double seconds = sound.length / sound.rate;
        assert_between(seconds, 40.0, 51.0);
        assert_between(peak(sound), 0.05, 1.0);
        assert_below(db(fabs(mean(sound)) / peak(sound)), -70.0);
        assert_below(peak(part(sound, seconds - 0.02, seconds)), 2e-4);
    }
}

TEST(the_ending_chooses_the_format) {
    static const char *const cases[][2] = {{"n.wav", "RIFF"},     {"n.FLAC", "fLaC"},
                                           {"n.aif", "FORM"},     {"n.ogg", "OggS"},
                                           {"n.mp3", "\xFF\xFB"}, {"n", "RIFF"}};
    Signal first = {0};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        assert_int_equal(sdlguitar("render --note 57 --seconds 1 -o %s", cases[i][0]).status, 0);
        SgBytes file;
        SgError error;
        assert_true(sg_file_read(in_work(cases[i][0]), &file, &error));
        assert_memory_equal(keep(file.bytes), cases[i][1], strlen(cases[i][1]));
        const Signal sound = read_sound(in_work(cases[i][0]));
        first = i == 0 ? sound : first;
        assert_int_equal(sound.length, 44100);
        assert_below(db(rms(difference(sound, first)) / rms(first)), -25.0);
    }
}

TEST(a_shortened_piece_counts_the_notes_that_are_in_the_file) {
    write_text("quick.score", "sdlguitar-score 2\ntempo 150\ne3:32 g3 b3 e4\n");
    for (int notes = 1; notes < 30; notes += 7) { /* One in 50 ms. */
        const Run run = sdlguitar("render quick.score --repeat 20 --seconds %g -o quick.wav",
                                  0.05 * notes - 0.005);
        assert_contains(run.output, format("quick.wav: %d note", notes));
    }
}

TEST(an_object_that_cannot_be_created_is_named_at_once) {
    static const char *const cases[][2] = {{"ilfr~", "ilfr~"},
                                           {"render/renderpipe~", "renderpipe~"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const Run run =
            shell("cd \"$WORK\" && rm -rf broken && mkdir broken && "
                  "cp -R \"$SDLGUITAR_BUILD/bin\" \"$SDLGUITAR_BUILD/sdlguitar\" broken && "
                  "rm broken/sdlguitar/%s.* && "
                  "timeout 25 broken/bin/sdlguitar render --note 60 --seconds 0.1 -o broken.wav",
                  cases[i][0]);
        assert_int_equal(run.status, 1);
        assert_contains(run.output, format("could not create [%s]", cases[i][1]));
        assert_int_equal(count_of(run.output, "create"), 1);
        assert_false(sg_is_file(in_work("broken.wav")));
    }
}

TEST(file_names_stay_text) {
    write_midi("a; pd quit, $1 é.mid", midi_file(0, 96, TRACKS("0 90 3C 64 60 3C 0")));
    const char *model = is_under_wine() ? "m 1; $0" : "m: 1; $0";
    shell("cp -R '%s' \"$WORK\"/'%s'", in_library("models/electric"), model);
    const Run run = sdlguitar("render 'a; pd quit, $1 é.mid' --model '%s' -o 'o ;$.wav'", model);
    assert_int_equal(run.status, 0);
    assert_above(peak(read_sound(in_work("o ;$.wav"))), 0.01);
}

TEST(failures_have_their_status_and_leave_the_old_file) {
    static const struct {
        int status;
        const char *arguments, *says;
    } cases[] = {{2, "", "sdlguitar render"},
                 {2, "sing", "unknown command 'sing'"},
                 {2, "render -o old.wav", "one score, or --note"},
                 {2, "render --note 60", "needs -o"},
                 {2, "render --note 60 -o old.wav --rate 7", "from 8000 to 192000, not '7'"},
                 {2, "render --note 60 -o old.wav --loud", "unknown option --loud"},
                 {2, "render --note 60 -o old.wav --normalise 3", "from -60 to -5, not '3'"},
                 {2, "render --note 60 -o old.wav --room=big", "from 0 to 1, not 'big'"},
                 {1, "render --note 60 -o old.wav --cabinet old.wav", "not a readable sound file"},
                 {2, "render --note 60 -o old.m4a", "must end in .wav, .flac, .aiff, .ogg or .mp3"},
                 {2, "render --note 60 -o old.mp3 --rate 96000", "MP3 has no rate of 96000 Hz"},
                 {2, "render --note 60 -o", "needs a value"},
                 {1, "render missing.mid -o old.wav", "missing.mid: No such file"},
                 {1, "render old.wav -o old.wav", "old.wav"},
                 {1, "render --note 120 -o old.wav", "outside this guitar's range"},
                 {1, "render --note 60 -o old.wav --model lute", "lute"},
                 {1, "render --note 60 -o old.wav --pd /no/pd", "no such program"},

                 {1, "render --note 60 -o no/folder.wav", "cannot write no/folder.wav"}};
    write_text("old.wav", "precious");
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const Run run = sdlguitar("%s", cases[i].arguments);
        assert_contains(run.output, cases[i].says);
        assert_int_equal(run.status, cases[i].status);
        assert_string_equal(read_text(in_work("old.wav")), "precious");
    }
    const Run no_pd =
        sdlguitar("render --note 60 -o old.wav --pd %s", is_under_wine() ? "hostname" : "false");
    assert_contains(no_pd.output, "Pd ended");
    assert_int_equal(no_pd.status, 1);
    assert_string_equal(read_text(in_work("old.wav")), "precious");
    assert_int_equal(count_of(shell("ls \"$WORK\"").output, ".part"), 0);
}

TEST(the_man_page_names_every_option_and_there_is_a_version) {
    const Run run = shell(
        "\"$SDLGUITAR_BUILD/bin/sdlguitar\" --help | grep -o -- '--[a-z]*' | while read -r option; "
        "do tr -d '\\\\' <cli/sdlguitar.1 | grep -q -- \"$option\" || echo \"$option\"; done");
    assert_string_equal(run.output, "");
    assert_int_equal(count_of(sdlguitar("--version").output, "."), 2);
}

/* BS.1770 for a steady sound at 48 kHz, without its gates: the K filter, then the mean square. */
static double lufs_of_mono(Signal sound) {
    static const double stages[2][5] = {{1.53512485958697, -2.69169618940638, 1.19839281085285,
                                         -1.69065929318241, 0.73248077421585},
                                        {1.0, -2.0, 1.0, -1.99004745483398, 0.99007225036621}};
    double states[2][2] = {{0.0}};
    double sum = 0.0;
    for (int n = 0; n < sound.length; n++) {
        double x = (double)sound.samples[n];
        for (int i = 0; i < 2; i++) {
            const double y = stages[i][0] * x + states[i][0];
            states[i][0] = stages[i][1] * x - stages[i][3] * y + states[i][1];
            states[i][1] = stages[i][2] * x - stages[i][4] * y;
            x = y;
        }
        sum += 2.0 * x * x;
    }
    return -0.691 + 10.0 * log10(sum / sound.length);
}

static Signal render_note(const char *options) {
    const Run run =
        sdlguitar("render --note 52 --model paper2011 --rate 48000 %s -o n.wav", options);
    assert_int_equal(run.status, 0);
    return read_sound(in_work("n.wav"));
}

TEST(normalising_reaches_the_loudness_or_stops_short_of_clipping) {
    /* 0.4 s is one block of the measurement, so the gates do nothing. */
    assert_near(lufs_of_mono(render_note("--seconds 0.4 --send 'width 0' --normalise -30")), -30.0,
                0.1);
    assert_near(lufs_of_mono(render_note("--seconds 0.4 --amp 30 --normalise")), -18.0, 0.1);
    assert_between(db(peak(render_note("--send 'width 0' --normalise=-5"))), -2.0, -0.99);
    assert_contains(sdlguitar("render --note 52 --normalise -5 -o n.wav").output,
                    "peaks allow only");
    assert_above(peak(render_note("--seconds 0.05 --normalise")), 0.1);
    assert_near(peak(render_note("--send 'volume 0' --normalise")), 0.0, 0.0);
}

TEST(the_room_adds_to_the_dry_sound_and_the_amplifier_squeezes_it) {
    const Signal dry = render_note("");
    const Signal half = difference(render_note("--room 0.5"), dry);
    assert_near(peak(difference(render_note("--room 0"), dry)), 0.0, 0.0);
    assert_near(peak(part(half, 0.0, 0.01)), 0.0, 0.0);
    assert_between(db(rms(half) / rms(dry)), -15.0, -3.0);
    assert_near(rms(difference(render_note("--room"), dry)) / rms(half), 0.3 / 0.5, 0.01);
    const Signal driven = render_note("--amp 40");
    assert_above(db(rms(part(driven, 2.0, 3.0)) / rms(part(driven, 0.0, 1.0))),
                 db(rms(part(dry, 2.0, 3.0)) / rms(part(dry, 0.0, 1.0))) + 3.0);
}

TEST(a_cabinet_file_takes_the_place_of_the_amplifiers_own) {
    Signal late = new_signal(0.1, 48000.0);
    late.samples[2400] = 0.5F;
    write_sound("late cabinet.wav", late);
    const int usual = first_above(render_note("--amp"), 1e-3);
    assert_near(first_above(render_note("--cabinet 'late cabinet.wav'"), 1e-3), usual + 2400, 48);
}

TEST(each_guitar_part_of_a_song_has_its_own_instrument) {
    /* Only the first string reaches the two guitars' notes. */
    write_midi("song.mid", midi_file(1, 50,
                                     TRACKS("0 C0 18  0 90 55 64  64 55 0",
                                            "0 FF 3 2 48 69  0 C1 19  0 91 57 64  64 57 0",
                                            "0 C2 30  0 92 14 64 0 15 64 0 30 64  64 B2 7B 0")));
    const Run run = sdlguitar("render song.mid -o song.wav");
    assert_int_equal(run.status, 0);
    assert_contains(run.output, "classical on channel 1, steel on channel 2");
    assert_contains(run.output, "2 notes");
    assert_null(strstr(run.output, "warning"));
    const Signal sound = part(read_sound(in_work("song.wav")), 0.1, 0.4);
    for (int pitch = 85; pitch <= 87; pitch += 2) {
        assert_above(db(amplitude_at(sound, sg_pitch_to_hz(pitch)) /
                        amplitude_at(sound, sg_pitch_to_hz(86))),
                     20.0);
    }

    const Run all = sdlguitar("render song.mid --tracks all -o song.wav");
    assert_int_equal(count_of(all.output, "warning"), 1);
    assert_contains(all.output, "of 5 notes, 3 dropped and 0 cut");
    assert_contains(sdlguitar("render song.mid --list-tracks").output,
                    "    2        2       26       1  Hi\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_note_has_its_pitch_length_and_rate),
        cmocka_unit_test(a_piece_renders_whole_on_both_guitars),
        cmocka_unit_test(the_ending_chooses_the_format),
        cmocka_unit_test(a_shortened_piece_counts_the_notes_that_are_in_the_file),
        cmocka_unit_test(an_object_that_cannot_be_created_is_named_at_once),
        cmocka_unit_test(file_names_stay_text),
        cmocka_unit_test(failures_have_their_status_and_leave_the_old_file),
        cmocka_unit_test(the_man_page_names_every_option_and_there_is_a_version),
        cmocka_unit_test(normalising_reaches_the_loudness_or_stops_short_of_clipping),
        cmocka_unit_test(the_room_adds_to_the_dry_sound_and_the_amplifier_squeezes_it),
        cmocka_unit_test(a_cabinet_file_takes_the_place_of_the_amplifiers_own),
        cmocka_unit_test(each_guitar_part_of_a_song_has_its_own_instrument),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
