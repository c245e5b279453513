/* What a calibration's report opens with: the verdict, a map of the neck, advice, and a short
 * piece. */
#ifndef SG_REPORT_SUMMARY_H
#define SG_REPORT_SUMMARY_H

#include <stdio.h>

#include "analysis/calibration/review.h"

void sg_write_summary(FILE *page, const SgInstrument *instrument, const SgReview *review);

#endif
