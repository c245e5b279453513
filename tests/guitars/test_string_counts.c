/* Instruments of 1 to 12 strings, in Pd. */
#include <stdlib.h>

#include "support/midi_builder.h"
#include "support/patch.h"

static const double RATE = 48000.0;

typedef struct {
    const char *guitar, *setting;
    int strings;
    int open[12];
} Instrument;

static const Instrument INSTRUMENTS[] = {
    {"electricguitar~ bass", "vary 0", 4, {43, 38, 33, 28}},
    {"electricguitar~ seven", "vary 0", 7, {64, 59, 55, 50, 45, 40, 35}},
    {"acousticguitar~ ukulele", "vary 0", 4, {69, 64, 60, 67}},
    {"acousticguitar~ twelve", "vary 0", 6, {64, 59, 55, 50, 45, 40}},
    {"acousticguitar~ ukulele 0 multirate", "vary 0", 4, {69, 64, 60, 67}},
    {"electricguitar~ bass", "tuning 43 38 33 28 23", 5, {43, 38, 33, 28, 23}},
    {"acousticguitar~", "tuning 62 59 55 50 67", 5, {62, 59, 55, 50, 67}},
    {"electricguitar~", "tuning 64 59 55 50 45 40 35 30", 8, {64, 59, 55, 50, 45, 40, 35, 30}},
    {"acousticguitar~", "tuning 64 59 55 50 45 40 35 30", 8, {64, 59, 55, 50, 45, 40, 35, 30}},
    {"acousticguitar~ steel", "tuning 21", 1, {21}},
    {"electricguitar~",
     "tuning 76 71 66 61 56 51 46 41 36 31 26 21",
     12,
     {76, 71, 66, 61, 56, 51, 46, 41, 36, 31, 26, 21}}};

static double cents_off(Signal sound, double pitch) {
    const double hz = sg_pitch_to_hz(pitch);
    assert_above(amplitude_at(sound, hz), 1e-5);
    return cents(measure_partial(sound, hz, hz).hz, hz);
}

TEST(every_open_string_is_in_tune) {
    double worst = 0.0;
    for (const Instrument *it = INSTRUMENTS; it < INSTRUMENTS + SG_COUNT(INSTRUMENTS); it++) {
        for (int string = 0; string < it->strings; string++) {
            const Take take = perform(
                it->guitar, CUES({0, it->setting}, {100, format("%d 70", it->open[string])}), RATE,
                1.6);
            const double off = cents_off(part(take.channels[0], 0.4, 1.6), it->open[string]);
            assert_contains(take.console, format("note %d 0 %d 70", string + 1, it->open[string]));
            assert_near(off, 0.0, 1.5);
            worst = sg_max(worst, fabs(off));
        }
        drop_kept();
    }
    print_message("the worst open string is %.2f cents off\n", worst);
}

/* Each reported note, with its string's open pitch, must add up. Returns how many there were. */
static int check_reports(const char *console, const Instrument *it, int *pitches) {
    int count = 0;
    for (const char *at = strstr(console, " note "); at; at = strstr(at + 1, " note ")) {
        char *rest = NULL;
        const long string = strtol(at + 6, &rest, 10);
        const long fret = strtol(rest, &rest, 10);
        pitches[count] = (int)strtol(rest, &rest, 10);
        assert_in_range(string, 1, it->strings);
        assert_int_equal(pitches[count++], it->open[string - 1] + fret);
    }
    return count;
}

TEST(named_chords_sound_their_tones_and_do_not_clip) {
    for (const Instrument *it = INSTRUMENTS; it < INSTRUMENTS + SG_COUNT(INSTRUMENTS); it++) {
        const Take take =
            perform(it->guitar, CUES({0, it->setting}, {100, "chord Am 127"}), RATE, 1.0);
        int pitches[12];
        bool tones[12] = {false};
        const int count = check_reports(take.console, it, pitches);
        for (int i = 0; i < count; i++) {
            tones[pitches[i] % 12] = true;
            assert_true(pitches[i] % 12 == 9 || pitches[i] % 12 == 0 || pitches[i] % 12 == 4);
            assert_above(amplitude_at(part(take.channels[0], 0.2, 0.6), sg_pitch_to_hz(pitches[i])),
                         1e-4);
        }
        assert_true(tones[9] && (it->strings == 1 || (tones[0] && tones[4])));
        assert_below(sg_max(peak(take.channels[0]), peak(take.channels[1])), 1.0);
    }
}

