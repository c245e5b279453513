/* Reads the notation's marks, such as +vib(6 30) and +bend(0:0 0.3:2 1:0). */
#ifndef SG_MARKS_H
#define SG_MARKS_H

#include "model/statements.h"
#include "play/read/items.h"

const char *sg_mark_name(SgMarkKind kind);
/* As sg_reader_word(), but up to any of the notation's punctuation; it may be empty. */
const char *sg_read_name(SgReader *reader);
/* The reader is at a plus sign. */
SgMark sg_read_mark(SgReader *reader);

#endif
