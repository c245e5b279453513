/* Knocks and releases: the bursts that they are made of, and how the guitars play them in Pd. */
#include "dsp/pluck/noise_burst.h"
#include "support/patch.h"

static const double RATE = 48000.0;

static double energy_db(Signal signal) {
    return db(rms(signal) * sqrt(signal.length / signal.rate));
}

/* By Parseval's theorem. */
static double octave_db(Signal signal, double middle_hz) {
    enum { POINTS = 200 };
    const double step_hz = middle_hz / sqrt(2.0) / POINTS;
    double energy = 0.0;
    for (int i = 0; i < POINTS; i++) {
        const double hz = middle_hz / sqrt(2.0) + (i + 0.5) * step_hz;
        energy += 2.0 * pow(gain_at(signal, hz) / signal.rate, 2.0) * step_hz;
    }
    return 10.0 * log10(energy);
}

TEST(a_burst_has_its_energy_and_decay_in_its_own_octave) {
    for (int octave = 3; octave < SG_BURST_OCTAVES; octave++) {
        SgNoiseBurst burst;
        for (int i = 0; i < SG_BURST_OCTAVES; i++) {
            burst.energy_db[i] = i == octave ? -20.0 : -200.0;
            burst.t60_s[i] = i == octave ? 0.4 : 0.1;
        }
        const Signal sound = new_signal(0.5, RATE);
        sg_noise_burst_add(&burst, RATE, sound.samples, sound.length);
        assert_near(energy_db(sound), -20.0, 0.5); /* Its bands overlap a little. */
        assert_near(octave_db(sound, 62.5 * exp2(octave)), -20.0, 1.5);
        assert_near(energy_db(part(sound, 0.4, 0.5)) - energy_db(part(sound, 0.0, 0.1)), -60.0,
                    4.0);
    }
}

TEST(a_golpe_is_like_a_recorded_knock) {
    /* The archtop's sharp knocks, in the octaves from 125 Hz to 8 kHz, against that at 500 Hz. */
    static const double measured_db[] = {-14.1, -8.7, 0.0, -12.5, -14.6, -23.3, -30.1};
    const Signal knock = perform("acousticguitar~", CUES({0, "golpe"}), RATE, 0.3).channels[0];
    for (int i = 0; i < SG_COUNT(measured_db); i++) {
        assert_near(octave_db(knock, 125.0 * exp2(i)) - octave_db(knock, 500.0), measured_db[i],
                    3.0);
    }
    /* A T60 of about 0.18 s. */
    assert_near(energy_db(part(knock, 0.06, 0.12)) - energy_db(part(knock, 0.0, 0.06)), -20.0, 5.0);
}

/* What [guitarmodel] has the effects' player do, without the strings. Its level is that of the
 * output over the model's. */
static Signal beside_the_strings(const char *model, const char *notes, const char *damps) {
    Patch *patch = patch_new(RATE);
    const int box = patch_add(patch, format("guitarmodel %s", model));
    const int effects =
        patch_add_after(patch, patch_add_after(patch, box, "route effects"), "pluckexc~");
    const int level =
        patch_add_after(patch, patch_add_after(patch, box, "route mix"), "route level");
    const int output = patch_add_after(patch, effects, "*~");
    patch_connect(patch, level, 0, output, 1);
    patch_send(patch, 0, box, notes);
    patch_send(patch, 100, box, damps);
    patch_record(patch, output, 0);
    return patch_run(patch, 0.5).channels[0];
}

TEST(a_release_is_as_far_below_a_hard_note_as_the_recorded_ones) {
    static const struct {
        const char *guitar, *model;
        double measured_db;
    } cases[] = {{"acousticguitar~", "steel", -46.6}, {"electricguitar~", "electric", -58.4}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const Signal note = perform(format("%s %s", cases[i].guitar, cases[i].model),
                                    CUES({0, "vary 0, width 0, 55 127"}), RATE, 0.3)
                                .channels[0];
        const Signal noise = beside_the_strings(cases[i].model, "note 3 0 55 127", "damp 3 200 1");
        assert_near(peak(part(noise, 0.0, 0.1)), 0.0, 0.0);
        assert_near(energy_db(noise) - energy_db(note), cases[i].measured_db, 4.0);
    }
}

TEST(a_release_follows_the_note_and_its_fader_and_a_chords_add_in_power) {
    const double hard = energy_db(beside_the_strings("steel", "note 3 0 55 127", "damp 3 200 1"));
    assert_near(energy_db(beside_the_strings("steel", "note 3 0 55 127", "damp 3 200 0.5")) - hard,
                db(0.5), 0.1);
    assert_below(energy_db(beside_the_strings("steel", "note 3 0 55 32", "damp 3 200 1")) - hard,
                 -12.0);
    assert_near(peak(beside_the_strings("steel", "fader 3 0, note 3 0 55 127", "damp 3 200 1")),
                0.0, 0.0);
    const Signal chord = beside_the_strings(
        "steel", "note 1 0 64 127, note 2 0 59 127, note 3 0 55 127, note 4 0 50 127",
        "damp 1 200 1, damp 2 200 1, damp 3 200 1, damp 4 200 1");
    assert_near(energy_db(chord) - hard, db(sqrt(4.0)), 1.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_burst_has_its_energy_and_decay_in_its_own_octave),
        cmocka_unit_test(a_golpe_is_like_a_recorded_knock),
        cmocka_unit_test(a_release_is_as_far_below_a_hard_note_as_the_recorded_ones),
        cmocka_unit_test(a_release_follows_the_note_and_its_fader_and_a_chords_add_in_power),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
