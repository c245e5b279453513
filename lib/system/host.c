#include "system/host.h"

SgFilePath sg_home_folder(void) {
    char *home = sg_environment("USERPROFILE");
    home = home ? home : sg_environment("HOME");
    const SgFilePath path = sg_path("%s", home ? home : ".");
    free(home);
    return path;
}
