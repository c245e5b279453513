/* Guitar Pro 6's archive: a little file system of sectors (BCFS), which may be packed (BCFZ). */
#include "play/import/archive.h"

#include <stdlib.h>

#include "play/import/byte_reader.h"

enum { MAGIC = 4, SECTOR = 4096 };
/* A sector that describes a file begins with this kind, and has these fields. */
enum { FILE_KIND = 2, NAME_AT = 4, SIZE_AT = 0x8C, SECTORS_AT = 0x94 };

typedef struct {
    SgBytes contents;
    size_t bit;
} Bits;

static size_t read_bits(Bits *bits, size_t count, bool lowest_first) {
    size_t value = 0;
    for (size_t i = 0; i < count; i++, bits->bit++) {
        const size_t byte =
            bits->bit / 8 < bits->contents.size ? bits->contents.bytes[bits->bit / 8] : 0;
        value |= (byte >> (7 - bits->bit % 8) & 1U) << (lowest_first ? i : count - 1 - i);
    }
    return value;
}

/* Each step is up to three plain bytes, or a copy of some earlier ones. */
static SgBytes unpack(SgSheet *sheet, SgBytes packed) {
    SgByteReader header = {sheet, packed, MAGIC};
    const SgBytes out = sg_unpacking_room(sheet, (uint32_t)sg_integer(&header, 4));
    Bits bits = {packed, 8 * header.at};
    for (size_t done = 0; done < out.size && bits.bit < 8 * packed.size;) {
        const bool copies = read_bits(&bits, 1, false);
        const size_t width = copies ? read_bits(&bits, 4, false) : 2;
        const size_t back = copies ? read_bits(&bits, width, true) : 0;
        const size_t count = read_bits(&bits, width, true);
        if (back > done) {
            sg_sheet_fail(sheet, "the file is damaged");
            break;
        }
        const size_t wanted = copies && back < count ? back : count;
        const size_t taken = wanted < out.size - done ? wanted : out.size - done;
        if (copies) {
            memcpy(out.bytes + done, out.bytes + done - back, taken);
        }
        for (size_t i = 0; !copies && i < taken; i++) {
            out.bytes[done + i] = (uint8_t)read_bits(&bits, 8, false);
        }
        done += taken;
    }
    return out;
}

static int integer_at(SgSheet *sheet, SgBytes disk, size_t place) {
    return sg_integer(&(SgByteReader){sheet, disk, place}, 4);
}

static SgBytes gather_file(SgSheet *sheet, SgBytes disk, size_t entry) {
    const SgBytes file =
        sg_unpacking_room(sheet, (uint32_t)integer_at(sheet, disk, entry + SIZE_AT));
    for (size_t done = 0; done < file.size && !sheet->failed; done += SECTOR) {
        const int sector = integer_at(sheet, disk, entry + SECTORS_AT + 4 * (done / SECTOR));
        const int count = (int)sg_min(SECTOR, (double)(file.size - done));
        const uint8_t *bytes =
            sg_skip(&(SgByteReader){sheet, disk, MAGIC + SECTOR * (size_t)(uint32_t)sector}, count);
        if (bytes) {
            memcpy(file.bytes + done, bytes, (size_t)count);
        }
    }
    return file;
}

bool sg_is_gpx(SgBytes contents) {
    return contents.size >= MAGIC && (memcmp(contents.bytes, "BCFZ", MAGIC) == 0 ||
                                      memcmp(contents.bytes, "BCFS", MAGIC) == 0);
}

SgBytes sg_gpx_file(SgSheet *sheet, SgBytes gpx, const char *name) {
    const bool is_packed = gpx.bytes[MAGIC - 1] == 'Z';
    const SgBytes disk = is_packed ? unpack(sheet, gpx) : gpx;
    SgBytes file = {0};
    for (size_t entry = MAGIC + SECTOR;
         entry + SECTORS_AT <= disk.size && !file.bytes && !sheet->failed; entry += SECTOR) {
        if (integer_at(sheet, disk, entry) == FILE_KIND &&
            memcmp(disk.bytes + entry + NAME_AT, name, strlen(name) + 1) == 0) {
            file = gather_file(sheet, disk, entry);
        }
    }
    free(is_packed ? disk.bytes : NULL);
    return file;
}
