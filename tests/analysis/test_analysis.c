/* Each method of calibration, on noisy tones of known parameters. */
#include "analysis/instrument/body.h"
#include "analysis/instrument/electric_parts.h"
#include "analysis/instrument/trends.h"
#include "analysis/note/cleanup.h"
#include "analysis/note/distance.h"
#include "analysis/note/excitation.h"
#include "analysis/note/onsets.h"
#include "analysis/note/pitch.h"
#include "analysis/note/shaping.h"
#include "dsp/string/sdlstring.h"
#include "support/tones.h"

static const SgTone *analyse(Signal signal) {
    SgTone *tone = keep(malloc(sizeof *tone));
    const SgSound sound = as_sound(signal);
    SgError error;
    if (!sg_tone_analyse(tone, &sound, &error)) {
        fail_msg("%s", error.text);
    }
    keep(tone->sound.samples);
    keep(tone->sinusoidal.samples);
    return tone;
}

static const char *refusal(Signal signal) {
    SgTone tone;
    const SgSound sound = as_sound(signal);
    SgError error;
    assert_false(sg_tone_analyse(&tone, &sound, &error));
    return format("%s", error.text);
}

static Signal kept(SgSound sound) {
    return (Signal){keep(sound.samples), sound.length, sound.rate};
}

TEST(onsets_are_found_in_a_take_of_several_notes) {
    const Signal take = new_signal(5.0, 44100.0);
    static const double starts_s[] = {0.5, 1.7, 2.4, 4.0};
    for (int i = 0; i < SG_COUNT(starts_s); i++) {
        ToneSpec spec = PLAIN_TONE(82.41 * pow(1.7, i));
        spec.t60_s = 2.0;
        add_tone(take, starts_s[i], spec);
    }
    add_noise(take, -60.0);
    SgSpan *spans = NULL;
    const SgSound sound = as_sound(take);
    assert_int_equal(sg_find_notes(&sound, &spans), SG_COUNT(starts_s));
    keep(spans);
    for (int i = 0; i < SG_COUNT(starts_s); i++) {
        const SgSound note = {take.samples + spans[i].start, spans[i].end - spans[i].start,
                              take.rate};
        assert_near((spans[i].start + sg_onset(&note)) / take.rate, starts_s[i] + 0.001, 0.0015);
    }
}

TEST(pitch_and_stiffness_are_found_over_the_whole_range) {
    for (int pitch = 28; pitch <= 92; pitch += 4) {
        ToneSpec spec = PLAIN_TONE(sg_pitch_to_hz(pitch + 0.3));
        spec.stiffness = pitch % 8 ? 2e-5 : 2e-4;
        spec.pickup_position = pitch % 12 ? 0.0 : 0.06; /* which leaves the fundamental weak */
        const SgTone *tone = analyse(recorded_tone(spec, 1.5));
        assert_near(cents(sg_yin(&tone->sound), spec.hz), 0.0, 30.0);
        assert_near(cents(tone->lines.hz, spec.hz), 0.0, 0.2);
        /* The highest notes have too few partials to show a small B. */
        assert_near(tone->lines.stiffness, spec.stiffness,
                    pitch < 84 ? 0.06 * spec.stiffness : 4e-5);
    }
}

TEST(phantom_partials_do_not_hide_the_stiffness) {
    ToneSpec spec = PLAIN_TONE(110.0);
    const Signal signal = recorded_tone(spec, 1.5);
    for (int k = 10; k <= 28; k += 1 + k % 3 / 2) {
        add_sinusoid(signal, 0.1, k * spec.hz * sqrt(1.0 + spec.stiffness / 4.0 * k * k), 0.3 / k,
                     2.0);
    }
    assert_near(analyse(signal)->lines.stiffness / spec.stiffness, 1.0, 0.1);
}

TEST(each_partials_decay_is_found_despite_a_fade_and_hum) {
    ToneSpec spec = PLAIN_TONE(123.47);
    spec.unevenness = 0.8;
    const Signal signal = recorded_tone(spec, 3.0);
    for (int i = 0; i < signal.length; i++) {
        signal.samples[i] *= (float)sg_fade(i / signal.rate, 2.2, 2.5);
    }
    add_sinusoid(signal, 0.0, 180.0, 0.004, 0.0);
    add_sinusoid(signal, 0.0, 60.0, 0.01, 0.0);
    const SgTone *tone = analyse(signal);
    assert_between(tone->usable_s, 1.8, 2.3);
    for (int k = 1; k <= 20; k++) {
        assert_near(60.0 / tone->plain_lines.lines[k - 1].db_per_s / tone_partial_t60(&spec, k),
                    1.0, 0.03);
    }
}

