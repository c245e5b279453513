#include "model_folder.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "model/model_file.h"

/* In the order in which they are put in place. */
static const char *const PARTS[] = {TABLE_FOLDER, REPORT_FILE, SG_MODEL_FILE};

static bool exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

static void make_parents(const char *path) {
    const SgFilePath parent = sg_path_folder(path);
    if (!exists(parent.text) && strlen(parent.text) < strlen(path)) {
        make_parents(parent.text);
        mkdir(parent.text, 0777);
    }
}

bool model_folder_begin(ModelFolder *folder, const char *path, bool force, SgError *error) {
    int length = (int)strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    *folder = (ModelFolder){.path = sg_path("%.*s", length, path), .existed = sg_is_folder(path)};
    if (!folder->existed && exists(folder->path.text)) {
        return SG_FAIL(error, "%s is a file, and a model is a folder", path);
    }
    for (int i = SG_COUNT(PARTS) - 1; i >= 0 && !force; i--) {
        if (exists(sg_path("%s/%s", path, PARTS[i]).text)) {
            return SG_FAIL(error, "%s already holds a %s; add --force to replace it", path,
                           PARTS[i]);
        }
    }
    make_parents(folder->path.text);
    folder->draft =
        sg_path("%s/.sdlguitar-%ld.part",
                folder->existed ? path : sg_path_folder(folder->path.text).text, (long)getpid());
    if (mkdir(folder->draft.text, 0777) != 0 ||
        mkdir(sg_path("%s/" TABLE_FOLDER, folder->draft.text).text, 0777) != 0) {
        return SG_FAIL(error, "cannot write %s: %s", path, strerror(errno));
    }
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

void model_folder_discard(const ModelFolder *folder) {
    enum { OPEN_FOLDERS = 8 };
    nftw(folder->draft.text, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static bool move_if_there(const char *from, const char *to) {
    return !exists(from) || rename(from, to) == 0;
}

/* Puts the old part aside in the draft and the new one in its place, or with `undo` back again. */
static bool swap_part(const ModelFolder *folder, const char *part, bool undo) {
    const SgFilePath place = sg_path("%s/%s", folder->path.text, part);
    const SgFilePath old = sg_path("%s/old-%s", folder->draft.text, part);
    const SgFilePath new = sg_path("%s/%s", folder->draft.text, part);
    return move_if_there(place.text, undo ? new.text : old.text) &&
           move_if_there(undo ? old.text : new.text, place.text);
}

bool model_folder_keep(ModelFolder *folder, SgError *error) {
    rmdir(sg_path("%s/" TABLE_FOLDER, folder->draft.text).text); /* if it is empty */
    int done =
        folder->existed || rename(folder->draft.text, folder->path.text) != 0 ? 0 : SG_COUNT(PARTS);
    while (folder->existed && done < SG_COUNT(PARTS) && swap_part(folder, PARTS[done], false)) {
        done++;
    }
    const bool whole = done == SG_COUNT(PARTS) ||
                       SG_FAIL(error, "cannot write %s: %s", folder->path.text, strerror(errno));
    while (!whole && done > 0) {
        swap_part(folder, PARTS[--done], true);
    }
    model_folder_discard(folder);
    return whole;
}
