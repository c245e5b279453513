/* The techniques of MusicXML and Guitar Pro files, on the sound. A beat lasts half a second. */
#include "support/musicxml.h"
#include "support/shell.h"

static const double A3 = 220.0; /* string 3, fret 2 */

static Signal render(const char *file) {
    const Run run = sdlguitar("render %s --send 'vary 0, coupling 0' --seconds 3 -o out.wav", file);
    if (run.status != 0) {
        fail_msg("%s", run.output);
    }
    return read_sound(in_work("out.wav"));
}

static Signal play(const char *music) {
    write_musicxml("Classical Guitar", music);
    return render("piece.musicxml");
}

#define NOTE(beats, string, fret, technique, more)                                                 \
    xml_note("A4", beats, FRETTED(string, fret, technique) "" more)
#define SIGN(text) "<notations>" text "</notations>"
#define DIRECTION(text) "<direction><direction-type>" text "</direction-type></direction>"

/* Against a pitch, from the strongest frequency within a semitone and a half. */
static double cents_at(Signal sound, double seconds, double hz) {
    const Signal window = part(sound, seconds - 0.025, seconds + 0.025);
    int best = 0;
    for (int cents = -150; cents <= 150; cents += 2) {
        best = amplitude_at(window, hz * exp2(cents / 1200.0)) >
                       amplitude_at(window, hz * exp2(best / 1200.0))
                   ? cents
                   : best;
    }
    return best;
}

static double level_db(Signal sound, double seconds) {
    return db(rms(part(sound, seconds, seconds + 0.1)));
}
static double attack_db(Signal sound, double seconds) {
    return db(peak_above(part(sound, seconds - 0.02, seconds + 0.05), 2500.0));
}

TEST(a_bend_reaches_its_pitch_on_time_and_is_released) {
    const Signal sound = play(NOTE(
        4, 3, 2,
        "<bend><bend-alter>2</bend-alter></bend><bend><bend-alter>-2</bend-alter><release/></bend>",
        ""));
    assert_near(cents_at(sound, 0.25, A3 * exp2(1 / 12.0)), 0.0, 12.0);
    assert_near(cents_at(sound, 0.55, A3 * exp2(2 / 12.0)), 0.0, 6.0);
    assert_near(cents_at(sound, 1.85, A3), 0.0, 6.0);
}

TEST(guitar_pros_bend_and_tremolo_bar_follow_their_curves) {
    shell(
        "cp tests/fixtures/notation/a.gp5 \"$WORK\" && sed 's|<Beat id=\"5\">|&<Whammy "
        "originValue=\"0\" middleValue=\"-100\" destinationValue=\"-100\" middleOffset1=\"25\"/>|; "
        "s|Bended|None|' tests/fixtures/notation/a.gpif >\"$WORK/dive.gpif\"");
    assert_near(cents_at(render("a.gp5"), 2.5, sg_pitch_to_hz(65)), 0.0, 20.0);
    assert_near(cents_at(render("dive.gpif"), 2.8, sg_pitch_to_hz(62)), 0.0, 20.0);
}

TEST(hammers_pulls_and_slides_change_the_pitch_with_no_new_pluck) {
    const Signal plucked = play(format("%s%s", NOTE(1, 3, 4, "", ""), NOTE(3, 3, 2, "", "")));
    const char *const firsts[] = {
        NOTE(1, 3, 0, "<hammer-on type='start'/>", ""),
        NOTE(1, 3, 4, "<pull-off type='start'/>", ""),
        NOTE(1, 3, 6, "", SIGN("<slide type='start'/><slur type='start'/>"))};
    for (int i = 0; i < SG_COUNT(firsts); i++) {
        const Signal sound = play(format("%s%s", firsts[i], NOTE(3, 3, 2, "", "")));
        assert_near(cents_at(sound, 0.56, A3), 0.0, 8.0);
        assert_below(attack_db(sound, 0.5), attack_db(plucked, 0.5) - 6.0);
    }
}

TEST(vibrato_and_trills_move_the_pitch) {
    const Signal vibrato =
        play(NOTE(4, 3, 2, "", SIGN("<ornaments><wavy-line type='start'/></ornaments>")));
    const Signal trill = play(NOTE(4, 3, 2, "", SIGN("<ornaments><trill-mark/></ornaments>")));
    double widest = 0.0;
    for (int i = 0; i < 10; i++) {
        widest = sg_max(widest, fabs(cents_at(vibrato, 0.8 + 0.02 * i, A3)));
    }
    assert_near(widest, 25.0, 7.0);
    assert_near(cents_at(trill, 0.5 + 1 / 32.0, A3), 0.0, 30.0);
    assert_near(cents_at(trill, 0.5 + 3 / 32.0, A3 * exp2(2 / 12.0)), 0.0, 30.0);
}

