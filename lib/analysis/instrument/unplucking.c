#include "analysis/instrument/unplucking.h"

#include "analysis/instrument/instrument.h"
#include "model/commute.h"

enum { FILTER_SIZE = 16384 };

static const double LOWEST_LEVEL_DB = -120.0;

SgSpectrum sg_pluck_filters(const SgModel *model, const SgNoteValues *note, SgPlace place,
                            double softness) {
    const SgBiquad timbre = sg_timbre_of_dynamics(&model->soft_shape, 1.0, softness, SG_RATE);
    SgNoteValues values = sg_model_curves(model, place.string, place.fret);
    sg_note_set(&values, SG_KEY_POSITION, sg_note_get(note, SG_KEY_POSITION));
    sg_note_set(&values, SG_KEY_STIFFNESS, sg_note_get(note, SG_KEY_STIFFNESS));
    SgSound impulse = sg_sound_new(FILTER_SIZE);
    impulse.samples[0] = 1.0F;
    sg_apply_comb(&impulse, sg_note_comb(&values, place));
    const SgSpectrum spectrum = sg_spectrum(impulse.samples, FILTER_SIZE, FILTER_SIZE);
    for (int bin = 0; bin <= FILTER_SIZE / 2 && softness > 0.0; bin++) {
        const float gain = (float)sg_biquad_gain(&timbre, sg_omega(SG_TWO_PI * bin / FILTER_SIZE));
        spectrum.bins[bin].r *= gain;
        spectrum.bins[bin].i *= gain;
    }
    sg_sound_free(&impulse);
    return spectrum;
}

static double gain_db(const SgSpectrum *filters, double hz) {
    const int bin = (int)sg_clamp(round(hz / sg_bin_hz(filters)), 0.0, FILTER_SIZE / 2.0);
    return sg_power_db(sg_bin_power(filters->bins[bin]));
}

static double see_partials(SgSeenPartials *seen, const SgLoopSpec *loop, double hz,
                           const SgSpectrum *filters) {
    SgLoopPartial partials[SG_MAX_PARTIALS];
    double power = 1e-60;
    seen->count = sg_loop_partials(loop, hz, seen->lines, partials);
    for (int i = 0; i < seen->count; i++) {
        seen->hz[i] = sg_partial_hz(&partials[i]);
        seen->db[i] = sg_starting_db(seen->lines, &partials[i], hz) - gain_db(filters, seen->hz[i]);
        power += pow(10.0, seen->db[i] / 10.0);
    }
    for (int i = 0; i < seen->count; i++) {
        seen->db[i] = sg_max(seen->db[i] - sg_power_db(power), LOWEST_LEVEL_DB);
    }
    return sqrt(power);
}

double sg_take_out_pluck(const SgTake *take, const SgBody *body, const SgLoopSpec *loop,
                         const SgSpectrum *filters, SgSeenPartials *partials, SgSeenKnock *knock) {
    partials->lines = &take->tone.lifelike_lines;
    const double amplitude =
        see_partials(partials, loop, sg_pitch_to_hz(take->place.pitch), filters);
    SgSound excitation = sg_body_excitation(body, &take->tone);
    SgSound residual =
        sg_resonate(body->modes, body->count, &excitation, sg_samples(SG_COMPUTED_TABLE_S));
    for (int n = 0; n < residual.length; n++) {
        const float rest = n < take->tone.sound.length
                               ? take->tone.sound.samples[n] - take->tone.sinusoidal.samples[n]
                               : 0.0F;
        residual.samples[n] = (rest - residual.samples[n]) / (float)amplitude;
    }
    *knock = sg_see_knock(&residual, filters);
    sg_sound_free(&residual);
    sg_sound_free(&excitation);
    return amplitude;
}

SgLevels sg_levels_of(const SgSeenPartials *partials) {
    SgLevels levels = {partials->count};
    for (int i = 0; i < levels.count; i++) {
        levels.db[i] = (float)partials->db[i];
    }
    return levels;
}

double sg_filtered_db(const SgLevels *levels, const SgSeenPartials *partials,
                      const SgSpectrum *filters) {
    double power = 1e-60;
    for (int i = 0; i < sg_min_int(levels->count, partials->count); i++) {
        power += pow(10.0, ((double)levels->db[i] + gain_db(filters, partials->hz[i])) / 10.0);
    }
    return sg_power_db(power);
}
