#include "model/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/host.h"

enum { LARGEST_FILE_MB = 100 };

bool sg_file_read(const char *path, SgBytes *contents, SgError *error) {
    const SgFileStatus status = sg_file_status(path);
    if (status.kind == SG_NO_FILE) {
        return SG_FAIL(error, "%s: %s", path, strerror(errno));
    }
    if (status.kind != SG_PLAIN_FILE) {
        return SG_FAIL(error, "%s: not a file", path);
    }
    if (status.size > LARGEST_FILE_MB * 1024L * 1024L) {
        return SG_FAIL(error, "%s: larger than the limit of %d MB", path, LARGEST_FILE_MB);
    }
    FILE *file = sg_open(path, "rb");
    if (!file) {
        return SG_FAIL(error, "%s: %s", path, strerror(errno));
    }
    const size_t size = (size_t)status.size;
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
    const SgFileKind kind = sg_file_status(path).kind;
    const bool special = kind != SG_NO_FILE && kind != SG_PLAIN_FILE;
    draft->path = sg_path("%s", path);
    draft->draft = special ? sg_path("%s", "") : sg_path("%s.%ld.part", path, sg_process_id());
    draft->file = sg_open(special ? path : draft->draft.text, "wb");
    return draft->file || SG_FAIL(error, "cannot write %s: %s", path, strerror(errno));
}

bool sg_draft_keep(SgDraft *draft, SgError *error) {
    const bool written = !ferror(draft->file);
    const bool closed = fclose(draft->file) == 0;
    draft->file = NULL;
    if (closed && written &&
        (draft->draft.text[0] == '\0' || sg_rename(draft->draft.text, draft->path.text))) {
        return true;
    }
    sg_error_set(error, "cannot write %s: %s", draft->path.text, strerror(errno));
    sg_remove(draft->draft.text);
    return false;
}

void sg_draft_discard(SgDraft *draft) {
    if (draft->file) {
        (void)fclose(draft->file);
        sg_remove(draft->draft.text);
        draft->file = NULL;
    }
}
