#include "analysis/report/summary.h"

#include "analysis/report/html.h"

enum { FRET_WIDTH = 36, STRING_GAP = 26, MARGIN = 60, STEPS = 8 };

typedef enum { GUESSED, SAME_PITCH, RECORDED, DOUBTFUL, STANDINGS } Standing;

/* They differ in shape as well as colour. */
static const char *const MARKS[STANDINGS] = {
    [GUESSED] = "<circle r=\"3\" fill=\"#aaa\"/>",
    [SAME_PITCH] = "<circle r=\"6\" fill=\"#fff\" stroke=\"#1b6ca8\" stroke-width=\"2\"/>",
    [RECORDED] = "<circle r=\"9\" fill=\"#1b6ca8\"/>",
    [DOUBTFUL] = "<path d=\"M0-11L11 8H-11Z\" fill=\"#d95f02\"/>"};
static const char *const MEANINGS[STANDINGS] = {"guessed", "recorded on another string", "recorded",
                                                "doubtful"};

static Standing standing_of(const SgReview *review, SgPlace place) {
    Standing standing = GUESSED;
    for (const SgReviewedNote *note = review->notes; note < review->notes + review->count; note++) {
        if (note->take->place.pitch == place.pitch && note->take->place.string == place.string) {
            return note->doubt ? DOUBTFUL : RECORDED;
        }
        standing = note->take->place.pitch == place.pitch ? SAME_PITCH : standing;
    }
    for (const SgPlace *reject = review->rejects.places;
         reject < review->rejects.places + review->rejects.count; reject++) {
        standing =
            reject->pitch == place.pitch && reject->string == place.string ? DOUBTFUL : standing;
    }
    return standing;
}

static void draw_place(FILE *page, const SgReview *review, SgPlace place) {
    const Standing standing = standing_of(review, place);
    sg_html(page,
            "<a href=\"#n%d-%d\"><g transform=\"translate(%d %d)\"><title>%s: %s</title>%s</g></a>",
            place.string + 1, place.fret, MARGIN + place.fret * FRET_WIDTH - FRET_WIDTH / 2,
            (place.string + 1) * STRING_GAP, sg_place_name(place).text, MEANINGS[standing],
            MARKS[standing]);
}

static void draw_neck(FILE *page, const SgNeck *neck, const SgReview *review) {
    const int bottom = neck->strings * STRING_GAP;
    const int right = MARGIN + SG_MAX_FRET * FRET_WIDTH;
    sg_html(page,
            "<svg viewBox=\"0 0 %d %d\" style=\"width:100%%;font-size:13px\" role=\"img\" "
            "aria-label=\"Map of the neck\">",
            right + 4, bottom + 64);
    for (int fret = 0; fret <= SG_MAX_FRET; fret++) {
        const int x = MARGIN + fret * FRET_WIDTH;
        sg_html(page,
                "<path d=\"M%d %dV%d\" stroke=\"#bbb\" stroke-width=\"%d\"/><text x=\"%d\" "
                "y=\"%d\" text-anchor=\"middle\">%d</text>",
                x, STRING_GAP, bottom, fret == 0 ? 4 : 1, x - FRET_WIDTH / 2, bottom + 26, fret);
    }
    for (int string = 0; string < neck->strings; string++) {
        const int y = (string + 1) * STRING_GAP;
        sg_html(page, "<path d=\"M%d %dH%d\" stroke=\"#999\"/><text y=\"%d\" dy=\"4\">%s</text>",
                MARGIN, y, right, y, sg_pitch_name(neck->open_pitch[string]).text);
    }
    SgPlace places[SG_NECK_PLACES];
    const int count = sg_list_places(neck, places);
    for (int i = 0; i < count; i++) {
        draw_place(page, review, places[i]);
    }
    for (int standing = 0; standing < STANDINGS; standing++) {
        sg_html(page, "<g transform=\"translate(%d %d)\">%s<text x=\"16\" y=\"4\">%s</text></g>",
                MARGIN + 220 * standing, bottom + 50, MARKS[standing], MEANINGS[standing]);
    }
    sg_html(page, "</svg>\n");
}

static void add_note(SgSound *piece, const SgInstrument *instrument, int semitones, double start_s,
                     double seconds) {
    static const double release_s = 0.08;
    const SgNeck *neck = &instrument->model.neck;
    const int pitch = neck->open_pitch[sg_neck_lowest_string(neck)] + semitones;
    SgSound note =
        sg_instrument_play(instrument, sg_first_position(neck, pitch), seconds + release_s);
    for (int n = 0; n < sg_min_int(note.length, piece->length - sg_samples(start_s)); n++) {
        piece->samples[sg_samples(start_s) + n] +=
            note.samples[n] * (float)sg_fade(n / SG_RATE, seconds, seconds + release_s);
    }
    sg_sound_free(&note);
}

/* Broken chords of i, VI, VII and i on the lowest string's key, and a last strum. */
static SgSound play_piece(const SgInstrument *instrument) {
    static const int bars[][STEPS] = {{0, 7, 12, 15, 19, 24, 19, 15},
                                      {8, 12, 15, 20, 24, 27, 24, 20},
                                      {10, 14, 17, 22, 26, 22, 17, 14}};
    static const int chord[] = {0, 7, 12, 15, 19, 24};
    static const double step_s = 0.22;
    static const double last_s = 2.5;
    const double end_s = SG_COUNT(bars) * STEPS * step_s;
    SgSound piece = sg_sound_new(sg_samples(end_s + last_s + 0.3));
    for (int i = 0; i < SG_COUNT(bars) * STEPS; i++) {
        const int step = i % STEPS;
        add_note(&piece, instrument, bars[i / STEPS][step], i * step_s,
                 step_s * (step == 0 ? STEPS : 2));
    }
    for (int i = 0; i < SG_COUNT(chord); i++) {
        add_note(&piece, instrument, chord[i], end_s + 0.03 * i, last_s);
    }
    sg_sound_scale(&piece, 0.7 / (sg_sound_peak(&piece, 0, piece.length) + 1e-20));
    return piece;
}

void sg_write_summary(FILE *page, const SgInstrument *instrument, const SgReview *review) {
    sg_html(page, "<p style=\"font-size:1.25em\"><b>%s</b></p>\n<p>%s</p>\n", review->verdict,
            review->conditions);
    draw_neck(page, &instrument->model.neck, review);
    if (review->advice_count > 0) {
        sg_html(page, "<h2>Most worth recording</h2>\n<ol>");
        for (const SgAdvice *advice = review->advice;
             advice < review->advice + review->advice_count; advice++) {
            sg_html(page, "<li><b>%s</b>: %s.\n", sg_place_name(advice->place).text,
                    advice->reason);
        }
        sg_html(page, "</ol>\n");
    }
    SgSound piece = play_piece(instrument);
    sg_html(page, "<h2>The new model plays</h2>\n");
    sg_html_audio(page, &piece, "a short piece");
    sg_sound_free(&piece);
}
