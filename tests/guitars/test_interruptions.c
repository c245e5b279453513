/* Techniques that interrupt each other: some by name, and then all at random. */
#include <stdlib.h>

#include "support/listen.h"
#include "support/transcript.h"

#define PLAY(seconds, ...) listen_to("acousticguitar~", CUES(__VA_ARGS__), seconds)
#define assert_pitch(take, at_s, pitch) assert_near(pitch_error_cents(take, at_s, pitch), 0.0, 8.0)

enum { STRINGS = 6, EVENTS = 40 };

TEST(a_string_that_is_being_scraped_is_taken) {
    const Take take = PLAY(0.8, {0, "scrape 60"}, {10, "60 100"}, {20, "62 100"});
    assert_rings(take, 0.07, 0.5, 60);
    assert_rings(take, 0.08, 0.5, 62);
}

TEST(the_pedal_holds_a_key_that_is_up_before_its_scrape_ends) {
    assert_rings(PLAY(0.9, {0, "scrape 100, midi 176 64 127, 57 100"}, {50, "57 0"}), 0.1, 0.6, 57);
    assert_ended(PLAY(0.9, {0, "scrape 100, 57 100"}, {50, "57 0"}), 0.1, 0.6, 57);
}

TEST(an_ornament_lets_a_slide_arrive) {
    static const char *const ornaments[] = {"tremolo 2 0", "trill 2 0", "tremolo 2 9", "trill 2"};
    for (int i = 0; i < SG_COUNT(ornaments); i++) {
        assert_pitch(PLAY(1.5, {0, "pluck 2 0"}, {100, "slide 2 12 1000"}, {500, ornaments[i]},
                          {900, "tremolo 2 0, trill 2 0"}),
                     1.2, 71);
    }
}

TEST(a_new_slide_goes_on_from_where_the_finger_is) {
    static const char *const ways[] = {"slide", "portamento"};
    for (int i = 0; i < 4; i++) {
        const Take take = PLAY(1.3, {0, "pluck 2 0"}, {100, format("%s 2 12 1000", ways[i / 2])},
                               {300, format("%s 2 5 600", ways[i % 2])});
        const Signal after = part(take.channels[0], 0.32, 0.42);
        assert_above(
            db(amplitude_at(after, sg_pitch_to_hz(61.3)) / amplitude_at(after, sg_pitch_to_hz(70))),
            20.0);
        assert_pitch(take, 1.0, 64);
    }
}

TEST(a_hammer_on_ends_a_harmonic) {
    const Take take = PLAY(0.8, {0, "harmonic 4 12"}, {300, "hammer 4 2"});
    assert_pitch(take, 0.4, 52);
    assert_rings(take, 0.3, 0.4, 52);
}

static int below(uint32_t *random, int count) {
    return (int)(fabs(sg_random(random)) * 1e6) % count;
}

static const char *random_event(uint32_t *random) {
    static const char *const on_a_fret[] = {"pluck", "hammer", "pulloff", "slide", "portamento"};
    static const char *const on_a_string[] = {
        "tremolo %d",     "tremolo %d 0",       "trill %d",      "trill %d 0",
        "damp %d",        "harmonic %d 12",     "harmonic %d 7", "bend %d 1 200",
        "slide %d 9 500", "portamento %d 2 500"};
    static const char *const others[] = {
        "midi 176 64 127", "midi 176 64 0",   "midi 176 66 127",
        "midi 176 66 0",   "midi 176 123 0",  "legato 1",
        "style",           "style slide 300", "style portamento 300",
        "scrape 100",      "letring 1",       "next staccato",
        "chord Am",        "strum up 300",    "rasgueado",
        "pattern folk",    "pattern"};
    const int string = 1 + below(random, STRINGS);
    const int fret = below(random, 13);
    switch (below(random, 5)) {
    case 0:
        return format("%s %d %d", on_a_fret[below(random, SG_COUNT(on_a_fret))], string, fret);
    case 1:
        return format(on_a_string[below(random, SG_COUNT(on_a_string))], string);
    case 2:
        return others[below(random, SG_COUNT(others))];
    default:
        return format("%d %d", 52 + 2 * (fret % 8), string > 3 ? 100 : 0);
    }
}

