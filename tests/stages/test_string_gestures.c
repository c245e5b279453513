/* [sdlstring~] in Pd while things change: pitch, gestures, damping and sleep. */
#include "support/patch.h"

static const double RATE = 48000.0;

/* A string that is set ringing with its first partial alone, so that any click stands out. */
static Patch *pure_string(double hz, int *string) {
    const Signal burst = new_signal(0.2, RATE);
    for (int i = 0; i < burst.length; i++) {
        const double envelope = pow(sin(SG_PI * i / burst.length), 4.0);
        burst.samples[i] = (float)(13.0 / hz * envelope * sin(SG_TWO_PI * hz * i / RATE));
    }
    Patch *patch = patch_new(RATE);
    *string = patch_add_after(patch, patch_add_signal(patch, burst), format("sdlstring~ %g", hz));
    patch_record(patch, *string, 0);
    return patch;
}

static Signal play(double hz, const Cue *cues, double seconds) {
    int string = 0;
    Patch *patch = pure_string(hz, &string);
    for (; cues->messages; cues++) {
        patch_send(patch, cues->ms, string, cues->messages);
    }
    return patch_run(patch, seconds).channels[0];
}

static double hz_between(Signal sound, double from_s, double to_s, double near_hz) {
    return measure_partial(part(sound, from_s, to_s), near_hz, near_hz).hz;
}

static double click_db(Signal sound) {
    return db(peak_above(part(sound, 0.25, 0.6), 5000.0) / peak(sound));
}

TEST(the_excitation_passes_straight_to_the_output) {
    const Signal sound = impulse_response("sdlstring~ 100", "", RATE, 0.1);
    assert_near(sound.samples[0], 1.0, 0.0);
    assert_near(peak(part(sound, 0.001, 0.009)), 0.0, 0.0);
    assert_above(peak(part(sound, 0.009, 0.011)), 0.3);
}

TEST(a_jump_in_pitch_neither_clicks_nor_plucks) {
    static const double jumps[][2] = {{82.41, 164.82}, {164.82, 82.41}, {220, 440}, {440, 220},
                                      {330, 349.6},    {110, 880},      {880, 110}};
    for (int i = 0; i < 2 * SG_COUNT(jumps); i++) {
        const double from = jumps[i / 2][0];
        const double to = jumps[i / 2][1];
        const Signal sound = play(
            from,
            CUES({0, i % 2 ? "stiffness 0.00015" : "stiffness 0"}, {301.3, format("freq %g", to)}),
            1.0);
        assert_below(click_db(sound), fabs(cents(to, from)) < 1201.0 ? -70.0 : -60.0);
        assert_between(peak(part(sound, 0.3, 0.5)) / peak(part(sound, 0.28, 0.3)), 0.8, 1.05);
        assert_between(db(amplitude_at(part(sound, 0.4, 0.5), to) / peak(sound)), -6.0, 0.0);
        assert_near(cents(hz_between(sound, 0.6, 1.0, to), to), 0.0, 0.1);
        assert_near(measure_partial(part(sound, 0.6, 1.0), to, to).t60_s, 4.0, 0.12);
    }
}

TEST(new_filters_on_a_ringing_string_do_not_click) {
    const Signal sound = play(82.41,
                              CUES({300, "stiffness 0.0003"}, {350, "decay 1 0.05 2000"},
                                   {400, "stiffness 0"}, {450, "loop 0.99 -0.5"}),
                              1.0);
    assert_below(click_db(sound), -70.0);
    assert_near(cents(hz_between(sound, 0.6, 1.0, 82.41), 82.41), 0.0, 0.1);
}

TEST(the_right_inlet_takes_floats_and_signals) {
    int string = 0;
    Patch *patch = pure_string(200.0, &string);
    patch_send_to_inlet(patch, 300, string, 1, "250");
    patch_send(patch, 700, string, "freq 300");
    patch_send_to_inlet(patch, 1100, string, 1, "250");
    Signal sound = patch_run(patch, 1.5).channels[0];
    assert_near(cents(hz_between(sound, 0.45, 0.7, 250.0), 250.0), 0.0, 0.1);
    assert_near(cents(hz_between(sound, 0.85, 1.1, 300.0), 300.0), 0.0, 0.1);
    assert_near(cents(hz_between(sound, 1.25, 1.5, 250.0), 250.0), 0.0, 0.1);

    patch = pure_string(200.0, &string);
    const int line = patch_add(patch, "vline~");
    patch_connect(patch, line, 0, string, 1);
    patch_send(patch, 0, line, "200, 400 200 300");
    sound = patch_run(patch, 1.0).channels[0];
    assert_below(click_db(sound), -70.0);
    assert_near(hz_between(sound, 0.37, 0.43, 300.0), 300.0, 8.0);
    assert_near(cents(hz_between(sound, 0.7, 1.0, 400.0), 400.0), 0.0, 0.1);
}

TEST(a_bend_takes_its_time_and_lands_in_tune) {
    const Signal sound = play(220.0, CUES({0, "stiffness 0.0001"}, {300, "bend 2 400"}), 1.2);
    assert_below(click_db(sound), -70.0);
    assert_near(cents(hz_between(sound, 0.45, 0.55, 233.0), 220.0), 100.0, 5.0);
    assert_near(cents(hz_between(sound, 0.8, 1.2, 247.0), 220.0), 200.0, 0.1);
}

