#include "analysis/report/space_report.h"

#include "analysis/report/html.h"

enum { POINTS = SG_SPACE_POINTS, SHOWN_COMPONENTS = 4, CURVE_COMPONENTS = 50, LEVEL_BANDS = 4 };
typedef enum { DYNAMIC, LEVEL, WIDTH, PITCH, POSITION, MEASURES } Measure;

static const SgAxis TIME_AXIS = {"periods", -0.5, 0.5};

static void plot_pulse(const SgPlot *plot, const float *points, double gain, int colour) {
    double x[POINTS];
    double y[POINTS];
    for (int n = 0; n < POINTS; n++) {
        x[n] = (double)n / POINTS - 0.5;
        y[n] = gain * (double)points[n];
    }
    sg_plot_line(plot, x, y, POINTS, colour);
}

static void plot_components(FILE *page, const SgTraining *training) {
    static const char *const names[] = {"mean", "1", "2", "3", "4", NULL};
    const SgPluckSpace *space = &training->space;
    double x[CURVE_COMPONENTS];
    double y[CURVE_COMPONENTS];
    for (int k = 0; k < CURVE_COMPONENTS; k++) {
        x[k] = k + 1;
        y[k] = 100.0 * training->explained[k];
    }
    SgPlot plot =
        sg_plot_begin(page, "Variance explained", (SgAxis){"components", 0, CURVE_COMPONENTS},
                      (SgAxis){"%", 0, 100}, names + SG_COUNT(names) - 1);
    sg_plot_line(&plot, x, y, CURVE_COMPONENTS, 0);
    sg_plot_end(&plot);
    plot = sg_plot_begin(page, "Basis pulses, as acceleration", TIME_AXIS,
                         (SgAxis){"at one deviation, over the mean's peak", -0.5, 1.1}, names);
    const double gain = 1.0 / (double)space->mean[POINTS / 2];
    plot_pulse(&plot, space->mean, gain, 0);
    for (int k = 0; k < SHOWN_COMPONENTS; k++) {
        plot_pulse(&plot, space->basis[k], gain * space->deviations[k], k + 1);
    }
    sg_plot_end(&plot);
}

static void plot_map(FILE *page, const SgTraining *training) {
    static const char *const levels[] = {"loudest", "-4 dB", "-8 dB", "below -12 dB", NULL};
    static const char *const corners[] = {"-1 -1", "1 -1", "-1 1", "1 1", NULL};
    SgPlot plot = sg_plot_begin(page, "The corpus", (SgAxis){"z1", -1.1, 1.1},
                                (SgAxis){"z2", -1.1, 1.1}, levels);
    for (const SgTrainedPluck *p = training->plucks; p < training->plucks + training->count; p++) {
        sg_plot_dot(&plot, p->point[0], p->point[1],
                    sg_min_int((int)(-sg_gain_to_db(p->level) / 4.0), LEVEL_BANDS - 1));
    }
    sg_plot_end(&plot);
    plot = sg_plot_begin(page, "What the corners play", TIME_AXIS, (SgAxis){"velocity", -1, 1},
                         corners);
    for (int corner = 0; corner < 4; corner++) {

        SgSpacePulse pulse;
        float points[POINTS];
        sg_space_pulse_of_point(&training->space,
                                (double[]){corner % 2 ? 1 : -1, corner < 2 ? -1 : 1}, &pulse);
        for (int n = 0; n < POINTS; n++) {
            points[n] = (float)sg_space_pulse_at(&pulse, n + 1, 1.0);
        }
        plot_pulse(&plot, points, 1.0, corner);
    }
    sg_plot_end(&plot);
}

static void list_correlations(FILE *page, const SgTraining *training) {
    static const char *const names[MEASURES] = {"the table's dynamic", "level", "the pulse's width",
                                                "pitch", "plucking point"};
    double *x = SG_NEW(double, training->count);
    double *y = SG_NEW(double, training->count);
    sg_html(page, "<table><tr><th>Rank correlation with<th>z1<th>z2");
    for (int i = 0; i < SG_SPACE_AXES * MEASURES; i++) {
        const Measure measure = (Measure)(i / SG_SPACE_AXES);
        int count = 0;
        for (const SgTrainedPluck *p = training->plucks; p < training->plucks + training->count;
             p++) {
            x[count] = p->point[i % SG_SPACE_AXES];
            y[count] =
                (double[]){p->take->source->label.dynamic, p->level, sg_pulse_width(p->pulse),
                           p->take->place.pitch, p->plucking.position}[measure];
            count += y[count] > 0.0;
        }
        if (count > 0 && i % SG_SPACE_AXES == 0) {
            sg_html(page, "\n<tr><td>%s", names[measure]);
        }
        if (count > 0) {
            sg_html(page, "<td>%.2f", sg_rank_correlation(x, y, count));
        }
    }
    sg_html(page, "\n</table>\n");
    free(x);
    free(y);
}

static void list_plucks(FILE *page, const SgTraining *training) {
    sg_html(page, "<h2>Plucks</h2>\n<p>Places are in per cent of the sounding length, from the "
                  "bridge.</p>\n<table><tr><th>Take<th>plucking point<th>pickup<th>level, dB<th>z1"
                  "<th>z2<th>held out");
    for (const SgTrainedPluck *p = training->plucks; p < training->plucks + training->count; p++) {
        sg_html(page, "\n<tr><td>");
        sg_html_text(page, sg_take_name(p->take).text);
        sg_html(page, "<td>%.1f<td>%s<td>%.1f<td>%.2f<td>%.2f<td>%s", 100.0 * p->plucking.position,
                p->plucking.pickup > 0.0 ? sg_path("%.1f", 100.0 * p->plucking.pickup).text
                                         : "none",
                sg_gain_to_db(p->level), p->point[0], p->point[1], p->held_out ? "yes" : "");
    }
    sg_html(page, "\n</table>\n");
}

void sg_write_space_report(FILE *page, const char *title, const SgTraining *training,
                           const char *remarks) {
    sg_html_begin(page, title);
    sg_html(page,
            "<p>Plucks: %d, of which %d were held out. %d components explain <b>%.2f%%</b> of the "
            "variance. Of the held-out plucks' scores the network misses <b>%.1f%%</b>, and two "
            "linear components miss %.1f%%.</p>\n",
            training->count, training->held_out_count, SG_SPACE_COMPONENTS,
            100.0 * training->explained[SG_SPACE_COMPONENTS - 1], 100.0 * training->network_error,
            100.0 * training->linear_error);
    plot_components(page, training);
    plot_map(page, training);
    list_correlations(page, training);
    sg_html_remarks(page, remarks);
    list_plucks(page, training);
    sg_html_end(page);
}
