#include "model/voicing_messages.h"

/* For a model that was given no muted notes. */
static const SgPluckShape MUTED_SHAPE = {{2500.0, 0.6}, {700.0, 0.6}};
static const double PALM_DARKNESS = 0.6;
static const double HARMONIC_DARKNESS = 0.7;
/* A comb on top of a table that has its own would otherwise double the level. */
static const double SECOND_COMB_GAIN = 0.7;
static const double TABLE_SCRAPE_MS = 8.0;
/* A pulse on a model of tables: its plucking point, and its gain from there to the output. */
static const double SPACE_POSITION = 0.2;
static const double SPACE_LEVEL = 0.12;

/* How much darker each tool is than the one that a model's plucks were made with. */
static const double TOOL_DARKNESS[SG_TOOLS] = {
    [SG_FLESH] = 0.45, [SG_NAIL] = 0.1, [SG_PLECTRUM] = -0.2, [SG_THUMB] = 0.85};
/* On a thicker string the same pitch has slower waves, so the finger's width rounds them more. This
 * is the darkness that it tends to. */
static const double THICK_STRING_DARKNESS = 0.8;

/* How far a hand strays at most, with `vary 1`. */
static const double STRAY_PLACE = 0.16; /* of the distance from the bridge */
static const double STRAY_DARKNESS = 0.15;
static const double STRAY_DEGREES = 20.0;
static const double STRAY_BALANCE_OCTAVES = 1.0;

/* One pluck, as the hand makes it this time. */
typedef struct {
    SgNoteValues note;
    SgExcitation excitation;
    SgTableMix tables;
    bool recorded; /* from a table that has a plucking point in it */
    double force, darkness, position, angle_degrees;
} Pluck;

static SgExcitation excitation_of(const SgModel *model, const SgTouch *touch) {
    if (touch->in_space) {
        return SG_EXCITE_PCA;
    }
    if (model->excitation > SG_EXCITE_THUMB || touch->tool == SG_MODELS_TOOL) {
        return model->excitation;
    }
    return touch->tool == SG_THUMB ? SG_EXCITE_THUMB : SG_EXCITE_PLECTRUM;
}

static double thick_string_darkness(const SgModel *model, const SgVoicedString *state) {
    const int frets = state->fret - sg_first_position(&model->neck, (int)lround(state->pitch)).fret;
    const bool was_recorded = model->notes[state->role.like][state->fret].given[SG_KEY_T60];
    return was_recorded ? 0.0 : THICK_STRING_DARKNESS * (1.0 - exp2(-sg_max_int(frets, 0) / 12.0));
}

/* The 2011 paper's two pulses are a plectrum's and a thumb's already. */
static double darkness_of(const SgModel *model, const SgVoicedString *state, const Pluck *pluck) {
    const SgTool tool = state->touch.tool;
    const bool is_own = pluck->excitation <= SG_EXCITE_THUMB && tool >= SG_PLECTRUM;
    const bool computed = pluck->excitation == SG_EXCITE_TABLE && !pluck->recorded;
    return (is_own ? 0.0 : TOOL_DARKNESS[tool]) +
           (computed ? thick_string_darkness(model, state) : 0.0);
}

static double position_of(const SgVoicedString *state, const Pluck *pluck) {
    const double given = sg_note_pluck_position(&pluck->note, state->fret);
    const double usual =
        given == 0.0 && pluck->excitation == SG_EXCITE_PCA ? SPACE_POSITION : given;
    if (state->touch.position > 0.0) {
        return state->touch.position;
    }
    return state->touch.harmonic > 1 ? sg_min(usual * state->touch.harmonic, 0.45) : usual;
}

/* A plucking point cannot be taken out of a recorded table, so the computed one stands in. */
static void prefer_computed(const SgModel *model, const SgVoicedString *state, SgNoteValues *note) {
    const int pitch = (int)lround(state->pitch);
    const int table = sg_model_computed_table(model, pitch);
    const SgNoteValues *own = &model->notes[state->role.like][state->fret];
    if (sg_model_computed_pitch(model, table) != pitch || !own->given[SG_KEY_TABLE] ||
        sg_note_get(own, SG_KEY_TABLE) != sg_note_get(note, SG_KEY_TABLE)) {
        return;
    }
    sg_note_set(note, SG_KEY_TABLE, table);
    for (SgKey key = SG_KEY_GAIN; key <= SG_KEY_BODY_GAIN; key++) {
        sg_note_set(note, key,
                    sg_note_get(note, key) * sg_note_get(&model->pitches[pitch], key) /
                        (sg_note_get(own, key) + 1e-20));
    }
}