TEST(a_midi_file_is_fingered_for_the_instrument_that_plays_it) {
    for (const Instrument *it = INSTRUMENTS; it < INSTRUMENTS + SG_COUNT(INSTRUMENTS); it++) {
        /* All strings at the second fret, which fits in one way only; and then one note. */
        const char *track = "0 FF 51 3 07 A1 20";
        for (int i = 0; i < 2 * it->strings; i++) {
            track = format("%s  %s 90 %X %s", track, i == it->strings ? "60" : "0",
                           it->open[i % it->strings] + 2, i < it->strings ? "50" : "0");
        }
        const int last = it->open[it->strings - 1] + 1;
        write_midi(
            "piece.mid",
            midi_file(0, 96, TRACKS(format("%s  60 90 %X 46  83 0 90 %X 0", track, last, last))));
        Patch *patch = patch_new(RATE);
        const int score = patch_add(patch, "guitarscore piece.mid");
        const int guitar = patch_add_after(patch, score, it->guitar);
        patch_send(patch, 0, guitar, it->setting);
        patch_send(patch, 0, score, "play");
        patch_record(patch, guitar, 0);
        patch_print(patch, guitar, 2);
        const Take take = patch_run(patch, 2.6);
        int pitches[13];
        assert_int_equal(check_reports(take.console, it, pitches), it->strings + 1);
        assert_near(cents_off(part(take.channels[0], 1.4, 2.6), last), 0.0, 2.0);
    }
}

TEST(a_course_sounds_its_octave_and_bends_as_one) {
    const Cue *cues = CUES({0, "pluck 6 3 100"}, {1000, "bend 6 1"}, {2000, "damp 6"});
    const Signal single = perform("acousticguitar~ steel", cues, RATE, 2.6).channels[0];
    write_text("model.txt", "sdlguitar-model 2; from steel; coupling 0; course 6 7;");
    const Signal course = perform("acousticguitar~ .", cues, RATE, 2.6).channels[0];
    const double fifth = sg_pitch_to_hz(50);
    assert_above(amplitude_at(part(course, 0.2, 1.0), fifth),
                 30.0 * amplitude_at(part(single, 0.2, 1.0), fifth));
    assert_near(cents(measure_partial(part(course, 1.2, 2.0), 155.6, 50.0).hz, fifth), 100.0, 2.0);
    assert_below(rms(part(course, 2.5, 2.6)), 0.01 * rms(part(course, 1.9, 2.0)));

    /* The second string of twelve's lowest course has no odd partials of the first. */
    const Signal twelve =
        part(perform("acousticguitar~ twelve", cues, RATE, 1.0).channels[0], 0.1, 0.5);
    const Signal six = part(single, 0.1, 0.5);
    const Signal other = new_signal(0.4, RATE);
    for (int i = 0; i < other.length; i++) {
        other.samples[i] = twelve.samples[i] - 0.55F * six.samples[i];
    }
    assert_above(amplitude_at(other, 196.0), 10.0 * amplitude_at(other, 294.0));
}

