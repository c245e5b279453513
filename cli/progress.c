#include "progress.h"

#include <stdio.h>

#include "dsp/numeric.h"
#include "system/host.h"

enum { PERCENT_PER_LOG_LINE = 25 };

void progress_show(Progress *progress, double fraction) {
    const int percent = (int)(100.0 * sg_clamp(fraction, 0.0, 1.0));
    if (percent <= progress->shown_percent) {
        return;
    }
    if (sg_is_terminal(stderr)) {
        (void)fprintf(stderr, "\r%s %3d%%", progress->label, percent);
    } else if (percent / PERCENT_PER_LOG_LINE > progress->shown_percent / PERCENT_PER_LOG_LINE) {
        (void)fprintf(stderr, "%s %3d%%\n", progress->label, percent);
    }
    progress->shown_percent = percent;
}

void progress_clear_line(void) {
    if (sg_is_terminal(stderr)) {
        (void)fputs("\r\033[K", stderr);
    }
}
