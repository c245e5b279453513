/* What a performance leaves out of its score, in one line for the user. */
#ifndef SG_SUMMARY_H
#define SG_SUMMARY_H

#include "play/score/performance.h"

/* It is empty if every note is played. */
void sg_summarise(const SgScore *score, const SgPerformance *performance, SgError *summary);

#endif
