/* The text notation and the transport. Without Pd. */
#include "support/midi_builder.h"
#include "support/transcript.h"

static Transcript hear(const char *text, const Cue *cues) {
    return hear_score(write_text("a.score", format("sdlguitar-score 1\n%s\n", text)), cues, 30.0);
}

static Transcript play(const char *text) { return hear(text, CUES({0, "play"})); }

/* As "<ms>:<pitch> ...". */
static const char *starts(Transcript transcript) {
    const Notes notes = notes_of(transcript);
    const char *text = "";
    for (int i = 0; i < notes.count; i++) {
        text = format("%s%s%.0f:%d", text, i ? " " : "", notes.at[i].ms, notes.at[i].pitch);
    }
    return text;
}

TEST(pitches_frets_durations_chords_and_voices) {
    assert_string_equal(starts(play("tempo 60 c4 3/2:8 r bb3:4. ~:8 e4:8t f#4 g4 [e2 1/0]")),
                        "0:60 1000:57 2000:58 4000:64 4333:66 4667:67 5000:40 5000:64");
    assert_string_equal(starts(play("tempo 60 voice a {+times(2) e4 } voice b r:8 e2 voice a g4")),
                        "0:64 500:40 1000:64 2000:67");
    assert_string_equal(starts(play("tuning d2 a2 d3 g3 a3 d4\ncapo 1 6/0")), "0:39");
    assert_string_equal(starts(play("@D+up(30)")), "0:66 10:62 20:57 30:50");
}

TEST(a_curve_runs_over_its_group) {
    const Notes notes = notes_of(play("{+vel(0:40 0.5:120 1:80) c4 d4 e4 f4 g4 }"));
    static const double velocities[] = {40, 80, 120, 100, 80};
    for (int i = 0; i < SG_COUNT(velocities); i++) {
        assert_near(notes.at[i].velocity, velocities[i], 0.01);
    }
}

TEST(tempo_functions_of_all_voices_make_one_time_map) {
    /* Over four beats the tempo falls in a line to a half, so they take 8 ln 2 seconds. */
    Notes notes = notes_of(play("tempo 60 voice a {+tempo(1 0.5) c4:1 } voice b r:1 e2"));
    assert_near(notes.at[1].ms, 8000.0 * log(2.0), 2.0);
    notes = notes_of(play("tempo 60 voice a {+tempo(2) c4:1 } voice b {+tempo(0.25) r:2 } r e2"));
    assert_near(notes.at[1].ms, 2000.0 / 0.5 + 2000.0 / 2.0, 2.0);
}

TEST(rules_accent_slow_down_and_humanise) {
    const char *text = "tempo 120 meter 2/4 {+times(8) e4:8 e4 e4 e4 | }";
    const Notes plain = notes_of(play(text));
    const Notes accents = notes_of(hear(text, CUES({0, "rule accents, play"})));
    const Notes slowing = notes_of(hear(text, CUES({0, "rule ritardando, play"})));
    const Notes human = notes_of(hear(text, CUES({0, "rule humanise, play"})));
    assert_true(accents.at[4].velocity > accents.at[6].velocity &&
                accents.at[6].velocity > accents.at[5].velocity);
    assert_near(slowing.at[4].ms, plain.at[4].ms, 0.1);
    assert_above(slowing.at[31].ms - slowing.at[30].ms, 1.2 * 250.0);
    double stray_ms = 0.0;
    for (int i = 0; i < plain.count; i++) {
        stray_ms = sg_max(stray_ms, fabs(human.at[i].ms - plain.at[i].ms));
    }
    assert_between(stray_ms, 2.0, 30.0);
}

