/* Shows the analysis of recordings on standard error, and stops it at an interrupt. */
#ifndef SG_ONLOOKER_H
#define SG_ONLOOKER_H

#include "analysis/corpus/corpus.h"
#include "progress.h"

typedef struct {
    SgObserver observer;
    Progress progress;
} Onlooker;

Onlooker onlooker_new(void);

#endif