/* Returns when all that the run has set going is at rest. */
static double random_run(uint32_t seed, Cue *cues) {
    uint32_t random = sg_random_state(seed);
    double ms = 0.0;
    cues[0] = (Cue){0, "vary 0"};
    for (int i = 1; i < EVENTS; i++) {
        ms += 20.0 * below(&random, 4);
        cues[i] = (Cue){ms, random_event(&random)};
    }
    cues[EVENTS] = (Cue){ms + 10.0, "pattern, tremolo all 0, trill all 0, bend all 0"};
    return ms + 900.0;
}

/* A line's first word after its time, and the numbers that follow. Returns the next line, or NULL.
 */
static const char *read_line(const char *text, const char **word, double values[6]) {
    const char *end = strchr(text, '\n');
    text += strspn(text, "at:") == 3 ? 3 : 0;
    text += strspn(text, " .0123456789");
    const char *line = format("%.*s", (int)strcspn(text, "\n"), text);
    char *rest = strchr(line, ' ');
    *word = format("%.*s", (int)strcspn(line, " "), line);
    for (int i = 0; i < 6; i++) {
        values[i] = rest ? strtod(rest, &rest) : 0.0;
    }
    return end ? end + 1 : NULL;
}

/* The pitch that each string was last reported to have, or 0. */
static void read_reports(const char *text, double pitches[STRINGS + 1]) {
    const char *word = NULL;
    double v[6];
    while ((text = read_line(text, &word, v))) {
        if (strcmp(word, "note") == 0 || strcmp(word, "move") == 0 || strcmp(word, "off") == 0) {
            pitches[(int)v[0]] = v[2];
        }
    }
}

/* The pitch that the instrument's messages leave each string sounding, or 0. */
static void read_instrument(const char *text, double pitches[STRINGS + 1]) {
    double bends[STRINGS + 1] = {0};
    double harmonics[STRINGS + 1] = {0};
    double touched[STRINGS + 1] = {0};
    const char *word = NULL;
    double v[6];
    while ((text = read_line(text, &word, v))) {
        const int string = (int)v[0];
        if (strcmp(word, "touch") == 0) {
            touched[string] = round(12.0 * log2(v[5]));
        } else if (strcmp(word, "note") == 0) {
            harmonics[string] = touched[string];
            pitches[string] = v[2] + harmonics[string];
        } else if (strcmp(word, "slur") == 0 && pitches[string] > 0.0) {
            pitches[string] = v[2] + harmonics[string];
        } else if (strcmp(word, "damp") == 0 || strcmp(word, "lift") == 0) {
            pitches[string] = 0.0;
        } else if (strcmp(word, "bend") == 0) {
            bends[string] = v[1];
        }
    }
    for (int string = 1; string <= STRINGS; string++) {
        pitches[string] += pitches[string] > 0.0 ? bends[string] : 0.0;
    }
}

TEST(after_any_run_the_instrument_is_told_what_was_last_reported) {
    for (uint32_t seed = 0; seed < 500; seed++) {
        Cue cues[EVENTS + 4] = {{0}};
        const double end_ms = random_run(seed, cues);
        double reported[STRINGS + 1] = {0};
        double told[STRINGS + 1] = {0};
        const Transcript heard = hear_guitarist(cues, end_ms / 1e3);
        read_reports(heard.reports, reported);
        read_instrument(heard.instrument, told);
        for (int string = 1; string <= STRINGS; string++) {
            if (told[string] != reported[string]) {
                fail_msg("seed %u: string %d has %g, and not %g", seed, string, told[string],
                         reported[string]);
            }
        }
        drop_kept();
    }
}

