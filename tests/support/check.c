#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>

void check_between(double value, double low, double high, const char *what, const char *file,
                   int line) {
    if (!sg_is_finite(value) || value < low || value > high) {
        print_error("%s is %.8g, outside %.8g to %.8g\n", what, value, low, high);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("'%s' is not in:\n%.600s\n", part, text);
        _fail(file, line);
    }
}

typedef struct Kept {
    void *memory;
    struct Kept *next;
} Kept;

static Kept *kept;

void *keep(void *memory) {
    Kept *entry = malloc(sizeof *entry);
    if (!memory || !entry) {
        abort();
    }
    *entry = (Kept){memory, kept};
    kept = entry;
    return memory;
}

__attribute__((destructor)) void drop_kept(void) {
    while (kept) {
        Kept *next = kept->next;
        free(kept->memory);
        free(kept);
        kept = next;
    }
}

char *format(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const size_t size = (size_t)vsnprintf(NULL, 0, pattern, arguments) + 1;
    va_end(arguments);
    char *text = keep(malloc(size));
    va_start(arguments, pattern);
    (void)vsnprintf(text, size, pattern, arguments);
    va_end(arguments);
    return text;
}

int count_of(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

double number_after(const char *text, const char *words) {
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}
