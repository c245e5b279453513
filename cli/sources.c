#include "sources.h"

#include <dirent.h>

#include "interrupt.h"
#include "model/model_file.h"
#include "model/text.h"
#include "options.h"

enum { DEEPEST_FOLDER = 6, MOST_FILES = 20000 };

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void free_entries(struct dirent **entries, int count) {
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free(count >= 0 ? entries : NULL);
}

static bool may_be_table(const char *name) {
    static const char *const extensions[] = {".tsv", ".csv", ".txt"};
    const char *extension = strrchr(name, '.');
    return extension && sg_text_find(extension, extensions, SG_COUNT(extensions)) >= 0;
}

/* Takes the folder's first table, if it has one. */
static bool find_labels(SgLabels *labels, const char *folder, SgError *error) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_visible, by_name);
    bool sound = true;
    *labels = (SgLabels){0};
    for (int i = 0; i < count && sound && !labels->rows; i++) {
        const SgFilePath path = sg_path("%s/%s", folder, entries[i]->d_name);
        SgError ignored;
        char *text = may_be_table(entries[i]->d_name) ? sg_text_read(path.text, &ignored) : NULL;
        sound =
            !text || !sg_labels_recognise(text) || sg_labels_parse(labels, text, path.text, error);
        free(text);
    }
    free_entries(entries, count);
    return sound;
}

static bool add_file(Recordings *recordings, const char *path, const SgLabels *labels,
                     SgError *error) {
    if (recordings->count == MOST_FILES) {
        return SG_FAIL(error, "more than %d files", MOST_FILES);
    }
    recordings->sources[recordings->count++] =
        (SgSource){memcpy(SG_NEW(char, strlen(path) + 1), path, strlen(path) + 1),
                   sg_labels_find(labels, path)};
    if (labels->rows && !recordings->sources[recordings->count - 1].label.listed &&
        sg_has_sound_extension(path)) {
        say("warning: the table has no row for %s", path);
    }
    return true;
}

/* `inherited` is the table of a folder further up, or with `fixed` the one that the user named. */
static bool add_path(Recordings *recordings, const char *path, const SgLabels *inherited,
                     bool fixed, int depth, SgError *error) {
    const bool is_folder = sg_is_folder(path);
    SgLabels own = {0};
    bool sound = fixed || !(is_folder || depth == 0) ||
                 find_labels(&own, is_folder ? path : sg_path_folder(path).text, error);
    const SgLabels *labels = own.rows ? &own : inherited;
    if (sound && !is_folder) {
        sound = !sg_is_file(path) || add_file(recordings, path, labels, error);
    }
    struct dirent **entries = NULL;
    const int count =
        is_folder && depth < DEEPEST_FOLDER ? scandir(path, &entries, is_visible, by_name) : -1;
    const bool holds_model = count > 0 && sg_is_file(sg_path("%s/" SG_MODEL_FILE, path).text);
    for (int i = 0; i < count && sound; i++) {
        if (!holds_model || strcmp(entries[i]->d_name, "tables") != 0) {
            sound = add_path(recordings, sg_path("%s/%s", path, entries[i]->d_name).text, labels,
                             fixed, depth + 1, error);
        }
    }
    free_entries(entries, count);
    sg_labels_free(&own);
    return sound;
}

static void remark(SgObserver *observer, const char *text) {
    Recordings *recordings = (Recordings *)observer;
    const size_t old = strlen(recordings->remarks);
    char *all = SG_NEW(char, old + strlen(text) + 2);
    (void)sprintf(all, "%s%s\n", recordings->remarks, text);
    free(recordings->remarks);
    recordings->remarks = all;
    say("%s", text);
}

static bool advance(SgObserver *observer, double fraction) {
    progress_show(&((Recordings *)observer)->progress, fraction);
    return !interrupted();
}

bool recordings_read(Recordings *recordings, char *const *paths, int count, const char *table,
                     const SgNeck *neck, SgError *error) {
    *recordings = (Recordings){{remark, advance},
                               {.label = "analysing"},
                               SG_NEW(SgSource, MOST_FILES),
                               .remarks = SG_NEW(char, 1)};
    SgLabels labels = {0};
    char *text = table ? sg_text_read(table, error) : NULL;
    bool sound = !table || (text && sg_labels_parse(&labels, text, table, error));
    for (int i = 0; i < count && sound; i++) {
        sound = (sg_is_file(paths[i]) || sg_is_folder(paths[i]) ||
                 SG_FAIL(error, "%s: no such file or folder", paths[i])) &&
                add_path(recordings, paths[i], &labels, table != NULL, 0, error);
    }
    free(text);
    sg_labels_free(&labels);
    if (sound) {
        sg_corpus_read(&recordings->corpus, recordings->sources, recordings->count, neck,
                       &recordings->observer);
        sound = (advance(&recordings->observer, 1.0) || SG_FAIL(error, "interrupted")) &&
                (recordings->corpus.count > 0 ||
                 SG_FAIL(error, "found no usable recording of a single plucked note"));
    }
    return sound;
}

void recordings_free(Recordings *recordings) {
    sg_corpus_free(&recordings->corpus);
    for (int i = 0; i < recordings->count; i++) {
        free(recordings->sources[i].path);
    }
    free(recordings->sources);
    free(recordings->remarks);
}
