/* The files that a user's paths stand for, with their labels. */
#ifndef SG_SOURCES_H
#define SG_SOURCES_H

#include "analysis/corpus/corpus.h"

/* A corpus, with the files that it was read from. */
typedef struct {
    SgSource *sources;
    int count;
    SgCorpus corpus;
} SgRecordings;

typedef struct {
    const char *const *paths; /* files, and folders that are searched with their subfolders */
    int count;
    const char *table;  /* with NULL, one that lies beside the files is used */
    const SgNeck *neck; /* with NULL, it is inferred */
} SgInput;

/* Fails if no note is usable. The recordings need freeing either way. */
bool sg_recordings_read(SgRecordings *recordings, const SgInput *input, SgObserver *observer,
                        SgError *error);
void sg_recordings_free(SgRecordings *recordings);

#endif
