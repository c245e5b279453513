/* The two kinds of archive that scores come in: zip files, by minizip, and those of Guitar Pro 6.
 * The caller frees the bytes. A file that is missing has none, and is no error. */
#ifndef SG_ARCHIVE_H
#define SG_ARCHIVE_H

#include "play/sheet/sheet.h"

enum { SG_MOST_UNPACKED_MB = 100 };

bool sg_is_zip(SgBytes contents);
SgBytes sg_zip_file(SgSheet *sheet, SgBytes zip, const char *name);

bool sg_is_gpx(SgBytes contents);
SgBytes sg_gpx_file(SgSheet *sheet, SgBytes gpx, const char *name);

/* Zeroed room for what is unpacked. Past the limit it fails the sheet, and has none. */
SgBytes sg_unpacking_room(SgSheet *sheet, uint64_t size);

#endif
