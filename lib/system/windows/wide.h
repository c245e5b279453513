/* Windows takes names in UTF-16, and has error numbers of its own. */
#ifndef SG_WIDE_H
#define SG_WIDE_H

#include <windows.h>

#include "system/path.h"

/* Room for any SgFilePath, and for the prefix that lifts the limit of 260 letters. */
typedef struct {
    wchar_t text[SG_PATH_SIZE + 8];
} SgWidePath;

/* As it is. It comes out empty if it does not fit. */
SgWidePath sg_wide(const char *text);
/* In the form in which Windows opens a file however long its path is. */
SgWidePath sg_wide_path(const char *path);
/* In UTF-8. The caller frees it. */
char *sg_narrow(const wchar_t *text);
/* With slashes and without that prefix. Returns whether it fits. */
bool sg_narrow_path(const wchar_t *wide, SgFilePath *path);

/* Passes a call's result on, and after a failure sets errno. */
bool sg_checked(bool succeeded);

#endif
