/* libsndfile, with names in UTF-8 on every system. */
#ifndef SG_SOUND_FILE_H
#define SG_SOUND_FILE_H

#include <sndfile.h>

/* As sf_open(). */
SNDFILE *sg_sf_open(const char *path, int mode, SF_INFO *info);

#endif
