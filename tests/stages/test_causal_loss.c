/* [sdlstring~]'s `causal` in Pd: the decays that were asked for, and what they do to the pitches.
 */
#include "support/patch.h"

static const double RATES[] = {44100.0, 48000.0, 96000.0};

static Signal ring(double hz, const char *settings, double rate, double seconds) {
    return part(impulse_response(format("sdlstring~ %.9g", hz), settings, rate, seconds), 0.05,
                seconds);
}

TEST(partials_take_their_decay_times_and_the_first_stays_in_tune) {
    static const double t60[] = {6.0, 2.0, 4.0, 5.0, 1.5, 3.0, 2.5, 2.0};
    for (int i = 0; i < 4 * SG_COUNT(RATES); i++) {
        const int pitch = 40 + 11 * (i / 3);
        const double hz = sg_pitch_to_hz(pitch);
        const Signal sound =
            ring(hz, "decay 4 1.5, causal 6 2 4 5 1.5 3 2.5 2", RATES[i % 3], 0.45);
        for (int k = 1; k <= SG_COUNT(t60); k++) {
            const Partial partial = measure_partial(sound, k * hz, hz);
            assert_near(partial.t60_s / t60[k - 1], 1.0, 0.05);
            assert_near(cents(partial.hz, k * hz), 0.0, k == 1 ? 0.1 : 5.0);
        }
    }
}

/* As a resonance of the bridge does, which pushes the modes on its two sides apart. */
TEST(a_lossy_partial_moves_its_neighbours_away) {
    const Signal plain = ring(110.0, "decay 6 6, partials 6 6 6 6 1 6 6 6 6 6", 48000.0, 0.6);
    const Signal causal = ring(110.0, "decay 6 6, causal 6 6 6 6 1 6 6 6 6 6", 48000.0, 0.6);
    for (int side = -1; side <= 1; side += 2) {
        const double hz = (5 + side) * 110.0;
        const double moved =
            measure_partial(causal, hz, 110.0).hz - measure_partial(plain, hz, 110.0).hz;
        /* The Hilbert transform of a dip one partial wide, at the next: 2 / pi of its depth. */
        assert_near(side * moved, 2.0 / SG_PI * SG_60_DB * (1.0 - 1.0 / 6.0) / SG_TWO_PI, 0.15);
    }
}

TEST(no_decay_times_make_it_grow) {
    static const char *const lists[] = {
        "1000 0.01 1000 0.01 1000 0.01 1000 0.01", "0.01 1000", "1000",
        "0.01 0.01 0.01 1000 1000 1000 0.01 1000 0.01 0.01 1000 1000 0.01 0.01 0.01 1000"};
    for (int i = 0; i < 3 * SG_COUNT(lists); i++) {
        const Signal sound = ring((double[]){41.0, 220.0, 1318.0}[i % 3],
                                  format("decay 1000 1000, causal %s", lists[i / 3]), 48000.0, 6.0);
        assert_below(rms(part(sound, 4.9, 5.9)), 1.01 * rms(part(sound, 0.0, 1.0)));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(partials_take_their_decay_times_and_the_first_stays_in_tune),
        cmocka_unit_test(a_lossy_partial_moves_its_neighbours_away),
        cmocka_unit_test(no_decay_times_make_it_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
