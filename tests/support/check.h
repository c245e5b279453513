/* cmocka, with assertions on real numbers and text that say what they found. */
#ifndef SG_CHECK_H
#define SG_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "dsp/numeric.h"
#include "system/compiler.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

void check_between(double value, double low, double high, const char *what, const char *file,
                   int line);
void check_contains(const char *text, const char *part, const char *file, int line);

#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_below(value, limit) check_between(value, -1e300, limit, #value, __FILE__, __LINE__)
#define assert_above(value, limit) check_between(value, limit, 1e300, #value, __FILE__, __LINE__)
#define assert_near(value, wanted, margin)                                                         \
    check_between(value, (wanted) - (margin), (wanted) + (margin), #value, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

/* Frees the memory when the program ends, so that a failed assertion leaks nothing. */
void *keep(void *memory);
/* Frees all that is kept, for a test that would otherwise gather too much. */
void drop_kept(void);
char *format(const char *pattern, ...) SG_PRINTF(1, 2);
/* The number that follows the words, which must be in the text. */
double number_after(const char *text, const char *words);
int count_of(const char *text, const char *part);

#endif
