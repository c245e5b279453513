#include "model/statements.h"

#include <stdarg.h>
#include <stdio.h>

#include "dsp/numeric.h"

static const char SPACES[] = " \t\n\f\v";

void sg_reader_fail(SgReader *reader, const char *format, ...) {
    if (reader->failed) {
        return;
    }
    SgError cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    sg_error_set(reader->error, "%s, line %d: %s", reader->name, reader->word_line, cause.text);
    reader->failed = true;
}

char sg_reader_skip_blanks(SgReader *reader) {
    while (*reader->next == '#' || (*reader->next && strchr(SPACES, *reader->next))) {
        reader->line += *reader->next == '\n';
        reader->next += *reader->next == '#' ? strcspn(reader->next, "\n") : 1;
    }
    return *reader->next;
}

bool sg_reader_has_more(SgReader *reader) {
    sg_reader_skip_blanks(reader);
    return !reader->failed && *reader->next != '\0' && *reader->next != ';';
}

bool sg_reader_has_number(SgReader *reader) {
    return sg_reader_has_more(reader) && strchr("0123456789+-.", *reader->next);
}

const char *sg_reader_word(SgReader *reader, const char *what) {
    size_t length = 0;
    if (!sg_reader_has_more(reader)) {
        sg_reader_fail(reader, "expected %s, but the statement ends", what);
    }
    reader->word_line = reader->line;
    while (!reader->failed && *reader->next && *reader->next != ';' &&
           !strchr(SPACES, *reader->next)) {
        reader->next += reader->next[0] == '\\' && reader->next[1] != '\0';
        reader->word[length++] = *reader->next++;
        if (length + 1 == sizeof reader->word) {
            sg_reader_fail(reader, "a word is too long");
        }
    }
    reader->word[length] = '\0';
    return reader->word;
}

double sg_reader_number(SgReader *reader, const char *what, double low, double high) {
    const char *word = sg_reader_word(reader, what);
    double value = low;
    if (!sg_text_number(word, &value)) {
        sg_reader_fail(reader, "expected a number for %s, but found '%s'%s", what, word,
                       strchr(word, ',') ? " (write decimals with a point)" : "");
    } else if (value < low || value > high) {
        sg_reader_fail(reader, "%s is %s, outside %g to %g", what, word, low, high);
    }
    return reader->failed ? low : value;
}

int sg_reader_whole(SgReader *reader, const char *what, int low, int high) {
    const double value = sg_reader_number(reader, what, low, high);
    if (value != floor(value)) {
        sg_reader_fail(reader, "%s is %s, which is not a whole number", what, reader->word);
    }
    return (int)value;
}

int sg_reader_choice(SgReader *reader, const char *const *names, int count) {
    sg_reader_word(reader, "a name");
    return sg_reader_match(reader, names, count);
}

int sg_reader_match(SgReader *reader, const char *const *names, int count) {
    const int found = sg_text_find(reader->word, names, count);
    if (found >= 0) {
        return found;
    }
    SgError list = {""};
    for (int i = 0; i < count; i++) {
        sg_error_set(&list, "%s%s%s", list.text, i == 0 ? "" : ", ", names[i]);
    }
    sg_reader_fail(reader, "found '%s', but expected one of: %s", reader->word, list.text);
    return 0;
}

bool sg_reader_next_statement(SgReader *reader) {
    if (sg_reader_has_more(reader)) {
        const int line = reader->word_line;
        const char *word = sg_reader_word(reader, "a word");
        reader->word_line = line;
        sg_reader_fail(reader, "expected a semicolon before '%s'", word);
    }
    while (!reader->failed && *reader->next == ';') {
        reader->next++;
        sg_reader_skip_blanks(reader);
    }
    return sg_reader_has_more(reader);
}

int sg_reader_begin(SgReader *reader, const char *text, const char *name, const char *format,
                    int newest_version, SgError *error) {
    *reader = (SgReader){.name = name, .next = text, .line = 1, .word_line = 1, .error = error};
    if (!sg_reader_has_more(reader) || !sg_text_is(sg_reader_word(reader, format), format)) {
        sg_reader_fail(reader, "expected the file to start with '%s %d;'", format, newest_version);
    }
    const int version = sg_reader_whole(reader, "the format version", 1, 1000000);
    if (version > newest_version) {
        sg_reader_fail(reader, "this is %s version %d, and this sdlguitar reads up to version %d",
                       format, version, newest_version);
    }
    return version;
}

static void write_statement(SgSink *sink, const SgAtom *atoms, int count) {
    FILE *file = ((SgWriter *)sink)->file;
    for (int i = 0; i < count; i++) {
        char number[32];
        (void)snprintf(number, sizeof number, "%.7g", atoms[i].number);
        for (const char *c = atoms[i].word ? atoms[i].word : number; *c; c++) {
            if (atoms[i].word) {
                (void)fprintf(file, strchr(" \t\n;,$#\\", *c) ? "\\%c" : "%c", *c);
            } else { /* The locale may have made the point a comma. */
                (void)fputc(*c == ',' ? '.' : *c, file);
            }
        }
        (void)fputs(i + 1 < count ? " " : ";\n", file);
    }
}

SgWriter sg_writer(FILE *file) { return (SgWriter){{write_statement}, file}; }

void sg_write_comment(FILE *file, const char *text) {
    if (text) {
        (void)fputs("# ", file);
        for (const char *c = text; *c; c++) {
            (void)fprintf(file, "%s%c", strchr(";,$\\", *c) ? "\\" : "",
                          (unsigned char)*c < ' ' ? ' ' : *c);
        }
        (void)fputs(";\n", file);
    }
}