TEST(schroeder_integration_sees_through_beating) {
    SgEnvelope envelope = {.noise_db = -200.0};
    for (int frame = 0; frame < SG_MAX_FRAMES; frame++) {
        const double time_s = frame * SG_FRAME_S;
        envelope.db[frame] =
            (float)(-12.0 * time_s + db(fabs(1.0 + 0.95 * cos(SG_TWO_PI * 2.1 * time_s))));
    }
    sg_envelope_trust(&envelope, -150.0, 4.0);
    assert_near(sg_schroeder_db_per_s(&envelope), 12.0, 0.5);
}

TEST(the_one_pole_fit_has_the_tones_decay_times) {
    const ToneSpec spec = PLAIN_TONE(196.0);
    const SgDecay decay = sg_fit_one_pole(&analyse(recorded_tone(spec, 3.0))->plain_lines);
    assert_near(decay.t60_s / spec.t60_s, 1.0, 0.03);
    assert_near(decay.high_t60_s / spec.t60_at_3_khz_s, 1.0, 0.03);
}

/* The tone as the first 100 ms excite one loop, with `body` beside it. */
static Signal resynthesise(const SgTone *tone, const SgSound *body) {
    const SgLoopSpec loop = sg_fit_loop(&tone->plain_lines, SG_MAX_OWN_DECAYS);
    SgSound table = sg_make_excitation(tone, &loop, body);
    sg_match_partial_levels(&table, &loop, tone->lines.hz, &tone->plain_lines, &(SgCourse){0},
                            false);
    assert_true(table.length <= 4410);
    const Signal sound = kept(sg_sound_cut(&table, 0, tone->sound.length));
    sg_sound_free(&table);
    SgString string;
    sg_string_init(&string, &sg_kernels_plain, tone->lines.hz);
    assert_true(sg_string_set_rate(&string, SG_RATE));
    string.spec = loop;
    for (int i = 0; i < sound.length; i++) {
        sg_string_process(&string, &sound.samples[i], NULL, &sound.samples[i], 1);
        sound.samples[i] += body && i < body->length ? body->samples[i] : 0.0F;
    }
    sg_string_free(&string);
    return sound;
}

TEST(the_fitted_loop_and_table_copy_the_attack_and_each_partial) {
    ToneSpec spec = PLAIN_TONE(146.83);
    spec.unevenness = 0.7;
    const SgTone *tone = analyse(recorded_tone(spec, 3.0));
    const Signal original = as_signal(tone->sound);
    const Signal copy = resynthesise(tone, NULL);
    assert_below(
        db(rms(part(difference(copy, original), 0.0, 0.025)) / rms(part(original, 0.0, 0.025))),
        -30.0);
    assert_below(
        db(rms(part(difference(as_signal(tone->sinusoidal), original), 0.15, 0.7)) / rms(original)),
        -40.0);
    for (int k = 1; k <= 11; k++) {
        const Partial wanted =
            measure_partial(part(original, 0.12, 1.2), tone_partial_hz(&spec, k), spec.hz);
        const Partial found = measure_partial(part(copy, 0.12, 1.2), wanted.hz, spec.hz);
        assert_near(found.db, wanted.db, 1.0);
        assert_near(found.t60_s / wanted.t60_s, 1.0, 0.08);
    }
}