TEST(every_mark_reaches_the_instrument) {
    static const char *const marks[][2] = {{"3/2 3/4+hammer", "\n1000 slur 3 4 59"},
                                           {"3/4 3/2+pull", "\n1000 slur 3 2 57"},
                                           {"{+slur a3 b3 }", "\n1000 slur 3 4 59"},
                                           {"3/2 3/4+slide(100)", "\n950 slur 3 3 58 0"},
                                           {"3/2 3/4+port(100)", "\n900 bend 3 0 100"},
                                           {"3/2+bend(0 2)", "\n0 bend 3 2 1000"},
                                           {"3/2+vib(6 30 100)", "vibrato 3 6 30 100"},
                                           {"3/2+mute(0.5)", "touch 3 0.5 0 "},
                                           {"3/2+pizz", "touch 3 0 1 "},
                                           {"3/2+pos(0.1)+angle(70)", " 0 0 0.1 70 1\n"},
                                           {"3/7+harm", " 3\n0 note 3 0 55"},
                                           {"3/2+stacc", "\n400 damp 3"},
                                           {"3/2+ring r r+damp(50)", "\n2000 damp 3 50"},
                                           {"r 3/2+scrape(50)", "\n950 noise 3 "},
                                           {"3/2+trem(10)", "\n900 note 3 2 57"},
                                           {"3/2+trill(1 10)", "\n100 slur 3 3 58"},
                                           {"[3/2]+rasg(3)", "\n120 note 3 2 57"},
                                           {"e4+string(4)", "note 4 14 64"},
                                           {"@Am+fret(5)", "note 5 7 52"},
                                           {"e4+accent", "note 1 0 64 108"},
                                           {"ff tambora", "effect tambora 118"},
                                           {"r send pickup 2", "\n1000 pickup 2"}};
    for (int i = 0; i < SG_COUNT(marks); i++) {
        assert_contains(play(format("tempo 60 %s", marks[i][0])).instrument, marks[i][1]);
        drop_kept();
    }
}

TEST(a_score_reads_the_same_from_any_editor) {
    const char *text = "\xEF\xBB\xBFSDLGUITAR-SCORE\t1\r\nTEMPO\t60\r\nBB3:8+VIB\t@AM7\r\n";
    const char *wanted = play("tempo 60 bb3:8+vib @Am7").reports;
    assert_string_equal(hear_score(write_text("b", text), CUES({0, "play"}), 30).reports, wanted);
    uint8_t wide[256] = {0xFF, 0xFE};
    for (size_t i = 3; text[i]; i++) {
        wide[2 * i - 4] = (uint8_t)text[i];
    }
    const char *path = write_bytes("c", wide, 2 * strlen(text) - 4);
    assert_string_equal(hear_score(path, CUES({0, "play"}), 30).reports, wanted);
}

TEST(an_error_names_the_line_and_what_was_expected) {
    static const char *const bad[][2] = {{"c4\nh4", "line 3: expected a note"},
                                         {"c4:x", "line 2: expected a duration"},
                                         {"\n{ c4\n\n", "line 3: expected a '}'"},
                                         {"c4+bend(99)", "from -24 to 24 for +bend"},
                                         {"c4+loud", "line 2: found 'loud', but expected one of"},
                                         {"\n\n@Xm", "line 4: expected a chord"},
                                         {"meter 2/4 c4 c4 | c4 |", "in bar 2"},
                                         {"send save x", "line 2: expected pickup"},
                                         {"3/2+harm", "line 2: expected a harmonic"}};
    for (int i = 0; i < SG_COUNT(bad); i++) {
        assert_contains(play(bad[i][0]).complaints, bad[i][1]);
    }
}

TEST(the_transport_pauses_seeks_loops_and_changes_tempo) {
    const char *text = "tempo 60 c4 d4 e4 f4";
    const Transcript paused = hear(text, CUES({0, "play"}, {1500, "pause"}, {5000, "play"}));
    assert_string_equal(starts(paused), "0:60 1000:62 5500:64 6500:65");
    assert_contains(paused.reports, "\n1500 off ");
    assert_contains(paused.reports, "\n1000 position 1000\n");
    assert_contains(paused.reports, "\n7500 end\n");
    assert_string_equal(starts(hear(text, CUES({0, "seek 2000, transpose -2, play"}))),
                        "0:62 1000:63");
    assert_string_equal(starts(hear(text, CUES({0, "play"}, {1500, "tempo 2"}))),
                        "0:60 1000:62 1750:64 2250:65");
    assert_string_equal(starts(hear(text, CUES({0, "loop 1 1000 3000, play"}, {4500, "stop"}))),
                        "0:60 1000:62 2000:64 3000:62 4000:64");
}

