/* Paths, and reading or writing a whole file. */
#ifndef SG_FILE_H
#define SG_FILE_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "model/error.h"

enum { SG_PATH_SIZE = 1000 };

typedef struct {
    char text[SG_PATH_SIZE];
} SgFilePath;

typedef struct {
    uint8_t *bytes; /* followed by a zero */
    size_t size;
} SgBytes;

/* A path that would not fit comes out empty, and so names no file. */
SgFilePath sg_path(const char *format, ...) SG_PRINTF(1, 2);
SgFilePath sg_path_folder(const char *path);
const char *sg_path_name(const char *path);
bool sg_is_folder(const char *path);
bool sg_is_file(const char *path);

/* The caller frees `contents->bytes`. */
bool sg_file_read(const char *path, SgBytes *contents, SgError *error);

/* A file that appears under its name only when it is whole. */
typedef struct {
    FILE *file;
    SgFilePath path, draft;
} SgDraft;

bool sg_draft_open(SgDraft *draft, const char *path, SgError *error);
/* Closes it, and puts it in place if every write succeeded. */
bool sg_draft_keep(SgDraft *draft, SgError *error);
/* Does nothing to one that is not open. */
void sg_draft_discard(SgDraft *draft);

#endif
