/* Reads a binary file from front to back. Past its end the sheet fails, and all reads give 0. */
#ifndef SG_BYTE_READER_H
#define SG_BYTE_READER_H

#include "play/sheet/sheet.h"

typedef struct {
    SgSheet *sheet;
    SgBytes contents;
    size_t at;
} SgByteReader;

/* Returns where the bytes that it passed begin, or NULL. */
const uint8_t *sg_skip(SgByteReader *reader, int count);
unsigned sg_byte(SgByteReader *reader);
int sg_signed_byte(SgByteReader *reader);
/* Little-endian and signed, in 2 or 4 bytes. */
int sg_integer(SgByteReader *reader, int size);

#endif
