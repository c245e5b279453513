/* Names of files, in UTF-8 on every system. A slash separates folders everywhere, and on Windows a
 * backslash does too. */
#ifndef SG_PATH_H
#define SG_PATH_H

#include <stdbool.h>

#include "system/compiler.h"

enum { SG_PATH_SIZE = 1000 };

typedef struct {
    char text[SG_PATH_SIZE];
} SgFilePath;

/* A path that would not fit comes out empty, and so names no file. */
SgFilePath sg_path(const char *format, ...) SG_PRINTF(1, 2);
SgFilePath sg_path_folder(const char *path);
const char *sg_path_name(const char *path);
/* From the name's last dot on, or "". */
const char *sg_path_ending(const char *path);
bool sg_path_is_absolute(const char *path);
bool sg_is_separator(char c);

#endif
