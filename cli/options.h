/* Command-line options, and the ways in which a command ends. */
#ifndef SG_OPTIONS_H
#define SG_OPTIONS_H

#include "model/error.h"

typedef enum { STATUS_OK = 0, STATUS_BAD_INPUT = 1, STATUS_BAD_USAGE = 2 } Status;

/* Exactly one of `text`, `number` and `flag` is set: where the value goes. */
typedef struct {
    const char *name, *short_name;
    const char **text;
    double *number;
    double low, high;
    bool *flag;
    const char *usual; /* if set, a number that stands in when none follows the option */
} Option;

/* Reads `--name value` and `--name=value` by a table that ends with an empty row, and moves the
 * other arguments to the front of argv. Returns how many those are, or -1 after saying what is
 * wrong. */
int options_parse(int argc, char **argv, const Option *options);

/* Each prints a line to standard error. */
Status bad_usage(const char *format, ...) SG_PRINTF(1, 2);
Status bad_input(const char *format, ...) SG_PRINTF(1, 2);
void say(const char *format, ...) SG_PRINTF(1, 2);

#endif
