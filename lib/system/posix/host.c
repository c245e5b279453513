#include "system/host.h"

#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "system/files.h"

int sg_processor_count(void) {
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int)count : 1;
}

long sg_process_id(void) { return getpid(); }

char *sg_environment(const char *name) {
    const char *value = getenv(name);
    return value ? strdup(value) : NULL;
}

bool sg_own_program(SgFilePath *path) {
#ifdef __APPLE__
    SgFilePath started;
    uint32_t size = sizeof started.text;
    return _NSGetExecutablePath(started.text, &size) == 0 && sg_absolute_path(started.text, path);
#else
    return sg_absolute_path("/proc/self/exe", path);
#endif
}

SgFunction sg_pd_function(const char *name) {
    void *program = dlopen(NULL, RTLD_LAZY);
    const void *address = dlsym(program, name);
    dlclose(program);
    SgFunction function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

bool sg_is_terminal(FILE *stream) { return isatty(fileno(stream)); }

void sg_make_binary(FILE *stream) { (void)stream; }

char **sg_start_command(char **argv) { return argv; }

void sg_catch_signals(void (*note)(int)) {
    const struct sigaction action = {.sa_handler = note};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}
