/* The project's own readers behind one door, for the fuzzer and for what it has found. What a
 * reader accepts is used too, and anything that is not finite on the way aborts. */
#ifndef SG_READERS_H
#define SG_READERS_H

#include "model/file.h"

/* `reader` is midi, score, model, preset, space or table. Returns whether the bytes were accepted.
 */
bool try_reader(const char *reader, SgBytes contents);

#endif