TEST(tracks_and_channels_are_chosen_and_drums_skipped) {
    const char *path = write_midi(
        "a.mid", midi_file(1, 96, TRACKS("0 90 3C 40 60 3C 0", "60 91 3E 40 60 99 40 40 60 40 0")));
    const Transcript whole = hear_score(path, CUES({0, "play"}), 5.0);
    assert_string_equal(starts(whole), "0:60 500:62");
    assert_contains(whole.complaints, "drum notes are skipped");
    assert_string_equal(starts(hear_score(path, CUES({0, "tracks 2, play"}), 5.0)), "500:62");
    assert_string_equal(starts(hear_score(path, CUES({0, "channels 1 10, play"}), 5.0)),
                        "0:60 1000:64");
}

TEST(the_examples_play_whole_and_use_every_technique) {
    static const char *const names[] = {"study", "strumming", "lead"};
    static const char *const techniques[] = {
        "+hammer", "+pull", "+slur",  "+slide", "+port", "+bend",  "+vib",    "+pizz", "+mute",
        "+harm",   "+ring", "+stacc", "+damp",  "+pos",  "+angle", "+scrape", "+down", "+up",
        "+rasg",   "+trem", "+trill", "@",      "golpe", "squeak", "tambora", "rub"};
    const char *all = "";
    for (int i = 0; i < SG_COUNT(names); i++) {
        const char *path = in_library(format("examples/%s.score", names[i]));
        const Transcript heard = hear_score(path, CUES({0, "play"}), 100.0);
        assert_string_equal(heard.complaints, "\n");
        assert_null(strstr(heard.reports, "unplayable"));
        assert_contains(heard.reports, " end\n");
        all = format("%s%s", all, read_text(path));
    }
    for (int i = 0; i < SG_COUNT(techniques); i++) {
        assert_contains(all, techniques[i]);
    }
}

TEST(a_performance_written_as_midi_plays_back_on_the_same_strings) {
    const char *path = write_text("b.score", "sdlguitar-score 1\n3/9 2/5+bend(1) [6/5 5/0] 1/0\n");
    assert_int_equal(sdlguitar("render b.score --midi b.mid").status, 0);
    const Notes written = notes_of(hear_score(path, CUES({0, "play"}), 10.0));
    const Transcript heard = hear_score(in_work("b.mid"), CUES({0, "play"}), 10.0);
    const Notes read = notes_of(heard);
    assert_int_equal(read.count, 5);
    for (int i = 0; i < read.count; i++) {
        assert_near(read.at[i].ms, written.at[i].ms, 2.0);
        assert_int_equal(read.at[i].string, written.at[i].string);
        assert_int_equal(read.at[i].fret, written.at[i].fret);
    }
    assert_true(strstr(heard.instrument, " bend 2 1") || strstr(heard.instrument, " bend 2 0.99"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pitches_frets_durations_chords_and_voices),
        cmocka_unit_test(a_curve_runs_over_its_group),
        cmocka_unit_test(tempo_functions_of_all_voices_make_one_time_map),
        cmocka_unit_test(rules_accent_slow_down_and_humanise),
        cmocka_unit_test(every_mark_reaches_the_instrument),
        cmocka_unit_test(a_score_reads_the_same_from_any_editor),
        cmocka_unit_test(an_error_names_the_line_and_what_was_expected),
        cmocka_unit_test(the_transport_pauses_seeks_loops_and_changes_tempo),
        cmocka_unit_test(tracks_and_channels_are_chosen_and_drums_skipped),
        cmocka_unit_test(the_examples_play_whole_and_use_every_technique),
        cmocka_unit_test(a_performance_written_as_midi_plays_back_on_the_same_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
