#include "play/import/code_page.h"

static bool is_utf8(const uint8_t *bytes, int length) {
    int to_follow = 0;
    for (int i = 0; i < length; i++) {
        const bool follows = bytes[i] >= 0x80 && bytes[i] < 0xC0;
        if (follows != (to_follow > 0) || bytes[i] == 0xC0 || bytes[i] == 0xC1 || bytes[i] > 0xF4) {
            return false;
        }
        to_follow =
            follows ? to_follow - 1 : (bytes[i] >= 0xC0) + (bytes[i] >= 0xE0) + (bytes[i] >= 0xF0);
    }
    return to_follow == 0;
}

/* Where Windows-1252 differs from Latin-1. */
static const uint16_t FROM_0X80[] = {0x20AC, '?',    0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                     0x2C6,  0x2030, 0x160,  0x2039, 0x152,  '?',    0x17D,  '?',
                                     '?',    0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                     0x2DC,  0x2122, 0x161,  0x203A, 0x153,  '?',    0x17E,  0x178};

char *sg_as_utf8(SgSheet *sheet, const char *text, int length) {
    const uint8_t *bytes = (const uint8_t *)text;
    const bool as_it_is = is_utf8(bytes, length);
    char *result = sg_sheet_allocate(sheet, length, as_it_is ? 1 : 3);
    char *out = result;
    for (int i = 0; i < length && result; i++) {
        const unsigned code = !as_it_is && bytes[i] >= 0x80 && bytes[i] < 0xA0
                                  ? FROM_0X80[bytes[i] - 0x80]
                                  : bytes[i];
        if (as_it_is || code < 0x80) {
            *out++ = (char)code;
            continue;
        }
        if (code >= 0x800) {
            *out++ = (char)(0xE0U | code >> 12U);
        }
        *out++ = (char)(code >= 0x800 ? 0x80U | (code >> 6U & 0x3FU) : 0xC0U | code >> 6U);
        *out++ = (char)(0x80U | (code & 0x3FU));
    }
    return result;
}