TEST(body_modes_are_found_with_their_q_and_mostly_taken_out) {
    static const SgMode modes[] = {{104.7, 6.0, 0.05}, {205.2, 10.0, 0.08}};
    const SgTone *tones[3];
    for (int i = 0; i < SG_COUNT(tones); i++) {
        const Signal signal = recorded_tone(PLAIN_TONE(330.0 + 57.0 * i), 1.5);
        for (int m = 0; m < SG_COUNT(modes); m++) {
            add_sinusoid(signal, 0.1, modes[m].hz, modes[m].gain, 2.2 / modes[m].bandwidth_hz);
        }
        tones[i] = analyse(signal);
    }
    SgBody body;
    sg_body_find(&body, tones, SG_COUNT(tones));

    assert_int_equal(body.count, SG_COUNT(modes));
    const SgSound excitation = as_sound(kept(sg_body_excitation(&body, tones[0])));
    const Signal ringing = kept(sg_resonate(body.modes, body.count, &excitation, 44100));
    for (int m = 0; m < SG_COUNT(modes); m++) {
        assert_near(body.modes[m].hz, modes[m].hz, 0.5);
        assert_near(body.modes[m].bandwidth_hz / modes[m].bandwidth_hz, 1.0, 0.1);
        const double recorded =
            amplitude_at(part(as_signal(tones[0]->sound), 0.08, 0.2), modes[m].hz);
        assert_near(amplitude_at(part(ringing, 0.08, 0.2), modes[m].hz) / recorded, 0.9, 0.07);
    }
    /* The 1998 paper halves its tables once the modes are out. */
    const Signal residual =
        part(difference(as_signal(tones[0]->sinusoidal), as_signal(tones[0]->sound)), 0.0, 0.5);
    Signal rest = new_signal(0.5, SG_RATE);
    for (int n = 0; n < rest.length; n++) {
        rest.samples[n] =
            tones[0]->sound.samples[n] - tones[0]->sinusoidal.samples[n] - ringing.samples[n];
    }
    const double faint = 0.1 * (modes[0].gain + modes[1].gain);
    assert_below(last_above(rest, faint), 0.5 * last_above(residual, faint));
    const SgSound body_sound = as_sound(ringing);
    const SgSound copy = as_sound(resynthesise(tones[0], &body_sound));
    assert_below(sg_tone_distance(&tones[0]->sound, &copy), 0.7);
    sg_body_free(&body);
}

TEST(the_beat_the_first_stage_and_the_glide_are_those_of_the_2011_paper) {
    ToneSpec sixth = PLAIN_TONE(82.5);
    sixth.t60_s = 15.0;
    sixth.beat_hz = 0.2;
    sixth.balance = 0.1;
    const SgCourse beating = analyse(recorded_tone(sixth, 8.0))->course;
    assert_near(beating.beat_hz, 0.2, 0.003);
    assert_near(beating.balance, 0.1, 0.015);

    ToneSpec first = PLAIN_TONE(330.0);
    first.t60_s = 10.0;
    first.early_t60_s = 4.0;
    first.early_s = 2.5;
    first.glide_semitones = 0.3;
    first.glide_s = 0.4;
    const SgTone *tone = analyse(recorded_tone(first, 6.0));

    assert_near(60.0 / tone->lines.lines[0].db_per_s, 10.0, 0.7);
    assert_near(60.0 / (tone->lines.lines[0].db_per_s + tone->course.early_db_per_s), 4.0, 0.3);
    assert_near(tone->glide.semitones, 0.3, 0.03);
    assert_near(tone->glide.time_constant_s, 0.4, 0.05);
}

TEST(a_first_stage_of_any_length_is_found) {
    static const double lengths_s[] = {0.55, 1.3, 2.1, 3.0};
    for (int i = 0; i < SG_COUNT(lengths_s); i++) {
        ToneSpec spec = PLAIN_TONE(330.0);
        spec.t60_s = 10.0;
        spec.early_t60_s = 4.0;
        spec.early_s = lengths_s[i];
        assert_near(analyse(recorded_tone(spec, 6.0))->course.early_s / lengths_s[i], 1.0, 0.06);
    }
}

