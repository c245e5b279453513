/* A string to a channel. In Pd 0.53 only the first test runs; scripts/hosts runs the others. */
#include "support/patch.h"

static const double RATE = 48000.0;
static const double SECONDS = 0.3;

static bool has_multichannel(void) {
    Patch *patch = patch_new(RATE);
    patch_add(patch, "snake~ in 2");
    return patch_try(patch, 0.01).errors == 0;
}

static Patch *multichannel_patch(void) {
    if (!has_multichannel()) {
        skip();
    }
    return patch_new(RATE);
}

/* Each string gets an impulse at a time of its own. */
static int add_strike(Patch *patch, int string) {
    return patch_add_impulse(patch, 10 + 7 * string);
}

static int add_strikes(Patch *patch, int strings) {
    const int cord = patch_add(patch, format("snake~ in %d", strings));
    for (int string = 0; string < strings; string++) {
        patch_connect(patch, add_strike(patch, string), 0, cord, string);
    }
    return cord;
}

static void record_channels(Patch *patch, int box, int outlet, int channels) {
    const int apart = patch_add(patch, format("snake~ out %d", channels));
    patch_connect(patch, box, outlet, apart, 0);
    for (int channel = 0; channel < channels; channel++) {
        patch_record(patch, apart, channel);
    }
}

/* The first `count` recordings against the next. */
static void assert_halves_match(Take take, int count) {
    for (int i = 0; i < count; i++) {
        const Signal wanted = take.channels[count + i];
        assert_above(peak(wanted), 1e-5);
        assert_below(peak(difference(take.channels[i], wanted)), 1e-6 * peak(wanted));
    }
}

static void assert_pitch(Signal sound, double hz, double margin_cents) {
    assert_near(cents(measure_partial(part(sound, 0.1, sound.length / sound.rate), hz, hz).hz, hz),
                0.0, margin_cents);
}

TEST(an_older_pd_says_what_it_lacks_and_plays_one_string) {
    Patch *patch = patch_new(RATE);
    const int string = patch_add_after(patch, add_strike(patch, 0), "sdlstring~ -strings 2");
    patch_send(patch, 0, string, "string 1 freq 220, string 2 freq 330");
    patch_send(patch, 0, patch_add(patch, "electricguitar~"), "channels");
    const bool is_older = !has_multichannel();
    patch_record(patch, is_older ? string : patch_add_after(patch, string, "snake~ out 2"), 0);
    const Take take = patch_try(patch, SECONDS);
    assert_int_equal(take.errors, is_older ? 3 : 0);
    assert_int_equal(count_of(take.console, "need Pd 0.54"), take.errors);
    assert_pitch(take.channels[0], 220.0, 0.01);
}

TEST(each_channel_sounds_as_a_box_of_its_own) {
    static const char *const stages[][3] = {
        /* the box, a message for all strings, and one for the second */
        {"sdlstring~ 220", "decay 2 1", "freq 330"},
        {"timbre~", "dynamics 0.5", "lowpass 1 -0.7"},
        {"pluckpoint~ 0.3", "freq 200", "position 0.1"},
        {"pickup~ neck", "height 2", "freq 196"},
        {"ilfr~ 100 8 1", "order 2", "modes 200 10 1"},
        {"halfband~", "factor 4", "delay 3"},
        {"guitarroom~", "level 1", "decay 3 1"},
        {"guitarbody~ paper1998", "mix 0.5", "model classical-1"},
        {"guitarcabinet~", "open examples/note.flac", "open"}};
    enum { STRINGS = 3 };
    for (int i = 0; i < SG_COUNT(stages); i++) {
        Patch *patch = i == 0 ? multichannel_patch() : patch_new(RATE);
        const int box = patch_add_after(patch, add_strikes(patch, STRINGS), stages[i][0]);
        patch_send(patch, 0, box, format("%s, string 2 %s", stages[i][1], stages[i][2]));
        record_channels(patch, box, 0, STRINGS);
        for (int string = 0; string < STRINGS; string++) {
            const int own = patch_add_after(patch, add_strike(patch, string), stages[i][0]);
            patch_send(patch, 0, own, stages[i][1]);
            patch_send(patch, 0, own, string == 1 ? stages[i][2] : "");
            patch_record(patch, own, 0);
        }
        assert_halves_match(patch_run(patch, SECONDS), STRINGS);
    }
}

