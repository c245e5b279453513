#include "play/sheet/page.h"

#include <stdarg.h>

#include "play/score/dynamic_array.h"

enum { LARGEST_TEXT_MB = 30, DECIMALS = 5, DECIMAL_SCALE = 100000 };

void sg_page_put(SgPage *page, const char *text) {
    const int length = (int)strlen(text);
    if (page->length + length > LARGEST_TEXT_MB * 1024 * 1024) {
        sg_sheet_fail(page->sheet, "as text, larger than the limit of %d MB", LARGEST_TEXT_MB);
    }
    char *grown = page->sheet->failed ? NULL : sg_grow(page->text, page->length + 1, length, 1);
    if (!grown) {
        sg_sheet_fail(page->sheet, "out of memory");
        return;
    }
    page->text = grown;
    memcpy(grown + page->length, text, (size_t)length + 1);
    page->length += length;
}

void sg_page_print(SgPage *page, const char *format, ...) {
    char text[128];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sg_page_put(page, text);
}

void sg_page_number(SgPage *page, const char *before, double number) {
    const int64_t scaled = llround(fabs(number) * DECIMAL_SCALE);
    int fraction = (int)(scaled % DECIMAL_SCALE);
    int digits = DECIMALS;
    sg_page_print(page, "%s%s%d", before, number < 0.0 && scaled > 0 ? "-" : "",
                  (int)(scaled / DECIMAL_SCALE));
    for (; fraction > 0 && fraction % 10 == 0; fraction /= 10) {
        digits--;
    }
    if (fraction > 0) {
        sg_page_print(page, ".%0*d", digits, fraction);
    }
}
