/* A song's parts: listing them, and sharing them out among several guitars. */
#ifndef SG_ENSEMBLE_H
#define SG_ENSEMBLE_H

#include "options.h"
#include "play/score/performance.h"

enum { MOST_GUITARS = 16 };

typedef struct {
    char channels[4 * SG_ALL_CHANNELS]; /* as --channels takes them */
    const char *model;                  /* the shipped one for its program, or NULL for a bass */
} Share;

typedef struct {
    Share shares[MOST_GUITARS];
    int count; /* 0 if the performance is one guitar's */
} Ensemble;

/* Guitar parts on several channels are one guitar's voices if they have one program and fit on its
 * strings, and otherwise each is a guitar of its own. */
Ensemble ensemble_of(const SgScore *score, const SgPerformance *performance);
/* The shipped model for a written part, or NULL. */
const char *model_of_part(const SgWrittenPart *part);
/* Prints a table of the score's parts. */
Status ensemble_list(const char *path, const SgNeck *neck);

#endif
