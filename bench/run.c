#include "run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cpu_time.h"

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

Output time_run(const Run *run, const char *library, int seconds, bool every_block) {
    Output output = {""};
    if (run->messages) {
        write_patch(run, seconds, every_block);
    }
    char pd[2000];
    (void)snprintf(pd, sizeof pd,
                   "pd -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr -r %d -path '%s' "
                   "-open run.pd -send 'pd dsp 1' 2>&1",
                   run->high_rate ? 2 * RATE : RATE, library);
    /* NOLINTNEXTLINE(cert-env33-c): the commands are the benchmark's own. */
    FILE *pipe = popen(run->messages ? pd : run->object, "r");
    if (!pipe || fread(output.text, 1, OUTPUT_SIZE - 1, pipe) == 0 || pclose(pipe) != 0 ||
        strncmp(output.text, "mean ", 5) != 0) {
        (void)fprintf(stderr, "%s failed:\n%s\n", run->name, output.text);
        exit(EXIT_FAILURE);
    }
    return output;
}

double figure(const Output *output, const char *name) {
    const char *place = strstr(output->text, name);
    return place ? strtod(place + strlen(name), NULL) : 0.0;
}
