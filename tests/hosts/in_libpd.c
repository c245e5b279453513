/* The guitars in libpd. scripts/hosts builds and runs this. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

#include "hosts/plugin.h"
#include "support/measure.h"

enum { BUFFER_MS = 1000 * PLUGIN_BUFFER / PLUGIN_RATE };

typedef struct {
    int ms; /* a multiple of BUFFER_MS */
    const char *messages;
} Event;

static const Event PIECE[] = {
    {0, "; acoustic 45 100; electric 64 90"},
    {100, "; acoustic model steel"},
    {120, "; acoustic 57 100"},
    {400, "; electric model bass, 33 100"},
    {600, "; acoustic model twelve; score read examples/study.score, play"},
    {1400, "; score stop, read examples/greensleeves.mid, play"},
    {0}};
static const double PIECE_S = 2.5;

static bool has_instances;

/* The disk: while it is stalled, no file opens. */
static atomic_bool stalled, timed_out;
static atomic_int disk_ms;

static void sleep_ms(int ms) { nanosleep(&(struct timespec){0, ms * 1000000L}, NULL); }

/* NOLINTNEXTLINE: the C library's names for the parameters are reserved */
__attribute__((visibility("default"))) FILE *fopen(const char *path, const char *mode) {
    FILE *(*real)(const char *, const char *) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "fopen");
    sleep_ms(disk_ms);
    for (int ms = 0; stalled && !timed_out; ms++) {
        sleep_ms(1);
        timed_out = ms > 5000;
    }
    return real(path, mode);
}

typedef struct {
    Plugin plugin;
    const Event *events;
    Signal sound;
    bool live;
    bool printed;
} Session;

static void wait_until(struct timespec start, long ms) {
    const long ns = start.tv_nsec + ms % 1000 * 1000000;
    const struct timespec due = {start.tv_sec + ms / 1000 + ns / 1000000000, ns % 1000000000};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

static void *run(void *argument) {
    Session *session = argument;
    const Event *event = session->events;
    struct timespec start;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int buffer = 0; (buffer + 1) * PLUGIN_BUFFER <= session->sound.length; buffer++) {
        if (session->live) {
            wait_until(start, buffer * BUFFER_MS);
        }
        for (; event->messages && event->ms == buffer * BUFFER_MS; event++) {
            plugin_send(session->plugin, event->messages);
        }
        plugin_process(session->plugin, session->sound.samples + buffer * PLUGIN_BUFFER);
    }
    session->printed = strstr(plugins_console(), "error") != NULL;
    return NULL;
}

static Signal play(Plugin plugin, const Event *events, double seconds, bool live) {
    Session session = {plugin, events, new_signal(seconds, PLUGIN_RATE), live};
    run(&session);
    assert_false(session.printed);
    return session.sound;
}

static Signal bounce(const Event *events, double seconds) {
    const Plugin plugin = plugin_new();
    const Signal sound = play(plugin, events, seconds, false);
    plugin_free(plugin);
    return sound;
}

static void assert_same(Signal a, Signal b) {
    assert_above(peak(a), 0.01);
    assert_int_equal(memcmp(a.samples, b.samples, (size_t)a.length * sizeof(float)), 0);
}

static void assert_pitch(Signal sound, double hz) {
    assert_above(amplitude_at(sound, hz), 1e-3);
    assert_near(cents(measure_partial(sound, hz, hz).hz, hz), 0.0, 3.0);
}

/* This comes first, so that the instance which loads the objects is one that is freed. */
TEST(instances_may_be_freed_and_made_again) {
    if (!has_instances) {
        skip();
    }
    for (int round = 0; round < 3; round++) {
        const Plugin plugin = plugin_new();
        const Signal sound =
            play(plugin, (const Event[]){{0, "; acoustic model steel, 57 100"}, {0}}, 0.6, false);
        assert_pitch(part(sound, 0.2, 0.6), 220.0);
        plugin_send(plugin, "; acoustic volume -1; score tempo x; electric model none");
        const char *console = plugins_console();
        assert_contains(console, "guitarmodel: volume");
        assert_contains(console, "guitarscore: tempo");
        assert_contains(console, "guitarmodel: none");
        plugin_free(plugin);
    }
}

