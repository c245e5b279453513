/* A self-contained HTML page with plots and sound. Write errors are left for ferror() to find. */
#ifndef SG_HTML_H
#define SG_HTML_H

#include <stdio.h>

#include "analysis/tools/samples.h"

void sg_html_begin(FILE *page, const char *title);
void sg_html_end(FILE *page);
/* Markup, in which any %s must be the program's own. */
void sg_html(FILE *page, const char *format, ...) SG_PRINTF(2, 3);
/* Text from outside, such as a file's name. */
void sg_html_text(FILE *page, const char *text);
/* A section of such text, unless it is empty. */
void sg_html_remarks(FILE *page, const char *remarks);
/* A player, with the sound inside the page as FLAC. */
void sg_html_audio(FILE *page, const SgSound *sound, const char *label);

typedef struct {
    const char *label;
    double low, high;
    bool logarithmic;
} SgAxis;

typedef struct {
    FILE *page;
    SgAxis x, y;
} SgPlot;

/* Colours are numbered from 0. The legend, whose names end with NULL, follows their order. */
SgPlot sg_plot_begin(FILE *page, const char *title, SgAxis x, SgAxis y, const char *const *legend);
void sg_plot_line(const SgPlot *plot, const double *x, const double *y, int count, int colour);
void sg_plot_dot(const SgPlot *plot, double x, double y, int colour);
void sg_plot_end(const SgPlot *plot);
/* An axis that holds all the values, with a margin. */
SgAxis sg_axis_around(const char *label, const double *values, int count, bool logarithmic);

#endif
