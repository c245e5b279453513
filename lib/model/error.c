#include "model/error.h"

#include <stdarg.h>
#include <stdio.h>

void sg_error_set(SgError *error, const char *format, ...) {
    SgError made; /* The arguments may include the error's own text. */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    *error = made;
}
