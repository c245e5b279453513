#include "system/files.h"

#include <stdlib.h>
#include <string.h>

#include "system/native.h"

bool sg_is_file(const char *path) { return sg_file_status(path).kind == SG_PLAIN_FILE; }

bool sg_is_folder(const char *path) { return sg_file_status(path).kind == SG_FOLDER; }

void sg_listing_add(SgListing *listing, const char *name) {
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
        return;
    }
    char **names = realloc(listing->names, ((size_t)listing->count + 1) * sizeof *names);
    if (names) {
        listing->names = names;
        names[listing->count] = strdup(name);
        listing->count += names[listing->count] != NULL;
    }
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

SgListing sg_list_folder(const char *path) {
    SgListing listing = {0};
    sg_read_folder(path, &listing);
    if (listing.count > 0) {
        qsort(listing.names, (size_t)listing.count, sizeof *listing.names, by_name);
    }
    return listing;
}

void sg_listing_free(SgListing *listing) {
    for (int i = 0; i < listing->count; i++) {
        free(listing->names[i]);
    }
    free(listing->names);
    *listing = (SgListing){0};
}

bool sg_remove_tree(const char *path) {
    if (sg_is_folder(path) && !sg_is_link(path)) {
        SgListing listing = sg_list_folder(path);
        for (int i = 0; i < listing.count; i++) {
            sg_remove_tree(sg_path("%s/%s", path, listing.names[i]).text);
        }
        sg_listing_free(&listing);
    }
    return sg_remove(path);
}
