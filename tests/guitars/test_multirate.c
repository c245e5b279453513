/* [halfband~], and the multirate guitar against the full-rate one. */
#include "support/patch.h"

TEST(the_filter_passes_8_khz_and_takes_out_its_images) {
    for (int factor = 2; factor <= 4; factor += 2) {
        const double rate = 22050.0 * factor;
        const Signal response =
            impulse_response("halfband~", format("factor %d", factor), rate, 0.01);
        for (int hz = 0; hz <= 8000; hz += 250) {
            assert_near(db(gain_at(response, hz)), 0.0, 0.1);
            assert_below(db(gain_at(response, 22050.0 - hz)), -40.0);
        }
    }
}

/* The highest peak in a partial's band. */
static double partial_db(Signal sound, double hz, int k) {
    double level = -300.0;
    for (int step = -20; step < 20; step++) {
        level = sg_max(level, db(amplitude_at(sound, (k + step / 40.0) * hz)));
    }
    return level;
}

typedef struct {
    double cents, db;
} Differences;

/* Of the partials that are within 60 dB of the note, over its first eight periods or `start_s`. */
static Differences compare_rates(const char *model, double start_s) {
    static const double rates[] = {44100.0, 48000.0, 96000.0};
    Differences worst = {0};
    for (int i = 0; i <= 24; i++) {
        const int pitch = 40 + 2 * i;
        const double hz = sg_pitch_to_hz(pitch);
        const Cue *cues = CUES({20, format("%d 127", pitch)});
        Signal starts[2];
        double found_hz[2];
        for (int low = 0; low < 2; low++) {
            const Signal sound =
                perform(format("acousticguitar~ %s 0 %s", model, low ? "multirate" : ""), cues,
                        rates[i % SG_COUNT(rates)], 0.6)
                    .channels[0];
            const double onset_s = first_above(sound, peak(sound) / 5.0) / sound.rate;
            assert_between(onset_s, 0.02, 0.03);
            starts[low] = part(sound, onset_s, onset_s + sg_max(start_s, 8.0 / hz));
            found_hz[low] = measure_partial(part(sound, 0.15, 0.6), hz, hz).hz;
        }
        worst.cents = sg_max(worst.cents, fabs(cents(found_hz[1], found_hz[0])));
        for (int k = 1; k * hz < 8000.0; k++) {
            const double full_db = partial_db(starts[0], hz, k);
            const double change = full_db > db(peak(starts[0])) - 60.0
                                      ? fabs(partial_db(starts[1], hz, k) - full_db)
                                      : 0.0;
            worst.db = sg_max(worst.db, change);
        }
        drop_kept();
    }
    print_message("%s: %.3f cents, %.2f dB\n", model, worst.cents, worst.db);
    return worst;
}

TEST(a_pulse_has_the_same_pitch_and_partials) {
    shell("mkdir -p \"$WORK/pulse\"");
    write_text("pulse/model.txt", "sdlguitar-model 1; string all position 0.13 stiffness 3e-5;");
    const Differences worst = compare_rates("pulse", 0.0);
    assert_below(worst.cents, 0.5);
    assert_below(worst.db, 1.0);
}

TEST(the_calibrated_models_have_the_same_pitch_and_partials) {
    static const char *const models[] = {"classical", "steel"};
    for (int i = 0; i < SG_COUNT(models); i++) {
        const Differences worst = compare_rates(models[i], 0.1);
        assert_below(worst.cents, 0.5);
        assert_below(worst.db, 1.0);
    }
}

TEST(an_imitating_loop_rings_as_at_the_full_rate) {
    static const double pitches[] = {110.0, 329.6, 1046.5};
    for (int i = 0; i < 2 * SG_COUNT(pitches); i++) {
        const int factor = 2 + 2 * (i % 2);
        const double hz = pitches[i / 2];
        const char *loop = format("sdlstring~ %g", hz);
        const char *settings = "stiffness 5e-5, decay 4 1.5, partials 4 3 3.5 2.5 3";
        const Signal full = impulse_response(loop, settings, 22050.0 * factor, 0.3);
        const Signal low =
            impulse_response(loop, format("%s, imitate %d", settings, factor), 22050.0, 0.3);
        for (double near_hz = hz; near_hz < 8000.0;) {
            const Partial wanted = measure_partial(part(full, 0.0, 20.0 / hz), near_hz, hz);
            const Partial exact = measure_partial(full, wanted.hz, hz);
            const Partial found = measure_partial(low, wanted.hz, hz);
            assert_near(cents(found.hz, exact.hz), 0.0, 0.5);
            assert_near(found.t60_s / exact.t60_s, 1.0, 0.1);
            near_hz = exact.hz + hz;
        }
    }
}

TEST(a_raw_loop_at_the_low_rate_has_the_first_stage_that_is_asked_for) {
    /* Read at 12 kHz and not at 48, this loop would seem to lose four times as much. */
    const Signal sound = impulse_response(
        "sdlstring~ 220", "imitate 4, loop 0.9945 -0.6, twostage 2 60000", 12000.0, 0.6);
    assert_near(measure_partial(part(sound, 0.05, 0.6), 220.0, 220.0).t60_s, 2.0, 0.1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filter_passes_8_khz_and_takes_out_its_images),
        cmocka_unit_test(a_pulse_has_the_same_pitch_and_partials),
        cmocka_unit_test(the_calibrated_models_have_the_same_pitch_and_partials),
        cmocka_unit_test(an_imitating_loop_rings_as_at_the_full_rate),
        cmocka_unit_test(a_raw_loop_at_the_low_rate_has_the_first_stage_that_is_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
