/* Where Pd, the library and the models are. Every path that comes back is absolute. */
#ifndef SG_LOCATE_H
#define SG_LOCATE_H

#include "model/file.h"

/* `name` is a path, or is looked for along PATH. With NULL, the usual names and places are tried.
 */
bool locate_pd(const char *name, SgFilePath *path, SgError *error);
/* The library folder that belongs to this command, whose argv[0] is `invoked_as`. */
bool locate_library(const char *invoked_as, SgFilePath *folder, SgError *error);
/* `name` is a folder, or a shipped model. */
bool locate_model(const char *name, const char *library, SgFilePath *folder, SgError *error);

#endif
