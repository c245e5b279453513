/* MusicXML and Guitar Pro files: their notes, their form, their traps and their limits. */
#include <stdlib.h>

#include "play/import/import.h"
#include "play/read/score_file.h"
#include "support/musicxml.h"
#include "support/shell.h"

static bool parse(SgScore *score, const char *path, SgError *error) {
    SgBytes contents;
    assert_true(sg_file_read(path, &contents, error));
    keep(contents.bytes);
    return sg_score_parse(score, contents, "piece", &SG_STANDARD_NECK, error);
}

/* Each as start:pitch/string, with the string only if it is written. */
static const char *notes_in(const char *path) {
    SgScore score;
    SgError error;
    if (!parse(&score, path, &error)) {
        fail_msg("%s", error.text);
    }
    const char *list = "";
    for (const SgScoreNote *note = score.notes; note < score.notes + score.note_count; note++) {
        list = format("%s%s%.3g:%d%s", list, *list ? " " : "", note->start_s, note->pitch,
                      note->string < 0 ? "" : format("/%d", note->string + 1));
    }
    sg_score_free(&score);
    return list;
}

static const char *refusal_of(const char *path) {
    SgScore score;
    SgError error;
    assert_false(parse(&score, path, &error));
    return format("%s", error.text);
}

/* Three bars of 3/4 at 90, in drop D with a capo at 2: a chord, a triplet and a tie; a bend in the
 * first ending; a rest and a note at 60 in the second. */
static const char *const PIECES[] = {"musicxml", "mxl", "gp3", "gp4", "gp5", "gpx", "gp"};

TEST(one_piece_is_the_same_in_every_format_and_as_text) {
    for (int i = 0; i < SG_COUNT(PIECES); i++) {
        shell("cp tests/fixtures/notation/a.%s \"$WORK/unnamed\"", PIECES[i]);
        const char *notes = notes_in(in_work("unnamed"));
        assert_contains(notes, "0:40/6");
        assert_contains(notes, "0:69/1");
        assert_contains(notes, "0.667:57/3 0.889:59/3 1.11:62/2 2:64/3 4:");
        assert_contains(notes, "4.67:57/3 4.89:59/3 5.11:62/2 7:50/5");
        assert_int_equal(count_of(notes, ":"), 12);
        assert_int_equal(sdlguitar("convert unnamed -o a.score").status, 0);
        assert_string_equal(notes_in(in_work("a.score")), notes);
        const char *text = read_text(in_work("a.score"));
        assert_contains(text, "part Jos\u00e9e\ninstrument electric");
        assert_contains(text, "3/2+slur");
        assert_contains(text, "+bend(0:0 0.5:2");
    }
}

TEST(a_version_3_score_has_parts) {
    assert_string_equal(notes_in("tests/fixtures/version-3/a.score"),
                        "0:40/6 0.5:64/2 0.5:69/1 1:59/3 1.5:47/5 0:28/4");
}

TEST(musicxml_reads_alike_in_any_encoding) {
    static const char *const encodings[] = {"UTF-16", "UTF-16BE", "WINDOWS-1252"};
    for (int i = 0; i < SG_COUNT(encodings); i++) {
        shell("iconv -f UTF-8 -t %s tests/fixtures/notation/a.musicxml >\"$WORK/coded.xml\"",
              encodings[i]);
        assert_string_equal(notes_in(in_work("coded.xml")),
                            notes_in("tests/fixtures/notation/a.musicxml"));
        assert_contains(sdlguitar("render coded.xml --list-tracks").output, "Jos\u00e9e");
    }
}

