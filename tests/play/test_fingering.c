/* Where notes go on the neck: live, for a whole score, and for chord names. Without Pd. */
#include <stdlib.h>

#include "play/fingering/chords.h"
#include "support/midi_builder.h"
#include "support/transcript.h"

static const int OPEN_PITCHES[] = {64, 59, 55, 50, 45, 40};

/* Follows the reports to what each string has in the end. */
static void assert_one_hand_holds(const char *reports, const int *pitches, int count) {
    int frets[SG_GUITAR_STRINGS] = {-1, -1, -1, -1, -1, -1};
    for (const char *line = reports; line[1]; line = strchr(line + 1, '\n')) {
        const char *word = strchr(line, ' ') + 1;
        char *rest = NULL;
        const long string = strtol(strchr(word, ' '), &rest, 10);
        assert_in_range(string, 1, SG_GUITAR_STRINGS);
        frets[string - 1] = word[0] == 'o' ? -1 : (int)strtol(rest, NULL, 10);
    }
    int low = SG_MAX_FRET;
    int high = 0;
    int found = 0;
    for (int i = 0; i < SG_GUITAR_STRINGS * count; i++) {
        const int fret = frets[i / count];
        found += fret >= 0 && OPEN_PITCHES[i / count] + fret == pitches[i % count];
        low = fret > 0 ? sg_min_int(low, fret) : low;
        high = sg_max_int(high, fret);
    }
    assert_int_equal(found, count);
    assert_below(high - low, 3);
}

TEST(a_live_chord_fits_one_hand_in_any_order) {
    static const int chords[][5] = {
        {48, 52, 55, 60, 64}, {47, 54, 59, 62, 66}, {45, 52, 57, 61, 69}, {53, 60, 65, 69, 72}};
    uint32_t random = sg_random_state(1);
    for (int i = 0; i < 60 * SG_COUNT(chords); i++) {
        int pitches[5];
        Cue cues[6] = {{0}};
        memcpy(pitches, chords[i / 60], sizeof pitches);
        for (int k = 0; k < 5; k++) {
            const int other = k + (int)(fabs(sg_random(&random)) * 1000.0) % (5 - k);
            const int pitch = pitches[other];
            pitches[other] = pitches[k];
            pitches[k] = pitch;
            cues[k] = (Cue){k * (i % 2 ? 6.0 : 0.0), format("%d 90", pitch)};
        }
        assert_one_hand_holds(hear_guitarist(cues, 0.2).reports, pitches, 5);
        drop_kept();
    }
}

TEST(ringing_notes_are_spared_and_the_hand_stays) {
    Notes notes = notes_of(hear_guitarist(CUES({0, "64 90"}, {300, "65 90"}), 1.0));
    assert_int_not_equal(notes.at[0].string, notes.at[1].string);
    notes = notes_of(hear_guitarist(CUES({0, "76 90"}, {200, "76 0, 69 90"}), 1.0));
    assert_in_range(notes.at[1].fret, 9, 15);
}

TEST(tuning_and_capo_move_the_frets) {
    const Transcript heard = hear_guitarist(
        CUES({0, "tuning d2 a2 d3 g3 a3 d4, 38 90, 62 90"}, {500, "release, capo 2, pluck 6 1"}),
        1);
    assert_contains(heard.reports, "\n0 note 6 0 38 90\n0 note 1 0 62 90\n");
    assert_contains(heard.reports, "\n500 note 6 1 41 100\n");
}

TEST(a_note_out_of_range_lowers_the_sixth_or_is_reported) {
    const Transcript heard = hear_guitarist(CUES({0, "36 90"}, {100, "20 90, 110 90"}), 1.0);
    assert_string_equal(heard.reports,
                        "\n0 note 6 0 36 90\n100 unplayable 20\n100 unplayable 110\n");
}

static Notes plan(const char *text) {
    const char *path = write_text("a.score", format("sdlguitar-score 1\n%s\n", text));
    return notes_of(hear_score(path, CUES({0, "play"}), 10.0));
}

TEST(a_score_is_fingered_for_what_follows) {
    /* The held E cannot have the first string, which alone reaches the note above it. */
    Notes notes = plan("voice a e4:1 voice b r:4 e6");
    assert_int_equal(notes.count, 2);
    assert_int_not_equal(notes.at[0].string, 1);
    notes = plan("tempo 160 a4:16 c5 d5 e5 d5 c5 a4 e5");
    for (int i = 0; i < 8; i++) {
        assert_in_range(notes.at[i].fret, 9, 15);
    }
}

TEST(voices_in_unison_count_once) {
    const char *path = write_midi(
        "a.mid", midi_file(1, 96, TRACKS("0 90 3C 40 60 3C 0", "0 91 3C 50 81 40 3C 0")));
    const Transcript heard = hear_score(path, CUES({0, "play"}), 2.0);
    assert_int_equal(notes_of(heard).count, 1);
    assert_contains(heard.reports, "\n1000 off ");
}

static const char *shape_of(const char *name, int lowest_fret) {
    const SgNeck neck = SG_STANDARD_NECK;
    SgShape shape;
    SgError error;
    if (!sg_chord_shape(&shape, name, &neck, lowest_fret, true, &error)) {
        return format("%s", error.text);
    }
    char *text = format("xxxxxx");
    for (int i = 0; i < SG_GUITAR_STRINGS; i++) {
        text[i] = "x0123456789abcdefghijklmno"[shape.frets[SG_GUITAR_STRINGS - 1 - i] + 1];
    }
    return text;
}

TEST(chord_names_get_the_shapes_of_the_chord_books) {
    static const char *const book[][2] = {
        {"C", "x32010"},   {"G", "320003"},    {"D", "xx0232"},  {"E", "022100"},  {"Am", "x02210"},
        {"Am7", "x02010"}, {"D/F#", "200232"}, {"F", "133211"},  {"Bb", "x13331"}, {"B7", "x21202"},
        {"Gm", "355333"},  {"Cm", "x35543"},   {"A5", "x022xx"}, {"CM7", "x32000"}};
    for (int i = 0; i < SG_COUNT(book); i++) {
        assert_string_equal(shape_of(book[i][0], 0), book[i][1]);
    }
    assert_string_equal(shape_of("Am", 5), "577555");
    assert_contains(shape_of("H7", 0), "expected a chord");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_live_chord_fits_one_hand_in_any_order),
        cmocka_unit_test(ringing_notes_are_spared_and_the_hand_stays),
        cmocka_unit_test(tuning_and_capo_move_the_frets),
        cmocka_unit_test(a_note_out_of_range_lowers_the_sixth_or_is_reported),
        cmocka_unit_test(a_score_is_fingered_for_what_follows),
        cmocka_unit_test(voices_in_unison_count_once),
        cmocka_unit_test(chord_names_get_the_shapes_of_the_chord_books),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
