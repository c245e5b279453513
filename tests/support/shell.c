#include "support/shell.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/sound.h"
#include "model/text.h"
#include "system/host.h"
#include "system/sound_file.h"

static SgFilePath work;

#ifdef _WIN32
/* The tests that are built for Windows have no shell. */
static bool make_scratch_folder(void) {
    work = sg_path("%s/sdlguitar-test-%ld", getenv("TEMP"), sg_process_id());
    return sg_make_folder(work.text);
}

static int run_line(const char *line) {
    fail_msg("no shell for: %s", line);
    return -1;
}
#else
#include <sys/wait.h>

static bool make_scratch_folder(void) {
    char name[] = "/tmp/sdlguitar-test-XXXXXX";
    return mkdtemp(name) && sg_absolute_path(name, &work) && setenv("WORK", work.text, 1) == 0;
}

static int run_line(const char *line) {
    const int status = system(line); /* NOLINT(cert-env33-c): the tests are its only source */
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
#endif

static void remove_work(void) { sg_remove_tree(work.text); }

__attribute__((constructor)) static void make_work(void) {
    if (!getenv("SDLGUITAR_BUILD") || !make_scratch_folder() || atexit(remove_work) != 0) {
        (void)fputs("run the tests with make, which sets SDLGUITAR_BUILD\n", stderr);
        _Exit(1);
    }
}

bool is_under_wine(void) { return getenv("SDLGUITAR_WINE") != NULL; }

const char *in_work(const char *name) { return format("%s/%s", work.text, name); }

const char *in_library(const char *name) {
    return format("%s/sdlguitar/%s", getenv("SDLGUITAR_BUILD"), name);
}

static Run run_after(const char *start, const char *pattern, va_list arguments) {
    char command[4096];
    (void)vsnprintf(command, sizeof command, pattern, arguments);
    const int status =
        run_line(format("(%s%s) </dev/null >\"$WORK/.output\" 2>&1", start, command));
    return (Run){status, read_text(in_work(".output"))};
}

Run shell(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const Run run = run_after("", pattern, arguments);
    va_end(arguments);
    return run;
}

Run sdlguitar(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const Run run =
        run_after("cd \"$WORK\" && \"$SDLGUITAR_BUILD/bin/sdlguitar\" ", pattern, arguments);
    va_end(arguments);
    return run;
}

const char *write_bytes(const char *name, const void *bytes, size_t size) {
    const char *path = in_work(name);
    FILE *file = sg_open(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *write_text(const char *name, const char *text) {
    return write_bytes(name, text, strlen(text));
}

const char *write_sound(const char *name, Signal signal) {
    const char *path = in_work(name);
    SF_INFO info = {
        .samplerate = (int)signal.rate, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sg_sf_open(path, SFM_WRITE, &info);
    assert_non_null(file);
    assert_int_equal(sf_write_float(file, signal.samples, signal.length), signal.length);
    sf_close(file);
    return path;
}

const char *read_text(const char *path) {
    SgError error;
    char *text = sg_text_read(path, &error);
    if (!text) {
        fail_msg("%s", error.text);
    }
    return keep(text);
}

Signal read_sound(const char *path) {
    SgError error;
    SgSound sound = {0};
    if (!sg_sound_read(&sound, path, 3600.0, &error)) {
        fail_msg("%s", error.text);
    }
    return (Signal){keep(sound.samples), sound.length, sound.rate};
}
