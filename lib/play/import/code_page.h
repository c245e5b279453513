/* Names that are not in Unicode. No file says which code page it has, so the most usual is assumed.
 */
#ifndef SG_CODE_PAGE_H
#define SG_CODE_PAGE_H

#include "play/sheet/sheet.h"

/* The text itself if it is valid UTF-8, and otherwise as from Windows-1252. The caller frees it. */
char *sg_as_utf8(SgSheet *sheet, const char *text, int length);

#endif
