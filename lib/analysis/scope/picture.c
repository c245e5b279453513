#include "analysis/scope/picture.h"

enum { GRID = 777, FRAME = 444, MEASURED = 26, HELD = 555, THEORY = 930 };
enum { RIGHT = SG_COLUMNS - 1, BOTTOM = SG_ROWS - 1, DIGIT_WIDTH = 6, SNAP_COLUMNS = 4 };

/* From the spectrogram's highest level downwards. */
static const int SHADES[] = {2, 304, 613, 841, 973, 985};
static const double SHADE_DB = 10.0;

static const char *const UNITS[SG_VIEW_KINDS][2] = {
    {"ms", ""}, {"Hz", "dB"}, {"Hz", "dB"}, {"Hz", "dB"}, {"s", "dB"}, {"s", "dB"}, {"s", "Hz"}};

static void line(SgSink *sink, double x, double y, double to_x, double to_y, int colour,
                 int width) {
    SG_SEND(sink, SG_WORD("line"), SG_NUMBER(x), SG_NUMBER(y), SG_NUMBER(to_x - x),
            SG_NUMBER(to_y - y), SG_NUMBER(colour), SG_NUMBER(width));
}

static double pixel_of(const SgView *view, double y) {
    return round(BOTTOM * sg_clamp((view->y_high - y) / (view->y_high - view->y_low), 0.0, 1.0));
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(double range, int most) {
    const double decade = pow(10.0, floor(log10(range / most)));
    const double least = 0.999 * range / most / decade;
    return decade * (least > 5.0 ? 10.0 : least > 2.0 ? 5.0 : least > 1.0 ? 2.0 : 1.0);
}

static void draw_axis(const SgView *view, bool is_x, SgSink *sink) {
    const double low = is_x ? view->x_low : view->y_low;
    const double high = is_x ? view->x_high : view->y_high;
    const double step = tick_step(high - low, is_x ? 10 : 8);
    for (int i = (int)ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
        const double width = DIGIT_WIDTH * snprintf(NULL, 0, "%g", i * step);
        const double x = is_x ? round(sg_x_column(view, i * step)) : 0.0;
        const double y = is_x ? BOTTOM : pixel_of(view, i * step);
        line(sink, x, y, is_x ? x : RIGHT, is_x ? 0 : y, GRID, 1);
        SG_SEND(sink, SG_WORD("number"), SG_NUMBER(is_x ? x - width / 2.0 : -4.0 - width),
                SG_NUMBER(is_x ? y + 4.0 : y - 6.0), SG_NUMBER(i * step));
    }
    SG_SEND(sink, SG_WORD(is_x ? "xunit" : "yunit"),
            SG_WORD(*UNITS[view->kind][!is_x] ? UNITS[view->kind][!is_x] : " "));
}

/* A level stretch is one line. */
static void draw_curve(const SgView *view, const double *y, int colour, int width, SgSink *sink) {
    for (int from = 0, to = 1; to <= RIGHT; to++) {
        const double start = pixel_of(view, y[from]);
        if (to == RIGHT || pixel_of(view, y[to]) != start || pixel_of(view, y[to + 1]) != start) {
            line(sink, from, start, to, pixel_of(view, y[to]), colour, width);
            from = to;
        }
    }
}

static int shade_at(const SgTrace *trace, int column, int row) {
    return (int)(-(double)trace->spectrogram_db[column][row] / SHADE_DB);
}

static void draw_spectrogram(const SgTrace *trace, SgSink *sink) {
    for (int row = 0; row < SG_ROWS; row++) {
        for (int from = 0, to = 1; to <= RIGHT; to++) {
            const int shade = shade_at(trace, from, row);
            if (to == RIGHT || shade_at(trace, to, row) != shade) {
                if (shade < SG_COUNT(SHADES)) {
                    line(sink, from, BOTTOM - row, to, BOTTOM - row, SHADES[shade], 1);
                }
                from = to;
            }
        }
    }
}

void sg_picture_draw(const SgPicture *picture, SgSink *sink) {
    const SgView *view = &picture->view;
    SG_SEND(sink, SG_WORD("clear"));
    draw_axis(view, true, sink);
    draw_axis(view, false, sink);
    if (picture->holds) {
        draw_curve(view, picture->held, HELD, 2, sink);
    }
    for (int i = 0; i < picture->mark_count; i++) {
        const double x = round(sg_x_column(view, picture->marks[i]));
        line(sink, x, 0, x, BOTTOM, THEORY, 1);
    }
    if (picture->has_curve) {
        draw_curve(view, picture->curve, THEORY, 2, sink);
    }
    if (picture->trace.measured && view->kind == SG_SPECTROGRAM) {
        draw_spectrogram(&picture->trace, sink);
    } else if (picture->trace.measured) {
        draw_curve(view, picture->trace.y, MEASURED, 1, sink);
    }
    line(sink, 0, 0, 0, BOTTOM, FRAME, 1);
    line(sink, 0, BOTTOM, RIGHT, BOTTOM, FRAME, 1);
}

static double nearest_mark(const SgPicture *picture, double x) {
    double nearest = picture->marks[0];
    for (int i = 1; i < picture->mark_count; i++) {
        nearest = fabs(picture->marks[i] - x) < fabs(nearest - x) ? picture->marks[i] : nearest;
    }
    return nearest;
}

SgReading sg_picture_read(const SgPicture *picture, double column, double row) {
    const SgView *view = &picture->view;
    const SgTrace *trace = &picture->trace;
    const char *const *units = UNITS[view->kind];
    const bool snaps = trace->measured && (view->kind == SG_SPECTRUM || view->kind == SG_PEAKS);
    const int asked = (int)lround(sg_clamp(column, 0, RIGHT));
    int at = asked;
    for (int i = sg_max_int(asked - SNAP_COLUMNS, 0);
         snaps && i <= sg_min_int(asked + SNAP_COLUMNS, RIGHT); i++) {
        at = trace->y[i] > trace->y[at] ? i : at;
    }
    SgReading reading = {at, snaps ? trace->x[at] : sg_column_x(view, at), trace->y[at],
                         picture->curve[at]};
    if (view->kind == SG_SPECTROGRAM) {
        const int place = (int)lround(sg_clamp(row, 0, BOTTOM));
        reading.y = trace->spectrogram_db[at][place];
        sg_error_set(&reading.words, "%.2f s, %.0f Hz: %.1f dB. A shade is %g dB.", reading.x,
                     sg_lerp(view->y_low, view->y_high, (double)place / BOTTOM), reading.y,
                     SHADE_DB);
        return reading;
    }
    sg_error_set(&reading.words, "%.5g %s: %.3g %s", reading.x, units[0], reading.y, units[1]);
    if (picture->holds) {
        sg_error_set(&reading.words, "%s, held %.3g", reading.words.text, picture->held[at]);
    }
    if (picture->has_curve || picture->mark_count > 0) {
        reading.theory = picture->has_curve ? reading.theory : nearest_mark(picture, reading.x);
        sg_error_set(&reading.words, "%s, theory %.5g %s", reading.words.text, reading.theory,
                     units[picture->has_curve]);
    }
    return reading;
}
