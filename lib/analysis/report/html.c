#include "analysis/report/html.h"

#include <sndfile.h>
#include <stdarg.h>

#include "system/files.h"

enum { WIDTH = 480, HEIGHT = 260, LEFT = 62, RIGHT = 470, TOP = 28, BOTTOM = 220 };

static const char *const COLOURS[] = {"#1b6ca8", "#d95f02", "#2a9d5c",
                                      "#a03c9c", "#8c6d1f", "#555555"};

void sg_html(FILE *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(page, format, arguments);
    va_end(arguments);
}

void sg_html_text(FILE *page, const char *text) {
    for (; *text; text++) {
        sg_html(page, strchr("<>&\"'", *text) ? "&#%d;" : "%c", *text);
    }
}

void sg_html_begin(FILE *page, const char *title) {
    sg_html(page, "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width\">\n<title>");
    sg_html_text(page, title);
    sg_html(page,
            "</title>\n<style>\n"
            "body{font:15px/1.45 "
            "sans-serif;color:#222;background:#fff;max-width:1000px;margin:auto;padding:1em}\n"
            "svg{width:480px;max-width:100%%;font-size:11px}svg text{fill:#333}\n"
            "table{border-collapse:collapse}td,th{padding:2px "
            "12px;text-align:right;border-bottom:1px solid #ddd}\n"
            "h3{border-top:1px solid #bbb;padding-top:.7em;margin-bottom:.2em}\n"
            "label{display:inline-flex;align-items:center;gap:.6em;width:480px}\n"
            "</style>\n<h1>");
    sg_html_text(page, title);
    sg_html(page, "</h1>\n");
}

void sg_html_end(FILE *page) { sg_html(page, "</html>\n"); }

static void put_base64(FILE *page, FILE *source) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t in[3] = {0};
    for (size_t size = fread(in, 1, 3, source); size > 0; size = fread(in, 1, 3, source)) {
        const unsigned bits = in[0] * 65536U + in[1] * 256U + in[2];
        char out[4] = "====";
        for (unsigned i = 0; i <= size; i++) {
            out[i] = digits[bits >> (18U - 6U * i) & 63U];
        }
        (void)fwrite(out, 1, sizeof out, page);
        memset(in, 0, sizeof in);
    }
}

