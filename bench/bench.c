/* The benchmark of docs/performance.md. It runs in the folder that holds the stopwatch and the
 * rivals. Runs take turns over several rounds, and the fastest of each counts. */
#include <stdio.h>
#include <stdlib.h>

#include "cpu_time.h"
#include "dsp/numeric.h"

enum { ROUNDS = 7, CHORDS = 2000, OUTPUT_SIZE = 4096 };

typedef struct {
    const char *name;
    const char *object;   /* or a rival's program, which has no messages */
    const char *messages; /* sent once a second */
    int copies;
    bool noise_in;
} Run;

#define CHORD "64 100, 59 100, 55 100, 50 100, 45 100, 40 100"
#define VIBRATO "style vibrato 5.5 20 0, " CHORD
#define LOOP "stiffness 1e-4, decay 6 1 3000"

enum { EMPTY, NOISE, STK, ACOUSTIC, ELECTRIC };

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
    {"acoustic, vibrato", "acousticguitar~", VIBRATO, 1},
    {"electric, vibrato", "electricguitar~", VIBRATO, 1},
    {"acoustic, silent", "acousticguitar~", "vary 0", 1},
    {"electric, silent", "electricguitar~", "vary 0", 1},
    {"acoustic, each of 10", "acousticguitar~", CHORD, 10},
    {"electric, each of 10", "electricguitar~", CHORD, 10},
    {"acoustic, each of 100", "acousticguitar~", CHORD, 100},
    {"electric, each of 100", "electricguitar~", CHORD, 100},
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

static void write_patch(const Run *run, int seconds, bool every_block) {
    FILE *patch = fopen("run.pd", "w");
    if (!patch) {
        exit(EXIT_FAILURE);
    }
    (void)fprintf(patch, "#N canvas 0 0 400 300 12;\n#X obj 0 0 stopwatch %d %d;\n#X msg 0 0 ",
                  seconds, every_block);
    for (const char *c = run->messages; *c; c++) {
        (void)fprintf(patch, *c == ',' ? " \\%c" : "%c", *c);
    }
    (void)fprintf(patch, ";\n#X connect 0 0 1 0;\n#X obj 0 0 %s;\n",
                  run->noise_in ? "noise~" : "f");
    for (int box = 3; box < 3 + run->copies; box++) {
        (void)fprintf(patch, "#X obj 0 0 %s;\n#X connect 1 0 %d 0;\n#X connect 2 0 %d 0;\n",
                      run->object, box, box);
    }
    (void)fclose(patch);
}

typedef struct {
    char text[OUTPUT_SIZE];
} Output;

static Output time_run(const Run *run, int seconds, bool every_block) {
    Output output = {""};
    if (run->messages) {
        write_patch(run, seconds, every_block);
    }
    /* NOLINTNEXTLINE(cert-env33-c): the commands are this file's own. */
    FILE *pipe = popen(run->messages ? "pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -r "
                                       "48000 -path ../sdlguitar -open run.pd -send 'pd dsp 1' 2>&1"
                                     : run->object,
                       "r");
    if (!pipe || fread(output.text, 1, OUTPUT_SIZE - 1, pipe) == 0 || pclose(pipe) != 0 ||
        strncmp(output.text, "mean ", 5) != 0) {
        (void)fprintf(stderr, "%s failed:\n%s\n", run->name, output.text);
        exit(EXIT_FAILURE);
    }
    return output;
}

static double figure(const Output *output, const char *name) {
    const char *place = strstr(output->text, name);
    return place ? strtod(place + strlen(name), NULL) : 0.0;
}

static bool is_wanted(int run, const char *filter) {
    return run <= STK || strstr(RUNS[run].name, filter);
}

static void time_means(const char *filter) {
    static Output best[SG_COUNT(RUNS)];
    for (int i = 0; i < ROUNDS * SG_COUNT(RUNS); i++) {
        const int run = i % SG_COUNT(RUNS);
        if (is_wanted(run, filter)) {
            const Output output = time_run(&RUNS[run], RUNS[run].copies > 10 ? 2 : SECONDS, false);
            if (i == run || figure(&output, "mean") < figure(&best[run], "mean")) {
                best[run] = output;
            }
        }
    }
    printf("%-26s %10s %8s %8s %8s\n", "", "ns/sample", "of STK", "load ms", "MB");
    for (int i = STK; i < SG_COUNT(RUNS); i++) {
        const Run *run = &RUNS[i];
        const Output *bare = &best[run->noise_in ? NOISE : EMPTY];
        const double ns = run->messages
                              ? (figure(&best[i], "mean") - figure(bare, "mean")) / run->copies
                              : figure(&best[i], "mean");
        if (!is_wanted(i, filter)) {
            continue;
        }
        printf("%-26s %10.2f %8.3f", run->name, ns, ns / figure(&best[STK], "mean"));
        if (strstr(run->object, "guitar~")) {
            printf(" %8.1f %8.2f",
                   (figure(&best[i], "load") - figure(bare, "load")) / 1e6 / run->copies,
                   (figure(&best[i], "memory") - figure(bare, "memory")) / 1024.0 / run->copies);
        }
        printf("\n");
    }
}

static void time_blocks(void) {
    static const Run space = {"pluck space, 6 pulses", "pluckexc~ pca", "point 0.3 0.3, pluck", 6};
    const Run *runs[] = {&RUNS[ACOUSTIC], &RUNS[ELECTRIC], &space, &RUNS[EMPTY]};
    printf("\nThe slowest block while six notes start, in microseconds of its %.0f:\n",
           1e6 * BLOCK / RATE);
    printf("%-26s %10s %8s %17s\n", "", "median", "99.9%", "worst of any block");
    for (int i = 0; i < SG_COUNT(runs); i++) {
        const Output output = time_run(runs[i], CHORDS, true);
        printf("%-26s %10.0f %8.0f %17.0f\n", runs[i]->name, figure(&output, "median") / 1e3,
               figure(&output, "rare") / 1e3, figure(&output, "worst") / 1e3);
    }
}

/* An argument keeps only the runs whose name has it. */
int main(int argc, char **argv) {
    const char *filter = argc > 1 ? argv[1] : "";
    time_means(filter);
    if (strstr("blocks", filter)) {
        time_blocks();
    }
    return EXIT_SUCCESS;
}
