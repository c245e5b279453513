/* Reads Standard MIDI Files of formats 0, 1 and 2, with their tempo maps or SMPTE timing. */
#ifndef SG_MIDI_FILE_H
#define SG_MIDI_FILE_H

#include "play/score/score.h"

bool sg_is_midi_file(SgBytes contents);
/* The score starts empty. A file that is cut short or damaged gives what it has, and a warning. */
bool sg_midi_file_parse(SgScore *score, SgBytes contents, SgError *error);

#endif
