/* The plucking point, `sdlguitar train`, and the pluck space in Pd. */
#include <stdlib.h>

#include "analysis/instrument/pluck_spectrum.h"
#include "analysis/space/training.h"
#include "model/space_file.h"
#include "support/patch.h"
#include "support/tones.h"

static const double RATE = 48000.0;

TEST(the_plucking_point_is_found_within_one_per_cent) {
    static const double frequencies[] = {82.41, 196.0, 329.63};
    double worst = 0.0;
    for (int i = 0; i < 17 * 2 * SG_COUNT(frequencies); i++) {
        ToneSpec spec = PLAIN_TONE(frequencies[i / 34]);
        spec.pluck_position = 0.05 + 0.025 * (i % 17);
        spec.pickup_position = i / 17 % 2 ? 0.07 : 0.0;
        const SgSound sound = as_sound(recorded_tone(spec, 1.0));
        SgTone tone;
        SgError error;
        SgPluckSpectrum spectrum;
        double position = 0.0;
        assert_true(sg_tone_analyse(&tone, &sound, &error));
        sg_pluck_spectrum(&spectrum, (SgPlace){0}, &tone.lines,
                          &(SgLoopSpec){tone.lines.stiffness, sg_fit_one_pole(&tone.lines)});
        sg_find_pluck_point(&spectrum, SG_SCALE_MM * spec.pickup_position, &position);
        worst = sg_max(worst, fabs(position - spec.pluck_position));
        assert_near(position, spec.pluck_position, 0.01);
        sg_tone_free(&tone);
        drop_kept();
    }
    print_message("worst plucking point: %.2f%% of the length\n", 100.0 * worst);
}

static Signal pulse_at(const char *messages, double hz, double rate) {
    return perform("pluckexc~ pca", CUES({0, format("freq %g, %s, pluck 1", hz, messages)}), rate,
                   0.1)
        .channels[0];
}

static double brightness(Signal pulse) {
    return db(gain_at(pulse, 1100.0) / gain_at(pulse, 110.0));
}

TEST(training_finds_force_and_width_in_synthetic_plucks) {
    shell("mkdir \"$WORK/plucks\"");
    for (int i = 0; i < 48; i++) {
        ToneSpec spec = PLAIN_TONE(110.0);
        spec.gain = 0.05 * (1 + i % 4);
        spec.lowpass_hz = 500.0 * pow(1.4, i / 4 % 6);
        spec.pluck_position = 0.12 + 0.004 * (i * 7 % 48);
        spec.pickup_position = 0.07;
        write_sound(format("plucks/%02d.wav", i), recorded_tone(spec, 0.8));
        if (i == 9) {
            assert_contains(sdlguitar("train plucks -o a.space").output,
                            "at least 35 usable plucks, but there are 10");
            assert_string_equal(shell("ls \"$WORK\" | grep space").output, "");
        }
    }
    const Run run = sdlguitar("train plucks -o a.space");
    assert_int_equal(run.status, 0);
    assert_above(number_after(run.output, "explain "), 95.0);
    assert_below(number_after(run.output, "misses "),
                 number_after(run.output, "linear components "));
    const char *report = read_text(in_work("a.space.html"));
    assert_above(number_after(report, "<td>level<td>"), 0.9);
    assert_near(number_after(report, "00.wav<td>"), 12.0, 1.0);
    assert_near(strtod(strstr(strstr(report, "00.wav<td>") + 10, "<td>") + 4, NULL), 7.0, 1.0);

    assert_contains(sdlguitar("train plucks -o a.space").output, "--force");
    assert_int_equal(sdlguitar("train plucks -o b.space").status, 0);
    assert_string_equal(read_text(in_work("a.space")), read_text(in_work("b.space")));
    assert_above(brightness(pulse_at("space a.space, point 0 -0.8", 110.0, RATE)),
                 brightness(pulse_at("space a.space, point 0 0.8", 110.0, RATE)) + 4.0);
}

