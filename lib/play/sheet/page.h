/* Text that grows as it is written. Past the limit or the memory, its sheet fails. */
#ifndef SG_PAGE_H
#define SG_PAGE_H

#include "play/sheet/sheet.h"

typedef struct {
    SgSheet *sheet;
    char *text; /* which the caller frees */
    int length;
} SgPage;

void sg_page_put(SgPage *page, const char *text);
void sg_page_print(SgPage *page, const char *format, ...) SG_PRINTF(2, 3);
/* After the text, with up to five decimals and a point, whatever the locale. */
void sg_page_number(SgPage *page, const char *before, double number);

#endif
