#include "system/windows/wide.h"

#define ENABLE_SNDFILE_WINDOWS_PROTOTYPES 1
#include "system/sound_file.h"

SNDFILE *sg_sf_open(const char *path, int mode, SF_INFO *info) {
    return sf_wchar_open(sg_wide_path(path).text, mode, info);
}
