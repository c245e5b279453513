/* The page that goes with a trained pluck space. */
#ifndef SG_SPACE_REPORT_H
#define SG_SPACE_REPORT_H

#include <stdio.h>

#include "analysis/space/training.h"

void sg_write_space_report(FILE *page, const char *title, const SgTraining *training,
                           const char *remarks);

#endif