/* Each string is heard alone in turn. */
TEST(after_any_run_each_string_sounds_what_was_last_reported) {
    int ringing = 0;
    for (uint32_t seed = 1000; seed < 1030; seed++) {
        Cue cues[EVENTS + STRINGS + 2] = {{0}};
        const double end_ms = random_run(seed, cues);
        for (int string = 1; string <= STRINGS; string++) {
            cues[EVENTS + string] = (Cue){end_ms + 300.0 * (string - 1),
                                          format("string all level 0, string %d level 1", string)};
        }
        const Take take = listen_to("electricguitar~", cues, end_ms / 1e3 + 0.3 * STRINGS);
        double reported[STRINGS + 1] = {0};
        read_reports(take.console, reported);
        for (int string = 1; string <= STRINGS; string++) {
            const double at_s = end_ms / 1e3 + 0.3 * (string - 1) + 0.04;
            if (reported[string] > 0.0) {
                assert_above(pitch_db(take, at_s, reported[string]), -110.0);
                assert_pitch(take, at_s, reported[string]);
                ringing++;
            } else {
                assert_below(db(rms(part(take.channels[0], at_s, at_s + 0.25)) + 1e-12), -90.0);
            }
        }
        drop_kept();
    }
    assert_above(ringing, 60);
}

TEST(a_slide_after_a_change_of_model_is_a_new_note) {
    assert_rings(PLAY(1.0, {0, "pluck 3 0"}, {100, "model steel"}, {300, "slide 3 2"}), 0.3, 0.6,
                 57);
}

/* Three keys always have room, so what keys and pedals say should ring must. */
TEST(after_any_run_of_keys_and_pedals_all_that_is_held_rings) {
    static const int keys[] = {57, 60, 64};
    static const char *const styles[] = {"style", "scrape 100", "style tremolo",
                                         "fingering movable", "hand 9"};
    for (uint32_t seed = 0; seed < 2000; seed++) {
        uint32_t random = sg_random_state(seed);
        Cue cues[EVENTS + 1] = {{0}};
        bool down[SG_COUNT(keys)] = {false};
        bool rings[SG_COUNT(keys)] = {false};
        bool pedal = false;
        for (int i = 0; i < EVENTS; i++) {
            const int what = below(&random, SG_COUNT(keys) + 2);
            const bool on = below(&random, 2);
            cues[i].ms = i > 0 ? cues[i - 1].ms + 15.0 * below(&random, 4) : 0.0;
            if (what < SG_COUNT(keys)) {
                cues[i].messages = format("%d %d", keys[what], 100 * on);
                down[what] = on;
            } else if (what == SG_COUNT(keys)) {
                cues[i].messages = format("midi 176 64 %d", 127 * on);
                pedal = on;
            } else {
                cues[i].messages = styles[below(&random, SG_COUNT(styles))];
            }
            for (int k = 0; k < SG_COUNT(keys); k++) {
                rings[k] = down[k] || (pedal && rings[k]);
            }
        }
        double told[STRINGS + 1] = {0};
        read_instrument(hear_guitarist(cues, cues[EVENTS - 1].ms / 1e3 + 0.5).instrument, told);
        for (int k = 0; k < SG_COUNT(keys); k++) {
            bool found = false;
            for (int string = 1; string <= STRINGS; string++) {
                found = found || lround(told[string]) == keys[k];
            }
            if (found != rings[k]) {
                fail_msg("seed %u: %d %s", seed, keys[k], found ? "rings on" : "is silent");
            }
        }
        drop_kept();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_string_that_is_being_scraped_is_taken),
        cmocka_unit_test(the_pedal_holds_a_key_that_is_up_before_its_scrape_ends),
        cmocka_unit_test(an_ornament_lets_a_slide_arrive),
        cmocka_unit_test(a_new_slide_goes_on_from_where_the_finger_is),
        cmocka_unit_test(a_hammer_on_ends_a_harmonic),
        cmocka_unit_test(after_any_run_the_instrument_is_told_what_was_last_reported),
        cmocka_unit_test(after_any_run_each_string_sounds_what_was_last_reported),
        cmocka_unit_test(a_slide_after_a_change_of_model_is_a_new_note),
        cmocka_unit_test(after_any_run_of_keys_and_pedals_all_that_is_held_rings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
