/* What the user knows of the recordings: a table with a `file` column, and any of `string`,
 * `dynamic` and `articulation`. Tabs, commas or semicolons part its cells. */
#ifndef SG_LABELS_H
#define SG_LABELS_H

#include "model/file.h"

typedef enum {
    SG_PLAYED_UNKNOWN,
    SG_PLAYED_OPEN,
    SG_PLAYED_MUTED,
    SG_PLAYED_OTHERWISE
} SgArticulation;

/* All zeros when nothing is known. */
typedef struct {
    bool listed;
    int string_number; /* from 1 */
    double dynamic;    /* up to 1 */
    SgArticulation articulation;
} SgLabel;

typedef struct {
    char *file;
    SgLabel label;
} SgLabelRow;

typedef struct {
    SgLabelRow *rows;
    int count;
} SgLabels;

/* Whether the text has the header of such a table. */
bool sg_labels_recognise(const char *text);
/* `name` stands for the text in errors. The labels need freeing even after a failure. */
bool sg_labels_parse(SgLabels *labels, const char *text, const char *name, SgError *error);
/* A row matches the end of the path, with or without the extension. */
SgLabel sg_labels_find(const SgLabels *labels, const char *path);
void sg_labels_free(SgLabels *labels);

#endif