TEST(what_is_sent_before_dsp_starts_reaches_every_channel) {
    Patch *patch = multichannel_patch();
    const int box = patch_add_after(patch, add_strikes(patch, 4), "sdlstring~");
    const int cabinet = patch_add_after(patch, box, "guitarcabinet~");
    const int start = patch_add(patch, "loadbang");
    static const char *const messages[] = {
        "freq 100",          "loop 0.5 -0.1",  "decay 2 1",     "freq 220",
        "damp 1000",         "stiffness 1",    "stiffness 0",   "string 2 freq 330",
        "string 1 freq 440", "string 1 choke", "string 2 choke"};
    for (int i = 0; i < SG_COUNT(messages); i++) {
        const int list = patch_add_after(patch, start, format("list append %s", messages[i]));
        patch_connect(patch, patch_add_after(patch, list, "list trim"), 0, box, 0);
    }
    record_channels(patch, cabinet, 0, 4);
    const Take take = patch_try(patch, SECONDS);
    assert_int_equal(take.errors, 1);
    static const double hz[] = {440.0, 330.0, 220.0, 220.0};
    for (int string = 0; string < SG_COUNT(hz); string++) {
        assert_pitch(take.channels[string], hz[string], 0.1);
    }
    assert_near(measure_partial(part(take.channels[3], 0.1, SECONDS), 220.0, 220.0).t60_s, 2.0,
                0.1);
}

TEST(a_cord_of_frequencies_tunes_the_strings_and_fewer_channels_start_over) {
    static const double hz[] = {110.0, 220.0, 330.0, 440.0};
    Patch *patch = multichannel_patch();
    const int box = patch_add_after(patch, add_strikes(patch, 3), "sdlstring~");
    const int tuning = patch_add(patch, "snake~ in 4");
    patch_send(patch, 0, tuning, "110 220 330 440");
    patch_connect(patch, tuning, 0, box, 1);
    record_channels(patch, box, 0, SG_COUNT(hz));
    const Take take = patch_run(patch, SECONDS);
    for (int string = 0; string < SG_COUNT(hz); string++) {
        assert_pitch(take.channels[string], hz[string], 0.1);
        /* An impulse comes at the start of its block. */
        assert_int_equal(first_above(take.channels[string], 0.1),
                         48 * (10 + 7 * (string % 3)) / 64 * 64);
    }
}

TEST(an_exciter_plucks_one_string_or_all) {
    Patch *patch = multichannel_patch();
    const int exciter = patch_add(patch, "pluckexc~ -strings 3");
    patch_send(patch, 0, exciter, "open examples/note.flac, string 1 mode thumb, string 4 pluck");
    patch_send(patch, 10, exciter, "string 2 pluck");
    patch_send(patch, 100, exciter, "bang");
    record_channels(patch, exciter, 0, 3);
    static const char *const alone[][2] = {
        {"mode thumb", ""}, {"open examples/note.flac", "pluck"}, {"open examples/note.flac", ""}};
    for (int string = 0; string < SG_COUNT(alone); string++) {
        const int own = patch_add(patch, "pluckexc~");
        patch_send(patch, 0, own, alone[string][0]);
        patch_send(patch, 10, own, alone[string][1]);
        patch_send(patch, 100, own, "pluck");
        patch_record(patch, own, 0);
    }
    const Take take = patch_try(patch, SECONDS);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "4 is outside 1 to 3");
    assert_halves_match(take, 3);
}

TEST(each_open_loop_returns_to_its_own_string) {
    Patch *patch = multichannel_patch();
    const int box = patch_add_after(patch, add_strikes(patch, 2), "sdlstring~ -open a 200");
    const int loss = patch_add(patch, "*~ 0.9");
    patch_send(patch, 0, box, "decay 1000 1000, string 2 freq 300");
    patch_connect(patch, box, 1, loss, 0);
    patch_add_after(patch, loss, "loopreturn~ a");
    record_channels(patch, box, 0, 2);
    const Take take = patch_run(patch, SECONDS);
    for (int string = 0; string < 2; string++) {
        const double hz = 200.0 + 100.0 * string;
        const Partial first = measure_partial(part(take.channels[string], 0.05, 0.2), hz, hz);
        assert_near(first.t60_s * hz * db(0.9), -60.0, 1.0);
    }
}

