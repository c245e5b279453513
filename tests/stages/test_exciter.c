/* [pluckexc~] in Pd. */
#include "support/patch.h"

static Signal excite(const char *messages, double rate) {
    return perform("pluckexc~", CUES({0, messages}), rate, 0.3).channels[0];
}

/* The taps of the 2011 paper's Table 1, with the digits that make the pulse end. */
TEST(the_pulse_is_that_of_table_1_and_ends) {
    static const int delays[] = {0, 200, 264, 265, 268, 425, 536};
    static const double taps[] = {2.08077e-6, 5.95586e-5, -0.461252,  0.616831,
                                  -0.155709,  7.46618e-5, -6.07924e-6};
    const Signal pulse = excite("scrape 0, pluck 1", 44100.0);
    double sums[3] = {0};
    for (int n = 0, tap = 0; n < 280; n++) { /* Later the printed digits start to run away. */
        sums[0] += n == delays[tap] ? taps[tap++] : 0.0;
        sums[1] += sums[0];
        sums[2] += sums[1];
        assert_near(pulse.samples[n], sums[2], 0.002);
    }
    assert_near(pulse.samples[266], -0.707, 0.002);
    assert_near(peak(pulse), 0.707, 0.002);
    assert_between(last_above(pulse, 0.0), 530, 536);
    assert_below(peak(part(pulse, 525 / 44100.0, 0.1)), 1e-3);
}

TEST(the_pulse_lasts_a_period_and_keeps_its_spectrum_at_any_rate) {
    static const double rates[] = {48000.0, 96000.0, 192000.0};
    for (int i = 0; i < 9; i++) {
        const double hz = 82.41 * pow(2.7, i % 3);
        const double rate = rates[i / 3];
        const char *messages = format("scrape 0, freq %g, pluck 1", hz);
        const Signal reference = excite(messages, 44100.0);
        const Signal pulse = excite(messages, rate);
        assert_near(last_above(pulse, 0.0) / rate, 1.0 / hz, 1e-4);
        assert_between(peak(pulse), 0.6, 0.8);
        for (int k = 1; k * hz < 5000.0; k *= 2) {
            assert_near(db(gain_at(pulse, k * hz) / rate), db(gain_at(reference, k * hz) / 44100.0),
                        0.5);
        }
    }
}

TEST(a_pluck_starts_on_its_sample_and_scales) {
    const Signal first = excite("pluck 1", 48000.0);
    const Signal later =
        perform("pluckexc~", CUES({1000.0 * 1037 / 48000, "pluck 0.5"}), 48000.0, 0.3).channels[0];
    assert_int_equal(first_above(first, 0.0), 0);
    assert_int_equal(first_above(later, 0.0), 1037);
    assert_near(peak(later), peak(first) / 2.0, 1e-6);
}

TEST(plucks_overlap) {
    const Signal one = excite("scrape 0, pluck 1", 48000.0);
    const Signal two =
        perform("pluckexc~", CUES({0, "scrape 0, pluck 1"}, {2, "pluck 1"}), 48000.0, 0.3)
            .channels[0];
    assert_below(peak(difference(part(difference(two, one), 0.002, 0.1), one)), 1e-6);
}

TEST(the_angle_sets_the_scrapes_length_and_level) {
    static const double angles[][3] = {{0, 0.02, -40.0}, {90, 0.13, -10.0}};
    for (int i = 0; i < SG_COUNT(angles); i++) {
        const Signal sound =
            excite(format("freq 660, scrape 130, angle %g, pluck 1", angles[i][0]), 48000.0);
        const Signal scrape = part(sound, 0.0, angles[i][1] - 0.001);
        assert_near(first_above(sound, 0.5) / 48000.0, angles[i][1], 0.0005);
        assert_near(db(peak(scrape) / 0.707), angles[i][2], 4.0);
        assert_above(rms(part(scrape, angles[i][1] / 2, 1.0)),
                     2.0 * rms(part(scrape, 0, angles[i][1] / 2)));
    }
    assert_below(first_above(excite("angle 90, pluck 1", 48000.0), 0.5) / 48000.0, 0.0065);
}

