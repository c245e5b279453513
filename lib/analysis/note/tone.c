#include "analysis/note/tone.h"

#include "analysis/note/cleanup.h"
#include "analysis/note/gain_control.h"
#include "analysis/note/onsets.h"
#include "analysis/note/plucked.h"
#include "analysis/note/room.h"
#include "analysis/tools/statistics.h"

static const double SILENCE = 1e-5;

static const double FADE_IN_S = 0.001;
static const double NOISE_S = 0.25;
/* Partials are followed until they are this far below the strongest. */
static const double RANGE_DB = 64.0;
static const double DIED_AWAY_DB = 25.0;

static SgEnvelope take_envelope(const SgHeterodyne *heterodyne, double hz, double usable_s) {
    SgEnvelope envelope = {.hz = hz};
    const int frames = sg_min_int((int)(usable_s / SG_FRAME_S) + 2, SG_MAX_FRAMES);
    for (int frame = 1; frame < frames; frame++) {
        const kiss_fft_cpx *z = &heterodyne->track[frame * SG_HOPS_PER_FRAME];
        const double power = (sg_bin_power(z[-1]) + sg_bin_power(z[0]) + sg_bin_power(z[1])) / 3.0;
        envelope.db[frame] = (float)sg_power_db(power);
    }
    return envelope;
}

/* Also makes the sinusoidal model and fits the glide. */
static SgEnvelope *track_partials(SgTone *tone, const SgSound *note, const SgPartials *partials) {
    SgEnvelope *envelopes = SG_NEW(SgEnvelope, partials->count);
    /* The noise is what lies between the partials at the note's end. */
    const int noise_length = sg_samples(sg_min(NOISE_S, tone->usable_s / 2.0));
    SgSpectrum end = sg_windowed_spectrum(note, sg_samples(tone->usable_s) - noise_length,
                                          noise_length, sg_fft_size(noise_length));
    const double noise_bin_hz = 1.5 * SG_RATE / noise_length;
    const double floor_db = sg_gain_to_db(sg_sound_rms(note, 0, sg_samples(0.1))) - RANGE_DB;
    double noise_power = 0.0;
    SgPitchTracks pitch = {0};
    SgHeterodyne heterodyne;
    sg_heterodyne_init(&heterodyne, note);
    for (int i = 0; i < partials->count; i++) {
        const double hz = partials->partial_hz[i];
        sg_heterodyne_partial(&heterodyne, hz, partials->hz);
        envelopes[i] = take_envelope(&heterodyne, hz, tone->usable_s);
        envelopes[i].noise_db =
            sg_power_db(sg_spectrum_floor(&end, hz - partials->hz / 2.0, hz + partials->hz / 2.0) *
                        heterodyne.noise_bandwidth_hz / noise_bin_hz);
        noise_power += pow(10.0, envelopes[i].noise_db / 10.0) / 2.0 * partials->hz /
                       heterodyne.noise_bandwidth_hz;
        sg_envelope_trust(&envelopes[i], floor_db, tone->usable_s);
        sg_pitch_tracks_add(&pitch, &heterodyne, &envelopes[i]);
    }
    tone->sinusoidal = sg_heterodyne_finish(&heterodyne, sg_samples(SG_MODELLED_S));
    tone->glide = sg_fit_glide(&pitch);
    tone->above_noise_db = floor_db + RANGE_DB - sg_power_db(noise_power);
    sg_spectrum_free(&end);
    return envelopes;
}

static void fit_lines(SgLines *lines, const SgPartials *partials, const SgEnvelope *envelopes,
                      const SgCourse *course, double main_power) {
    *lines =
        (SgLines){.hz = partials->hz, .stiffness = partials->stiffness, .count = partials->count};
    for (int i = 0; i < partials->count; i++) {
        lines->lines[i] = sg_fit_decay_line(&envelopes[i], course, i + 1, main_power);
    }
    sg_follow_decay_trend(lines->lines, lines->count);
}

