/* A model's folder, which is written as a draft and put in place only when it is whole. */
#ifndef SG_MODEL_FOLDER_H
#define SG_MODEL_FOLDER_H

#include "model/file.h"

#define SG_REPORT_FILE "report.html"
#define SG_TABLE_FOLDER "tables"

typedef struct {
    SgFilePath path, draft;
    bool existed;
} SgModelFolder;

/* Makes the draft, with its table folder. Without `force`, refuses to replace anything. */
bool sg_model_folder_begin(SgModelFolder *folder, const char *path, bool force, SgError *error);
/* One of these two ends it. Other files in an existing folder stay as they are. */
bool sg_model_folder_keep(SgModelFolder *folder, SgError *error);
void sg_model_folder_discard(const SgModelFolder *folder);

#endif
