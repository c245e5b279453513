/* The values that a message takes, as data, so that all objects check them and complain in one way.
 * A number out of range is clamped, anything else wrong refuses the message, and either gets one
 * complaint. */
#ifndef SG_PARAMS_H
#define SG_PARAMS_H

#include "model/error.h"
#include "model/message.h"

typedef enum {
    SG_PARAM_NUMBER,
    SG_PARAM_HZ,    /* `high` is a fraction of the sample rate */
    SG_PARAM_WHOLE, /* rounded */
    SG_PARAM_INDEX, /* whole, and refused when out of range: its neighbour would be another thing */
    SG_PARAM_STRING, /* an index, or the word "all", which gives SG_ALL */
    SG_PARAM_CHOICE, /* one of `high` + 1 words, given as its place among them */
} SgParamKind;

enum { SG_ALL = 0, SG_MAX_PARAMS = 7, SG_MAX_VALUES = 256 };

typedef struct {
    const char *name;
    double low, high;
    const char *unit;
    double usual; /* when it is left out */
    SgParamKind kind;
    const char *const *choices;
} SgParam;

#define SG_CHOICE(what, names)                                                                     \
    { what, 0, SG_COUNT(names) - 1, .kind = SG_PARAM_CHOICE, .choices = (names) }

/* Whether the value of an SG_PARAM_STRING takes in that string, counted from 0. */
static inline bool sg_is_chosen(double value, int string) {
    return (int)value == SG_ALL || (int)value == string + 1;
}

typedef struct {
    const char *selector;
    const SgParam *params; /* SG_MAX_PARAMS of them; those without a name are not used */
    int required;
    int groups;  /* if not 0, the parameters may come up to this many times over */
    int strings; /* if not 0, the highest SG_PARAM_STRING, in place of that parameter's own */
} SgSignature;

typedef struct {
    const double *at;
    int count;
} SgValues;

/* Fills `values`, which has room for SG_MAX_VALUES, and returns how many; or -1 if the message is
 * refused. The complaint is empty if all was well. */
int sg_read_values(SgSignature signature, double rate, const SgAtom *atoms, int count,
                   double *values, SgError *complaint);

#endif
