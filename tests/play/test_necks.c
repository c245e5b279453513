/* Fingering, chords and scores on necks other than a guitar's. */
#include "play/fingering/chords.h"
#include "play/fingering/fingering.h"
#include "support/transcript.h"

static const SgNeck UKULELE = {4, {69, 64, 60, 67}, 18};
static const SgNeck BASS = {4, {43, 38, 33, 28}, 24};
static const SgNeck BANJO = {5, {62, 59, 55, 50, 67}, 22, .nut = {[4] = 5}};
static const SgNeck FOURTHS = {12, {76, 71, 66, 61, 56, 51, 46, 41, 36, 31, 26, 21}, 24};

static const char *reports_on(SgNeck neck, const char *messages) {
    const Transcript heard = hear_on(neck, NULL, CUES({0, messages}), 1.0);
    assert_string_equal(heard.complaints, "\n");
    return heard.reports;
}

/* From the last string, as chord books print it. */
static const char *shape_of(const SgNeck *neck, const char *name) {
    SgShape shape;
    SgError error;
    char *text = format("%*s", neck->strings, "");
    assert_true(sg_chord_shape(&shape, name, neck, 0, true, &error));
    for (int i = 0; i < neck->strings; i++) {
        text[i] = "x0123456789abcdefghijklmno"[shape.frets[neck->strings - 1 - i] + 1];
    }
    return text;
}

TEST(chords_have_the_shapes_that_players_learn) {
    static const char *const ukulele[][2] = {
        {"C", "0003"},  {"G", "0232"},  {"F", "2010"}, {"Am", "2000"}, {"C7", "0001"},
        {"G7", "0212"}, {"Dm", "2210"}, {"A", "2100"}, {"E7", "1202"}, {"D", "2220"}};
    for (int i = 0; i < SG_COUNT(ukulele); i++) {
        assert_string_equal(shape_of(&UKULELE, ukulele[i][0]), ukulele[i][1]);
    }
    assert_string_equal(shape_of(&BANJO, "G"), "00000");
    assert_string_equal(shape_of(&BANJO, "C"), "02012");
    assert_string_equal(shape_of(&BASS, "E5"), "022x");
}

TEST(every_chord_has_a_shape_on_every_neck) {
    static const char *const qualities[] = {"", "m", "5", "7", "dim7", "9", "13", "m11", "/B"};
    const SgNeck *necks[] = {
        &UKULELE, &BASS, &BANJO, &FOURTHS, &(SgNeck){1, {50}, 24}, &(SgNeck){2, {57, 50}, 24}};
    for (int i = 0; i < SG_COUNT(necks) * SG_COUNT(qualities) * 7; i++) {
        const char *shape =
            shape_of(necks[i / 7 / SG_COUNT(qualities)],
                     format("%c%s", 'A' + i % 7, qualities[i / 7 % SG_COUNT(qualities)]));
        assert_true(strspn(shape, "x") < strlen(shape));
    }
}

TEST(a_short_string_starts_at_its_own_fret) {
    assert_contains(reports_on(BANJO, "pluck 5 0"), "note 5 0 67");
    assert_contains(reports_on(BANJO, "pluck 5 7"), "note 5 7 69");
    assert_contains(reports_on(BANJO, "next string 5, 68 90"), "note 5 6 68");
    assert_contains(reports_on(BANJO, "capo 2, pluck 5 0, pluck 1 0"),
                    "note 5 0 67 100\n0 note 1 0 64");
    assert_contains(reports_on(BANJO, "capo 7, pluck 5 0"), "note 5 0 69");
}

TEST(twelve_notes_find_twelve_strings_in_any_order) {
    uint32_t random = sg_random_state(1);
    for (int round = 0; round < 50; round++) {
        SgWantedNote notes[SG_MAX_STRINGS];
        SgFingering found;
        for (int string = 0; string < SG_MAX_STRINGS; string++) {
            const int fret = 1 + round % 12 + (int)(1.5 + 1.5 * sg_random(&random));
            notes[(5 * string + round) % SG_MAX_STRINGS] =
                (SgWantedNote){FOURTHS.open_pitch[string] + fret, SG_NO_STRING, SG_NO_STRING};
        }
        assert_int_equal(
            sg_find_fingerings(&(SgHand){FOURTHS, 1, 1.0}, notes, SG_MAX_STRINGS, &found, 1), 1);
        unsigned taken = 0;
        for (int i = 0; i < SG_MAX_STRINGS; i++) {
            assert_in_range(found.strings[i], 0, SG_MAX_STRINGS - 1);
            assert_true(notes[i].pitch >= FOURTHS.open_pitch[found.strings[i]]);
            taken |= 1U << (unsigned)found.strings[i];
        }
        assert_int_equal(taken, 0xFFF);
    }
}

TEST(only_six_rising_pitches_count_from_the_last_string) {
    const SgNeck guitar = SG_STANDARD_NECK;
    assert_contains(reports_on(guitar, "tuning 40 45 50 55 59 64, pluck 1 0"), "note 1 0 64");
    assert_contains(reports_on(guitar, "tuning 52 57 62 67 59 64, pluck 1 0"), "note 1 0 52");
    assert_contains(reports_on(guitar, "tuning 28 33 38 43, pluck 1 0"), "note 1 0 28");
    write_text("old.score", "sdlguitar-score 1\ntuning 52 57 62 67 59 64\n1/0\n");
    assert_contains(hear_score(in_work("old.score"), CUES({0, "play"}), 1.0).reports,
                    "note 1 0 64");
}

TEST(strums_shapes_and_channels_follow_the_strings) {
    assert_contains(reports_on(UKULELE, "shape 0 0 0 3, strum down 30"),
                    "0 note 4 0 67 100\n10 note 3 0 60 100\n20 note 2 0 64 100\n30 note 1 3 72");
    assert_contains(reports_on(FOURTHS, "midi 176 126 12, midi 155 33 90"), "note 12 12 33");
    assert_contains(reports_on(BASS, "midimode guitar, 45 90 4"), "note 4 17 45");
    assert_contains(hear_on(BASS, NULL, CUES({0, "pluck 5 0"}), 0.1).complaints,
                    "string 5 is outside 1 to 4");
}

TEST(a_score_with_no_tuning_is_for_the_instrument) {
    const char *path = write_text("a.score", "sdlguitar-score 2\n4/0 @C b3\n");
    const char *heard = hear_on(UKULELE, path, CUES({0, "play"}), 2.0).reports;
    assert_contains(heard, "\n0 note 4 0 67");
    assert_contains(heard, "note 1 3 72");
    assert_contains(heard, "1000 note 3 0 59"); /* on the lowest string, tuned down */
    /* Version 1's tablature stays a guitar's. */
    path = write_text("a.score", "sdlguitar-score 1\n6/0 @E5\n");
    heard = hear_on(BASS, path, CUES({0, "play"}), 2.0).reports;
    assert_contains(heard, " 40 90\n");
    assert_contains(heard, "500 note 4 0 28");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chords_have_the_shapes_that_players_learn),
        cmocka_unit_test(every_chord_has_a_shape_on_every_neck),
        cmocka_unit_test(a_short_string_starts_at_its_own_fret),
        cmocka_unit_test(twelve_notes_find_twelve_strings_in_any_order),
        cmocka_unit_test(only_six_rising_pitches_count_from_the_last_string),
        cmocka_unit_test(strums_shapes_and_channels_follow_the_strings),
        cmocka_unit_test(a_score_with_no_tuning_is_for_the_instrument),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
