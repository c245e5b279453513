/* The recordings that a command was given, with their labels, read into a corpus. */
#ifndef SG_SOURCES_H
#define SG_SOURCES_H

#include "analysis/corpus/corpus.h"
#include "progress.h"

typedef struct {
    SgObserver observer;
    Progress progress;
    SgSource *sources;
    int count;
    char *remarks; /* all that was said of them, a line for each */
    SgCorpus corpus;
} Recordings;

/* Folders are searched with their subfolders. Without a `table`, one that lies beside the files is
 * used. Fails if no note is usable. The recordings need freeing either way. */
bool recordings_read(Recordings *recordings, char *const *paths, int count, const char *table,
                     const SgNeck *neck, SgError *error);
void recordings_free(Recordings *recordings);

#endif
