/* A sheet's notes and techniques in the words of the notation. */
#ifndef SG_NOTE_TEXT_H
#define SG_NOTE_TEXT_H

#include "play/sheet/page.h"

typedef struct {
    SgPage *page;
    const SgWrittenPart *part;
    double bpm, velocity; /* that hold there */
    int64_t ticks;        /* of the item, with its ties */
} SgNoteContext;

void sg_write_pitch(SgPage *page, int pitch);
/* Its string and fret, or its pitch. */
void sg_write_note(const SgNoteContext *context, const SgSheetNote *note);
void sg_write_note_marks(const SgNoteContext *context, const SgSheetNote *note);
/* Those that are for all of the notes together. */
void sg_write_chord_marks(const SgNoteContext *context, const SgSheetNote *notes, int count);

#endif
