#include "analysis/report/report.h"

#include "analysis/instrument/plucking.h"
#include "analysis/note/loop_fit.h"
#include "analysis/report/html.h"
#include "analysis/report/summary.h"

enum { SPECTRUM_POINTS = 500, SPECTRUM_SIZE = 32768, FRETS = SG_MAX_FRET + 1 };
typedef enum { FIGURE_G, FIGURE_A, FIGURE_B, FIGURES } Figure;

static const double LISTENING_S = 2.0;
static const double LISTENING_PEAK = 0.5;

/* The 1998 paper's g and a that have the note's decay times at SG_RATE, and its B. */
static double figure_of(const SgNoteValues *note, int pitch, Figure figure) {
    const SgBiquad f = sg_one_pole_of_decay(sg_note_loop(note, SG_HORIZONTAL).decay, SG_RATE,
                                            sg_pitch_to_hz(pitch));
    return (double[]){f.b0 / (1.0 + f.a1), f.a1, sg_note_get(note, SG_KEY_STIFFNESS)}[figure];
}

static void plot_over_frets(FILE *page, const SgModel *model, const SgReviewedNote *notes,
                            int count, Figure figure) {
    static const char *const names[FIGURES] = {"g", "a", "B"};
    static const char *const titles[FIGURES] = {"Loop gain", "Loop pole", "Inharmonicity"};
    const char *legend[SG_MAX_STRINGS + 1] = {"string 1", "2", "3", "4",  "5",  "6",
                                              "7",        "8", "9", "10", "11", "12"};
    const int strings = model->neck.strings;
    legend[strings] = NULL;
    double *values = SG_NEW(double, strings *FRETS + count);
    double frets[FRETS];
    for (int i = 0; i < strings * FRETS; i++) {
        const SgNoteValues curves = sg_model_curves(model, i / FRETS, i % FRETS);
        frets[i % FRETS] = i % FRETS;
        values[i] = figure_of(&curves, model->neck.open_pitch[i / FRETS] + i % FRETS, figure);
    }
    double *fitted = values + strings * FRETS;
    for (int i = 0; i < count; i++) {
        const SgTake *take = notes[i].take;
        SgNoteValues plain = {0};
        const SgLoopSpec loop = {take->tone.lines.stiffness,
                                 sg_fit_one_pole(model->type == SG_ELECTRIC
                                                     ? &take->tone.lines
                                                     : &take->tone.plain_lines)};
        sg_note_set_loop(&plain, &loop, &take->tone.course);
        fitted[i] = figure_of(&plain, take->place.pitch, figure);
    }
    const SgPlot plot = sg_plot_begin(
        page, titles[figure], (SgAxis){"fret", 0, SG_MAX_FRET},
        sg_axis_around(names[figure], values, strings * FRETS + count, figure == FIGURE_B), legend);
    for (int string = 0; string < strings; string++) {
        sg_plot_line(&plot, frets, values + string * FRETS, FRETS, string);
    }
    for (int i = 0; i < count; i++) {
        sg_plot_dot(&plot, notes[i].take->place.fret, fitted[i], notes[i].take->place.string);
    }
    sg_plot_end(&plot);
    free(values);
}

static void describe_parts(FILE *page, const SgModel *model) {
    if (model->type == SG_ELECTRIC) {
        const SgModelPickup *pickup = &model->pickups[model->pickup_switch / 2];
        sg_html(page,
                "<h2>Pickup</h2>\n<p>It lies %.0f mm from the bridge of a %.0f mm string, and is "
                "the model's %s pickup. Its shelf has %.0f dB, with poles at %.0f Hz and a Q of "
                "%.2f.</p>\n",
                pickup->place.position_mm, model->scale_mm,
                sg_pickup_names[model->pickup_switch / 2], pickup->shelf.gain_db,
                pickup->shelf.poles.hz, pickup->shelf.poles.q);
        return;
    }
    sg_html(page, "<h2>Body modes</h2>\n<table><tr><th>Hz<th>bandwidth, Hz<th>Q<th>T60, s\n");
    for (const SgMode *mode = model->modes; mode < model->modes + model->mode_count; mode++) {
        sg_html(page, "<tr><td>%.1f<td>%.1f<td>%.0f<td>%.2f\n", mode->hz, mode->bandwidth_hz,
                mode->hz / mode->bandwidth_hz, SG_60_DB / (SG_PI * mode->bandwidth_hz));
    }
    sg_html(page, "</table>\n%s", model->mode_count == 0 ? "<p>None stood out.</p>\n" : "");
}

/* The highest bin around each point, so that no partial falls between two. */
static void plot_spectrum(const SgPlot *plot, const SgSound *sound, int colour) {
    SgSound start = sg_sound_cut(sound, 0, SPECTRUM_SIZE / 2);
    for (int i = 0; i < start.length; i++) {
        start.samples[i] *= (float)(4.0 / start.length * sg_fade(i, 0.0, start.length));
    }
    SgSpectrum spectrum = sg_spectrum(start.samples, start.length, SPECTRUM_SIZE);
    double hz[SPECTRUM_POINTS];
    double levels[SPECTRUM_POINTS];
    const double step = pow(plot->x.high / plot->x.low, 1.0 / SPECTRUM_POINTS);
    for (int i = 0; i < SPECTRUM_POINTS; i++) {
        hz[i] = plot->x.low * pow(step, i);
        levels[i] = -300.0;
        for (int bin = (int)(hz[i] / sg_bin_hz(&spectrum));
             bin * sg_bin_hz(&spectrum) < hz[i] * step; bin++) {
            levels[i] = sg_max(levels[i], sg_power_db(sg_bin_power(spectrum.bins[bin])));
        }
    }
    sg_plot_line(plot, hz, levels, SPECTRUM_POINTS, colour);
    sg_spectrum_free(&spectrum);
    sg_sound_free(&start);
}

