/* The shipped guitars answer to force, string and touch. The bounds lie around what real guitars
 * give: see docs/accuracy.md. */
#include "analysis/note/distance.h"
#include "analysis/tools/statistics.h"
#include "support/liveliness.h"
#include "support/patch.h"
#include "support/tones.h"

enum { LOWEST = 40, NOTES = 30, FEW = 6, FEW_STEP = 5 };

static const char *const GUITARS[] = {"acousticguitar~ classical", "acousticguitar~ steel",
                                      "electricguitar~ electric"};
static const char *guitar;

#define ON_EACH for (int each = 0; each < SG_COUNT(GUITARS) && (guitar = GUITARS[each]); each++)

static Signal exactly(const char *messages, double seconds) {
    return perform(guitar, CUES({0, "vary 0, coupling 0"}, {0, messages}), SG_RATE, seconds)
        .channels[0];
}

static double distance_db(Signal a, Signal b) {
    const SgSound sounds[] = {as_sound(a), as_sound(b)};
    return sg_tone_distance(&sounds[0], &sounds[1]);
}

static double partial_db(Signal sound, double pitch, int k) {
    return db(amplitude_at(part(sound, 0.1, 0.3), k * sg_pitch_to_hz(pitch)));
}

TEST(partials_are_as_irregular_as_a_real_guitars) {
    ON_EACH {
        Cue cues[NOTES + 1] = {{0}};
        Liveliness notes[NOTES];
        for (int i = 0; i < NOTES; i++) {
            cues[i] = (Cue){2000.0 * i, format("panic, vary 0, %d 127", LOWEST + i)};
        }
        const Signal scale = perform(guitar, cues, SG_RATE, 2.0 * NOTES).channels[0];
        for (int i = 0; i < NOTES; i++) {
            notes[i] =
                liveliness_of(part(scale, 2.0 * i, 2.0 * i + 2.0), sg_pitch_to_hz(LOWEST + i));
        }
        const Liveliness median = median_liveliness(notes, NOTES);
        const bool electric = guitar[0] == 'e';
        print_message("%s: levels %.1f dB, decays %.2f octaves, wobble %.2f dB\n", guitar,
                      median.levels_db, median.decay_octaves, median.wobble_db);
        assert_between(median.levels_db, electric ? 2.0 : 5.5, electric ? 7.0 : 10.0);
        assert_between(median.decay_octaves, electric ? 0.2 : 0.3, electric ? 0.5 : 0.6);
        assert_between(median.wobble_db, electric ? 0.3 : 0.6, electric ? 3.4 : 1.6);
        drop_kept();
    }
}

TEST(a_soft_pluck_loses_treble_and_no_two_plucks_are_alike) {
    ON_EACH {
        double lost_db[FEW];
        double apart_db[FEW];
        for (int i = 0; i < FEW; i++) {
            const int pitch = LOWEST + 2 + FEW_STEP * i;
            const char *note = format("panic, %d 100", pitch);
            const Signal two =
                perform(guitar, CUES({0, note}, {2400, "panic"}, {2500, note}), SG_RATE, 4.9)
                    .channels[0];
            apart_db[i] = distance_db(part(two, 0.0, 2.4), part(two, 2.5, 4.9));
            lost_db[i] = treble_share_db(exactly(format("%d 127", pitch), 0.3)) -
                         treble_share_db(exactly(format("%d 32", pitch), 0.3));
        }
        print_message("%s: %.1f dB of treble lost, %.1f dB between two plucks\n", guitar,
                      sg_median(lost_db, FEW), sg_median(apart_db, FEW));
        assert_between(sg_median(lost_db, FEW), 7.0, 12.0);
        assert_between(sg_median(apart_db, FEW), 1.2, 3.5);
    }
}

TEST(without_variation_every_pluck_is_the_same) {
    ON_EACH {
        const Signal two =
            perform(guitar, CUES({0, "vary 0, 57 100"}, {500, "panic"}, {1000, "57 100"}), SG_RATE,
                    1.5)
                .channels[0];
        for (int k = 1; k <= 6; k++) {
            assert_near(partial_db(part(two, 1.0, 1.5), 57, k), partial_db(two, 57, k), 0.5);
        }
    }
}

TEST(a_thick_string_is_darker_at_the_same_pitch) {
    ON_EACH {
        const Signal open = exactly("pluck 1 0 100", 2.5);
        const Signal high = exactly("pluck 4 14 100", 2.5);
        print_message("%s: %.1f dB apart\n", guitar, distance_db(open, high));
        assert_between(distance_db(open, high), 3.0, 10.0);
        assert_below(treble_share_db(high), treble_share_db(open) - 3.0);
    }
}