TEST(the_pickup_and_the_plucking_points_are_found) {
    static const double pluck_mm[] = {110.0, 128.0, 150.0, 135.0, 95.0, 165.0};
    SgPluckSpectrum *spectra = keep(SG_NEW(SgPluckSpectrum, SG_GUITAR_STRINGS));
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        const SgPlace place = {string, string % 3,
                               SG_STANDARD_NECK.open_pitch[string] + string % 3};
        ToneSpec spec = PLAIN_TONE(sg_pitch_to_hz(place.pitch));
        spec.pluck_position = pluck_mm[string] / SG_SCALE_MM * exp2(place.fret / 12.0);
        spec.pickup_position = 52.0 / SG_SCALE_MM * exp2(place.fret / 12.0);
        spec.lowpass_hz = 2000.0;
        const SgTone *tone = analyse(recorded_tone(spec, 1.5));
        const SgLoopSpec loop = sg_fit_loop(&tone->lines, 0);
        sg_pluck_spectrum(&spectra[string], place, &tone->lines, &loop);
    }
    const SgElectricParts parts = sg_fit_electric_parts(
        spectra, SG_GUITAR_STRINGS, SG_GUITAR_STRINGS, sg_find_combs(spectra, SG_GUITAR_STRINGS));
    assert_near(parts.place.position_mm, 52.0, 1.5);
    for (int string = 0; string < SG_GUITAR_STRINGS; string++) {
        assert_near(spectra[string].pluck_mm, pluck_mm[string], 3.0);
    }
    /* The pulse and the shelf together are a sawtooth through that lowpass. */
    const SgPulse pulse = sg_pulse_design(&parts.pulses[4], 110.0, SG_RATE);
    const SgBiquad shelf = sg_low_shelf(parts.shelf.poles, parts.shelf.gain_db, SG_RATE);
    double levels[2];
    for (int i = 0; i < 2; i++) {
        const double hz = i == 0 ? 440.0 : 3520.0;
        const SgOmega omega = sg_omega(SG_TWO_PI * hz / SG_RATE);
        levels[i] = db(sg_pulse_gain(&pulse, omega.radians) * sg_biquad_gain(&shelf, omega) * hz *
                       sqrt(1.0 + pow(hz / 2000.0, 4.0)));
    }
    assert_near(levels[1], levels[0], 3.0);
}

TEST(lpc_finds_the_poles_of_an_excitation) {
    const SgCorner wanted = {1500.0, 0.8};
    const SgBiquad poles = sg_biquad_of_corners(wanted, wanted, 16000.0);
    const Signal signal = new_signal(0.5, 16000.0);
    add_noise(signal, -20.0);
    for (int i = 2; i < signal.length; i++) {
        signal.samples[i] -=
            (float)poles.a1 * signal.samples[i - 1] + (float)poles.a2 * signal.samples[i - 2];
    }
    for (int i = 0; i < signal.length; i++) {
        signal.samples[i] *= (float)sg_hann((double)i / signal.length);
    }
    const SgSound slow = as_sound(signal);
    SgSound sound;
    SgError error;
    assert_true(sg_sound_resample(&sound, &slow, SG_RATE, &error));
    keep(sound.samples);
    assert_near(sg_lpc_corner(&sound).hz, wanted.hz, 60.0);
    assert_near(sg_lpc_corner(&sound).q, wanted.q, 0.15);
}

TEST(the_pluck_shape_darkens_as_the_soft_take_is_darker) {
    ToneSpec spec = PLAIN_TONE(220.0);
    spec.lowpass_hz = 2400.0;
    const SgTone *loud = analyse(recorded_tone(spec, 1.0));
    spec.lowpass_hz = 1500.0;
    const SgPluckShape shape = sg_fit_pluck_shape(loud, analyse(recorded_tone(spec, 1.0)));
    const SgBiquad filter = sg_biquad_of_corners(shape.zeros, shape.poles, SG_RATE);
    assert_near(db(sg_biquad_gain(&filter, sg_omega(SG_TWO_PI * 4000.0 / SG_RATE))), -7.7, 3.0);
    const SgPluckShape same = sg_fit_pluck_shape(loud, loud);
    assert_near(sg_typical_pluck_shape(&same, 1).poles.hz, 0.0, 0.0);
}

TEST(curves_over_the_frets_fill_in_and_pass_over_a_stray_note) {
    SgModel *model = keep(malloc(sizeof *model));
    SgFittedNote *notes = keep(SG_NEW(SgFittedNote, 7));
    sg_model_init(model);
    for (int i = 0; i < 7; i++) {
        notes[i].place = (SgPlace){1, 2 * i, 59 + 2 * i};
        sg_note_set(&notes[i].values, SG_KEY_T60, i == 2 ? 0.5 : 6.0 * exp2(-2.0 * i / 15.0));
        sg_note_set(&notes[i].values, SG_KEY_STIFFNESS, 4e-5 * exp2(i / 3.0));
    }
    sg_fit_trend(model, SG_KEY_T60, notes, 7, -0.5);
    sg_fit_constant(model, SG_KEY_STIFFNESS, notes, 7);
    for (int fret = 1; fret < 16; fret += 2) {
        const SgNoteValues filled = sg_model_curves(model, 1, fret);
        assert_near(sg_note_get(&filled, SG_KEY_T60) / (6.0 * exp2(-fret / 15.0)), 1.0, 0.08);
        assert_near(sg_note_get(&filled, SG_KEY_STIFFNESS) / (4e-5 * exp2(fret / 6.0)), 1.0, 1e-4);
    }
}

