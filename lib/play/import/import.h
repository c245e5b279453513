/* MusicXML and Guitar Pro files, known by their content, as text in the notation. */
#ifndef SG_IMPORT_H
#define SG_IMPORT_H

#include "play/score/score.h"

bool sg_is_sheet_music(SgBytes contents);
/* The caller frees the text. With it, `remark` is empty or says what is not played; with NULL, it
 * says why. */
char *sg_import(SgBytes contents, SgError *remark);

/* The same for the notes of a MIDI file, at a tempo of 120 and to the nearest ms. */
char *sg_import_performance(const SgScore *score, SgError *remark);

#endif
