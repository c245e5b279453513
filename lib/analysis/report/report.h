/* The calibration's report: the summary, each fitted note beside its recording, and the instrument.
 */
#ifndef SG_REPORT_H
#define SG_REPORT_H

#include <stdio.h>

#include "analysis/calibration/review.h"

void sg_write_report(FILE *page, const char *title, const SgInstrument *instrument,
                     const SgCorpus *corpus, const SgReview *review);

#endif
