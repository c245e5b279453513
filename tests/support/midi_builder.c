#include "support/midi_builder.h"

#include <stdlib.h>

#include "support/shell.h"

enum { ROOM = 1 << 16 };

static void put_hex(SgBytes *file, const char *hex) {
    char *end = NULL;
    for (long byte = strtol(hex, &end, 16); end != hex; byte = strtol(hex, &end, 16)) {
        assert_true(file->size < ROOM);
        file->bytes[file->size++] = (uint8_t)byte;
        hex = end;
    }
}

SgBytes midi_file(int format_number, int division, const char *const *tracks) {
    SgBytes file = {keep(calloc(ROOM + 1, 1)), 0};
    put_hex(&file, format("4D 54 68 64 0 0 0 6 0 %x 0 0 %x %x", (unsigned)format_number,
                          (unsigned)division / 256, (unsigned)division % 256));
    for (; *tracks; tracks++) {
        file.bytes[11]++;
        put_hex(&file, "4D 54 72 6B 0 0 0 0");
        const size_t start = file.size;
        put_hex(&file, *tracks);
        put_hex(&file, "0 FF 2F 0");
        file.bytes[start - 2] = (uint8_t)((file.size - start) / 256);
        file.bytes[start - 1] = (uint8_t)((file.size - start) % 256);
    }
    return file;
}

const char *write_midi(const char *name, SgBytes file) {
    return write_bytes(name, file.bytes, file.size);
}
