#include "system/path.h"

#include <stdarg.h>
#include <string.h>

#ifdef _WIN32
bool sg_is_separator(char c) { return c == '/' || c == '\\'; }

static int drive_length(const char *path) { return path[0] != '\0' && path[1] == ':' ? 2 : 0; }
#else
bool sg_is_separator(char c) { return c == '/'; }

static int drive_length(const char *path) {
    (void)path;
    return 0;
}
#endif

SgFilePath sg_path(const char *format, ...) {
    SgFilePath path;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= SG_PATH_SIZE) {
        path.text[0] = '\0';
    }
    return path;
}

const char *sg_path_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path + drive_length(path) && !sg_is_separator(name[-1])) {
        name--;
    }
    return name;
}

SgFilePath sg_path_folder(const char *path) {
    const int drive = drive_length(path);
    const int length = (int)(sg_path_name(path) - path);
    if (length == drive) {
        return sg_path("%.*s.", drive, path);
    }
    return sg_path("%.*s", length > drive + 1 ? length - 1 : length, path);
}

const char *sg_path_ending(const char *path) {
    const char *dot = strrchr(sg_path_name(path), '.');
    return dot ? dot : "";
}

bool sg_path_is_absolute(const char *path) { return sg_is_separator(path[drive_length(path)]); }
