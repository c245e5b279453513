#include "model/text.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "dsp/numeric.h"

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

/* Without a mark, the zero half of an opening ASCII character gives UTF-16 away. */
static Encoding detect_encoding(SgBytes in) {
    if (in.size < 2) {
        return UTF8;
    }
    if ((in.bytes[0] == 0xFF && in.bytes[1] == 0xFE) || in.bytes[1] == 0) {
        return UTF16_LITTLE;
    }
    return (in.bytes[0] == 0xFE && in.bytes[1] == 0xFF) || in.bytes[0] == 0 ? UTF16_BIG : UTF8;
}

static size_t put_utf8(uint32_t code, uint8_t *out) {
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const unsigned extra = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    out[0] = (uint8_t)(lead[extra] | code >> 6U * extra);
    for (unsigned i = 1; i <= extra; i++) {
        out[i] = (uint8_t)(0x80U | (code >> 6U * (extra - i) & 0x3FU));
    }
    return extra + 1;
}

static uint32_t utf16_unit(const uint8_t *at, Encoding encoding) {
    return encoding == UTF16_BIG ? at[0] * 256U + at[1] : at[1] * 256U + at[0];
}

static size_t utf16_to_utf8(SgBytes in, Encoding encoding, uint8_t *out) {
    size_t size = 0;
    for (size_t i = 0; i + 1 < in.size; i += 2) {
        uint32_t code = utf16_unit(in.bytes + i, encoding);
        if (code >= 0xD800 && code < 0xDC00 && i + 3 < in.size) {
            i += 2;
            code = 0x10000 + (code - 0xD800) * 0x400 + utf16_unit(in.bytes + i, encoding) % 0x400;
        }
        size += put_utf8(code, out + size);
    }
    return size;
}

static void normalise(char *text) {
    static const struct {
        const char *found, *put;
    } swaps[] = {{"\r\n", "\n"},       {"\r", "\n"},          {"\xEF\xBB\xBF", ""},
                 {"\xC2\xA0", " "},    {"\xE2\x88\x92", "-"}, {"\xE2\x80\xAF", " "},
                 {"\xE2\x80\x8B", ""}, {"\x1A", ""}};
    char *out = text;
    for (const char *in = text; *in;) {
        int i = 0;
        while (i < SG_COUNT(swaps) && (*in != *swaps[i].found ||
                                       strncmp(in, swaps[i].found, strlen(swaps[i].found)) != 0)) {
            i++;
        }
        if (i == SG_COUNT(swaps)) {
            *out++ = *in++;
            continue;
        }
        in += strlen(swaps[i].found);
        if (*swaps[i].put) {
            *out++ = *swaps[i].put;
        }
    }
    *out = '\0';
}

char *sg_text_decode(SgBytes contents) {
    uint8_t *text = calloc(2 * contents.size + 1, 1);
    if (!text) {
        return NULL;
    }
    const Encoding encoding = detect_encoding(contents);
    size_t size = contents.size;
    if (encoding == UTF8) {
        memcpy(text, contents.bytes, size);
    } else {
        size = utf16_to_utf8(contents, encoding, text);
    }
    if (memchr(text, 0, size)) {
        free(text);
        return NULL;
    }
    normalise((char *)text);
    return (char *)text;
}

char *sg_text_read(const char *path, SgError *error) {
    SgBytes contents;
    if (!sg_file_read(path, &contents, error)) {
        return NULL;
    }
    char *text = sg_text_decode(contents);
    free(contents.bytes);
    if (!text) {
        sg_error_set(error, "%s: not a text file", path);
    }
    return text;
}

bool sg_text_number(const char *word, double *number) {
    char local[80];
    const size_t length = strlen(word);
    if (length == 0 || length > sizeof local / 2 || strspn(word, "0123456789+-.eE") != length) {
        return false;
    }
    const size_t whole = strcspn(word, ".");
    const bool has_point = whole < length;
    (void)snprintf(local, sizeof local, "%.*s%s%s", (int)whole, word,
                   has_point ? localeconv()->decimal_point : "", has_point ? word + whole + 1 : "");
    char *end = NULL;
    const double value = strtod(local, &end);
    if (*end != '\0' || !sg_is_finite(value)) {
        return false;
    }
    *number = value;
    return true;
}

static int lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

SgAtom sg_text_atom(const char *word) {
    double number = 0.0;
    return sg_text_number(word, &number) ? SG_NUMBER(number) : SG_WORD(word);
}

bool sg_text_is(const char *word, const char *name) {
    while (*word && lower(*word) == lower(*name)) {
        word++;
        name++;
    }
    return *word == '\0' && *name == '\0';
}

int sg_text_find(const char *word, const char *const *names, int count) {
    for (int i = 0; i < count; i++) {
        if (sg_text_is(word, names[i])) {
            return i;
        }
    }
    return -1;
}