TEST(the_thumb_is_the_lowpass_of_table_2) {
    const Signal plectrum = excite("scrape 0, pluck 1", 44100.0);
    const Signal thumb = excite("mode thumb, scrape 0, pluck 1", 44100.0);
    for (int hz = 100; hz < 8000; hz *= 2) {
        const double w = SG_TWO_PI * hz / 44100.0;
        const double wanted = 0.02 / hypot(1.0 - 0.98 * cos(w), 0.98 * sin(w));
        assert_near(db(gain_at(thumb, hz) / gain_at(plectrum, hz)), db(wanted), 0.05);
    }
    assert_below(last_above(thumb, 0.0), 2000);
}

static const char *write_tone(const char *name, double hz) {
    const Signal tone = new_signal(0.1, 22050.0);
    for (int i = 0; i < tone.length; i++) {
        tone.samples[i] = (float)(0.5 * sin(SG_TWO_PI * hz * i / tone.rate));
    }
    return write_sound(name, tone);
}

TEST(a_sound_file_is_resampled) {
    write_tone("a tone.wav", 1000.0);
    const Signal sound = excite("open a\\ tone.wav, pluck 1", 96000.0);
    assert_near(amplitude_at(part(sound, 0.01, 0.09), 1000.0), 0.5, 0.001);
    assert_below(db(amplitude_at(part(sound, 0.01, 0.09), 21050.0)), -90.0);
    assert_near(last_above(sound, 0.0) / sound.rate, 0.1, 0.002);
}

TEST(a_table_outlives_its_replacement_and_a_missing_file) {
    write_tone("low.wav", 500.0);
    write_tone("high.wav", 2000.0);
    write_text("text.wav", "not sound");
    Patch *patch = patch_new(48000.0);
    const int box = patch_add(patch, "pluckexc~");
    patch_send(patch, 0, box, "load 7 low.wav, table 7, pluck 1");
    patch_send(patch, 10, box, "load 7 high.wav, load 7 high.wav");
    patch_send(patch, 200, box, "open missing.wav, open text.wav, set missing, pluck 1");
    patch_record(patch, box, 0);
    const Take take = patch_try(patch, 0.4);
    assert_int_equal(take.errors, 3);
    assert_contains(take.console, "pluckexc~: open: missing.wav");
    assert_near(amplitude_at(part(take.channels[0], 0.02, 0.09), 500.0), 0.5, 0.001);
    assert_near(amplitude_at(part(take.channels[0], 0.21, 0.29), 2000.0), 0.5, 0.001);
}

TEST(an_array_is_played_as_it_is_at_each_pluck) {
    Patch *patch = patch_new(48000.0);
    const int box = patch_add(patch, "pluckexc~");
    patch_add(patch, "table shape 3");
    patch_send(patch, 0, box, "set shape; shape 0 1 -0.5 0.25");
    patch_send(patch, 1, box, "pluck 1");
    patch_send(patch, 5, box, "pluck 0; shape resize 1");
    patch_send(patch, 10, box, "pluck 0.5");
    patch_record(patch, box, 0);
    const Signal sound = patch_run(patch, 0.1).channels[0];
    assert_memory_equal(sound.samples + 47, ((float[]){0, 1, -0.5F, 0.25F, 0}), 5 * sizeof(float));
    assert_near(sound.samples[480], 0.5, 0.0);
    assert_int_equal(last_above(sound, 0.0), 480);
}

TEST(plucks_do_not_pile_up_while_dsp_is_off) {
    const Take take = perform("pluckexc~",
                              CUES({10, "seed 0; pd dsp 0"}, {20, "pluck 1, scrape 0, freq 200"},
                                   {50, "seed 0; pd dsp 1"}, {100, "pluck 0.5"}, {150, "seed 0"}),
                              48000.0, 0.3);
    assert_near(peak(take.channels[0]), 0.35, 0.03);
    assert_near(last_above(take.channels[0], 0.0) - first_above(take.channels[0], 0.0), 240, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pulse_is_that_of_table_1_and_ends),
        cmocka_unit_test(the_pulse_lasts_a_period_and_keeps_its_spectrum_at_any_rate),
        cmocka_unit_test(a_pluck_starts_on_its_sample_and_scales),
        cmocka_unit_test(plucks_overlap),
        cmocka_unit_test(the_angle_sets_the_scrapes_length_and_level),
        cmocka_unit_test(the_thumb_is_the_lowpass_of_table_2),
        cmocka_unit_test(a_sound_file_is_resampled),
        cmocka_unit_test(a_table_outlives_its_replacement_and_a_missing_file),
        cmocka_unit_test(an_array_is_played_as_it_is_at_each_pluck),
        cmocka_unit_test(plucks_do_not_pile_up_while_dsp_is_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
