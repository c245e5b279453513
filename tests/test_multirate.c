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
    double cents, db_to_4_khz, db_to_8_khz;
} Differences;

/* Of the partials that are within 60 dB of the note, over its first eight periods or `start_s`. */
static Differences compare_rates(const char *model, double start_s) {
    static const double rates[] = {44100.0, 48000.0, 96000.0};
    Differences worst = {0};
    for (int i = 0; i < 7 * SG_COUNT(rates); i++) {
        const int pitch = 40 + i % 7 * 7;
        const double hz = sg_pitch_to_hz(pitch);
        const Cue *cues = CUES({20, format("%d 127", pitch)});
        Signal starts[2];
        double found_hz[2];
        for (int low = 0; low < 2; low++) {
            const Signal sound =
                perform(format("acousticguitar~ %s 0 %s", model, low ? "multirate" : ""), cues,
                        rates[i / 7], 0.6)
                    .channels[0];
            const double onset_s = first_above(sound, peak(sound) / 5.0) / sound.rate;
            assert_between(onset_s, 0.02, 0.03);
            starts[low] = part(sound, onset_s, onset_s + sg_max(start_s, 8.0 / hz));
            found_hz[low] = measure_partial(part(sound, 0.15, 0.6), hz, hz).hz;
        }
        worst.cents = sg_max(worst.cents, fabs(cents(found_hz[1], found_hz[0])));
        for (int k = 1; (k + 0.5) * hz < 8000.0; k++) {
            const double full_db = partial_db(starts[0], hz, k);
            const double change = full_db > db(peak(starts[0])) - 60.0
                                      ? fabs(partial_db(starts[1], hz, k) - full_db)
                                      : 0.0;
            worst.db_to_4_khz = sg_max(worst.db_to_4_khz, k * hz < 4000.0 ? change : 0.0);
            worst.db_to_8_khz = sg_max(worst.db_to_8_khz, change);
        }
        drop_kept();
    }
    print_message("%s: %.3f cents; %.2f dB to 4 kHz, %.2f dB to 8 kHz\n", model, worst.cents,
                  worst.db_to_4_khz, worst.db_to_8_khz);
    return worst;
}

/* Above 4 kHz the two differ by more, as docs/performance.md explains. */
TEST(a_pulse_has_the_same_pitch_and_lower_partials) {
    shell("mkdir -p \"$WORK/pulse\"");
    write_text("pulse/model.txt", "sdlguitar-model 1; string all position 0.13 stiffness 3e-5;");
    const Differences worst = compare_rates("pulse", 0.0);
    assert_below(worst.cents, 0.5);
    assert_below(worst.db_to_4_khz, 1.0);
}

TEST(the_classical_model_has_the_same_pitch_and_lower_partials) {
    const Differences worst = compare_rates("classical", 0.1);
    assert_below(worst.cents, 0.5);
    assert_below(worst.db_to_4_khz, 1.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filter_passes_8_khz_and_takes_out_its_images),
        cmocka_unit_test(a_pulse_has_the_same_pitch_and_lower_partials),
        cmocka_unit_test(the_classical_model_has_the_same_pitch_and_lower_partials),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
