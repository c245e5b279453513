/* Reading or writing a whole file. */
#ifndef SG_FILE_H
#define SG_FILE_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "model/error.h"
#include "system/files.h"

typedef struct {
    uint8_t *bytes; /* followed by a zero */
    size_t size;
} SgBytes;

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
