#include "pd_process.h"

#include <errno.h>
#include <stdlib.h>

#include "options.h"

/* For a program that is no Pd, and neither plays nor ends. */
enum { PATIENCE_MS = 30000 };

static void write_message(SgSink *sink, const SgAtom *atoms, int count) {
    FILE *input = ((PdProcess *)sink)->process.input;
    for (int i = 0; i < count; i++) {
        if (atoms[i].word) {
            (void)fprintf(input, "s%s%c", atoms[i].word, '\0');
        } else {
            (void)fprintf(input, "f%.9g%c", atoms[i].number, '\0');
        }
    }
    (void)fprintf(input, ";%c", '\0');
}

bool pd_process_start(PdProcess *pd, const char *program, const char *folder, const char *patch,
                      int rate, SgError *error) {
    if (!sg_is_file(sg_path("%s/%s", folder, patch).text)) {
        return SG_FAIL(error, "%s is missing from %s", patch, folder);
    }
    char rate_text[16];
    (void)snprintf(rate_text, sizeof rate_text, "%d", rate);
    /* Pd runs in the folder and never learns its name: it would split the name at a colon, and on
     * Windows it loads no object by a name outside ASCII. */
    const SgFilePath opening = sg_path("pd open %s .", patch);
    const char *const arguments[] = {program,    "-nogui",     "-batch",  "-noaudio", "-nomidi",
                                     "-noprefs", "-nrt",       "-stderr", "-r",       rate_text,
                                     "-send",    opening.text, NULL};
    *pd = (PdProcess){.job = {write_message}};
    return sg_process_start(&pd->process, arguments, folder) ||
           SG_FAIL(error, "cannot start %s: %s", program, strerror(errno));
}

int pd_process_read(PdProcess *pd, float *frames, int count) {
    if (pd->process.input) {
        sg_process_end_input(&pd->process);
        if (!sg_process_await_output(&pd->process, PATIENCE_MS)) {
            return 0;
        }
    }
    return (int)fread(frames, 2 * sizeof *frames, (size_t)count, pd->process.output);
}

/* What follows `start`, or NULL if the line has another start. */
static const char *after(const char *line, const char *start) {
    return strncmp(line, start, strlen(start)) == 0 ? line + strlen(start) : NULL;
}

static void pass_on(const SgError *line) {
    if (line->text[0] != '\0') {
        say("%s", line->text);
    }
}

/* Pd names an object that it cannot create, and says so in the next line. So each line waits for
 * the next before it is passed on. All that follows such a failure comes of it, and is left out. */
static bool read_console(FILE *console, double end_s, int *notes, SgError *error) {
    SgError held = {""};
    SgError line;
    bool clean = true;
    while (fgets(line.text, sizeof line.text, console)) {
        line.text[strcspn(line.text, "\r\n")] = '\0';
        const char *note_ms = after(line.text, "note: ");
        if (note_ms && strtod(note_ms, NULL) >= 1e3 * end_s) {
            break; /* Pd runs ahead of what is read. */
        }
        if (strstr(line.text, "... couldn't create")) {
            const char *name = strstr(held.text, ": ");
            name = name ? name + 2 : held.text;
            return SG_FAIL(error,
                           "Pd could not create [%.*s]: it is missing from the library, or was not "
                           "built for this Pd's processor and size of float",
                           (int)strcspn(name, " "), name);
        }
        if (note_ms) {
            ++*notes;
        } else if (!after(line.text, "guitarscore: warning") && !strstr(line.text, "'-nrt'")) {
            clean = clean && !strstr(line.text, "error: ");
            pass_on(&held);
            held = line;
        }
    }
    pass_on(&held);
    return clean || SG_FAIL(error, "Pd reported an error, so nothing was written");
}

bool pd_process_finish(PdProcess *pd, double end_s, int *notes, SgError *error) {
    sg_process_kill(&pd->process);
    sg_process_finish(&pd->process);
    const bool clean = read_console(pd->process.errors, end_s, notes, error);
    (void)fclose(pd->process.errors);
    return clean;
}