TEST(a_bus_takes_and_gives_several_strings) {
    Patch *patch = multichannel_patch();
    record_channels(patch, patch_add(patch, "stringreceive~ -strings 2 bus 11"), 0, 2);
    patch_add_after(patch, add_strikes(patch, 4), "stringsend~ bus 10");
    patch_record(patch, add_strike(patch, 1), 0);
    patch_record(patch, add_strike(patch, 2), 0);
    const Take take = patch_try(patch, SECONDS);
    assert_int_equal(take.errors, 1);
    assert_contains(take.console, "room for 3 strings");
    assert_halves_match(take, 2);
}

TEST(the_matrices_take_all_strings_on_one_cord) {
    static const struct {
        const char *on_cord, *by_inlets, *messages;
        int strings, outputs;
    } cases[] = {{"sympathy~ 6", "sympathy~ 6", "coupling 0.1, set 2 5 -0.5", 6, 6},
                 {"sympathy~", "sympathy~ 8", "coupling 0.2", 8, 8},
                 {"stringmix~ 6 1", "stringmix~ 6 1", "width 1, gain 2 0.5", 6, 2},
                 {"stringmix~", "stringmix~ 4", "width 1, pan 3 1", 4, 2},
                 {"stringmix~", "stringmix~ 12", "width 1", 12, 2}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        Patch *patch = i == 0 ? multichannel_patch() : patch_new(RATE);
        const int box =
            patch_add_after(patch, add_strikes(patch, cases[i].strings), cases[i].on_cord);
        const int twin = patch_add(patch, cases[i].by_inlets);
        patch_send(patch, 0, box, cases[i].messages);
        patch_send(patch, 0, twin, cases[i].messages);
        for (int string = 0; string < cases[i].strings; string++) {
            patch_connect(patch, add_strike(patch, string), 0, twin, string);
        }
        if (strstr(cases[i].on_cord, "sympathy~")) {
            record_channels(patch, box, 0, cases[i].outputs);
        } else {
            patch_record(patch, box, 0);
            patch_record(patch, box, 1);
        }
        for (int output = 0; output < cases[i].outputs; output++) {
            patch_record(patch, twin, output);
        }
        assert_halves_match(patch_run(patch, SECONDS), cases[i].outputs);
    }
}

TEST(a_guitar_gives_out_its_strings) {
    static const struct {
        const char *guitar;
        int strings, lowest;
    } cases[] = {
        {"electricguitar~", 6, 40}, {"electricguitar~ seven", 7, 35}, {"acousticguitar~", 6, 40}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        const int strings = cases[i].strings;
        Patch *patch = i == 0 ? multichannel_patch() : patch_new(RATE);
        const int guitar = patch_add(patch, cases[i].guitar);
        patch_send(patch, 0, guitar, "vary 0, coupling 0, width 0, volume 0.5, channels");
        patch_send(patch, 10, guitar, format("pluck 1 0 50, pluck %d 0 50", strings));
        record_channels(patch, guitar, 3, strings + 1);
        patch_record(patch, guitar, 0);
        const Take take = patch_run(patch, 1.0);
        const Signal *heard = take.channels;
        assert_pitch(heard[0], sg_pitch_to_hz(64), 5.0);
        assert_pitch(heard[strings - 1], sg_pitch_to_hz(cases[i].lowest), 10.0);
        for (int string = 1; string <= strings; string++) {
            assert_true(string == strings - 1 || peak(heard[string]) == 0.0);
        }
        /* What is left of the mix is the body's modes, which an electric guitar has not. */
        const Signal rest =
            difference(difference(heard[strings + 1], heard[0]), heard[strings - 1]);
        assert_below(db(rms(part(rest, 0.5, 1.0)) / rms(heard[0])), i < 2 ? -100.0 : -30.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_older_pd_says_what_it_lacks_and_plays_one_string),
        cmocka_unit_test(each_channel_sounds_as_a_box_of_its_own),
        cmocka_unit_test(what_is_sent_before_dsp_starts_reaches_every_channel),
        cmocka_unit_test(a_cord_of_frequencies_tunes_the_strings_and_fewer_channels_start_over),
        cmocka_unit_test(an_exciter_plucks_one_string_or_all),
        cmocka_unit_test(each_open_loop_returns_to_its_own_string),
        cmocka_unit_test(a_bus_takes_and_gives_several_strings),
        cmocka_unit_test(the_matrices_take_all_strings_on_one_cord),
        cmocka_unit_test(a_guitar_gives_out_its_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
