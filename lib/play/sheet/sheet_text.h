/* Writes a sheet in the notation of docs/scores.md, with its repeats played out. */
#ifndef SG_SHEET_TEXT_H
#define SG_SHEET_TEXT_H

#include "play/sheet/sheet.h"

/* The caller frees the text. NULL means that the sheet has failed. The sheet is used up. */
char *sg_sheet_text(SgSheet *sheet);

#endif