static void stray(Pluck *pluck, double amount, uint32_t *random) {
    pluck->position =
        sg_min(pluck->position * (1.0 + amount * STRAY_PLACE * sg_random(random)), 1.0);
    /* No pluck strays to be brighter than the hardest. */
    pluck->darkness += sg_max(amount * STRAY_DARKNESS * sg_random(random), pluck->force - 1.0);
    pluck->angle_degrees =
        sg_clamp(pluck->angle_degrees + amount * STRAY_DEGREES * sg_random(random), 0.0, 90.0);
    sg_note_set(&pluck->note, SG_KEY_BALANCE,
                sg_note_get(&pluck->note, SG_KEY_BALANCE) *
                    exp2(amount * STRAY_BALANCE_OCTAVES * sg_random(random)));
}

static Pluck plan_pluck(SgVoicing *voicing, int string, const SgNoteValues *note, double force) {
    const SgModel *model = voicing->model;
    SgVoicedString *state = &voicing->strings[string];
    Pluck pluck = {*note, excitation_of(model, &state->touch), .force = force,
                   .angle_degrees = state->touch.angle_degrees};
    pluck.position = position_of(state, &pluck);
    if (pluck.position > 0.0 && model->computed_count > 0) {
        prefer_computed(model, state, &pluck.note);
    }
    pluck.recorded =
        pluck.excitation == SG_EXCITE_TABLE &&
        sg_model_computed_pitch(model, (int)sg_note_get(&pluck.note, SG_KEY_TABLE)) < 0;
    if (pluck.excitation == SG_EXCITE_TABLE) {
        pluck.tables =
            sg_model_table_mix(model, (int)sg_note_get(&pluck.note, SG_KEY_TABLE), 127.0 * force);
    }
    pluck.darkness = darkness_of(model, state, &pluck);
    stray(&pluck, state->may_stray || voicing->strays_at_once ? voicing->variation : 0.0,
          &state->random);
    state->may_stray = true;
    return pluck;
}

static void shape_pluck(SgVoicing *voicing, int string, const Pluck *pluck) {
    const SgModel *model = voicing->model;
    const SgTouch *touch = &voicing->strings[string].touch;
    const double muting = sg_max(sg_max(touch->pizzicato, PALM_DARKNESS * touch->mute),
                                 touch->harmonic > 1 ? HARMONIC_DARKNESS : 0.0);
    const SgPluckShape *muted =
        model->muted_shape.poles.hz > 0.0 ? &model->muted_shape : &MUTED_SHAPE;
    const SgPluckShape *shape = muting > 0.0 ? muted : &model->soft_shape;
    /* A point in the pluck space has its dynamics in it. */
    const double dynamics = pluck->excitation == SG_EXCITE_PCA ? 1.0 : pluck->force;
    const double pfcoef = sg_voicing_value(voicing, string, SG_STRING_PFCOEF);
    if (pfcoef != 0.0) {
        TO_PLUCK(voicing, string, "timbre", SG_WORD("lowpass"),
                 SG_NUMBER(sg_dynamics_gain(dynamics)), SG_NUMBER(pfcoef));
        return;
    }
    if (shape->poles.hz > 0.0) {
        TO_PLUCK(voicing, string, "timbre", SG_WORD("shape"), SG_NUMBER(shape->zeros.hz),
                 SG_NUMBER(shape->zeros.q), SG_NUMBER(shape->poles.hz), SG_NUMBER(shape->poles.q));
    } else {
        TO_PLUCK(voicing, string, "timbre", SG_WORD("shape"));
    }
    TO_PLUCK(voicing, string, "timbre", SG_WORD("dynamics"), SG_NUMBER(dynamics),
             SG_NUMBER(sg_clamp(sg_lerp(pluck->darkness, 1.0, muting), -1.0, 1.0)));
}

static void place_pluck(SgVoicing *voicing, int string, const Pluck *pluck) {
    TO_PLUCK(voicing, string, "point", SG_WORD("freq"), SG_NUMBER(sg_voicing_hz(voicing, string)));
    TO_PLUCK(voicing, string, "point", SG_WORD("stiffness"),
             SG_VALUE(&pluck->note, SG_KEY_STIFFNESS));
    TO_PLUCK(voicing, string, "point", SG_WORD("depth"), SG_VALUE(&pluck->note, SG_KEY_COMB_GAIN),
             SG_VALUE(&pluck->note, SG_KEY_COMB_PARTIALS));
    TO_PLUCK(voicing, string, "point", SG_WORD("position"), SG_NUMBER(pluck->position));
    TO_LOOP(voicing, string, "balance", SG_VALUE(&pluck->note, SG_KEY_BALANCE));
}

