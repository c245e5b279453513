#include "locate.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "model/model_file.h"

bool absolute_path(const char *path, SgFilePath *absolute) {
    char *resolved = realpath(path, NULL);
    *absolute = sg_path("%s", resolved ? resolved : "");
    free(resolved);
    return absolute->text[0] != '\0';
}

static bool take_if_program(const char *candidate, SgFilePath *path) {
    return sg_is_file(candidate) && access(candidate, X_OK) == 0 && absolute_path(candidate, path);
}

bool locate_program(const char *name, SgFilePath *path) {
    if (strchr(name, '/')) {
        return take_if_program(name, path);
    }
    for (const char *folder = getenv("PATH"); folder && *folder;) {
        const int length = (int)strcspn(folder, ":");
        if (take_if_program(sg_path("%.*s/%s", length, folder, name).text, path)) {
            return true;
        }
        folder += length + (folder[length] == ':');
    }
    return false;
}

bool locate_library(const char *invoked_as, SgFilePath *folder, SgError *error) {
    /* From the command's folder: as installed, and as built. */
    static const char *const places[] = {"../lib/pd-externals/sdlguitar", "../sdlguitar"};
    SgFilePath self;
    if (!absolute_path("/proc/self/exe", &self) && !locate_program(invoked_as, &self)) {
        return SG_FAIL(error, "cannot tell where this command is installed");
    }
    const SgFilePath home = sg_path_folder(self.text);
    for (int i = 0; i < SG_COUNT(places); i++) {
        if (absolute_path(sg_path("%s/%s", home.text, places[i]).text, folder) &&
            sg_is_folder(sg_path("%s/render", folder->text).text)) {
            return true;
        }
    }
    return SG_FAIL(error, "the library is missing from %s/%s", home.text, places[0]);
}

bool locate_model(const char *name, const char *library, SgFilePath *folder, SgError *error) {
    const bool names_file = strcmp(sg_path_name(name), SG_MODEL_FILE) == 0;
    const SgFilePath places[] = {names_file ? sg_path_folder(name) : sg_path("%s", name),
                                 sg_path("%s/models/%s", library, name)};
    for (int i = 0; i < SG_COUNT(places); i++) {
        if (sg_is_file(sg_path("%s/" SG_MODEL_FILE, places[i].text).text) &&
            absolute_path(places[i].text, folder)) {
            return true;
        }
    }
    return SG_FAIL(error, "%s: no folder with a " SG_MODEL_FILE ", and no model in %s/models", name,
                   library);
}
