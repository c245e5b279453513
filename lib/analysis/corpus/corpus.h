/* The usable notes of a set of recordings: analysed, placed on the neck, and sorted by dynamic. */
#ifndef SG_CORPUS_H
#define SG_CORPUS_H

#include "analysis/corpus/labels.h"
#include "analysis/note/tone.h"
#include "model/model.h"

typedef struct {
    char *path;
    SgLabel label;
} SgSource;

typedef struct SgTake SgTake;
struct SgTake {
    const SgSource *source;
    double start_s; /* in a file of several notes; otherwise negative */
    bool clipped;
    SgTone tone;
    SgPlace place;
    bool muted;
    const SgTake *loudest; /* of the unmuted takes of this note; NULL if there is none */
};

typedef struct {
    SgNeck neck;
    SgTake *takes; /* by pitch, then string */
    int count;
    const char *instrument; /* its name, if the neck was inferred and is not a guitar's; or NULL */
    char *remarks;          /* all that was said of the recordings, a line for each */
    double tuning_cents;    /* of the whole guitar from A = 440 Hz */
} SgCorpus;

/* Both are called on the caller's thread. `advance` returns false to give up. */
typedef struct SgObserver SgObserver;
struct SgObserver {
    void (*remark)(SgObserver *observer, const char *text);
    bool (*advance)(SgObserver *observer, double fraction);
};

/* Remarks on each sound that it skips. Files that are not sound are passed over in silence. The
 * sources must outlast the corpus, which needs freeing even if it is empty. With no neck, it is
 * inferred from the notes. */
void sg_corpus_read(SgCorpus *corpus, const SgSource *sources, int count, const SgNeck *neck,
                    SgObserver *observer);
void sg_corpus_free(SgCorpus *corpus);
void sg_corpus_remark(SgCorpus *corpus, SgObserver *observer, const char *format, ...)
    SG_PRINTF(3, 4);
/* Frees a take and closes the gap. The articulations must be found again afterwards. */
void sg_corpus_drop(SgCorpus *corpus, int index);

/* The file's name, with the time of the note where it holds several. */
SgFilePath sg_take_name(const SgTake *take);

#endif
