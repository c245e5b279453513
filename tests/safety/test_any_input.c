/* Seeded random sequences of every message, with extreme values, wrong types and wild signals. */
#include <stdlib.h>

#include "support/patch.h"

enum { MOST_SELECTORS = 100, MESSAGES = 500, STEP_MS = 4 };

static const char *const VALUES[] = {"0",       "1",     "2",   "3",    "6",    "-1",   "0.5",
                                     "0.99999", "-0.99", "12",  "16",   "100",  "127",  "1000",
                                     "5999",    "1e-30", "1e9", "-1e9", "3e38", "1e39", "nan",
                                     "all",     "up",    "pca", "t60",  "Am7",  "x"};
static const char *const WILD[] = {"0", "0", "0", "nan", "1e39", "-3e38", "1e11", "1e-39", "1"};

#define STRING_AT_REST "freq 220, decay 0.3, stiffness 0, bend 0, vibrato 0 0, direct 1, clear"
#define GUITAR_AT_REST                                                                             \
    "panic, reset, style, midimode keyboard, keyswitches -1, chordkeys 0, vary 0, panic"

static const struct {
    const char *name, *calming, *note;
    bool takes_signal;
} OBJECTS[] = {
    {"sdlstring~", STRING_AT_REST, NULL, true},
    {"ilfr~", "modes 220 8 1, factor 0, order 3, clear", NULL, true},
    {"timbre~", "shape, dynamics 1", NULL, true},
    {"pluckpoint~", "position 0.2", NULL, true},
    {"pickup~", "preset bridge, gain 1", NULL, true},
    {"sympathy~", "0 0 0 0 0 0, set 1 1 1", NULL, true},
    {"stringmix~", "0 0 0 0 0 0, level 1, width 0, gain 1 1, place 1 0", NULL, true},
    {"halfband~", "0 0, factor 2", NULL, true},
    {"guitarroom~", "0 0, level 0.3, decay 0.3, clear", NULL, true},
    {"guitarbody~", "model paper1998, mix 1, clear", NULL, true},
    {"guitarcabinet~", "open, clear", NULL, true},
    {"pluckexc~", "clear, gain 1, freq 220, pulse, mode plectrum", "pluck"},
    {"acousticguitar~", GUITAR_AT_REST, "57 60"},
    {"electricguitar~", GUITAR_AT_REST, "57 60"},
    {"guitarmodel", "reset, fader 3 1, bend 3 0, vibrato 3 0 0, touch 3, panic", "note 3 2 57 60"},
    {"guitarscore", "stop", "stop"}};

static const char *pick(uint32_t *random, const char *const *words, int count) {
    return words[(int)((sg_random(random) + 1.0) / 2.0 * count)];
}

static void send_nonsense(Patch *patch, int box, const char *name, uint32_t *random) {
    const char *selectors[MOST_SELECTORS] = {"list", "string", "volume", "coupling"};
    int count = strstr(name, "guitar~") ? 4 : 1;
    char *rest = NULL;
    for (char *word = strtok_r(format("%s", shell("tests/support/messages-of %s", name).output),
                               "\n", &rest);
         word; word = strtok_r(NULL, "\n", &rest)) {
        selectors[count++] = word;
    }
    for (int i = 0; i < MESSAGES; i++) {
        const char *message = pick(random, selectors, count);
        for (int left = (int)(2.0 + 2.0 * sg_random(random)) + (i % 10 == 0) * 3; left > 0;
             left--) {
            message =
                format("%s %s", message, pick(random, VALUES, SG_COUNT(VALUES) / (1 + i % 2)));
        }
        patch_send(patch, 1 + i * STEP_MS, box, message);
    }
}

static Signal abuse(int object, double rate, uint32_t random) {
    const char *name = OBJECTS[object].name;
    const double calm_ms = MESSAGES * STEP_MS + 200.0;
    Patch *patch = patch_new(rate);
    const int filter = patch_add(patch, "watchdog");
    const int box = patch_add_after(patch, filter, name);
    patch_send(patch, 0, filter,
               strcmp(name, "guitarscore") == 0 ? "denormals, read examples/lead.score"
                                                : "denormals");
    send_nonsense(patch, filter, name, &random);
    patch_send(patch, calm_ms, box, OBJECTS[object].calming);
    if (OBJECTS[object].takes_signal) {
        const int values = patch_add(patch, "watchdog");
        patch_connect(patch, patch_add_after(patch, values, "sig~"), 0, box, 0);
        patch_connect(patch, patch_add_impulse(patch, calm_ms + 500.0), 0, box, 0);
        for (int ms = 1; ms < MESSAGES * STEP_MS + 50; ms += 23) {
            patch_send(patch, ms, values,
                       format("list %s",
                              ms < MESSAGES * STEP_MS ? pick(&random, WILD, SG_COUNT(WILD)) : "0"));
        }
    } else {
        patch_send(patch, calm_ms + 500.0, box, OBJECTS[object].note);
    }
    const int heard =
        strcmp(name, "guitarmodel") == 0   ? patch_add_after(patch, box, "guitar-stages~ 0")
        : strcmp(name, "guitarscore") == 0 ? patch_add_after(patch, box, "acousticguitar~")
                                           : box;
    if (strncmp(name, "guitar", 6) == 0 || strstr(name, "guitar~")) {
        patch_send(patch, calm_ms + 1200.0, strcmp(name, "guitarscore") == 0 ? heard : box,
                   "panic");
    }
    patch_record(patch, heard, 0);
    const Signal sound = patch_try(patch, calm_ms / 1e3 + 2.5).channels[0];
    for (int n = 0; n < sound.length; n++) {
        if (!sg_is_finite((double)sound.samples[n])) {
            fail_msg("%s at %g Hz: sample %d is not finite", name, rate, n);
        }
    }
    return part(sound, calm_ms / 1e3 + 0.49, calm_ms / 1e3 + 2.5);
}

TEST(the_output_stays_finite_ends_in_zero_and_the_next_note_is_in_tune) {
    static const double rates[] = {8000.0, 44100.0, 192000.0};
    const char *asked = getenv("SEEDS");
    for (int i = 0; i < SG_COUNT(OBJECTS) * SG_COUNT(rates) * (asked ? strtol(asked, NULL, 10) : 1);
         i++) {
        const int object = i % SG_COUNT(OBJECTS);
        const char *name = OBJECTS[object].name;
        const Signal after = abuse(object, rates[i / SG_COUNT(OBJECTS) % SG_COUNT(rates)],
                                   sg_random_state((uint32_t)i));
        const bool has_pitch =
            object <= 1 || strstr(name, "guitar~") || strcmp(name, "guitarmodel") == 0;
        const double strayed =
            has_pitch
                ? cents(measure_partial(part(after, 0.1, object <= 1 ? 0.3 : 0.6), 220.0, 220.0).hz,
                        220.0)
                : 0.0;
        if (peak(part(after, 1.9, 2.0)) != 0.0 || !(fabs(strayed) < 2.0) ||
            (peak(after) < 1e-5 && strcmp(name, "guitarscore") != 0)) {
            fail_msg("%s, round %d: peak %g, tail %g, %g cents", name, i, peak(after),
                     peak(part(after, 1.9, 2.0)), strayed);
        }
        drop_kept();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_output_stays_finite_ends_in_zero_and_the_next_note_is_in_tune),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
