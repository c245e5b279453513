/* A model's folder, which is written as a draft and put in place only when it is whole. */
#ifndef SG_MODEL_FOLDER_H
#define SG_MODEL_FOLDER_H

#include "model/file.h"

#define REPORT_FILE "report.html"
#define TABLE_FOLDER "tables"

typedef struct {
    SgFilePath path, draft;
    bool existed;
} ModelFolder;

/* Makes the draft, with its table folder. Without `force`, refuses to replace anything. */
bool model_folder_begin(ModelFolder *folder, const char *path, bool force, SgError *error);
/* One of these two ends it. Other files in an existing folder stay as they are. */
bool model_folder_keep(ModelFolder *folder, SgError *error);
void model_folder_discard(const ModelFolder *folder);

#endif
