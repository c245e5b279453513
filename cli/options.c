#include "options.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "model/text.h"
#include "progress.h"

#define PRINT_LINE(prefix, format, suffix)                                                         \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        progress_clear_line();                                                                     \
        (void)fputs(prefix, stderr);                                                               \
        (void)vfprintf(stderr, format, arguments);                                                 \
        (void)fputs(suffix, stderr);                                                               \
        va_end(arguments);                                                                         \
    } while (0)

Status bad_usage(const char *format, ...) {
    PRINT_LINE("sdlguitar: ", format, " (see sdlguitar --help)\n");
    return STATUS_BAD_USAGE;
}

Status bad_input(const char *format, ...) {
    PRINT_LINE("sdlguitar: ", format, "\n");
    return STATUS_BAD_INPUT;
}

void say(const char *format, ...) { PRINT_LINE("", format, "\n"); }

static const Option *find(const Option *options, const char *argument) {
    const size_t length = strcspn(argument, "=");
    for (const Option *option = options; option->name; option++) {
        if ((strlen(option->name) == length && strncmp(option->name, argument, length) == 0) ||
            (option->short_name && strcmp(option->short_name, argument) == 0)) {
            return option;
        }
    }
    return NULL;
}

static bool store(const Option *option, const char *value) {
    if (!value) {
        bad_usage("%s needs a value", option->name);
        return false;
    }
    if (option->text) {
        *option->text = value;
    } else if (!sg_text_number(value, option->number) || *option->number < option->low ||
               *option->number > option->high) {
        bad_usage("%s takes a number from %g to %g, not '%s'", option->name, option->low,
                  option->high, value);
        return false;
    }
    return true;
}

static bool is_number(const char *text) {
    double number = 0.0;
    return text && sg_text_number(text, &number);
}

int options_parse(int argc, char **argv, const Option *options) {
    int others = 0;
    bool more_options = true;
    for (int i = 0; i < argc; i++) {
        char *argument = argv[i];
        const Option *option = find(options, argument);
        const char *equals = strchr(argument, '=');
        if (!more_options || argument[0] != '-') {
            argv[others++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            more_options = false;
        } else if (!option || (option->flag && equals)) {
            bad_usage("unknown option %s", argument);
            return -1;
        } else if (option->flag) {
            *option->flag = true;
        } else if (option->usual && !equals && !is_number(argv[i + 1])) {
            store(option, option->usual);
        } else if (!store(option, equals ? equals + 1 : argv[++i])) {
            return -1;
        }
    }
    return others;
}
