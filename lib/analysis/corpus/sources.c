#include "analysis/corpus/sources.h"

#include "model/model_file.h"
#include "model/text.h"

enum { DEEPEST_FOLDER = 6, MOST_FILES = 20000 };

typedef struct {
    SgRecordings *recordings;
    SgObserver *observer;
    bool one_table; /* which the user named */
    SgError *error;
} Search;

static bool may_be_table(const char *name) {
    static const char *const endings[] = {".tsv", ".csv", ".txt"};
    return name[0] != '.' && sg_text_find(sg_path_ending(name), endings, SG_COUNT(endings)) >= 0;
}

/* Takes the folder's first table, if it has one. */
static bool find_labels(SgLabels *labels, const char *folder, SgError *error) {
    SgListing listing = sg_list_folder(folder);
    bool sound = true;
    for (int i = 0; i < listing.count && sound && !labels->rows; i++) {
        const SgFilePath path = sg_path("%s/%s", folder, listing.names[i]);
        SgError ignored;
        char *text = may_be_table(listing.names[i]) ? sg_text_read(path.text, &ignored) : NULL;
        sound =
            !text || !sg_labels_recognise(text) || sg_labels_parse(labels, text, path.text, error);
        free(text);
    }
    sg_listing_free(&listing);
    return sound;
}

static bool add_file(const Search *search, const char *path, const SgLabels *labels) {
    SgRecordings *recordings = search->recordings;
    if (recordings->count == MOST_FILES) {
        return SG_FAIL(search->error, "more than %d files", MOST_FILES);
    }
    const SgLabel label = sg_labels_find(labels, path);
    recordings->sources[recordings->count++] = (SgSource){sg_copy_text(path), label};
    if (labels->rows && !label.listed && sg_has_sound_extension(path)) {
        search->observer->remark(search->observer,
                                 sg_path("warning: the table has no row for %s", path).text);
    }
    return true;
}

/* `inherited` is the table of a folder further up, or the one that the user named. */
static bool add_path(const Search *search, const char *path, const SgLabels *inherited, int depth) {
    const bool is_folder = sg_is_folder(path);
    SgLabels own = {0};
    bool sound = search->one_table || !(is_folder || depth == 0) ||
                 find_labels(&own, is_folder ? path : sg_path_folder(path).text, search->error);
    const SgLabels *labels = own.rows ? &own : inherited;
    if (sound && !is_folder) {
        sound = !sg_is_file(path) || add_file(search, path, labels);
    }
    SgListing listing = is_folder && depth < DEEPEST_FOLDER ? sg_list_folder(path) : (SgListing){0};
    const bool holds_model = is_folder && sg_is_file(sg_path("%s/" SG_MODEL_FILE, path).text);
    for (int i = 0; i < listing.count && sound; i++) {
        const char *name = listing.names[i];
        if (name[0] != '.' && (!holds_model || strcmp(name, "tables") != 0)) {
            sound = add_path(search, sg_path("%s/%s", path, name).text, labels, depth + 1);
        }
    }
    sg_listing_free(&listing);
    sg_labels_free(&own);
    return sound;
}

bool sg_recordings_read(SgRecordings *recordings, const SgInput *input, SgObserver *observer,
                        SgError *error) {
    *recordings = (SgRecordings){SG_NEW(SgSource, MOST_FILES)};
    const Search search = {recordings, observer, input->table != NULL, error};
    SgLabels labels = {0};
    char *text = input->table ? sg_text_read(input->table, error) : NULL;
    bool sound = !input->table || (text && sg_labels_parse(&labels, text, input->table, error));
    for (int i = 0; i < input->count && sound; i++) {
        const char *path = input->paths[i];
        sound = (sg_is_file(path) || sg_is_folder(path) ||
                 SG_FAIL(error, "%s: no such file or folder", path)) &&
                add_path(&search, path, &labels, 0);
    }
    free(text);
    sg_labels_free(&labels);
    if (!sound) {
        return false;
    }
    sg_corpus_read(&recordings->corpus, recordings->sources, recordings->count, input->neck,
                   observer);
    return (observer->advance(observer, 1.0) || SG_FAIL(error, "interrupted")) &&
           (recordings->corpus.count > 0 ||
            SG_FAIL(error, "found no usable recording of a single plucked note"));
}

void sg_recordings_free(SgRecordings *recordings) {
    sg_corpus_free(&recordings->corpus);
    for (int i = 0; i < recordings->count; i++) {
        free(recordings->sources[i].path);
    }
    free(recordings->sources);
}
