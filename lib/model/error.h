/* Why something failed, in words for the user. */
#ifndef SG_ERROR_H
#define SG_ERROR_H

#include <stdbool.h>

#include "system/compiler.h"

typedef struct {
    char text[1400];
} SgError;

void sg_error_set(SgError *error, const char *format, ...) SG_PRINTF(2, 3);

/* For `return SG_FAIL(error, ...)`. */
#define SG_FAIL(...) (sg_error_set(__VA_ARGS__), false)

#endif
