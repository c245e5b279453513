#include "pd_process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_END, WRITE_END };
/* A patch that fails to load leaves Pd running with nothing to say. */
enum { PATIENCE_MS = 30000 };

static void write_message(SgSink *sink, const SgAtom *atoms, int count) {
    FILE *input = ((PdProcess *)sink)->input;
    for (int i = 0; i < count; i++) {
        if (atoms[i].word) {
            (void)fprintf(input, "s%s%c", atoms[i].word, '\0');
        } else {
            (void)fprintf(input, "f%.9g%c", atoms[i].number, '\0');
        }
    }
    (void)fprintf(input, ";%c", '\0');
}

static bool open_pipe(int ends[2]) {
    return pipe(ends) == 0 && fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC) == 0;
}

bool pd_process_start(PdProcess *pd, const char *program, const char *folder, const char *patch,
                      int rate, SgError *error) {
    char rate_text[16];
    (void)snprintf(rate_text, sizeof rate_text, "%d", rate);
    int input[2];
    int audio[2];
    *pd = (PdProcess){.job = {write_message}, .console = tmpfile()};
    if (!pd->console || !open_pipe(input) || !open_pipe(audio) || (pd->id = fork()) < 0) {
        return SG_FAIL(error, "cannot start %s: %s", program, strerror(errno));
    }
    if (pd->id == 0) {
        /* From inside the folder, because Pd would split a path at a colon. */
        if (dup2(input[READ_END], STDIN_FILENO) >= 0 &&
            dup2(audio[WRITE_END], STDOUT_FILENO) >= 0 &&
            dup2(fileno(pd->console), STDERR_FILENO) >= 0 && chdir(folder) == 0) {
            execl(program, program, "-nogui", "-batch", "-noaudio", "-nomidi", "-noprefs", "-nrt",
                  "-stderr", "-r", rate_text, "-open", patch, (char *)NULL);
        }
        perror(program);
        _exit(1);
    }
    (void)signal(SIGPIPE, SIG_IGN);
    close(input[READ_END]);
    close(audio[WRITE_END]);
    pd->input = fdopen(input[WRITE_END], "wb");
    pd->audio = fdopen(audio[READ_END], "rb");
    if (!pd->input || !pd->audio) {
        kill(pd->id, SIGKILL);
        return SG_FAIL(error, "out of memory");
    }
    return true;
}

int pd_process_read(PdProcess *pd, float *frames, int count) {
    if (pd->input) {
        (void)fclose(pd->input);
        pd->input = NULL;
        struct pollfd first = {.fd = fileno(pd->audio), .events = POLLIN};
        if (poll(&first, 1, PATIENCE_MS) <= 0) {
            return 0;
        }
    }
    return (int)fread(frames, 2 * sizeof *frames, (size_t)count, pd->audio);
}

FILE *pd_process_finish(PdProcess *pd) {
    kill(pd->id, SIGKILL);
    waitpid(pd->id, NULL, 0);
    if (pd->input) {
        (void)fclose(pd->input);
    }
    (void)fclose(pd->audio);
    rewind(pd->console);
    return pd->console;
}