/* A string that is plucked at 1/k has no kth partial. */
TEST(the_position_moves_the_notches) {
    ON_EACH {
        const Signal third = exactly("position 0.3333, 50 127", 0.3);
        const Signal quarter = exactly("position 0.25, 50 127", 0.3);
        assert_below(partial_db(third, 50, 3), partial_db(quarter, 50, 3) - 12.0);
        assert_below(partial_db(quarter, 50, 4), partial_db(third, 50, 4) - 12.0);
    }
}

TEST(a_softer_tool_is_darker) {
    static const char *const tools[] = {"plectrum", "nail", "flesh", "thumb"};
    ON_EACH {
        double last_db = 0.0;
        for (int i = 0; i < SG_COUNT(tools); i++) {
            const double share_db =
                treble_share_db(exactly(format("tool %s, 52 100", tools[i]), 0.3));
            assert_below(share_db, last_db - 0.5);
            last_db = share_db;
        }
    }
}

/* The second pluck is too soft to count. */
TEST(a_note_plucked_again_keeps_a_fifth_of_the_old_one) {
    ON_EACH {
        const Signal held = exactly("pluck 4 2 127", 0.8);
        const Signal again =
            perform(guitar, CUES({0, "vary 0, coupling 0, pluck 4 2 127"}, {400, "pluck 4 2 1"}),
                    SG_RATE, 0.8)
                .channels[0];
        const Signal other =
            perform(guitar, CUES({0, "vary 0, coupling 0, pluck 4 2 127"}, {400, "pluck 4 3 1"}),
                    SG_RATE, 0.8)
                .channels[0];
        const double hz = 3.0 * sg_pitch_to_hz(52);
        const double whole = amplitude_at(part(held, 0.42, 0.55), hz);
        assert_near(amplitude_at(part(again, 0.42, 0.55), hz) / whole, 0.2, 0.07);
        assert_below(amplitude_at(part(other, 0.42, 0.55), hz) / whole, 0.05);
        assert_below(peak_above(part(again, 0.39, 0.45), 6000.0), 0.02 * peak(held));
    }
}

TEST(the_2000_papers_parameters_act) {
    guitar = GUITARS[0];
    const Signal plain = exactly("pluck 3 0 127", 0.6);
    const Signal tuned = exactly("string 3 freq 210, pluck 3 0 127", 0.6);
    assert_near(measure_partial(part(tuned, 0.2, 0.6), 420.0, 210.0).hz, 420.0, 1.0);
    /* One pole at -0.9 has its corner at 740 Hz. */
    const Signal dull = exactly("string 3 pfcoef -0.9, pluck 3 0 127", 0.6);
    assert_near(partial_db(dull, 55, 4) - partial_db(plain, 55, 4), -3.3, 0.5);
    /* At a third of the string the comb's gain for the third partial is 1 - lposg. */
    assert_near(
        partial_db(
            exactly("position 0.3333, string 3 comb-partials 0, string 3 lposg 0.5, pluck 3 0 127",
                    0.6),
            55, 3) -
            partial_db(exactly("string 3 lposg 0, pluck 3 0 127", 0.6), 55, 3),
        -6.0, 0.3);
    /* A table at twice its speed has for the second partial half of what it had for the first. */
    const Signal usual = exactly("string 3 lposg 0, pluck 3 0 127", 0.6);
    const Signal fast = exactly("string 3 lposg 0, string 3 freqcor 2, pluck 3 0 127", 0.6);
    assert_near(partial_db(fast, 55, 2) - partial_db(usual, 55, 1), -6.0, 3.0);
}

TEST(the_2011_papers_glide_and_pickup_height_can_be_played) {
    guitar = "electricguitar~ paper2011";
    const double hz = sg_pitch_to_hz(40);
    const Signal sound = exactly("pluck 6 0 127", 0.45);
    /* 75 cents fall with a time constant of half a second. */
    assert_near(cents(measure_partial(part(sound, 0.02, 0.45), 2.055 * hz, hz).hz, 2.0 * hz),
                75.0 * exp(-0.235 / 0.5), 6.0);
    const Signal near = exactly("height 0.5, pluck 5 0 127", 0.3);
    const Signal far = exactly("height 10, pluck 5 0 127", 0.3);
    assert_below(db(rms(far) / rms(near)), -3.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(partials_are_as_irregular_as_a_real_guitars),
        cmocka_unit_test(a_soft_pluck_loses_treble_and_no_two_plucks_are_alike),
        cmocka_unit_test(without_variation_every_pluck_is_the_same),
        cmocka_unit_test(a_thick_string_is_darker_at_the_same_pitch),
        cmocka_unit_test(the_position_moves_the_notches),
        cmocka_unit_test(a_softer_tool_is_darker),
        cmocka_unit_test(a_note_plucked_again_keeps_a_fifth_of_the_old_one),
        cmocka_unit_test(the_2000_papers_parameters_act),
        cmocka_unit_test(the_2011_papers_glide_and_pickup_height_can_be_played),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
