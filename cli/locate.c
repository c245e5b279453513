#include "locate.h"

#include <string.h>

#include "model/model_file.h"
#include "system/host.h"
#include "system/process.h"

static bool find_pd_in(const char *folder, SgFilePath *path) {
    return sg_find_program(sg_path("%s/bin/pd", folder).text, path) ||
           sg_find_program(sg_path("%s/bin/pd64", folder).text, path);
}

/* Of the folders in `place` whose names begin with Pd, the last is the newest. */
static bool find_installed_pd(const char *place, const char *inside, SgFilePath *path) {
    SgListing listing = sg_list_folder(place);
    bool found = false;
    for (int i = listing.count - 1; i >= 0 && !found; i--) {
        found = strncmp(listing.names[i], "Pd", 2) == 0 &&
                find_pd_in(sg_path("%s/%s%s", place, listing.names[i], inside).text, path);
    }
    sg_listing_free(&listing);
    return found;
}

bool locate_pd(const char *name, SgFilePath *path, SgError *error) {
    if (name) {
        return sg_find_program(name, path) || SG_FAIL(error, "--pd %s: no such program", name);
    }
    /* Neither Windows's installer nor macOS's application puts Pd on the PATH. */
    char *programs = sg_environment("ProgramFiles");
    const bool found = sg_find_program("pd", path) || sg_find_program("puredata", path) ||
                       sg_find_program("pd64", path) ||
                       (programs && find_installed_pd(programs, "", path)) ||
                       find_installed_pd("/Applications", "/Contents/Resources", path);
    free(programs);
    return found || SG_FAIL(error, "Pd is not on the PATH; install it, or name it with --pd");
}

bool locate_library(const char *invoked_as, SgFilePath *folder, SgError *error) {
    /* From the command's folder: as installed, as built, and inside the library. */
    static const char *const places[] = {"../lib/pd-externals/sdlguitar", "../sdlguitar", ".."};
    SgFilePath self;
    if (!sg_own_program(&self) && !sg_find_program(invoked_as, &self)) {
        return SG_FAIL(error, "cannot tell where this command is installed");
    }
    const SgFilePath home = sg_path_folder(self.text);
    for (int i = 0; i < SG_COUNT(places); i++) {
        if (sg_absolute_path(sg_path("%s/%s", home.text, places[i]).text, folder) &&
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
            sg_absolute_path(places[i].text, folder)) {
            return true;
        }
    }
    return SG_FAIL(error, "%s: no folder with a " SG_MODEL_FILE ", and no model in %s/models", name,
                   library);
}