void sg_html_audio(FILE *page, const SgSound *sound, const char *label) {
    FILE *scratch = sg_temporary_file();
    SF_INFO info = {
        .samplerate = (int)sound->rate, .channels = 1, .format = SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
    SNDFILE *file = scratch ? sf_open_fd(fileno(scratch), SFM_WRITE, &info, SF_FALSE) : NULL;
    if (file) {
        sf_command(file, SFC_SET_CLIPPING, NULL, SF_TRUE);
        sf_write_float(file, sound->samples, sound->length);
        sf_close(file);
        rewind(scratch);
        sg_html(page, "<label>%s <audio controls preload=\"none\" src=\"data:audio/flac;base64,",
                label);
        put_base64(page, scratch);
        sg_html(page, "\"></audio></label>\n");
    }
    if (scratch) {
        (void)fclose(scratch);
    }
}

static double share_of(const SgAxis *axis, double value) {
    const double inside = sg_clamp(value, axis->low, axis->high);
    return axis->logarithmic ? log(inside / axis->low) / log(axis->high / axis->low)
                             : (inside - axis->low) / (axis->high - axis->low);
}

static double x_of(const SgPlot *plot, double x) {
    return sg_lerp(LEFT, RIGHT, share_of(&plot->x, x));
}
static double y_of(const SgPlot *plot, double y) {
    return sg_lerp(BOTTOM, TOP, share_of(&plot->y, y));
}

/* The next round number above `value`. */
static double next_tick(const SgAxis *axis, double value) {
    const double size = axis->logarithmic ? value * 1.01 : (axis->high - axis->low) / 8.0;
    const double decade = pow(10.0, floor(log10(size)));
    const double round_size = decade * (size > 5.0 * decade   ? 10.0
                                        : size > 2.0 * decade ? 5.0
                                                              : 2.0);
    return axis->logarithmic ? round_size : round_size * (floor(value / round_size + 1e-6) + 1.0);
}

static void draw_ticks(const SgPlot *plot, bool horizontal) {
    const SgAxis *axis = horizontal ? &plot->x : &plot->y;
    double tick = next_tick(axis, axis->logarithmic ? 0.98 * axis->low
                                                    : axis->low - 1e-4 * (axis->high - axis->low));
    while (tick <= axis->high) {
        const double at = horizontal ? x_of(plot, tick) : y_of(plot, tick);
        sg_html(plot->page,
                horizontal ? "<path d=\"M%.0f 28V220\" stroke=\"#e4e4e4\"/><text x=\"%.0f\" "
                             "y=\"234\" text-anchor=\"middle\">%g</text>"
                           : "<path d=\"M62 %.0fH470\" stroke=\"#e4e4e4\"/><text x=\"58\" "
                             "y=\"%.0f\" dy=\"4\" text-anchor=\"end\">%g</text>",
                at, at, fabs(tick) < 1e-12 ? 0.0 : tick);
        tick = next_tick(axis, tick);
    }
}

SgPlot sg_plot_begin(FILE *page, const char *title, SgAxis x, SgAxis y, const char *const *legend) {
    const SgPlot plot = {page, x, y};
    sg_html(page,
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\"><text x=\"%d\" y=\"18\" "
            "font-weight=\"bold\">%s</text>",
            WIDTH, HEIGHT, title, LEFT, title);
    sg_html(page, "<text x=\"%d\" y=\"18\" text-anchor=\"end\">", RIGHT);
    for (int i = 0; legend && legend[i]; i++) {
        sg_html(page, "<tspan dx=\"8\" fill=\"%s\">%s</tspan>", COLOURS[i % SG_COUNT(COLOURS)],
                legend[i]);
    }
    sg_html(page,
            "</text><text x=\"%d\" y=\"251\" text-anchor=\"middle\">%s</text>"
            "<text transform=\"translate(12 %d)rotate(-90)\" text-anchor=\"middle\">%s</text>",
            (LEFT + RIGHT) / 2, x.label, (TOP + BOTTOM) / 2, y.label);
    draw_ticks(&plot, true);
    draw_ticks(&plot, false);
    return plot;
}

void sg_plot_line(const SgPlot *plot, const double *x, const double *y, int count, int colour) {
    sg_html(plot->page, "<polyline fill=\"none\" opacity=\".8\" stroke=\"%s\" points=\"",
            COLOURS[colour % SG_COUNT(COLOURS)]);
    for (int i = 0; i < count; i++) {
        sg_html(plot->page, "%.1f,%.0f ", x_of(plot, x[i]), y_of(plot, y[i]));
    }
    sg_html(plot->page, "\"/>");
}

void sg_plot_dot(const SgPlot *plot, double x, double y, int colour) {
    sg_html(plot->page, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>", x_of(plot, x),
            y_of(plot, y), COLOURS[colour % SG_COUNT(COLOURS)]);
}

void sg_plot_end(const SgPlot *plot) { sg_html(plot->page, "</svg>\n"); }

SgAxis sg_axis_around(const char *label, const double *values, int count, bool logarithmic) {
    double low = 1e300;
    double high = -1e300;
    for (int i = 0; i < count; i++) {
        low = sg_min(low, values[i]);
        high = sg_max(high, values[i]);
    }
    if (logarithmic) {
        return (SgAxis){label, sg_max(low, 1e-3 * high + 1e-12) / 1.5, 1.5 * high + 1e-11, true};
    }
    const double margin = 0.06 * (high - low) + 1e-6;
    return (SgAxis){label, low - margin, high + margin, false};
}

void sg_html_remarks(FILE *page, const char *remarks) {
    if (*remarks) {
        sg_html(page, "<h2>Remarks</h2>\n<pre>");
        sg_html_text(page, remarks);
        sg_html(page, "</pre>\n");
    }
}