TEST(harmonics_sound_their_partial) {
    const Signal natural =
        part(play(NOTE(4, 5, 7, "<harmonic><natural/></harmonic>", "")), 0.3, 1.0);
    const Signal artificial =
        part(play(NOTE(4, 3, 2, "<harmonic><artificial/></harmonic>", "")), 0.3, 1.0);
    assert_above(db(amplitude_at(natural, 330.0) /
                    (amplitude_at(natural, 110.0) + amplitude_at(natural, 164.8))),
                 25.0);
    assert_above(db(amplitude_at(artificial, 2 * A3) / amplitude_at(artificial, A3)), 25.0);
}

TEST(mutes_and_staccato_shorten_a_note_and_let_ring_lengthens_it) {
    const double plain_db = level_db(play(NOTE(1, 3, 2, "", "")), 0.38);
    assert_below(level_db(play(NOTE(1, 3, 2, "", "<play><mute>palm</mute></play>")), 0.38),
                 plain_db - 20.0);
    assert_below(level_db(play(NOTE(1, 3, 2, "", "<notehead>x</notehead>")), 0.15),
                 plain_db - 25.0);
    assert_below(
        level_db(play(NOTE(1, 3, 2, "", SIGN("<articulations><staccato/></articulations>"))), 0.38),
        plain_db - 20.0);
    const char *rest = "<note><rest/><duration>3</duration></note>";
    assert_above(level_db(play(format(DIRECTION("<words>let ring</words>") "%s%s",
                                      NOTE(1, 3, 2, "", ""), rest)),
                          1.2),
                 level_db(play(format("%s%s", NOTE(1, 3, 2, "", ""), rest)), 1.2) + 30.0);
}

TEST(accents_ghost_notes_dynamics_and_hairpins_set_the_level) {
    const char *note = NOTE(1, 3, 2, "", "");
    const double plain_db = level_db(play(note), 0.0);
    assert_above(
        level_db(play(NOTE(1, 3, 2, "", SIGN("<articulations><accent/></articulations>"))), 0.0),
        plain_db + 1.0);
    assert_below(
        level_db(play(NOTE(1, 3, 2, "", "<notehead parentheses='yes'>normal</notehead>")), 0.0),
        plain_db - 3.0);
    const Signal swell = play(
        format(DIRECTION("<dynamics><pp/></dynamics>")
                   DIRECTION("<wedge type='crescendo'/>") "%s%s%s" DIRECTION("<wedge type='stop'/>")
                       DIRECTION("<dynamics><ff/></dynamics>") "%s",
               note, note, note, note));
    assert_below(level_db(swell, 0.0), plain_db - 5.0);
    for (int i = 1; i < 4; i++) {
        assert_above(level_db(swell, 0.5 * i), level_db(swell, 0.5 * i - 0.5) + 1.0);
    }
}

TEST(an_arpeggio_spreads_a_chord_and_a_tremolo_repeats_a_note) {
    const Signal rolled = play(
        format("%s%s", NOTE(4, 6, 1, "", SIGN("<arpeggiate/>")), NOTE(4, 1, 4, "", "<chord/>")));
    assert_above(db(amplitude_at(part(rolled, 0.2, 0.32), 415.3) /
                    amplitude_at(part(rolled, 0.03, 0.15), 415.3)),
                 10.0);
    const Signal tremolo =
        play(NOTE(4, 3, 2, "", SIGN("<ornaments><tremolo type='single'>2</tremolo></ornaments>")));
    assert_near(attack_db(tremolo, 1.5), attack_db(tremolo, 0.125), 6.0);
    assert_above(attack_db(tremolo, 1.5), attack_db(play(NOTE(4, 3, 2, "", "")), 1.5) + 20.0);
}

TEST(a_part_is_played_on_the_instrument_that_suits_it) {
    write_musicxml("Electric Bass", xml_note("E2", 4, ""));
    const Signal chosen = render("piece.musicxml");
    assert_near(peak(difference(chosen, render("piece.musicxml --model bass"))), 0.0, 0.0);
    assert_above(amplitude_at(part(chosen, 0.3, 1.9), 3.0 * sg_pitch_to_hz(28)), 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bend_reaches_its_pitch_on_time_and_is_released),
        cmocka_unit_test(guitar_pros_bend_and_tremolo_bar_follow_their_curves),
        cmocka_unit_test(hammers_pulls_and_slides_change_the_pitch_with_no_new_pluck),
        cmocka_unit_test(vibrato_and_trills_move_the_pitch),
        cmocka_unit_test(harmonics_sound_their_partial),
        cmocka_unit_test(mutes_and_staccato_shorten_a_note_and_let_ring_lengthens_it),
        cmocka_unit_test(accents_ghost_notes_dynamics_and_hairpins_set_the_level),
        cmocka_unit_test(an_arpeggio_spreads_a_chord_and_a_tremolo_repeats_a_note),
        cmocka_unit_test(a_part_is_played_on_the_instrument_that_suits_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
