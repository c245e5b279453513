#include "play/import/byte_reader.h"

const uint8_t *sg_skip(SgByteReader *reader, int count) {
    if (count < 0 || reader->at + (size_t)count > reader->contents.size) {
        sg_sheet_fail(reader->sheet, "the file is damaged or cut short");
    }
    if (reader->sheet->failed) {
        return NULL;
    }
    reader->at += (size_t)count;
    return reader->contents.bytes + reader->at - count;
}

unsigned sg_byte(SgByteReader *reader) {
    const uint8_t *byte = sg_skip(reader, 1);
    return byte ? *byte : 0;
}

int sg_signed_byte(SgByteReader *reader) {
    const int byte = (int)sg_byte(reader);
    return byte < 128 ? byte : byte - 256;
}

int sg_integer(SgByteReader *reader, int size) {
    int value = 0;
    for (int i = 0; i < size; i++) {
        value += (i + 1 < size ? (int)sg_byte(reader) : sg_signed_byte(reader)) *
                 (int)(1U << 8U * (unsigned)i);
    }
    return value;
}
