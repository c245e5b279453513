/* What all versions of Guitar Pro have in common, and their two readers. */
#ifndef SG_GUITAR_PRO_H
#define SG_GUITAR_PRO_H

#include "play/import/xml.h"

enum { SG_GP_DIRECTIONS = 19 };

/* In the order in which Guitar Pro 5 lists them, and by the names of later versions. */
extern const char *const sg_gp_directions[SG_GP_DIRECTIONS];
void sg_gp_direct(SgBar *bar, int direction);
/* From the lowest bit: shift, legato, out downwards and upwards, in from below and above. */
void sg_gp_slide(SgSheetNote *note, unsigned flags);
/* A natural harmonic is touched at the note's fret. Another is touched so many frets above that. */
void sg_gp_harmonic(SgSheet *sheet, SgSheetNote *note, int fret, bool natural, double frets_above);

/* Versions 3 to 5, which are binary. */
bool sg_is_gp5(SgBytes contents);
void sg_read_gp5(SgSheet *sheet, SgBytes contents);
/* From version 6 on, the XML inside the archive. */
void sg_read_gpif(SgSheet *sheet, const SgXml *root);

#endif