TEST(two_instances_on_two_threads_sound_as_each_does_alone) {
    if (!has_instances) {
        skip();
    }
    Session sessions[] = {{plugin_new(), PIECE, new_signal(PIECE_S, PLUGIN_RATE)},
                          {plugin_new(), PIECE + 2, new_signal(PIECE_S, PLUGIN_RATE)}};
    pthread_t threads[SG_COUNT(sessions)];
    for (int i = 0; i < SG_COUNT(sessions); i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, run, &sessions[i]), 0);
    }
    for (int i = 0; i < SG_COUNT(sessions); i++) {
        pthread_join(threads[i], NULL);
    }
    for (int i = 0; i < SG_COUNT(sessions); i++) {
        assert_false(sessions[i].printed);
        plugin_free(sessions[i].plugin);
        assert_same(sessions[i].sound, bounce(sessions[i].events, PIECE_S));
    }
}

TEST(two_bounces_are_the_same_to_the_bit_however_slow_the_disk) {
    const Signal first = bounce(PIECE, PIECE_S);
    const Plugin plugin = plugin_new();
    disk_ms = 40;
    const Signal second = play(plugin, PIECE, PIECE_S, false);
    disk_ms = 0;
    plugin_free(plugin);
    assert_same(first, second);
}

static double onset_ms(Signal sound) { return 1e3 * first_above(sound, 1e-6) / sound.rate; }

TEST(a_bounce_is_on_time) {
    const Event after_model[] = {{100, "; acoustic model steel"}, {120, "; acoustic 57 100"}, {0}};
    assert_between(onset_ms(bounce(after_model, 0.3)), 120.0, 121.0);
    const Event after_read[] = {{100, "; score read examples/study.score, play"}, {0}};
    assert_between(onset_ms(bounce(after_read, 0.3)), 100.0, 101.0);
}

/* Plays in real time until that must have shown. */
static Plugin live_plugin(void) {
    const Plugin plugin = plugin_new();
    play(plugin, (const Event[]){{0}}, 2.0, true);
    return plugin;
}

TEST(a_live_performance_does_not_wait_for_the_disk) {
    const Plugin plugin = live_plugin();
    stalled = true;
    const Event events[] = {{0, "; acoustic 57 100; electric model bass, 45 100"},
                            {100, "; score read examples/study.score"},
                            {0}};
    const Signal meanwhile = play(plugin, events, 1.0, true);
    stalled = false;
    assert_false(timed_out);
    assert_pitch(part(meanwhile, 0.5, 1.0), 220.0);
    assert_pitch(part(play(plugin, (const Event[]){{0}}, 2.0, true), 1.5, 2.0), 110.0);
    plugin_free(plugin);
}

TEST(a_bounce_after_live_playing_is_on_time) {
    for (int declared = 0; declared < 2; declared++) {
        const Plugin plugin = live_plugin();
        if (declared) {
            plugin_send(plugin, "; offline 1");
        } else {
            sleep_ms(600);
        }
        disk_ms = 40;
        const Event events[] = {{0, "; acoustic model steel"}, {20, "; acoustic 57 100"}, {0}};
        assert_between(onset_ms(play(plugin, events, 0.2, false)), 20.0, 21.0);
        disk_ms = 0;
        plugin_free(plugin);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instances_may_be_freed_and_made_again),
        cmocka_unit_test(two_instances_on_two_threads_sound_as_each_does_alone),
        cmocka_unit_test(two_bounces_are_the_same_to_the_bit_however_slow_the_disk),
        cmocka_unit_test(a_bounce_is_on_time),
        cmocka_unit_test(a_live_performance_does_not_wait_for_the_disk),
        cmocka_unit_test(a_bounce_after_live_playing_is_on_time),
    };
    has_instances = plugins_setup();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