TEST(the_four_corners_differ_and_end_in_exact_zero) {
    Signal corners[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = pulse_at(format("point %d %d", i % 2 * 2 - 1, i / 2 * 2 - 1), 110.0, RATE);
        assert_between(last_above(corners[i], 0.0), 0.9 * RATE / 110.0, RATE / 110.0 + 2.0);
        for (int other = 0; other < i; other++) {
            assert_above(rms(difference(corners[i], corners[other])),
                         0.5 * sg_max(rms(corners[i]), rms(corners[other])));
        }
    }
    assert_above(db(peak(corners[1]) / peak(corners[0])), 12.0);
    assert_above(brightness(corners[1]), brightness(corners[3]) + 6.0);
}

TEST(a_pulse_is_the_same_at_any_pitch_and_rate_and_stays_bounded) {
    const Signal low = pulse_at("point 0.5 0", 100.0, 96000.0);
    const Signal high = pulse_at("point 0.5 0", 400.0, 44100.0);
    for (int k = 1; k <= 8; k++) {
        assert_near(db(gain_at(low, 100.0 * k) / 960.0), db(gain_at(high, 400.0 * k) / 110.25),
                    0.5);
    }
    static const char *const wild[] = {"point 900 -900", "point -900 5", "components 900 -900 900"};
    for (int i = 0; i < SG_COUNT(wild); i++) {
        assert_between(peak(pulse_at(wild[i], 110.0, RATE)), 0.02, 1.0);
    }
    assert_above(rms(difference(pulse_at("components 0 1", 110.0, RATE),
                                pulse_at("components", 110.0, RATE))),
                 0.01);
}

TEST(both_guitars_take_a_point_or_find_one) {
    static const char *const guitars[] = {"acousticguitar~", "electricguitar~"};
    static const char *const touches[] = {"point",
                                          "point 0.8 -1",
                                          "point 0.8 1",
                                          "point -1 0",
                                          "autopoint, midi 176 74 127",
                                          "autopoint, midi 176 74 0",
                                          "next point -1 0, 64 1, panic"};
    for (int i = 0; i < SG_COUNT(guitars); i++) {
        Signal s[SG_COUNT(touches)];
        double treble[SG_COUNT(touches)];
        for (int k = 0; k < SG_COUNT(touches); k++) {
            s[k] = part(perform(guitars[i], CUES({0, "vary 0"}, {0, touches[k]}, {300, "45 110"}),
                                RATE, 0.6)
                            .channels[0],
                        0.3, 0.6);
            treble[k] = db(peak_above(s[k], 1500.0) / peak(s[k]));
        }
        assert_near(db(rms(s[1]) / rms(s[0])), 0.0, 9.0);
        assert_above(db(rms(s[2]) / rms(s[3])), 12.0);
        assert_above(treble[1], treble[2] + 3.0);
        assert_above(treble[4], treble[5] + 3.0);
        assert_near(db(rms(s[6]) / rms(s[0])), 0.0, 0.1);
    }
}

TEST(a_bad_space_gets_one_error_and_changes_nothing) {
    const char *whole = read_text(in_library(SG_SHIPPED_SPACE));
    write_text("cut.space", format("%.*s", (int)(strstr(whole, "hidden") - whole), whole));
    Patch *patch = patch_new(RATE);
    const int guitar = patch_add(patch, "electricguitar~");
    patch_send(patch, 0, guitar, "space cut.space, point 0 0, 45 100");
    patch_record(patch, guitar, 0);
    const Take take = patch_try(patch, 0.2);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "expected 6 of 'hidden', but found 0");
    assert_above(peak(take.channels[0]), 0.005);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plucking_point_is_found_within_one_per_cent),
        cmocka_unit_test(training_finds_force_and_width_in_synthetic_plucks),
        cmocka_unit_test(the_four_corners_differ_and_end_in_exact_zero),
        cmocka_unit_test(a_pulse_is_the_same_at_any_pitch_and_rate_and_stays_bounded),
        cmocka_unit_test(both_guitars_take_a_point_or_find_one),
        cmocka_unit_test(a_bad_space_gets_one_error_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