TEST(another_string_count_takes_over_cleanly_while_it_plays) {
    static const char *const changes[][3] = {
        {"electricguitar~", "model bass", "28"},
        {"electricguitar~ bass", "model seven", "35"},
        {"acousticguitar~", "model twelve", "64"},
        {"acousticguitar~ twelve", "model ukulele", "60"},
        {"acousticguitar~", "tuning 57 50", "50"},
        {"electricguitar~", "tuning 64 59 55 50 45 40 35 30", "30"}};
    for (int i = 0; i < 2 * SG_COUNT(changes); i++) {
        const char *const *change = changes[i / 2];
        const bool live = i % 2;
        assert_int_equal(
            live ? setenv("SDLGUITAR_BACKGROUND", "1", 1) : unsetenv("SDLGUITAR_BACKGROUND"), 0);
        const Signal faded =
            perform(change[0], CUES({0, "chord E"}, {500, change[1]}), RATE, 4.0).channels[0];
        if (live) { /* Only then is there anyone to hear a click. */
            assert_below(peak_above(part(faded, 0.4, 4.0), 12000.0), 1e-3 * peak(faded));
        }
        assert_below(db(peak(part(faded, 3.0, 4.0))), -100.0);
        perform(change[0], CUES({0, "chord E, strum up 900, tremolo all"}, {500, change[1]}), RATE,
                4.0);
        const Take take = perform(
            change[0],
            CUES({0, "chord E, vibrato all"}, {500, format("%s, %s 70", change[1], change[2])}),
            RATE, 4.2);
        const char *report = strstr(take.console, format(" 0 %s 70", change[2]));
        assert_non_null(report);
        while (strncmp(report, "at: ", 4) != 0) {
            report--;
        }
        const double start_s = number_after(report, "at: ") / 1e3;
        assert_near(cents_off(part(take.channels[0], start_s + 0.3, start_s + 1.3),
                              strtod(change[2], NULL)),
                    0.0, 2.0);
    }
    assert_int_equal(unsetenv("SDLGUITAR_BACKGROUND"), 0);
}

TEST(a_tuning_gives_way_to_a_model_with_other_strings) {
    const Take take = perform(
        "electricguitar~",
        CUES({0, "tuning dropd, model bass, dump"}, {10, "tuning 40 35 30, tuning model, dump"}),
        RATE, 0.1);
    assert_int_equal(count_of(take.console, "tuning 43 38 33 28\n"), 2);
    assert_contains(take.console, "at: 0 strings 4\n");
    assert_contains(take.console, "at: 10 strings 3\n");
}

TEST(the_multirate_guitar_says_that_it_has_six_strings) {
    static const char *const attempts[] = {"model twelve", "tuning 64 59 55 50 45 40 35"};
    for (int i = 0; i < SG_COUNT(attempts); i++) {
        Patch *patch = patch_new(RATE);
        const int guitar = patch_add(patch, "acousticguitar~ classical 0 multirate");
        patch_send(patch, 0, guitar, format("%s, 40 70", attempts[i]));
        patch_record(patch, guitar, 0);
        const Take take = patch_try(patch, 1.0);
        assert_int_equal(take.errors, 1);
        assert_contains(take.console, "leave out the argument 'multirate'");
        assert_near(cents_off(part(take.channels[0], 0.3, 1.0), 40), 0.0, 1.5);
    }
}

TEST(the_twelfth_string_rings_in_sympathy_and_a_preset_keeps_it) {
    const char *tuning = "tuning 45 46 47 48 49 50 51 52 53 54 55 64";
    perform("acousticguitar~",
            CUES({0, format("%s, coupling 0, coupling 1 12 0.001, save twelve.txt", tuning)}), RATE,
            0.01);
    const Cue *cues = CUES({0, "load twelve.txt, pluck 1 0 127"}, {700, "damp 1"});
    const Signal coupled = part(perform("acousticguitar~", cues, RATE, 1.6).channels[0], 1.3, 1.6);
    assert_above(amplitude_at(coupled, 329.63), 1e-5);
    cues = CUES({0, "load twelve.txt, coupling 1 12 0, pluck 1 0 127"}, {700, "damp 1"});
    const Signal alone = part(perform("acousticguitar~", cues, RATE, 1.6).channels[0], 1.3, 1.6);
    assert_below(amplitude_at(alone, 329.63), 0.01 * amplitude_at(coupled, 329.63));
}

