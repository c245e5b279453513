/* Reading MIDI files and MIDI byte streams. */
#include "play/midi/midi.h"
#include "play/read/score_file.h"
#include "play/score/score.h"
#include "support/check.h"
#include "support/midi_builder.h"

static SgScore parse(SgBytes file) {
    SgScore score = {0};
    SgError error;
    if (!sg_score_parse(&score, file, "test", &SG_STANDARD_NECK, &error)) {
        fail_msg("%s", error.text);
    }
    static SgScore last;
    sg_score_free(&last);
    last = score;
    return score;
}

static void assert_note(const SgScore *score, int pitch, int channel, double start_s) {
    for (const SgScoreNote *note = score->notes; note < score->notes + score->note_count; note++) {
        if (note->pitch == pitch) {
            assert_near(note->start_s, start_s, 1e-9);
            assert_int_equal(note->channel, channel);
            return;
        }
    }
    fail_msg("no note %d", pitch);
}

TEST(a_tempo_map_in_one_track_times_the_others) {
    const SgScore score =
        parse(midi_file(1, 96,
                        TRACKS("60 FF 51 3 0F 42 40  60 FF 51 3 03 D0 90",
                               "0 90 3C 40  81 40 3E 40  60 80 3E 0", "60 91 30 50")));
    assert_int_equal(score.note_count, 3);
    assert_note(&score, 0x3C, 0, 0.0);
    assert_note(&score, 0x30, 1, 0.5);
    assert_note(&score, 0x3E, 0, 1.5);
    assert_near(score.duration_s, 1.75, 1e-9);
    assert_string_equal(score.warning.text, "");
}

TEST(running_status_outlasts_meta_and_sysex_events) {
    const SgScore score = parse(
        midi_file(0, 96, TRACKS("0 90 3C 40  0 FF 1 2 41 42  0 3D 40  0 F0 2 7E F7  0 3E 40")));
    assert_int_equal(score.note_count, 3);
    assert_note(&score, 0x3D, 0, 0.0);
    assert_note(&score, 0x3E, 0, 0.0);
}

TEST(smpte_time_ignores_the_tempo) {
    const SgScore score = parse(midi_file(0, 0xE728, TRACKS("0 FF 51 3 0F 42 40  83 74 90 3C 40")));
    assert_note(&score, 0x3C, 0, 0.5);
}

TEST(format_2_plays_its_tracks_in_turn) {
    const SgScore score = parse(midi_file(2, 96, TRACKS("0 90 3C 40 60 3C 0", "0 90 3E 40")));
    assert_note(&score, 0x3E, 0, 0.5);
}

TEST(a_file_cut_anywhere_gives_its_start_or_an_error) {
    const SgBytes whole = midi_file(1, 96, TRACKS("0 90 3C 40 60 3C 0", "0 C0 5 0 90 3E 40"));
    int last_count = 0;
    for (size_t size = 0; size < whole.size; size++) {
        SgScore score = {0};
        SgError error = {""};
        const bool parsed =
            sg_score_parse(&score, (SgBytes){whole.bytes, size}, "test", &SG_STANDARD_NECK, &error);
        assert_int_equal(parsed, size >= 14);
        assert_true(strlen(parsed ? score.warning.text : error.text) > 0);
        assert_in_range(score.note_count, last_count, 2);
        last_count = score.note_count;
        sg_score_free(&score);
    }
    assert_int_equal(last_count, 2);
}

TEST(a_stream_has_running_status_and_passes_over_system_bytes) {
    static const uint8_t bytes[] = {0x3C, 0x90, 0x3C, 0xF8, 0x40, 0x3E, 0x41, 0xF0, 0x01,
                                    0xF7, 0x3F, 0x42, 0xF2, 0x01, 0x02, 0xC1, 0x05, 0x06};
    static const int sizes[] = {0, 0, 0, 0, 3, 0, 3, 0, 0, 3, 0, 0, 0, 0, 0, 0, 2, 2};
    SgMidiStream stream = {0};
    for (int i = 0; i < SG_COUNT(bytes); i++) {
        assert_int_equal(sg_midi_stream_push(&stream, bytes[i]), sizes[i]);
        if (sizes[i] > 0) {
            assert_int_equal(stream.message[sizes[i] - 1], bytes[i]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tempo_map_in_one_track_times_the_others),
        cmocka_unit_test(running_status_outlasts_meta_and_sysex_events),
        cmocka_unit_test(smpte_time_ignores_the_tempo),
        cmocka_unit_test(format_2_plays_its_tracks_in_turn),
        cmocka_unit_test(a_file_cut_anywhere_gives_its_start_or_an_error),
        cmocka_unit_test(a_stream_has_running_status_and_passes_over_system_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
