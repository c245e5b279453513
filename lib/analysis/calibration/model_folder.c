#include "analysis/calibration/model_folder.h"

#include <errno.h>

#include "model/model_file.h"
#include "system/host.h"

/* In the order in which they are put in place. */
static const char *const PARTS[] = {SG_TABLE_FOLDER, SG_REPORT_FILE, SG_MODEL_FILE};

static bool exists(const char *path) {
    return sg_file_status(path).kind != SG_NO_FILE || sg_is_link(path);
}

static void make_parents(const char *path) {
    const SgFilePath parent = sg_path_folder(path);
    if (!exists(parent.text) && strlen(parent.text) < strlen(path)) {
        make_parents(parent.text);
        sg_make_folder(parent.text);
    }
}

bool sg_model_folder_begin(SgModelFolder *folder, const char *path, bool force, SgError *error) {
    int length = (int)strlen(path);
    while (length > 1 && sg_is_separator(path[length - 1])) {
        length--;
    }
    *folder = (SgModelFolder){.path = sg_path("%.*s", length, path), .existed = sg_is_folder(path)};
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
    const SgFilePath beside = folder->existed ? folder->path : sg_path_folder(folder->path.text);
    /* The address tells apart two calibrations in one Pd. */
    folder->draft =
        sg_path("%s/.sdlguitar-%ld-%p.part", beside.text, sg_process_id(), (const void *)folder);
    if (!sg_make_folder(folder->draft.text) ||
        !sg_make_folder(sg_path("%s/" SG_TABLE_FOLDER, folder->draft.text).text)) {
        return SG_FAIL(error, "cannot write %s: %s", path, strerror(errno));
    }
    return true;
}

void sg_model_folder_discard(const SgModelFolder *folder) { sg_remove_tree(folder->draft.text); }

static bool move_if_there(const char *from, const char *to) {
    return !exists(from) || sg_rename(from, to);
}

/* Puts the old part aside in the draft and the new one in its place, or with `undo` back again. */
static bool swap_part(const SgModelFolder *folder, const char *part, bool undo) {
    const SgFilePath place = sg_path("%s/%s", folder->path.text, part);
    const SgFilePath old = sg_path("%s/old-%s", folder->draft.text, part);
    const SgFilePath new = sg_path("%s/%s", folder->draft.text, part);
    return move_if_there(place.text, undo ? new.text : old.text) &&
           move_if_there(undo ? old.text : new.text, place.text);
}

bool sg_model_folder_keep(SgModelFolder *folder, SgError *error) {
    sg_remove(sg_path("%s/" SG_TABLE_FOLDER, folder->draft.text).text); /* if it is empty */
    int done =
        folder->existed || !sg_rename(folder->draft.text, folder->path.text) ? 0 : SG_COUNT(PARTS);
    while (folder->existed && done < SG_COUNT(PARTS) && swap_part(folder, PARTS[done], false)) {
        done++;
    }
    const bool whole = done == SG_COUNT(PARTS) ||
                       SG_FAIL(error, "cannot write %s: %s", folder->path.text, strerror(errno));
    while (!whole && done > 0) {
        swap_part(folder, PARTS[--done], true);
    }
    sg_model_folder_discard(folder);
    return whole;
}
