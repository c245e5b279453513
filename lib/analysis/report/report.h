/* The calibration's report: the instrument, and each fitted note beside its recording. */
#ifndef SG_REPORT_H
#define SG_REPORT_H

#include <stdio.h>

#include "analysis/instrument/instrument.h"

/* `remarks` is text, a line for each. Returns the median distance of the fitted notes, in dB. */
double sg_write_report(FILE *page, const char *title, const SgInstrument *instrument,
                       const SgCorpus *corpus, const char *remarks);

#endif
