#include "system/files.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "system/native.h"

SgFileStatus sg_file_status(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return (SgFileStatus){SG_NO_FILE};
    }
    const SgFileKind other = S_ISDIR(status.st_mode) ? SG_FOLDER : SG_DEVICE;
    return (SgFileStatus){S_ISREG(status.st_mode) ? SG_PLAIN_FILE : other, status.st_size,
                          status.st_mtime, status.st_ino};
}

bool sg_is_link(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool sg_absolute_path(const char *path, SgFilePath *absolute) {
    char *resolved = realpath(path, NULL);
    *absolute = sg_path("%s", resolved ? resolved : "");
    free(resolved);
    return absolute->text[0] != '\0';
}

FILE *sg_open(const char *path, const char *mode) { return fopen(path, mode); }

FILE *sg_temporary_file(void) { return tmpfile(); }

bool sg_make_folder(const char *path) { return mkdir(path, 0777) == 0; }

bool sg_rename(const char *from, const char *to) { return rename(from, to) == 0; }

bool sg_remove(const char *path) { return remove(path) == 0; }

void sg_read_folder(const char *path, SgListing *listing) {
    DIR *folder = opendir(path);
    if (folder) {
        for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
            sg_listing_add(listing, entry->d_name);
        }
        closedir(folder);
    }
}
