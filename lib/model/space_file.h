/* A pluck space as a file, which docs/pluck-space.md describes. */
#ifndef SG_SPACE_FILE_H
#define SG_SPACE_FILE_H

#include "dsp/pluck/pluck_space.h"
#include "model/file.h"

#define SG_SPACE_FORMAT "sdlguitar-space"
#define SG_SHIPPED_SPACE "models/plucks.space"
enum { SG_SPACE_VERSION = 1 };

bool sg_space_parse(SgPluckSpace *space, const char *text, const char *name, SgError *error);
bool sg_space_read(SgPluckSpace *space, const char *path, SgError *error);

/* `credit` may be NULL. Errors are left for ferror() to find. */
void sg_space_write(FILE *file, const SgPluckSpace *space, const char *credit);
/* Adds where one pluck of the corpus lies. That is for patches to draw, and the reader skips it. */
void sg_space_write_pluck(FILE *file, const double *point, double level);

#endif