TEST(the_written_octave_is_found_however_it_is_said) {
    static const char *const cases[][3] = {
        {"Guitar",
         "<transpose><chromatic>0</chromatic><octave-change>-1</octave-change></transpose>", "E3"},
        {"Guitar", "<clef><sign>G</sign><clef-octave-change>-1</clef-octave-change></clef>", "E2"},
        {"Guitar",
         "<clef><sign>G</sign><clef-octave-change>-1</clef-octave-change></"
         "clef><transpose><chromatic>-12</chromatic></transpose>",
         "E2"},
        {"Gitarre", "", "E3"},
        {"Guitar", "", "E2"},
        {"Cello", "", "E2"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        assert_string_equal(notes_in(write_musicxml(
                                cases[i][0], format("<attributes>%s</attributes>%s", cases[i][1],
                                                    xml_note(cases[i][2], 4, "")))),
                            "0:40");
    }
    assert_string_equal(notes_in(write_musicxml("Guitar", xml_note("C6", 4, FRETTED(5, 2, "")))),
                        "0:47/5");
}

/* Bars of one beat, each with the next note of a scale from C4. */
static const char *bars_played(const char *const *signs, int count) {
    const char *music = "";
    for (int i = 0; i < count; i++) {
        music = format("%s%s%s%s", music, i > 0 ? NEXT_BAR : "",
                       xml_note(format("%c4", "CDEFGAB"[i]), 1, ""), signs[i]);
    }
    const char *played = "";
    for (const char *at = strchr(notes_in(write_musicxml("Flute", music)), ':'); at;
         at = strchr(at + 1, ':')) {
        played = format("%s%c", played, "C D EF G A B"[strtol(at + 1, NULL, 10) - 60]);
    }
    return played;
}

#define BARS(...)                                                                                  \
    bars_played((const char *const[]){__VA_ARGS__}, SG_COUNT(((const char *const[]){__VA_ARGS__})))
#define WORDS(text)                                                                                \
    "<direction><direction-type><words>" text "</words></direction-type></direction>"

TEST(repeats_and_jumps_are_played_out) {
    assert_string_equal(BARS("", "<barline><repeat direction='forward'/></barline>",
                             "<barline><repeat direction='backward' times='3'/></barline>", ""),
                        "CDEDEDEF");
    assert_string_equal(BARS("", WORDS("Fine"), WORDS("D.C. al Fine")), "CDECD");
    assert_string_equal(BARS("", "<sound segno='a'/>", "<sound tocoda='b'/>",
                             "<sound dalsegno='a'/>", "<sound coda='b'/>"),
                        "CDEFDEG");
    assert_string_equal(
        BARS("<barline><repeat direction='backward'/></barline>", "<sound dacapo='yes'/>"),
        "CCDCD");
}

TEST(graces_swing_and_repeated_bars_take_their_time) {
    const char *eighths =
        format("<attributes><divisions>2</divisions></attributes><sound><swing><first>2</"
               "first><second>1</second></swing></sound>%s%s",
               xml_note("C4", 1, ""), xml_note("D4", 1, ""));
    assert_string_equal(notes_in(write_musicxml("Flute", eighths)), "0:60 0.333:62");
    const char *graced = format("%s%s%s", xml_note("C4", 2, ""),
                                xml_note("D4", 0, "<grace slash='yes'/>"), xml_note("E4", 2, ""));
    assert_string_equal(notes_in(write_musicxml("Flute", graced)), "0:60 0.938:62 1:64");
    const char *again = format("%s" NEXT_BAR "<attributes><measure-style><measure-repeat "
                               "type='start'>1</measure-repeat></measure-style></attributes>",
                               xml_note("C4", 4, ""));
    assert_string_equal(notes_in(write_musicxml("Flute", again)), "0:60 2:60");
}

TEST(one_line_lists_what_is_not_played) {
    write_musicxml(
        "Flute",
        format(
            "<harmony/>%s",
            xml_note("C4", 4, "<notations><fermata/><ornaments><turn/></ornaments></notations>")));
    assert_contains(sdlguitar("render piece.musicxml --midi out.mid").output,
                    "not played: chord symbols; fermatas; turns and mordents\n");
}

TEST(a_midi_file_converts_to_text_and_a_score_to_midi) {
    assert_int_equal(
        sdlguitar("convert '%s' -o song.score", in_library("examples/greensleeves.mid")).status, 0);
    assert_int_equal(count_of(notes_in(in_work("song.score")), ":"),
                     count_of(notes_in(in_library("examples/greensleeves.mid")), ":"));
    shell("cp tests/fixtures/notation/a.gp5 \"$WORK\"");
    assert_int_equal(sdlguitar("convert a.gp5 -o a.mid").status, 0);
    assert_contains(notes_in(in_work("a.mid")), "7:50");
    assert_int_equal(sdlguitar("convert a.gp5 -o a.wav").status, 2);
    assert_int_equal(sdlguitar("convert song.score -o song.score").status, 1);
}

TEST(a_file_that_is_cut_short_is_refused) {
    for (int i = 0; i < SG_COUNT(PIECES); i++) {
        SgBytes contents;
        SgError error;
        assert_true(
            sg_file_read(format("tests/fixtures/notation/a.%s", PIECES[i]), &contents, &error));
        keep(contents.bytes);
        for (size_t size = 40; size + 40 < contents.size; size += 37) {
            assert_null(sg_import((SgBytes){contents.bytes, size}, &error));
            assert_true(error.text[0] != '\0');
        }
    }
}

TEST(entities_and_what_is_too_large_are_refused) {
    write_text("secret.txt", "<part/>");
    assert_contains(
        refusal_of(write_text(
            "a.xml",
            format("<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><score-partwise>&e;</score-partwise>",
                   in_work("secret.txt")))),
        "entities");
    assert_contains(refusal_of(write_text("a.xml", "<html/>")), "no MusicXML");
    shell("cd \"$WORK\" && yes '<a>' | head -n 1000 >deep.xml && mkdir Content && truncate -s 101M "
          "Content/score.gpif && zip -q1m bomb.gp Content/score.gpif");
    assert_contains(refusal_of(in_work("deep.xml")), "deep");
    assert_contains(refusal_of(in_work("bomb.gp")), "limit of 100 MB");
    static const char open[] = "<barline><repeat direction='forward'/></barline>";
    static const char close[] = "<barline><repeat direction='backward' times='1000'/></barline>";
    assert_contains(refusal_of(write_musicxml("Flute", format("%s" NEXT_BAR "%s%s" NEXT_BAR "%s",
                                                              open, open, close, close))),
                    "with its repeats");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_piece_is_the_same_in_every_format_and_as_text),
        cmocka_unit_test(a_version_3_score_has_parts),
        cmocka_unit_test(musicxml_reads_alike_in_any_encoding),
        cmocka_unit_test(the_written_octave_is_found_however_it_is_said),
        cmocka_unit_test(repeats_and_jumps_are_played_out),
        cmocka_unit_test(graces_swing_and_repeated_bars_take_their_time),
        cmocka_unit_test(one_line_lists_what_is_not_played),
        cmocka_unit_test(a_midi_file_converts_to_text_and_a_score_to_midi),
        cmocka_unit_test(a_file_that_is_cut_short_is_refused),
        cmocka_unit_test(entities_and_what_is_too_large_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
