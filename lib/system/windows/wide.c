#include "system/windows/wide.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define LONG_PREFIX L"\\\\?\\"
#define SHARE_PREFIX LONG_PREFIX L"UNC\\"

/* A folder's path must leave room for a short name in it. */
enum { LONGEST_PLAIN_PATH = MAX_PATH - 13 };

SgWidePath sg_wide(const char *text) {
    SgWidePath wide;
    if (MultiByteToWideChar(CP_UTF8, 0, text, -1, wide.text, SG_PATH_SIZE) == 0) {
        wide.text[0] = L'\0';
    }
    return wide;
}

SgWidePath sg_wide_path(const char *path) {
    SgWidePath wide = sg_wide(path);
    SgWidePath full;
    const DWORD length = GetFullPathNameW(wide.text, SG_PATH_SIZE, full.text, NULL);
    if (length > LONGEST_PLAIN_PATH && length < SG_PATH_SIZE && full.text[2] != L'?') {
        const bool shared = full.text[0] == L'\\';
        wcscpy(wide.text, shared ? SHARE_PREFIX : LONG_PREFIX);
        wcscat(wide.text, full.text + (shared ? 2 : 0));
    }
    return wide;
}

char *sg_narrow(const wchar_t *text) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = calloc((size_t)size + 1, 1);
    if (narrow) {
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    }
    return narrow;
}

static const wchar_t *after(const wchar_t *text, const wchar_t *prefix) {
    return wcsncmp(text, prefix, wcslen(prefix)) == 0 ? text + wcslen(prefix) : text;
}

bool sg_narrow_path(const wchar_t *wide, SgFilePath *path) {
    const wchar_t *share = after(wide, SHARE_PREFIX);
    char *text = sg_narrow(after(share, LONG_PREFIX));
    *path = sg_path("%s%s", text && share != wide ? "//" : "", text ? text : "");
    free(text);
    for (char *c = strchr(path->text, '\\'); c; c = strchr(c, '\\')) {
        *c = '/';
    }
    return path->text[0] != '\0';
}

static int errno_for(DWORD error) {
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_DIRECTORY:
        return ENOENT;
    case ERROR_ALREADY_EXISTS:
    case ERROR_FILE_EXISTS:
        return EEXIST;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_DISK_FULL:
        return ENOSPC;
    case ERROR_BAD_EXE_FORMAT:
        return ENOEXEC;
    default:
        return EACCES;
    }
}

bool sg_checked(bool succeeded) {
    if (!succeeded) {
        errno = errno_for(GetLastError());
    }
    return succeeded;
}