/* A string that gives a constant counts itself for as long as Pd works it out. */
TEST(strings_that_are_not_there_are_not_worked_out) {
    write_text("counter~.pd", "#N canvas 0 0 400 300 12;\n#X obj 0 0 inlet;\n#X obj 0 0 route on;\n"
                              "#X obj 0 0 switch~;\n#X obj 0 0 sig~ 1;\n#X obj 0 0 throw~ count;\n"
                              "#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n#X connect 3 0 4 0;\n");
    Patch *patch = patch_new(RATE);
    const int guitar = patch_add(patch, "acousticguitar~ classical 0 counter~");
    patch_send(patch, 200, guitar, "model twelve");
    patch_send(patch, 400, guitar, "model ukulele");
    patch_send(patch, 600, guitar, "tuning 50");
    patch_record(patch, patch_add(patch, "catch~ count"), 0);
    const Signal count = patch_run(patch, 0.8).channels[0];
    static const double strings[] = {6, 12, 4, 1};
    for (int i = 0; i < SG_COUNT(strings); i++) {
        assert_near(mean(part(count, 0.2 * i + 0.1, 0.2 * i + 0.19)), strings[i], 0.0);
    }
}

TEST(a_performance_comes_back_from_midi_on_the_same_strings) {
    write_text("low.score", "sdlguitar-score 2\n7/5 1/0 7/0 4/9\n");
    assert_int_equal(sdlguitar("render low.score --model seven --midi low.mid").status, 0);
    Patch *patch = patch_new(RATE);
    const int score = patch_add(patch, "guitarscore");
    patch_print(patch, patch_add_after(patch, score, "electricguitar~ seven"), 2);
    patch_send(patch, 0, score, "read low.mid, play");
    const char *heard = patch_run(patch, 2.5).console;
    static const char *const notes[] = {"note 7 5 40", "note 1 0 64", "note 7 0 35", "note 4 9 59"};
    for (int i = 0; i < SG_COUNT(notes); i++) {
        assert_contains(heard, notes[i]);
    }
    const Run run = sdlguitar("render low.score --model bass -o low.wav");
    assert_int_equal(run.status, 1);
    assert_contains(run.output, "line 2: there is no string 7 among the instrument's 4");
}

TEST(every_variation_plays_from_midi) {
    write_text("keys.pd",
               "#N canvas 0 0 400 300 12;\n#X obj 0 0 loadbang;\n#X obj 0 0 delay 50;\n"
               "#X msg 0 0 \\; pd dsp 1 \\; #midiin 144 1 \\; #midiin 55 1 \\; #midiin 100 1;\n"
               "#X obj 0 0 delay 400;\n#X obj 0 0 f -100;\n#X obj 0 0 r sdlguitar-meter;\n#X obj 0 "
               "0 print level;\n#X msg 0 0 \\; pd quit;\n"
               "#X connect 0 0 1 0;\n#X connect 1 0 2 0;\n#X connect 0 0 3 0;\n#X connect 3 0 4 "
               "0;\n#X connect 5 0 4 1;\n#X connect 4 0 6 0;\n#X connect 3 0 7 0;\n");
    static const char *const names[] = {
        "banjo",        "bass",         "buzzing-bridge", "fuzz", "one-output-per-string",
        "slide-guitar", "twelve-string"};
    for (int i = 0; i < SG_COUNT(names); i++) {
        const Run run = shell("timeout 60 pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr "
                              "-open '%s' -open \"$WORK/keys.pd\"",
                              in_library(format("examples/variations/%s.pd", names[i])));
        assert_between(number_after(run.output, "level: "), -60.0, -10.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_open_string_is_in_tune),
        cmocka_unit_test(named_chords_sound_their_tones_and_do_not_clip),
        cmocka_unit_test(a_midi_file_is_fingered_for_the_instrument_that_plays_it),
        cmocka_unit_test(a_course_sounds_its_octave_and_bends_as_one),
        cmocka_unit_test(another_string_count_takes_over_cleanly_while_it_plays),
        cmocka_unit_test(a_tuning_gives_way_to_a_model_with_other_strings),
        cmocka_unit_test(the_multirate_guitar_says_that_it_has_six_strings),
        cmocka_unit_test(the_twelfth_string_rings_in_sympathy_and_a_preset_keeps_it),
        cmocka_unit_test(strings_that_are_not_there_are_not_worked_out),
        cmocka_unit_test(a_performance_comes_back_from_midi_on_the_same_strings),
        cmocka_unit_test(every_variation_plays_from_midi),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
