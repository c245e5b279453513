#include "system/host.h"

#include <fcntl.h>
#include <io.h>
#include <signal.h>

#include "system/windows/wide.h"

#include <shellapi.h>

int sg_processor_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
}

long sg_process_id(void) { return (long)GetCurrentProcessId(); }

char *sg_environment(const char *name) {
    const wchar_t *value = _wgetenv(sg_wide(name).text);
    return value ? sg_narrow(value) : NULL;
}

bool sg_own_program(SgFilePath *path) {
    SgWidePath wide;
    const DWORD length = GetModuleFileNameW(NULL, wide.text, SG_PATH_SIZE);
    return length > 0 && length < SG_PATH_SIZE && sg_narrow_path(wide.text, path);
}

SgFunction sg_pd_function(const char *name) {
    const HMODULE single = GetModuleHandleW(L"pd.dll");
    return (SgFunction)GetProcAddress(single ? single : GetModuleHandleW(L"pd64.dll"), name);
}

/* One that takes escape codes, as those of other systems do. */
bool sg_is_terminal(FILE *stream) {
    const HANDLE console = (HANDLE)_get_osfhandle(_fileno(stream));
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void sg_make_binary(FILE *stream) { _setmode(_fileno(stream), _O_BINARY); }

static UINT usual_code_page;

static void restore_code_page(void) { SetConsoleOutputCP(usual_code_page); }

char **sg_start_command(char **argv) {
    usual_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) {
        (void)atexit(restore_code_page);
    }
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **arguments = wide ? calloc((size_t)count + 1, sizeof *arguments) : NULL;
    for (int i = 0; arguments && i < count; i++) {
        arguments[i] = sg_narrow(wide[i]);
    }
    LocalFree(wide);
    return arguments ? arguments : argv;
}

static void (*note_signal)(int);

static BOOL WINAPI handle(DWORD event) {
    (void)event;
    note_signal(SIGINT);
    return TRUE;
}

void sg_catch_signals(void (*note)(int)) {
    note_signal = note;
    SetConsoleCtrlHandler(handle, TRUE);
}
