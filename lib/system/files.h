/* Files and folders. Nothing outside lib/system gives the C library a file's name, because on
 * Windows it would not take UTF-8. A function that fails leaves the reason in errno. */
#ifndef SG_FILES_H
#define SG_FILES_H

#include <stdint.h>

#include "system/path.h"

typedef enum { SG_NO_FILE, SG_PLAIN_FILE, SG_FOLDER, SG_DEVICE } SgFileKind;

typedef struct {
    SgFileKind kind;
    int64_t size;
    int64_t changed; /* when it was last written, in the system's own units */
    uint64_t number; /* differs between a file and the one that replaces it */
} SgFileStatus;

/* These three follow links. */
SgFileStatus sg_file_status(const char *path);
bool sg_is_file(const char *path);
bool sg_is_folder(const char *path);
bool sg_is_link(const char *path);
/* Of something that exists, with slashes and no links. */
bool sg_absolute_path(const char *path, SgFilePath *absolute);

/* As fopen(). Give the mode a "b". */
FILE *sg_open(const char *path, const char *mode);
/* As tmpfile(). */
FILE *sg_temporary_file(void);
bool sg_make_folder(const char *path);
/* Replaces a file in one step, so that one of the two is always there. */
bool sg_rename(const char *from, const char *to);
/* A file, a link or an empty folder. */
bool sg_remove(const char *path);
/* With all that is in it. Links are not followed. */
bool sg_remove_tree(const char *path);

typedef struct {
    char **names;
    int count;
} SgListing;

/* In strcmp()'s order, without "." and "..". A folder that cannot be read comes out empty. */
SgListing sg_list_folder(const char *path);
void sg_listing_free(SgListing *listing);

#endif
