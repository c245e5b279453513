#include "play/import/archive.h"

#include <stdlib.h>
#include <unzip.h>

typedef struct {
    SgBytes contents;
    size_t at;
} Stream;

static voidpf open_stream(voidpf stream, const char *name, int mode) {
    (void)name, (void)mode;
    return stream;
}

static uLong read_stream(voidpf opaque, voidpf stream, void *buffer, uLong size) {
    Stream *s = stream;
    (void)opaque;
    const size_t count = size < s->contents.size - s->at ? size : s->contents.size - s->at;
    memcpy(buffer, s->contents.bytes + s->at, count);
    s->at += count;
    return (uLong)count;
}

static long tell_stream(voidpf opaque, voidpf stream) {
    (void)opaque;
    return (long)((Stream *)stream)->at;
}

static long seek_stream(voidpf opaque, voidpf stream, uLong offset, int origin) {
    Stream *s = stream;
    (void)opaque;
    const size_t from = origin == ZLIB_FILEFUNC_SEEK_END   ? s->contents.size
                        : origin == ZLIB_FILEFUNC_SEEK_CUR ? s->at
                                                           : 0;
    if (offset > s->contents.size - from) {
        return -1;
    }
    s->at = from + offset;
    return 0;
}

static int succeed(voidpf opaque, voidpf stream) {
    (void)opaque, (void)stream;
    return 0;
}

bool sg_is_zip(SgBytes contents) {
    return contents.size >= 4 && memcmp(contents.bytes, "PK\3\4", 4) == 0;
}

SgBytes sg_unpacking_room(SgSheet *sheet, uint64_t size) {
    if (size > (uint64_t)SG_MOST_UNPACKED_MB << 20U) {
        sg_sheet_fail(sheet, "unpacked, larger than the limit of %d MB", SG_MOST_UNPACKED_MB);
    }
    uint8_t *bytes = sheet->failed ? NULL : sg_sheet_allocate(sheet, (int)size, 1);
    return (SgBytes){bytes, bytes ? (size_t)size : 0};
}

SgBytes sg_zip_file(SgSheet *sheet, SgBytes zip, const char *name) {
    enum { ANY_CASE = 2, ENCRYPTED = 1 };
    Stream stream = {zip};
    zlib_filefunc_def functions = {open_stream, read_stream, NULL,    tell_stream,
                                   seek_stream, succeed,     succeed, &stream};
    unzFile archive = unzOpen2("", &functions);
    unz_file_info64 info;
    SgBytes file = {0};
    bool whole = archive != NULL;
    if (whole && unzLocateFile(archive, name, ANY_CASE) == UNZ_OK) {
        whole = unzGetCurrentFileInfo64(archive, &info, NULL, 0, NULL, 0, NULL, 0) == UNZ_OK &&
                !(info.flag & ENCRYPTED) && unzOpenCurrentFile(archive) == UNZ_OK;
        file = whole ? sg_unpacking_room(sheet, info.uncompressed_size) : file;
        whole = file.bytes &&
                unzReadCurrentFile(archive, file.bytes, (unsigned)file.size) == (int)file.size &&
                unzCloseCurrentFile(archive) == UNZ_OK;
    }
    if (!whole) {
        sg_sheet_fail(sheet, "the zip archive is damaged, cut short or locked");
    }
    unzClose(archive);
    return file;
}
