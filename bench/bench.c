/* The benchmark of docs/performance.md. It runs in the folder that holds the stopwatch and the
 * rivals. Runs take turns over several rounds, and the fastest of each counts. */
#include <stdio.h>
#include <stdlib.h>

#include "blocks.h"
#include "cpu_time.h"
#include "dsp/numeric.h"
#include "run.h"

enum { ROUNDS = 25 };

#define VIBRATO "style vibrato 5.5 20 0, " CHORD
#define LOOP "stiffness 1e-4, decay 6 1 3000"

enum { EMPTY, NOISE, STK };

static const Run RUNS[] = {
    {"empty patch", "t a", "0", 1},
    {"noise alone", "t a", "0", 0, true},
    {"STK Guitar", "./stk"},
    {"acoustic", "acousticguitar~", CHORD, 1},
    {"electric", "electricguitar~", CHORD, 1},
    {"Faust nylonGuitar", "./faust-nylon"},
    {"Faust elecGuitar", "./faust-electric"},
    {"acoustic, paper1998", "acousticguitar~ paper1998", CHORD, 1},
    {"acoustic, multirate", "acousticguitar~ classical 0 multirate", CHORD, 1},
    {"acoustic, 96 kHz", "acousticguitar~", CHORD, 1, .high_rate = true},
    {"multirate, 96 kHz", "acousticguitar~ classical 0 multirate", CHORD, 1, .high_rate = true},
    {"acoustic, vibrato", "acousticguitar~", VIBRATO, 1},
    {"electric, vibrato", "electricguitar~", VIBRATO, 1},
    {"bass, 4 strings", "electricguitar~ bass", "43 100, 38 100, 33 100, 28 100", 1},
    {"twelve, 12 strings", "acousticguitar~ twelve", CHORD, 1},
    {"acoustic, silent", "acousticguitar~", "vary 0", 1},
    {"electric, silent", "electricguitar~", "vary 0", 1},
    {"acoustic, each of 10", "acousticguitar~", CHORD, 10},
    {"electric, each of 10", "electricguitar~", CHORD, 10},
    {"sdlstring~", "sdlstring~", LOOP, 10, true},
    {"sdlstring~, vibrato", "sdlstring~", LOOP ", vibrato 5 20", 10, true},
    {"sdlstring~, 16 partials", "sdlstring~", LOOP ", partials 6 5 6 5 4 5 4 3 4 3 2 3 2 2 1 2", 10,
     true},
    {"ilfr~", "ilfr~", "modes 105 6 3 205 10 3 248 10 2", 10, true},
    {"pluckexc~", "pluckexc~", "pluck", 10},
    {"timbre~", "timbre~", "dynamics 0.5", 10, true},
    {"pluckpoint~", "pluckpoint~", "stiffness 1e-4", 10, true},
    {"pickup~", "pickup~", "stiffness 1e-4", 10, true},
    {"sympathy~", "sympathy~", "coupling 0.001", 10, true},
    {"stringmix~", "stringmix~", "width 1", 10, true}};

/* These are in every release. */
static bool is_six_string_guitar(const Run *run) {
    return strstr(run->object, "guitar~") && !strstr(run->name, " strings");
}

static bool is_wanted(int run, const char *filter) {
    return run <= STK || strstr(RUNS[run].name, filter);
}

static int compare(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* Returns this run's time. */
static double keep_fastest(Output *best, int run, const char *library) {
    const Output output = time_run(&RUNS[run], library, SECONDS, false);
    if (best->text[0] == '\0' || figure(&output, "mean") < figure(best, "mean")) {
        *best = output;
    }
    return figure(&output, "mean");
}

/* One copy's share of a figure, less that of the patch around it. */
static double net(const Output *best, const Output *output, int run, const char *name) {
    const Output *bare = &best[RUNS[run].noise_in ? NOISE : EMPTY];
    return RUNS[run].messages ? (figure(output, name) - figure(bare, name)) / RUNS[run].copies
                              : figure(output, name);
}

static void time_means(const char *filter, const char *other_library) {
    static Output best[SG_COUNT(RUNS)];
    static Output other[SG_COUNT(RUNS)];
    /* Of runs that follow each other, and so find the machine in the same mood. */
    static double ratios[SG_COUNT(RUNS)][ROUNDS];
    for (int i = 0; i < ROUNDS * SG_COUNT(RUNS); i++) {
        const int run = i % SG_COUNT(RUNS);
        const double ns = is_wanted(run, filter) ? keep_fastest(&best[run], run, OWN_LIBRARY) : 0.0;
        if (is_wanted(run, filter) && *other_library && is_six_string_guitar(&RUNS[run])) {
            ratios[run][i / SG_COUNT(RUNS)] = ns / keep_fastest(&other[run], run, other_library);
        }
    }
    printf("%-26s %10s %8s %8s %8s %s\n", "", "ns/sample", "of STK", "load ms", "MB",
           *other_library ? "  the other library's ns, ms and MB; the median ratio to it" : "");
    for (int i = STK; i < SG_COUNT(RUNS); i++) {
        if (!is_wanted(i, filter)) {
            continue;
        }
        const double ns = net(best, &best[i], i, "mean");
        printf("%-26s %10.2f %8.3f", RUNS[i].name, ns, ns / figure(&best[STK], "mean"));
        if (strstr(RUNS[i].object, "guitar~")) {
            printf(" %8.1f %8.2f", net(best, &best[i], i, "load") / 1e6,
                   net(best, &best[i], i, "memory") / 1024.0);
        }
        if (other[i].text[0] != '\0') {
            qsort(ratios[i], ROUNDS, sizeof **ratios, compare);
            const double other_ns = net(best, &other[i], i, "mean");
            printf(" %10.2f %8.1f %8.2f %8.3f", other_ns, net(best, &other[i], i, "load") / 1e6,
                   net(best, &other[i], i, "memory") / 1024.0, ratios[i][ROUNDS / 2]);
        }
        printf("\n");
    }
}

/* The first argument keeps only the runs whose name has it. The second is another release's
 * library. */
int main(int argc, char **argv) {
    const char *filter = argc > 1 ? argv[1] : "";
    time_means(filter, argc > 2 ? argv[2] : "");
    if (strstr("blocks", filter)) {
        time_blocks();
    }
    return EXIT_SUCCESS;
}
