#include "model/commute.h"

#include <stdlib.h>

#include "dsp/string/inverse.h"

static const double HIGHEST_HZ = 11000.0;
static const double HIGHEST_RADIANS = 0.9 * SG_PI;
/* The time that the body takes to build up its sound. */
static const double RISE_S = 0.008;
/* The knock's modes lie this far apart, and this share of their frequency more. */
static const double KNOCK_SPACING_HZ = 12.0;
static const double KNOCK_SPACING = 0.008;
static const double KNOCK_FADE_S[] = {0.09, 0.135};

typedef struct {
    double radians, nepers; /* for each sample */
    double amplitude, phase;
} Sinusoid;

static bool new_table(SgSound *sound, double rate) {
    const int length = (int)(SG_COMPUTED_TABLE_S * rate);
    *sound = (SgSound){calloc((size_t)length, sizeof(float)), length, rate};
    return sound->samples != NULL;
}

static double step_up(double x) { return (double)sg_smoothstep((float)sg_clamp(x, 0.0, 1.0)); }

/* It rises, and after `held` samples falls in the same way. */
static void add_sinusoid(SgSound *sound, Sinusoid s, double held) {
    const double rise = RISE_S * sound->rate;
    const SgComplex turn = {exp(-s.nepers) * cos(s.radians), exp(-s.nepers) * sin(s.radians)};
    SgComplex z = {s.amplitude * cos(s.phase), s.amplitude * sin(s.phase)};
    for (int n = 0; n < sg_min_int(sound->length, (int)(held + rise)); n++) {
        const bool steady = n > rise && n < held;
        const double window = steady ? 1.0 : step_up(n / rise) - step_up((n - held) / rise);
        sound->samples[n] += (float)(window * z.im);
        z = sg_times(z, turn);
    }
}

static Sinusoid knock_mode(const SgBodyFigures *body, double band, double hz, double spacing_hz,
                           double rate) {
    const int below = sg_min_int((int)band, SG_KNOCK_BANDS - 2);
    const double db = sg_lerp(body->knock_db[below], body->knock_db[below + 1], band - below);
    const double t60_s =
        sg_lerp(body->knock_t60_s[below], body->knock_t60_s[below + 1], band - below);
    return (Sinusoid){SG_TWO_PI * hz / rate, SG_60_DB / (sg_max(t60_s, 0.01) * rate),
                      t60_s > 0.0 ? SG_COMPUTED_AMPLITUDE * sg_db_to_gain(db) * sqrt(spacing_hz)
                                  : 0.0};
}

bool sg_commute_knock(SgSound *knock, const SgBodyFigures *body, double rate) {
    if (!new_table(knock, rate)) {
        return false;
    }
    uint32_t random = sg_random_state(0);
    double band = 0.0;
    while (band < SG_KNOCK_BANDS - 1 &&
           SG_TWO_PI * sg_knock_band_hz(band) < HIGHEST_RADIANS * rate) {
        const double hz = sg_knock_band_hz(band);
        const double spacing_hz = KNOCK_SPACING_HZ + KNOCK_SPACING * hz;
        Sinusoid mode =
            knock_mode(body, band, hz + spacing_hz * sg_random(&random) / 2.0, spacing_hz, rate);
        mode.phase = SG_PI * sg_random(&random);
        add_sinusoid(knock, mode, knock->length);
        band += spacing_hz / (sg_knock_band_hz(band + 0.5) - sg_knock_band_hz(band - 0.5));
    }
    for (int n = 0; n < knock->length; n++) {
        knock->samples[n] *=
            (float)step_up((KNOCK_FADE_S[1] - n / rate) / (KNOCK_FADE_S[1] - KNOCK_FADE_S[0]));
    }
    return true;
}

static double own_db(const SgLevels *levels, int index) {
    return index < levels->count ? (double)levels->db[index] : -300.0;
}

/* A recorded pitch has levels of its own. Any other takes the body's colour at its partials. */
static double level_db(const SgModel *model, int pitch, const SgNoteValues *note, int index,
                       double hz) {
    const SgLevels *own = &model->levels[pitch];
    if (own->count > 0) {
        return own_db(own, index);
    }
    return (double)model->body.colour_db[sg_body_cell(hz)] +
           sg_note_get(note, SG_KEY_TILT) * sg_tilt_axis(hz);
}

static void add_partials(SgSound *table, const SgModel *model, int pitch, const SgNoteValues *note,
                         const SgTapDesign *design, const SgSofterPluck *softer) {
    Sinusoid partials[SG_MAX_LEVELS];
    double trips[SG_MAX_LEVELS];
    double power = 1e-60;
    int count = 0;
    SgLoopPartial partial = sg_loop_next_partial(design, 1, (SgLoopPartial){0});
    for (; count < SG_MAX_LEVELS &&
           partial.radians < sg_min(HIGHEST_RADIANS, SG_TWO_PI * HIGHEST_HZ / table->rate);
         count++) {
        const double hz = partial.radians * table->rate / SG_TWO_PI;
        /* The body turns each frequency's phase by an amount of its own. */
        uint32_t random = sg_random_state((uint32_t)(SG_MAX_LEVELS * pitch + count));
        partials[count] = (Sinusoid){partial.radians, partial.nepers,
                                     sg_db_to_gain(level_db(model, pitch, note, count, hz)),
                                     SG_PI * sg_random(&random)};
        trips[count] = partial.trip_samples;
        power += pow(partials[count].amplitude, 2.0);
        partial = sg_loop_next_partial(design, count + 2, partial);
    }
    for (int i = 0; i < count; i++) {
        if (softer && softer->levels.count > 0) {
            partials[i].amplitude = sg_db_to_gain(own_db(&softer->levels, i));
        }
        partials[i].amplitude *= SG_COMPUTED_AMPLITUDE / sqrt(power);
        add_sinusoid(table, partials[i], trips[i]);
    }
}

static bool commute(SgSound *table, const SgModel *model, int pitch, const SgSofterPluck *softer,
                    const SgSound *knock) {
    const SgNoteValues note = sg_model_note(model, sg_first_position(&model->neck, pitch));
    const SgLoopSpec loop = sg_note_loop(&note, SG_HORIZONTAL);
    const double hz =
        sg_clamp(sg_pitch_to_hz(pitch), SG_LOWEST_HZ, knock->rate / SG_SHORTEST_PERIOD);
    const SgTapDesign design = sg_loop_design(&loop, hz, knock->rate);
    const float knock_gain =
        (float)sg_db_to_gain(softer ? softer->knock_db : sg_note_get(&note, SG_KEY_KNOCK));
    if (!new_table(table, knock->rate)) {
        return false;
    }
    for (int n = 0; n < table->length; n++) {
        table->samples[n] = knock_gain * knock->samples[n];
    }
    if (!sg_loop_inverse(&design, table->rate, table->samples, table->length)) {
        sg_sound_free(table);
        return false;
    }
    add_partials(table, model, pitch, &note, &design, softer);
    return true;
}

bool sg_commute_table(SgSound *table, const SgModel *model, int pitch, const SgSound *knock) {
    return commute(table, model, pitch, NULL, knock);
}

bool sg_commute_softer_table(SgSound *table, const SgModel *model, const SgSofterPluck *pluck,
                             const SgSound *knock) {
    return commute(table, model, pluck->pitch, pluck, knock);
}
