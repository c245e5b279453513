#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>

#include "system/native.h"
#include "system/windows/wide.h"

enum { PIPE_BYTES = 1 << 16, LONGEST_LINE = 1 << 15, GLANCE_MS = 5 };

const char SG_PATH_LIST_SEPARATOR[] = ";";

/* Never a batch file, whose arguments would go through a shell. */
bool sg_take_program(const char *name, SgFilePath *path) {
    const char *ending = sg_path_ending(name);
    const bool whole = _stricmp(ending, ".exe") == 0 || _stricmp(ending, ".com") == 0;
    const SgFilePath file = sg_path("%s%s", name, whole ? "" : ".exe");
    return sg_is_file(file.text) && sg_absolute_path(file.text, path);
}

typedef struct {
    wchar_t text[LONGEST_LINE];
    int length;
} CommandLine;

static void put(CommandLine *line, wchar_t letter, int count) {
    for (int i = 0; i < count && line->length < LONGEST_LINE - 1; i++) {
        line->text[line->length++] = letter;
    }
}

/* A program splits its line itself. It takes backslashes as they are, except before a quotation
 * mark, where two stand for one and an odd one makes the mark part of the argument. */
static void put_argument(CommandLine *line, const char *argument) {
    const SgWidePath wide = sg_wide(argument);
    int backslashes = 0;
    put(line, L'"', 1);
    for (const wchar_t *letter = wide.text; *letter; letter++) {
        put(line, L'\\', *letter == L'"' ? backslashes + 1 : 0);
        put(line, *letter, 1);
        backslashes = *letter == L'\\' ? backslashes + 1 : 0;
    }
    put(line, L'\\', backslashes);
    put(line, L'"', 1);
    put(line, L' ', 1);
}

static HANDLE handle_of(FILE *file) { return (HANDLE)_get_osfhandle(_fileno(file)); }

/* Returns our end, and gives the other to `theirs`. */
static FILE *open_pipe(bool we_read, HANDLE *theirs) {
    HANDLE ours = NULL;
    if (!sg_checked(
            CreatePipe(we_read ? &ours : theirs, we_read ? theirs : &ours, NULL, PIPE_BYTES))) {
        return NULL;
    }
    return _fdopen(_open_osfhandle((intptr_t)ours, _O_BINARY | _O_NOINHERIT),
                   we_read ? "rb" : "wb");
}

/* A program that chooses a folder for its DLLs, as Pd does, no longer finds one by a path from its
 * working folder, unless that folder is on the PATH. Only the command names a folder, so this
 * never changes a host's PATH. */
static void put_working_folder_on_path(void) {
    wchar_t path[LONGEST_LINE] = L"";
    const DWORD length = GetEnvironmentVariableW(L"PATH", path, LONGEST_LINE - 2);
    if (length < LONGEST_LINE - 2) {
        SetEnvironmentVariableW(L"PATH", wcscat(path, L";."));
    }
}

/* It inherits its three streams and nothing else, and opens no window. */
static bool spawn(SgProcess *process, const char *const *arguments, const char *folder,
                  HANDLE streams[3]) {
    CommandLine line = {{0}};
    for (const char *const *argument = arguments; *argument; argument++) {
        put_argument(&line, *argument);
    }
    for (int i = 0; i < 3; i++) {
        SetHandleInformation(streams[i], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    }
    uint64_t attributes[32];
    SIZE_T size = sizeof attributes;
    STARTUPINFOEXW start = {{.cb = sizeof start,
                             .dwFlags = STARTF_USESTDHANDLES,
                             .hStdInput = streams[0],
                             .hStdOutput = streams[1],
                             .hStdError = streams[2]},
                            (LPPROC_THREAD_ATTRIBUTE_LIST)attributes};
    if (!sg_checked(InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size))) {
        return false;
    }
    if (folder) {
        put_working_folder_on_path();
    }
    const SgWidePath place = sg_wide(folder ? folder : "");
    PROCESS_INFORMATION started;
    const bool running = sg_checked(
        UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                  streams, 3 * sizeof *streams, NULL, NULL) &&
        CreateProcessW(sg_wide_path(arguments[0]).text, line.text, NULL, NULL, TRUE,
                       EXTENDED_STARTUPINFO_PRESENT | CREATE_NO_WINDOW, NULL,
                       folder ? place.text : NULL, &start.StartupInfo, &started));
    DeleteProcThreadAttributeList(start.lpAttributeList);
    if (running) {
        CloseHandle(started.hThread);
        process->handle = (intptr_t)started.hProcess;
    }
    return running;
}

bool sg_process_start(SgProcess *process, const char *const *arguments, const char *folder) {
    HANDLE input = NULL;
    HANDLE output = NULL;
    *process = (SgProcess){open_pipe(false, &input), open_pipe(true, &output), sg_temporary_file()};
    const bool running =
        process->input && process->output && process->errors &&
        spawn(process, arguments, folder, (HANDLE[]){input, output, handle_of(process->errors)});
    const int failure = errno;
    CloseHandle(input);
    CloseHandle(output);
    if (!running) {
        sg_process_close(process);
        errno = failure;
    }
    return running;
}

/* Windows cannot wait for such a pipe, only look into it. */
bool sg_process_await_output(const SgProcess *process, int ms) {
    const ULONGLONG end = GetTickCount64() + (ULONGLONG)ms;
    DWORD waiting = 0;
    while (PeekNamedPipe(handle_of(process->output), NULL, 0, NULL, &waiting, NULL) &&
           waiting == 0) {
        if (GetTickCount64() >= end) {
            return false;
        }
        Sleep(GLANCE_MS);
    }
    return true;
}

void sg_process_kill(const SgProcess *process) { TerminateProcess((HANDLE)process->handle, 1); }

int sg_process_wait(const SgProcess *process) {
    DWORD status = 1;
    WaitForSingleObject((HANDLE)process->handle, INFINITE);
    GetExitCodeProcess((HANDLE)process->handle, &status);
    CloseHandle((HANDLE)process->handle);
    return (int)status;
}
