/* Each playing technique, measured in the sound of both guitars in Pd. */
#include "support/patch.h"

static const char *const GUITARS[] = {"acousticguitar~", "electricguitar~"};
static const double RATE = 48000.0;
static const char *guitar;

#define ON_BOTH for (int each = 0; each < 2 && (guitar = GUITARS[each]); each++)

static Signal play(const Cue *cues, double seconds) {
    return perform(guitar, cues, RATE, seconds).channels[0];
}

static double cents_from(Signal sound, double from_s, double to_s, double pitch) {
    const double hz = sg_pitch_to_hz(pitch);
    return cents(measure_partial(part(sound, from_s, to_s), hz, hz).hz, hz);
}

static double level(Signal sound, double from_s, double to_s) {
    return db(rms(part(sound, from_s, to_s)));
}

static double partial_db(Signal sound, double pitch, int k) {
    return db(amplitude_at(sound, k * sg_pitch_to_hz(pitch)));
}

/* A pluck or a click has treble that a ringing string has lost. */
static double treble(Signal sound, double from_s, double to_s) {
    return db(peak_above(part(sound, from_s, to_s), 6000.0));
}

/* A step in the wave would reach the top of the spectrum at about the wave's own size. */
static void assert_no_click(Signal sound, double from_s, double to_s) {
    assert_below(db(peak_above(part(sound, from_s, to_s), 14000.0) / peak(sound)), -50.0);
}

static int count_plucks(Signal sound, double step_s) {
    int count = 0;
    double before = -200.0;
    for (int i = 0; (i + 1) * step_s * RATE < sound.length; i++) {
        const double now = level(sound, i * step_s, (i + 1) * step_s);
        count +=
            now > before + 6.0 && now > -70.0 && now > level(sound, (i + 1) * step_s, 9.0) - 20.0;
        before = now;
    }
    return count;
}

TEST(a_note_starts_at_once_and_stops_when_told) {
    ON_BOTH {
        for (int pitch = 40; pitch <= 88; pitch += 6) {
            const Signal sound =
                play(CUES({100, format("%d 100", pitch)}, {400, format("%d 0", pitch)}), 1.0);
            assert_between(first_above(sound, peak(sound) / 5.0) / RATE, 0.1, 0.11);
            assert_below(level(sound, 0.85, 0.9), level(sound, 0.35, 0.4) - 30.0);
            assert_no_click(sound, 0.39, 1.0);
        }
        const Signal sound = play(CUES({0, "tambora, chord E, tremolo all"}, {300, "panic"}), 1.0);
        assert_between(last_above(sound, 0.0) / RATE, 0.3, 0.5);
    }
}

TEST(damping_darkens_first_and_a_repluck_starts_afresh) {
    ON_BOTH {
        const Signal free = part(play(CUES({0, "pluck 4 2"}), 0.5), 0.35, 0.45);
        const Signal sound = play(CUES({0, "pluck 4 2"}, {300, "damp 4 400"}), 0.5);
        const Signal damped = part(sound, 0.35, 0.45);
        const double lost = partial_db(free, 52, 1) - partial_db(damped, 52, 1);
        assert_between(lost, 5.0, 20.0);
        assert_above(partial_db(free, 52, 7) - partial_db(damped, 52, 7), lost + 1.0);
        assert_no_click(sound, 0.29, 0.5);

        const Signal again = play(CUES({0, "pluck 4 2 127"}, {300, "pluck 4 2 30"}), 0.5);
        assert_below(level(again, 0.35, 0.45), db(rms(free)) - 4.0);
    }
}

TEST(a_hammer_on_and_a_pull_off_have_no_second_pluck) {
    ON_BOTH {
        const Signal plucked = play(CUES({0, "pluck 3 5"}, {600, "pluck 3 7"}), 1.0);
        for (int fret = 3; fret <= 7; fret += 4) {
            const Signal sound =
                play(CUES({0, "pluck 3 5"},
                          {600, format("%s 3 %d", fret > 5 ? "hammer" : "pulloff", fret)}),
                     1.0);
            assert_near(cents_from(sound, 0.7, 1.0, 55 + fret), 0.0, 2.0);
            assert_below(treble(sound, 0.59, 0.7), treble(plucked, 0.59, 0.7) - 10.0);
            assert_between(level(sound, 0.62, 0.7) - level(sound, 0.5, 0.58), -6.0, 6.0);
            assert_no_click(sound, 0.59, 1.0);
        }
    }
}