static void choose_pulse(SgVoicing *voicing, int string, const Pluck *pluck) {
    const SgTouch *touch = &voicing->strings[string].touch;
    const SgNoteValues *note = &pluck->note;
    TO_PLUCK(voicing, string, "exciter", SG_WORD("freq"),
             SG_NUMBER(sg_voicing_hz(voicing, string)));
    if (pluck->excitation == SG_EXCITE_TABLE) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("table"), SG_NUMBER(pluck->tables.table));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("speed"),
                 SG_NUMBER(sg_voicing_value(voicing, string, SG_STRING_FREQCOR)));
        return;
    }
    TO_PLUCK(voicing, string, "exciter", SG_WORD("mode"),
             SG_WORD(sg_excitation_names[pluck->excitation]));
    if (pluck->excitation == SG_EXCITE_PCA) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("point"),
                 SG_NUMBER(touch->in_space ? touch->point[0] : 2.0 * pluck->force - 1.0),
                 SG_NUMBER(touch->point[1]));
    } else {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("pulse"), SG_VALUE(note, SG_KEY_TAP_0),
                 SG_VALUE(note, SG_KEY_TAP_1), SG_VALUE(note, SG_KEY_TAP_5),
                 SG_VALUE(note, SG_KEY_TAP_6), SG_VALUE(note, SG_KEY_EDGE));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("angle"), SG_NUMBER(pluck->angle_degrees));
    }
}

static void excite(SgVoicing *voicing, int string, const Pluck *pluck) {
    const double angle = voicing->strings[string].touch.angle_degrees;
    const bool stands_in =
        pluck->excitation == SG_EXCITE_PCA && voicing->model->excitation == SG_EXCITE_TABLE;
    /* The pluck-shaping filter takes up to 15 dB. The square root takes the rest. */
    const double level =
        sqrt(pluck->force) * (pluck->recorded && pluck->position > 0.0 ? SECOND_COMB_GAIN : 1.0);
    const double gain =
        level * (stands_in ? sg_min(SPACE_LEVEL / (voicing->model->level + 1e-9), 1.0)
                           : sg_note_get(&pluck->note, SG_KEY_GAIN));
    /* What was recorded has the scrape of a usual pluck in it already. */
    if (pluck->excitation >= SG_EXCITE_TABLE && angle > SG_USUAL_TOUCH.angle_degrees) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("noise"),
                 SG_NUMBER(sg_min(2.0 * gain * sg_scrape_gain(angle), 1.0)),
                 SG_NUMBER(TABLE_SCRAPE_MS));
    }
    const double harder = pluck->tables.harder_share;
    TO_PLUCK(voicing, string, "exciter", SG_WORD("pluck"), SG_NUMBER(gain * (1.0 - harder)));
    if (harder > 0.0) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("table"),
                 SG_NUMBER(pluck->tables.harder_table));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("pluck"), SG_NUMBER(gain * harder));
    }
}

static void excite_body(SgVoicing *voicing, int string, const Pluck *pluck) {
    const SgModel *model = voicing->model;
    const int table = (int)sg_note_get(&pluck->note, SG_KEY_TABLE);
    const bool from_table =
        model->excitation == SG_EXCITE_TABLE && sg_model_computed_pitch(model, table) < 0;
    const double level = sqrt(pluck->force) * sg_dynamics_gain(pluck->force) *
                         voicing->faders[string] *
                         sg_voicing_value(voicing, string, SG_STRING_LEVEL);
    if (model->mode_count == 0 || (from_table && model->tables[table].body[0] == '\0')) {
        return;
    }
    if (from_table) {
        TO_BODY(voicing, "exciter", SG_WORD("table"), SG_NUMBER(table));
    } else {
        TO_BODY(voicing, "exciter", SG_WORD("mode"), SG_WORD("thumb"));
    }
    TO_BODY(voicing, "exciter", SG_WORD("pluck"),
            SG_NUMBER(sg_min(level * sg_note_get(&pluck->note, SG_KEY_BODY_GAIN), 1.0)));
}

void sg_voicing_pluck(SgVoicing *voicing, int string, const SgNoteValues *note, double force) {
    const Pluck pluck = plan_pluck(voicing, string, note, force);
    shape_pluck(voicing, string, &pluck);
    place_pluck(voicing, string, &pluck);
    choose_pulse(voicing, string, &pluck);
    excite(voicing, string, &pluck);
    if (!voicing->strings[string].role.partner.present) {
        excite_body(voicing, string, &pluck);
    }
}
