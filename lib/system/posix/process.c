#define _GNU_SOURCE /* NOLINT: the C library reads it */
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/native.h"

/* A library on macOS cannot link to the variable. */
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

enum { READ_END, WRITE_END };

const char SG_PATH_LIST_SEPARATOR[] = ":";

bool sg_take_program(const char *name, SgFilePath *path) {
    return sg_is_file(name) && access(name, X_OK) == 0 && sg_absolute_path(name, path);
}

/* Returns our end, and gives the other to `theirs`. */
static FILE *open_pipe(int our_end, int *theirs) {
    int ends[2];
    if (pipe(ends) != 0) {
        return NULL;
    }
    fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC);
    fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC);
    *theirs = ends[1 - our_end];
    FILE *ours = fdopen(ends[our_end], our_end == READ_END ? "rb" : "wb");
    if (!ours) {
        close(ends[our_end]);
    }
    return ours;
}

/* Not by fork(), after which the audio thread would wait for a copy of each page that it writes. */
static int spawn(SgProcess *process, const char *const *arguments, const char *folder, int input,
                 int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(process->errors), STDERR_FILENO);
    if (folder) {
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    }
    char *const *unchanged = NULL; /* POSIX promises that, though its type does not. */
    memcpy(&unchanged, &arguments, sizeof unchanged);
    pid_t id = 0;
    const int failure = posix_spawn(&id, arguments[0], &actions, NULL, unchanged, environ);
    posix_spawn_file_actions_destroy(&actions);
    process->handle = id;
    return failure;
}

bool sg_process_start(SgProcess *process, const char *const *arguments, const char *folder) {
    /* A process that another thread started meanwhile would hold these pipes open. */
    static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
    int input = -1;
    int output = -1;
    pthread_mutex_lock(&starting);
    *process = (SgProcess){open_pipe(WRITE_END, &input), open_pipe(READ_END, &output),
                           sg_temporary_file()};
    const bool open = process->input && process->output && process->errors;
    const int failure = open ? spawn(process, arguments, folder, input, output) : errno;
    close(input);
    close(output);
    pthread_mutex_unlock(&starting);
    if (!open || failure != 0) {
        sg_process_close(process);
        errno = failure;
        return false;
    }
    return true;
}

bool sg_process_await_output(const SgProcess *process, int ms) {
    struct pollfd output = {.fd = fileno(process->output), .events = POLLIN};
    return poll(&output, 1, ms) > 0;
}

void sg_process_kill(const SgProcess *process) { kill((pid_t)process->handle, SIGKILL); }

int sg_process_wait(const SgProcess *process) {
    int status = 0;
    pid_t ended = 0;
    do {
        ended = waitpid((pid_t)process->handle, &status, 0);
    } while (ended < 0 && errno == EINTR);
    return ended > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
