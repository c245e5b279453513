#include "analysis/note/excitation.h"

#include "analysis/note/onsets.h"
#include "dsp/pluck/built_in.h"
#include "dsp/string/inverse.h"

/* The sinusoidal model is kept whole while the zero-phase filter's smear lasts. Then comes the
 * paper's half Hann window of 23 ms. */
static const double ATTACK_S[] = {0.027, 0.05};
static const double FADE_OUT_S = 0.075;
static const double ATTACK_CORRECTION_S = 0.016;
static const double CORRECTION_START_S = 0.03;

SgSound sg_inverse_filter(const SgSound *sound, const SgLoopSpec *spec, double hz, int length) {
    const SgTapDesign design = sg_loop_design(spec, hz, SG_RATE);
    const SgSound result = sg_sound_cut(sound, 0, length);
    if (!sg_loop_inverse(&design, SG_RATE, result.samples, length)) {
        abort();
    }
    return result;
}

SgSound sg_make_excitation(const SgTone *tone, const SgLoopSpec *spec, const SgSound *body) {
    const int length = sg_samples(SG_TABLE_S);
    SgSound residual = sg_sound_cut(&tone->sound, 0, length);
    for (int i = 0; i < length; i++) {
        residual.samples[i] -= tone->sinusoidal.samples[i] + (body ? body->samples[i] : 0.0F);
    }
    const SgSound table = sg_inverse_filter(&residual, spec, tone->lines.hz, length);
    SgSound attack = sg_inverse_filter(&tone->sinusoidal, spec, tone->lines.hz, length);
    for (int i = 0; i < length; i++) {
        const double time_s = i / SG_RATE;
        table.samples[i] += attack.samples[i] * (float)sg_fade(time_s, ATTACK_S[0], ATTACK_S[1]);
        table.samples[i] *= (float)sg_fade(time_s, FADE_OUT_S, SG_TABLE_S);
    }
    sg_sound_free(&attack);
    sg_sound_free(&residual);
    return table;
}

/* What is put in at sample n reaches a partial with the weight growth[n] * step^n, since it has
 * not had the decay that came before. */
typedef struct {
    int length;
    double *growth, *window;
} Correction;

static void correct_partial(SgSound *table, const Correction *correction,
                            const SgLoopPartial *partial, double level_db) {
    /* Beyond this a partial is gone before the table ends. */
    const double nepers = sg_min(partial->nepers, 3.0 / table->length);
    const SgComplex step = {exp(nepers) * cos(partial->radians),
                            -exp(nepers) * sin(partial->radians)};
    SgComplex has = {0.0, 0.0};
    SgComplex weight = {1.0, 0.0};
    double reach = 0.0;
    for (int n = 0; n < table->length; n++) {
        const double x = (double)table->samples[n] * correction->growth[n];
        has = (SgComplex){has.re + x * weight.re, has.im + x * weight.im};
        reach += correction->window[n] * correction->growth[n] * sg_power(weight);
        weight = sg_times(weight, step);
    }
    if (nepers < partial->nepers) {
        level_db -= (partial->nepers - nepers) * SG_DB_PER_NEPER * table->length;
    }
    const double wanted = sg_db_to_gain(level_db) * partial->trip_samples / 2.0;
    const double change = (wanted / (hypot(has.re, has.im) + 1e-30) - 1.0) * 2.0 / reach;
    weight = (SgComplex){1.0, 0.0};
    for (int n = 0; n < table->length; n++) {
        table->samples[n] +=
            (float)(change * correction->window[n] * (has.re * weight.re + has.im * weight.im));
        weight = sg_times(weight, step);
    }
}

/* A Hann window of two or more whole periods leaves the neighbouring partials as they are. */
static void place_window(Correction *correction, double period, double start_s, double length_s) {
    const double length = period * sg_max(floor(length_s * SG_RATE / period), 2.0);
    const double start = sg_clamp(start_s * SG_RATE, 0.0, sg_max(correction->length - length, 0.0));
    for (int n = 0; n < correction->length; n++) {
        correction->window[n] = sg_hann(sg_clamp((n - start) / length, 0.0, 1.0));
    }
}

void sg_match_partial_levels(SgSound *table, const SgLoopSpec *spec, double hz,
                             const SgLines *lines, const SgCourse *course, bool correct_attack) {
    SgLoopPartial partials[SG_MAX_PARTIALS];
    const int count = sg_loop_partials(spec, hz, lines, partials);
    Correction correction = {table->length, SG_NEW(double, table->length),
                             SG_NEW(double, table->length)};
    for (int n = 0; n < table->length; n++) {
        const SgCourse early = {.early_db_per_s = course->early_db_per_s,
                                .early_s = course->early_s};
        correction.growth[n] = sg_db_to_gain(-sg_course_db(&early, 1, n / SG_RATE));
    }
    for (int pass = !correct_attack; pass < 2; pass++) {
        place_window(&correction, SG_RATE / hz, pass == 0 ? SG_LEAD_S / 2.0 : CORRECTION_START_S,
                     pass == 0 ? ATTACK_CORRECTION_S : SG_TABLE_S - CORRECTION_START_S);
        for (int i = 0; i < count; i++) {
            correct_partial(table, &correction, &partials[i],
                            sg_starting_db(lines, &partials[i], hz));
        }
    }
    /* Both polarizations take the table. */
    sg_sound_scale(table, 1.0 / (1.0 + course->balance));
    sg_table_remove_offset(table->samples, table->length);
    free(correction.growth);
    free(correction.window);
}
