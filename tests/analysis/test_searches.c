/* Some fits search through candidates. These are values that lie on no list of them. */
#include "analysis/note/tone.h"
#include "support/tones.h"

static SgTone analyse(ToneSpec spec, double seconds) {
    SgTone tone;
    const SgSound sound = as_sound(recorded_tone(spec, seconds));
    SgError error;
    assert_true(sg_tone_analyse(&tone, &sound, &error));
    keep(tone.sound.samples);
    keep(tone.sinusoidal.samples);
    return tone;
}

TEST(any_beat_and_balance_are_found) {
    static const double beats_hz[] = {0.083, 0.157, 0.291, 0.433};
    static const double balances[] = {0.34, 0.075, 0.18, 0.137};
    for (int i = 0; i < SG_COUNT(beats_hz); i++) {
        ToneSpec spec = PLAIN_TONE(247.0);
        spec.t60_s = 12.0;
        spec.beat_hz = beats_hz[i];
        spec.balance = balances[i];
        const SgCourse course = analyse(spec, 6.0).course;
        assert_near(course.beat_hz / spec.beat_hz, 1.0, 0.015);
        assert_near(course.balance / spec.balance, 1.0, 0.1);
    }
}

TEST(any_glide_is_found) {
    static const double lengths_s[] = {0.17, 0.29, 0.53, 0.91};
    for (int i = 0; i < SG_COUNT(lengths_s); i++) {
        ToneSpec spec = PLAIN_TONE(165.0);
        spec.t60_s = 10.0;
        spec.glide_semitones = 0.07 + 0.09 * i;
        spec.glide_s = lengths_s[i];
        const SgGlide glide = analyse(spec, 4.0).glide;
        assert_near(glide.semitones / spec.glide_semitones, 1.0, 0.08);
        assert_near(glide.time_constant_s / spec.glide_s, 1.0, 0.08);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_beat_and_balance_are_found),
        cmocka_unit_test(any_glide_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