static double centroid_hz(const SgEnvelope *envelopes, int count) {
    SgLineFit mean = {0};
    for (int i = 0; i < count; i++) {
        sg_line_add(&mean, envelopes[i].hz, 0.0,
                    sg_db_to_gain(envelopes[i].db[envelopes[i].first]));
    }
    return mean.wx / mean.w;
}

static bool measure(SgTone *tone, SgSound *note, SgError *error) {
    SgPartials partials;
    tone->usable_s = sg_free_decay_s(note);
    if (tone->usable_s < SG_SHORTEST_NOTE_S) {
        return SG_FAIL(error, "it is too short");
    }
    tone->gain_rise_db = sg_undo_gain_control(note, tone->usable_s);
    if (!sg_find_partials(&partials, note, tone->usable_s, error) ||
        !sg_sounds_plucked(note, partials.hz, tone->usable_s, error)) {
        return false;
    }
    SgEnvelope *envelopes = track_partials(tone, note, &partials);
    tone->course = sg_fit_course(envelopes, partials.count, tone->usable_s, false);
    tone->lifelike_course = sg_fit_course(envelopes, partials.count, tone->usable_s, true);
    tone->in_room = sg_sounds_in_room(note, envelopes, partials.count);

    tone->centroid_hz = centroid_hz(envelopes, partials.count);
    fit_lines(&tone->lines, &partials, envelopes, &tone->course, 0.0);
    fit_lines(&tone->lifelike_lines, &partials, envelopes, &tone->lifelike_course,
              sg_main_power(envelopes, partials.count));
    fit_lines(&tone->plain_lines, &partials, envelopes, &(SgCourse){0}, 0.0);
    free(envelopes);
    tone->sound = sg_sound_cut(note, 0, sg_min_int(note->length, sg_samples(SG_KEPT_S)));
    return true;
}

bool sg_tone_analyse(SgTone *tone, const SgSound *recording, SgError *error) {
    *tone = (SgTone){.peak = sg_sound_peak(recording, 0, recording->length)};
    if (tone->peak < SILENCE) {
        return SG_FAIL(error, "it is silent");
    }
    SgSound clean = sg_sound_cut(recording, 0, recording->length);
    sg_remove_hum(&clean);
    const int start = sg_onset(&clean) - sg_samples(SG_LEAD_S);
    SgSound note =
        sg_sound_cut(&clean, start, sg_min_int(clean.length - start, sg_samples(SG_ANALYSED_S)));
    for (int i = 0; i < sg_min_int(sg_samples(FADE_IN_S), note.length); i++) {
        note.samples[i] *= (float)(1.0 - sg_fade(i, 0.0, sg_samples(FADE_IN_S)));
    }
    const bool measured = measure(tone, &note, error);
    sg_sound_free(&note);
    sg_sound_free(&clean);
    return measured;
}

void sg_tone_free(SgTone *tone) {
    sg_sound_free(&tone->sound);
    sg_sound_free(&tone->sinusoidal);
}

bool sg_has_died_away(const SgTone *tone) {
    const int end = sg_min_int(sg_samples(tone->usable_s), tone->sound.length);
    return sg_sound_rms(&tone->sound, end - sg_samples(0.05), end) <
           sg_db_to_gain(-DIED_AWAY_DB) * sg_sound_rms(&tone->sound, 0, sg_samples(0.05));
}

const SgDecayLine *sg_lines_near(const SgLines *lines, double ratio) {
    int i = 0;
    while (i + 1 < lines->count &&
           lines->lines[i].hz + lines->lines[i + 1].hz < 2.0 * ratio * lines->hz) {
        i++;
    }
    return &lines->lines[i];
}

double sg_partial_weight(double hz, double spacing_hz) {
    return sg_min(spacing_hz / (0.08 * (hz + 700.0)), 1.0);
}
