#include "model/file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef _WIN32
#include <windows.h>
#endif

enum { LARGEST_FILE_MB = 32 };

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
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

SgFilePath sg_path_folder(const char *path) {
    const int length = (int)(sg_path_name(path) - path);
    return length == 0 ? sg_path(".") : sg_path("%.*s", length > 1 ? length - 1 : 1, path);
}

bool sg_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool sg_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool sg_file_read(const char *path, SgBytes *contents, SgError *error) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return SG_FAIL(error, "%s: %s", path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return SG_FAIL(error, "%s: not a file", path);
    }
    if (status.st_size > LARGEST_FILE_MB * 1024L * 1024L) {
        return SG_FAIL(error, "%s: larger than the limit of %d MB", path, LARGEST_FILE_MB);
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return SG_FAIL(error, "%s: %s", path, strerror(errno));
    }
    const size_t size = (size_t)status.st_size;
    uint8_t *bytes = calloc(size + 1, 1);
    const bool whole = bytes && fread(bytes, 1, size, file) == size;
    (void)fclose(file);
    if (!whole) {
        free(bytes);
        return SG_FAIL(error, "%s: could not be read", path);
    }
    *contents = (SgBytes){bytes, size};
    return true;
}

bool sg_draft_open(SgDraft *draft, const char *path, SgError *error) {
    /* A device such as /dev/null is written as it is, and never replaced. */
    struct stat status;
    const bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    draft->path = sg_path("%s", path);
    draft->draft = special ? sg_path("%s", "") : sg_path("%s.%ld.part", path, (long)getpid());
    draft->file = fopen(special ? path : draft->draft.text, "wb");
    return draft->file || SG_FAIL(error, "cannot write %s: %s", path, strerror(errno));
}

/* In one step, so that one of the two is always there. */
static bool replace_file(const char *from, const char *to) {
#ifdef _WIN32
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING);
#else
    return rename(from, to) == 0;
#endif
}

bool sg_draft_keep(SgDraft *draft, SgError *error) {
    const bool written = !ferror(draft->file);
    const bool closed = fclose(draft->file) == 0;
    draft->file = NULL;
    if (closed && written &&
        (draft->draft.text[0] == '\0' || replace_file(draft->draft.text, draft->path.text))) {
        return true;
    }
    sg_error_set(error, "cannot write %s: %s", draft->path.text, strerror(errno));
    (void)remove(draft->draft.text);
    return false;
}

void sg_draft_discard(SgDraft *draft) {
    if (draft->file) {
        (void)fclose(draft->file);
        (void)remove(draft->draft.text);
        draft->file = NULL;
    }
}
