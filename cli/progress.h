/* Progress on standard error: a line that is redrawn on a terminal, and a few lines elsewhere. */
#ifndef SG_PROGRESS_H
#define SG_PROGRESS_H

typedef struct {
    const char *label;
    int shown_percent;
} Progress;

void progress_show(Progress *progress, double fraction);
void progress_clear_line(void);

#endif
