/* What the two files that read Guitar Pro 3 to 5 share. */
#ifndef SG_GP5_READER_H
#define SG_GP5_READER_H

#include "play/import/byte_reader.h"

enum { SG_GP_STRINGS = 7 };

typedef struct {
    int strings, capo;
    int open_pitch[SG_GP_STRINGS];
    int last_fret[SG_GP_STRINGS]; /* which a tied note has too */
} SgGpTrack;

typedef struct {
    SgByteReader bytes;
    SgSheet *sheet;
    int version; /* as 406 for 4.06 */
    SgGpTrack tracks[SG_MOST_WRITTEN_PARTS];
} SgGpReader;

/* One that has its size in an integer before it. */
static inline void sg_gp_skip_text(SgGpReader *gp) {
    sg_skip(&gp->bytes, sg_integer(&gp->bytes, 4));
}
/* Reads a chord, a note or a rest, whose place is in `at`. Returns how many beats it takes. */
double sg_gp_read_beat(SgGpReader *gp, SgSheetNote at);

#endif
