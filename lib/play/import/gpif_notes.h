/* Guitar Pro 6 and later: the techniques of a beat and of a note. */
#ifndef SG_GPIF_NOTES_H
#define SG_GPIF_NOTES_H

#include "play/import/xml.h"

/* A track's tuning, from its lowest string as the file counts. */
typedef struct {
    int part, strings, capo;
    int open_pitch[SG_MAX_STRINGS];
} SgGpifStaff;

/* NULL if the element has none of that name. */
const SgXml *sg_gpif_property(const SgXml *element, const char *name);
/* `note` has its place and length already. */
void sg_gpif_add_note(SgSheet *sheet, SgSheetNote note, const SgGpifStaff *staff, const SgXml *beat,
                      const SgXml *element);

#endif