TEST(a_slide_stops_at_each_fret_and_a_portamento_does_not) {
    ON_BOTH {
        const Signal slid = play(CUES({0, "pluck 2 5"}, {300, "slide 2 7 600"}), 1.3);
        const Signal glided = play(CUES({0, "pluck 2 5"}, {300, "portamento 2 7 600"}), 1.3);
        assert_near(cents_from(slid, 0.7, 0.8, 65), 0.0, 5.0);
        assert_near(cents_from(glided, 0.7, 0.8, 65.5), 0.0, 20.0);
        assert_near(cents_from(slid, 1.0, 1.3, 66), 0.0, 2.0);
        assert_near(cents_from(glided, 1.0, 1.3, 66), 0.0, 2.0);
        assert_no_click(slid, 0.29, 1.3);
        assert_no_click(glided, 0.29, 1.3);
    }
}

TEST(a_bend_lands_within_two_cents) {
    ON_BOTH {
        for (int quarters = 1; quarters <= 7; quarters += 3) {
            const Signal sound = play(
                CUES({0, "pluck 3 7 90"}, {300, format("bend 3 %g 150", quarters / 2.0)}), 1.0);
            assert_near(cents_from(sound, 0.5, 1.0, 62 + quarters / 2.0), 0.0, 2.0);
            assert_no_click(sound, 0.29, 1.0);
        }
    }
}

TEST(vibrato_has_its_onset_rate_and_depth) {
    ON_BOTH {
        const Signal sound = play(CUES({0, "next vibrato 2 40 500, pluck 1 5 70"}), 1.5);
        assert_near(cents_from(sound, 0.1, 0.15, 69), 0.0, 15.0);
        assert_near(cents_from(sound, 1.1, 1.15, 69), 40.0, 5.0);
        assert_near(cents_from(sound, 1.35, 1.4, 69), -40.0, 5.0);
        assert_no_click(sound, 0.3, 1.5);
    }
}

TEST(pizzicato_and_the_palm_shorten_and_darken) {
    ON_BOTH {
        const Signal open = play(CUES({0, "pluck 5 3"}), 0.6);
        for (int i = 0; i < 2; i++) {
            const Signal sound =
                play(CUES({0, i ? "mute, pluck 5 3" : "pizzicato, pluck 5 3"}), 0.6);
            assert_above(level(sound, 0.0, 0.05), level(open, 0.0, 0.05) - 12.0);
            assert_below(level(sound, 0.5, 0.6), level(open, 0.5, 0.6) - 20.0);
            assert_below(treble(sound, 0.05, 0.1), treble(open, 0.05, 0.1) - 10.0);
            assert_near(cents_from(sound, 0.05, 0.3, 48), 0.0, 10.0);
        }
    }
}

TEST(a_harmonic_lacks_the_fundamental) {
    static const int frets[] = {12, 7, 5};
    ON_BOTH {
        for (int i = 0; i < SG_COUNT(frets); i++) {
            const Signal sound = play(CUES({0, format("harmonic 4 %d", frets[i])}), 0.8);
            const Signal late = part(sound, 0.3, 0.8);
            assert_above(partial_db(late, 50, i + 2), -55.0);
            assert_below(partial_db(late, 50, 1), partial_db(late, 50, i + 2) - 30.0);
            assert_no_click(sound, 0.1, 0.8);
        }
    }
}

TEST(staccato_ends_a_held_note_and_let_ring_keeps_a_released_one) {
    ON_BOTH {
        const double held = level(play(CUES({0, "53 100"}), 0.6), 0.5, 0.6);
        assert_below(level(play(CUES({0, "staccato, 53 100"}), 0.6), 0.5, 0.6), held - 30.0);
        assert_near(level(play(CUES({0, "letring, 53 100"}, {50, "53 0"}), 0.6), 0.5, 0.6), held,
                    0.1);
    }
}

TEST(the_plucking_position_takes_out_its_partials) {
    ON_BOTH {
        const Signal near = part(play(CUES({0, "position 0.12, pluck 4 0"}), 0.5), 0.1, 0.5);
        for (int k = 2; k <= 3; k++) {
            const Signal sound =
                part(play(CUES({0, format("position %f, pluck 4 0", 1.0 / k)}), 0.5), 0.1, 0.5);
            assert_below(partial_db(sound, 50, k), partial_db(near, 50, k) - 15.0);
        }
    }
}

TEST(a_steep_plectrum_scrapes_before_the_note) {
    ON_BOTH {
        const Signal flat = play(CUES({0, "scrape 100, angle 20, pluck 6 0"}), 0.3);
        const Signal steep = play(CUES({0, "scrape 100, angle 80, pluck 6 0"}), 0.3);
        assert_above(level(steep, 0.0, 0.095), level(flat, 0.0, 0.095) + 12.0);
        assert_above(level(steep, 0.11, 0.2), level(steep, 0.0, 0.095) + 6.0);
    }
}