TEST(vibrato_has_its_rate_depth_and_onset) {
    const Signal sound = play(880.0, CUES({0, "decay 20"}, {250, "vibrato 2 40 1000"}), 2.0);
    assert_below(click_db(sound), -70.0);
    for (int i = 0; i < 7; i++) { /* at each crest and trough */
        const double age_s = 0.125 + 0.25 * i;
        const double wanted = (i % 2 ? -40.0 : 40.0) * sg_min(age_s, 1.0);
        const double hz = hz_between(sound, 0.235 + age_s, 0.265 + age_s, 880.0);
        assert_near(cents(hz, 880.0), wanted, 0.5);
    }
}

TEST(a_glide_falls_exponentially_to_the_pitch) {
    const Signal sound = play(440.0, CUES({0, "decay 20, glide 0.75 400"}), 4.5);
    assert_near(cents(hz_between(sound, 0.37, 0.43, 445.0), 440.0), 75.0 * exp(-1.0), 0.7);
    assert_near(cents(hz_between(sound, 0.77, 0.83, 440.0), 440.0), 75.0 * exp(-2.0), 0.5);
    assert_near(cents(hz_between(sound, 4.0, 4.5, 440.0), 440.0), 0.0, 0.1);
}

/* The 2011 paper's open first string: a T60 of 4 s that rises to 10 s after 2.5 s. */
TEST(decay_comes_in_two_stages) {
    const Signal sound = impulse_response("sdlstring~ 330", "decay 10, twostage 4 2500", RATE, 4.0);
    assert_near(measure_partial(part(sound, 0.0, 0.08), 330.0, 330.0).t60_s, 4.0, 0.12);
    assert_between(measure_partial(part(sound, 1.0, 1.2), 330.0, 330.0).t60_s, 5.0, 8.0);
    assert_near(measure_partial(part(sound, 2.5, 4.0), 330.0, 330.0).t60_s, 10.0, 0.1);
}

TEST(damping_takes_60_db_in_its_time_and_then_lifts) {
    int string = 0;
    Patch *patch = pure_string(110.0, &string);
    patch_send(patch, 0, string, "decay 100");
    patch_send(patch, 300, string, "damp 400");
    patch_connect(patch, patch_add_impulse(patch, 1000), 0, string, 0);
    const Signal sound = patch_run(patch, 1.5).channels[0];
    assert_below(click_db(sound), -70.0);
    assert_near(measure_partial(part(sound, 0.35, 0.7), 110.0, 110.0).t60_s, 0.4, 0.01);
    assert_above(measure_partial(part(sound, 1.1, 1.5), 110.0, 110.0).t60_s, 80.0);
}

TEST(choke_fades_and_clear_cuts) {
    const Signal choked = play(110.0, CUES({300, "choke 10"}), 0.6);
    assert_below(click_db(choked), -70.0);
    assert_near(last_above(choked, 0.0), 0.31 * RATE, 2.0);
    assert_near(last_above(play(110.0, CUES({300, "clear"}), 0.6), 0.0), 0.3 * RATE - 1, 0.0);
}

TEST(a_string_decays_to_exact_zero) {
    const Signal sound = impulse_response("sdlstring~ 220", "decay 0.3 0.1 3000", RATE, 3.0);
    assert_between(last_above(sound, 0.0) / RATE, 0.3, 2.5);
}

/* The 2011 paper's sixth string: polarizations 0.2 Hz apart, mixed 10 to 1. */
TEST(two_polarizations_beat_every_five_seconds) {
    Patch *patch = patch_new(RATE);
    const int impulse = patch_add_impulse(patch, 0);
    const int horizontal = patch_add_after(patch, impulse, "sdlstring~ 82.5");
    const int vertical = patch_add_after(patch, impulse, "sdlstring~ 82.7");
    const int sum = patch_add_after(patch, patch_add_after(patch, vertical, "*~ 0.1"), "+~");
    patch_connect(patch, horizontal, 0, sum, 1);
    patch_send(patch, 0, horizontal, "decay 60");
    patch_send(patch, 0, vertical, "decay 60");
    patch_record(patch, sum, 0);
    const Signal sound = patch_run(patch, 11.0).channels[0];
    for (int i = 1; i < 20; i++) {
        const double time_s = 0.5 * i;
        const double level = db(amplitude_at(part(sound, time_s - 0.1, time_s + 0.1), 82.5));
        const double beat = sqrt(1.01 + 0.2 * cos(SG_TWO_PI * 0.2 * time_s));
        assert_near(level + time_s, db(2.0 * 82.5 / RATE * beat), 0.1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_excitation_passes_straight_to_the_output),
        cmocka_unit_test(a_jump_in_pitch_neither_clicks_nor_plucks),
        cmocka_unit_test(new_filters_on_a_ringing_string_do_not_click),
        cmocka_unit_test(the_right_inlet_takes_floats_and_signals),
        cmocka_unit_test(a_bend_takes_its_time_and_lands_in_tune),
        cmocka_unit_test(vibrato_has_its_rate_depth_and_onset),
        cmocka_unit_test(a_glide_falls_exponentially_to_the_pitch),
        cmocka_unit_test(decay_comes_in_two_stages),
        cmocka_unit_test(damping_takes_60_db_in_its_time_and_then_lifts),
        cmocka_unit_test(choke_fades_and_clear_cuts),
        cmocka_unit_test(a_string_decays_to_exact_zero),
        cmocka_unit_test(two_polarizations_beat_every_five_seconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
