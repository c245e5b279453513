/* Standard MIDI Files for the tests. */
#ifndef SG_MIDI_BUILDER_H
#define SG_MIDI_BUILDER_H

#include "model/file.h"

/* Each track is its bytes in hexadecimal, delta times included. The list ends with NULL. */
SgBytes midi_file(int format_number, int division, const char *const *tracks);
const char *write_midi(const char *name, SgBytes file);

#define TRACKS(...) ((const char *const[]){__VA_ARGS__, NULL})

#endif