TEST(a_strum_crosses_the_chord_in_its_direction_and_time) {
    static const int pitches[] = {45, 52, 55, 60, 64};
    ON_BOTH {
        const Signal down = play(CUES({0, "chord Am7 0, strum down 1200"}), 1.5);
        const Signal up = play(CUES({0, "chord Am7 0, strum up 1200"}), 1.5);
        for (int i = 0; i < SG_COUNT(pitches); i++) {
            assert_above(partial_db(part(down, 0.3 * i, 0.3 * i + 0.3), pitches[i], 1), -60.0);
        }
        assert_below(partial_db(part(down, 0.3, 0.9), 60, 1),
                     partial_db(part(down, 0.9, 1.5), 60, 1) - 25.0);
        assert_below(partial_db(part(up, 0.9, 1.2), 45, 1),
                     partial_db(part(up, 1.2, 1.5), 45, 1) - 20.0);
    }
}

TEST(tremolo_and_rasgueado_repeat_and_a_trill_alternates) {
    ON_BOTH {
        assert_int_equal(count_plucks(play(CUES({0, "mute, pluck 1 5, tremolo 1 5"}), 0.98), 0.04),
                         5);
        assert_int_equal(
            count_plucks(play(CUES({0, "mute, chord E 0, rasgueado 4 600"}), 1.0), 0.04), 4);
        const Signal trill = play(CUES({0, "pluck 1 5, trill 1 2 5"}), 1.0);
        for (int i = 0; i < 5; i++) {
            assert_near(cents_from(trill, 0.2 * i + 0.05, 0.2 * i + 0.2, 69 + i % 2 * 2), 0.0, 8.0);
        }
        assert_no_click(trill, 0.19, 1.0);
    }
}

TEST(effects_sound_overlap_and_can_be_replaced) {
    static const char *const names[] = {"golpe", "tambora", "squeak", "rub"};
    Signal beep = new_signal(0.3, RATE);
    for (int n = 0; n < beep.length; n++) {
        beep.samples[n] = (float)(0.5 * sin(SG_TWO_PI * 1234.0 * n / RATE));
    }
    write_sound("beep.wav", beep);
    ON_BOTH {
        for (int i = 0; i < SG_COUNT(names); i++) {
            const Signal sound = play(CUES({0, names[i]}), 2.0);
            assert_between(db(peak(sound)), -50.0, -6.0);
            /* Only the tambora, a blow on the bridge, sets the strings ringing. */
            assert_int_equal(peak(part(sound, 1.8, 2.0)) > 1e-4, i == 1);
        }
        const Signal own =
            play(CUES({0, "sound golpe beep.wav"}, {200, "golpe"}, {250, "rub"}), 0.5);
        const double before = amplitude_at(part(own, 0.2, 0.25), 1234.0);
        assert_above(db(before), -30.0);
        assert_near(db(amplitude_at(part(own, 0.3, 0.5), 1234.0) / before), 0.0, 0.5);
    }
}

TEST(repeated_notes_vary_slightly_by_their_seed) {
    ON_BOTH {
        Signal takes[3];
        for (int i = 0; i < 3; i++) {
            takes[i] = play(CUES({0, format("seed %d, 57 90", 1 + i / 2)}, {300, "57 90"}), 0.6);
        }
        assert_true(peak(difference(takes[0], takes[1])) == 0.0);
        assert_between(fabs(level(takes[0], 0.35, 0.6) - level(takes[2], 0.35, 0.6)), 0.005, 2.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_note_starts_at_once_and_stops_when_told),
        cmocka_unit_test(damping_darkens_first_and_a_repluck_starts_afresh),
        cmocka_unit_test(a_hammer_on_and_a_pull_off_have_no_second_pluck),
        cmocka_unit_test(a_slide_stops_at_each_fret_and_a_portamento_does_not),
        cmocka_unit_test(a_bend_lands_within_two_cents),
        cmocka_unit_test(vibrato_has_its_onset_rate_and_depth),
        cmocka_unit_test(pizzicato_and_the_palm_shorten_and_darken),
        cmocka_unit_test(a_harmonic_lacks_the_fundamental),
        cmocka_unit_test(staccato_ends_a_held_note_and_let_ring_keeps_a_released_one),
        cmocka_unit_test(the_plucking_position_takes_out_its_partials),
        cmocka_unit_test(a_steep_plectrum_scrapes_before_the_note),
        cmocka_unit_test(a_strum_crosses_the_chord_in_its_direction_and_time),
        cmocka_unit_test(tremolo_and_rasgueado_repeat_and_a_trill_alternates),
        cmocka_unit_test(effects_sound_overlap_and_can_be_replaced),
        cmocka_unit_test(repeated_notes_vary_slightly_by_their_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