static void plot_decay(FILE *page, const SgModel *model, const SgTake *take,
                       const char *const *legend) {
    const SgLines *lines = &take->tone.lines;
    const SgNoteValues note = sg_model_note(model, take->place);
    const SgLoopSpec loop = sg_note_loop(&note, SG_HORIZONTAL);
    SgLoopPartial partials[SG_MAX_PARTIALS];
    double hz[SG_MAX_PARTIALS];
    double t60_s[SG_MAX_PARTIALS];
    const int count = sg_loop_partials(&loop, lines->hz, lines, partials);
    const SgPlot plot =
        sg_plot_begin(page, "Decay of each partial", (SgAxis){"Hz", 50, 12000, true},
                      (SgAxis){"T60, s", 0.1, 60, true}, legend);
    for (int i = 0; i < count; i++) {
        hz[i] = sg_partial_hz(&partials[i]);
        t60_s[i] = 60.0 / sg_partial_db_per_s(&partials[i]);
    }
    for (const SgDecayLine *line = lines->lines; line < lines->lines + lines->count; line++) {
        if (line->seconds > 4.0 * SG_FRAME_S) {
            sg_plot_dot(&plot, line->hz, 60.0 / line->db_per_s, 0);
        }
    }
    sg_plot_line(&plot, hz, t60_s, count, 1);
    sg_plot_end(&plot);
}

static void describe_note(FILE *page, const SgInstrument *instrument, const SgReviewedNote *note,
                          double pluck_position) {
    static const char *const legend[] = {"recording", "model", NULL};

    const SgTake *take = note->take;
    const SgTone *tone = &take->tone;
    const SgPlace place = take->place;
    sg_html(page, "<h3 id=\"n%d-%d\">%s: %.2f dB</h3>\n<p>", place.string + 1, place.fret,
            sg_place_name(place).text, note->distance_db);
    sg_html_text(page, sg_take_name(take).text);
    sg_html(page,
            ": %.2f Hz (%+.0f cents), B %.2g, beat %.2f Hz, glide %.0f cents, plucked at %.0f%% of "
            "its length%s%s</p>\n",
            tone->lines.hz, 100.0 * (sg_hz_to_pitch(tone->lines.hz) - place.pitch),
            tone->lines.stiffness, tone->course.beat_hz, 100.0 * tone->glide.semitones,
            100.0 * pluck_position, note->doubt ? ". Doubtful: " : "",
            note->doubt ? note->doubt : "");

    const int length = sg_min_int(tone->sound.length, sg_samples(LISTENING_S));
    SgSound sounds[] = {sg_sound_cut(&tone->sound, 0, length),
                        sg_instrument_play(instrument, place, length / SG_RATE)};
    sg_sound_scale(&sounds[0], LISTENING_PEAK / tone->peak);
    sg_sound_scale(&sounds[1], sg_sound_rms(&sounds[0], 0, length) /
                                   (sg_sound_rms(&sounds[1], 0, length) + 1e-30));
    for (int i = 0; i < SG_COUNT(sounds); i++) {
        for (int n = 0; n < length; n++) {
            sounds[i].samples[n] *= (float)sg_fade(n, 0.95 * length, length);
        }
        sg_html_audio(page, &sounds[i], legend[i]);
    }
    const SgPlot plot =
        sg_plot_begin(page, "Spectrum of the start", (SgAxis){"Hz", 50, 12000, true},
                      (SgAxis){"dB", -100, 0}, legend);
    for (int i = 0; i < SG_COUNT(sounds); i++) {
        plot_spectrum(&plot, &sounds[i], i);
        sg_sound_free(&sounds[i]);
    }
    sg_plot_end(&plot);
    plot_decay(page, &instrument->model, take, legend);
}

void sg_write_report(FILE *page, const char *title, const SgInstrument *instrument,
                     const SgCorpus *corpus, const SgReview *review) {
    sg_html_begin(page, title);
    sg_write_summary(page, instrument, review);
    sg_html(page,
            "<h2>Notes</h2>\n<p>Takes analysed: %d. The instrument was %+.0f cents from A = 440 "
            "Hz, and the model plays in tune. "
            "The median distance between a recording and the model is <b>%.2f dB</b>: the mean "
            "difference of their mel spectrograms, on the notes that it was fitted to. "
            "Notes that were not recorded lie about 6 dB from real ones. Each note below is the "
            "loudest take, beside the model at velocity 127. "
            "Decay times are those after the first stage.</p>\n",
            corpus->count, corpus->tuning_cents, review->median_db);
    SgPlucking *pluckings = sg_find_pluckings(corpus);
    for (const SgReviewedNote *note = review->notes; note < review->notes + review->count; note++) {
        describe_note(page, instrument, note, pluckings[note->take - corpus->takes].position);
    }
    free(pluckings);
    sg_html(page, "<h2>Over the frets</h2>\n<p>Dots are recorded notes, and lines the curves that "
                  "fill in the others. g and a are the one-pole loop filter's at 44.1 kHz.</p>\n");
    for (int figure = 0; figure < FIGURES; figure++) {
        plot_over_frets(page, &instrument->model, review->notes, review->count, (Figure)figure);
    }
    describe_parts(page, &instrument->model);
    sg_html_remarks(page, corpus->remarks);
    sg_html_end(page);
}
