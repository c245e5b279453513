/* What a lesson's plot measures of a short recording: one value for each column of pixels. */
#ifndef SG_TRACE_H
#define SG_TRACE_H

#include "analysis/tools/samples.h"

enum { SG_COLUMNS = 461, SG_ROWS = 181 };

typedef enum {
    SG_WAVE,        /* over ms */
    SG_SPECTRUM,    /* dB over Hz, of the stretch from `from_s` */
    SG_PEAKS,       /* the same, against its highest peak */
    SG_RESPONSE,    /* the same, against the spectrum of a second sound */
    SG_LEVEL,       /* of the partial at `band_hz`: dB over s */
    SG_DECAY,       /* the same, against its start */
    SG_SPECTROGRAM, /* Hz over s */
    SG_VIEW_KINDS
} SgViewKind;

typedef struct {
    SgViewKind kind;
    double x_low, x_high, y_low, y_high;
    double from_s, length_s; /* of the window. One that starts at 0 does not fade in. */
    double band_hz;
} SgView;

typedef struct {
    bool measured;
    double y[SG_COLUMNS];
    double x[SG_COLUMNS]; /* in a spectrum, where within the column that value lies */
    float spectrogram_db[SG_COLUMNS][SG_ROWS]; /* against its highest */
} SgTrace;

static inline double sg_column_x(const SgView *view, double column) {
    return sg_lerp(view->x_low, view->x_high, column / (SG_COLUMNS - 1));
}
static inline double sg_x_column(const SgView *view, double x) {
    return (x - view->x_low) / (view->x_high - view->x_low) * (SG_COLUMNS - 1);
}

/* How much sound it needs. */
double sg_view_seconds(const SgView *view);
void sg_trace_measure(SgTrace *trace, const SgView *view, const SgSound *sound,
                      const SgSound *against);

#endif