TEST(chords_noise_silence_and_steady_tones_are_refused) {
    static const int chords[][4] = {{40, 47},         {48, 52, 55}, {57, 60, 64},
                                    {40, 47, 52, 56}, {55, 61},     {64, 65}};
    for (int i = 0; i < SG_COUNT(chords); i++) {
        const Signal signal = new_signal(1.5, 44100.0);
        for (int n = 0; n < 4 && chords[i][n] > 0; n++) {
            add_tone(signal, 0.1, PLAIN_TONE(sg_pitch_to_hz(chords[i][n])));
        }
        assert_contains(refusal(signal), "chord");
    }
    const Signal signal = new_signal(1.5, 44100.0);
    assert_contains(refusal(signal), "silent");
    add_noise(signal, -30.0);
    assert_contains(refusal(signal), "no pitch");
    add_sinusoid(signal, 0.0, 233.0, 0.3, 0.0);
    add_sinusoid(signal, 0.0, 466.0, 0.3, 0.0);
    assert_contains(refusal(signal), "does not decay");
}

TEST(clipping_is_noticed_and_rumble_removed) {
    const Signal signal = recorded_tone(PLAIN_TONE(82.41), 1.0);
    SgSound sound = as_sound(signal);
    assert_false(sg_is_clipped(&sound));
    const double before = amplitude_at(signal, 82.41);
    add_sinusoid(signal, 0.0, 9.0, 0.3, 0.0);
    sg_remove_rumble(&sound, 30.0);
    assert_below(amplitude_at(signal, 9.0), 0.003);
    assert_near(db(amplitude_at(signal, 82.41) / before), 0.0, 0.2);
    for (int i = 0; i < signal.length; i++) {
        signal.samples[i] = (float)sg_clamp(signal.samples[i], -0.1, 0.1);
    }
    assert_true(sg_is_clipped(&sound));
}

TEST(distance_ignores_level_and_start_but_not_decay) {
    ToneSpec spec = PLAIN_TONE(220.0);
    const SgSound reference = as_sound(recorded_tone(spec, 2.5));
    SgSound same = as_sound(kept(sg_sound_cut(&reference, -1234, reference.length)));
    sg_sound_scale(&same, 0.1);
    assert_below(sg_tone_distance(&reference, &same), 0.01);
    spec.t60_s = 2.0;
    const SgSound shorter = as_sound(recorded_tone(spec, 2.5));
    assert_above(sg_tone_distance(&reference, &shorter), 3.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(onsets_are_found_in_a_take_of_several_notes),
        cmocka_unit_test(pitch_and_stiffness_are_found_over_the_whole_range),
        cmocka_unit_test(phantom_partials_do_not_hide_the_stiffness),
        cmocka_unit_test(each_partials_decay_is_found_despite_a_fade_and_hum),
        cmocka_unit_test(schroeder_integration_sees_through_beating),
        cmocka_unit_test(the_one_pole_fit_has_the_tones_decay_times),
        cmocka_unit_test(the_fitted_loop_and_table_copy_the_attack_and_each_partial),
        cmocka_unit_test(body_modes_are_found_with_their_q_and_mostly_taken_out),
        cmocka_unit_test(the_beat_the_first_stage_and_the_glide_are_those_of_the_2011_paper),
        cmocka_unit_test(a_first_stage_of_any_length_is_found),
        cmocka_unit_test(the_pickup_and_the_plucking_points_are_found),
        cmocka_unit_test(lpc_finds_the_poles_of_an_excitation),
        cmocka_unit_test(the_pluck_shape_darkens_as_the_soft_take_is_darker),
        cmocka_unit_test(curves_over_the_frets_fill_in_and_pass_over_a_stray_note),
        cmocka_unit_test(chords_noise_silence_and_steady_tones_are_refused),
        cmocka_unit_test(clipping_is_noticed_and_rumble_removed),
        cmocka_unit_test(distance_ignores_level_and_start_but_not_decay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
