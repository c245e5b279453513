#include "system/sound_file.h"

SNDFILE *sg_sf_open(const char *path, int mode, SF_INFO *info) { return sf_open(path, mode, info); }
