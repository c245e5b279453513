#include "model/voicing_messages.h"

static const char *const LOOP_NAMES[SG_POLARIZATIONS] = {"horizontal", "vertical"};

/* The finger that plucks stops the old note first. Of the same note, this much lives on. */
static const double REPLUCK_MS = 6.0;
static const double REPLUCK_KEPT = 0.2;
/* A finger takes the treble this many times faster than the fundamental (2000 paper, section 3). */
static const double FINGER_TREBLE = 4.0;

static const double HIGHEST_PITCH = 110.0;
static const double SLUR_TAP = 0.12;

static double sounding_pitch(const SgVoicedString *state) {
    return sg_min(state->pitch + 12.0 * log2(state->touch.harmonic), HIGHEST_PITCH);
}

static SgPlace place_of(const SgVoicedString *state, double pitch) {
    return (SgPlace){state->role.like, state->fret, (int)lround(pitch)};
}

static SgNoteValues values_at(const SgVoicing *voicing, int string, double pitch) {
    const SgVoicedString *state = &voicing->strings[string];
    return sg_settings_note(&voicing->settings, state->role.course, voicing->model,
                            place_of(state, pitch));
}

double sg_voicing_value(const SgVoicing *voicing, int string, int parameter) {
    const SgVoicedString *state = &voicing->strings[string];
    return sg_settings_value(&voicing->settings, state->role.course, voicing->model,
                             place_of(state, state->pitch), parameter);
}

static void stop_at(SgVoicedString *state, int fret, double pitch) {
    state->fret = fret;
    state->pitch = sg_clamp(pitch + state->role.partner.semitones, 0.0, SG_PITCHES - 1.0);
}

double sg_voicing_hz(const SgVoicing *voicing, int string) {
    const SgStringRole *role = &voicing->strings[string].role;
    const double given_hz = sg_voicing_value(voicing, string, SG_STRING_FREQ);
    const double cents =
        voicing->settings.strings[role->course][SG_STRING_TUNE].value + role->partner.cents;
    const double pitch =
        given_hz > 0.0 ? sg_min(sg_hz_to_pitch(given_hz) + role->partner.semitones, HIGHEST_PITCH)
                       : sounding_pitch(&voicing->strings[string]);
    return sg_max(sg_pitch_to_hz(pitch + cents / 100.0), SG_LOWEST_HZ);
}

/* A harmonic is a shorter, stiffer string that keeps the whole one's decay. */
static SgNoteValues harmonic_values(const SgVoicing *voicing, int string,
                                    const SgNoteValues *whole) {
    const SgVoicedString *state = &voicing->strings[string];
    const int harmonic = state->touch.harmonic;
    SgNoteValues note = *whole;
    if (voicing->model->excitation == SG_EXCITE_TABLE) {
        note = values_at(voicing, string, sounding_pitch(state));
        sg_note_set(&note, SG_KEY_BODY_GAIN, 0.3 * sg_note_get(&note, SG_KEY_BODY_GAIN));
    }
    note.partial_count = 0;
    note.given[SG_KEY_EARLY_MS] = false;
    sg_note_set(&note, SG_KEY_T60,
                sg_max(sg_note_get(whole, SG_KEY_T60) / sqrt(harmonic),
                       sg_note_get(whole, SG_KEY_HIGH_T60)));
    sg_note_set(&note, SG_KEY_HIGH_T60, 0.5 * sg_note_get(whole, SG_KEY_HIGH_T60));
    sg_note_set(&note, SG_KEY_STIFFNESS,
                sg_note_get(whole, SG_KEY_STIFFNESS) * harmonic * harmonic);
    return note;
}

static void move_towards(SgNoteValues *note, SgKey key, double goal, double share) {
    const double from = sg_note_get(note, key);
    sg_note_set(note, key, from * pow(sg_min(goal, from) / from, share));
}

static SgNoteValues present_values(const SgVoicing *voicing, int string) {
    const SgVoicedString *state = &voicing->strings[string];
    SgNoteValues note = values_at(voicing, string, state->pitch);
    if (state->touch.harmonic > 1) {
        note = harmonic_values(voicing, string, &note);
    }
    const double mute = sg_max(state->touch.mute, state->touch.pizzicato);
    if (mute > 0.0) {
        move_towards(&note, SG_KEY_T60, sg_note_get(&note, SG_KEY_MUTE_T60), mute);
        move_towards(&note, SG_KEY_HIGH_T60, sg_note_get(&note, SG_KEY_MUTE_HIGH_T60), mute);
    }
    if (state->brightness != 1.0) {
        sg_note_set(&note, SG_KEY_HIGH_T60,
                    sg_min(state->brightness * sg_note_get(&note, SG_KEY_HIGH_T60),
                           sg_note_get(&note, SG_KEY_T60)));
    }
    note.partial_count = mute > 0.0 || state->brightness != 1.0 ? 0 : note.partial_count;
    return note;
}

static void tune_loop(SgVoicing *voicing, int string, SgPolarization polarization,
                      const SgNoteValues *note) {
    const char *loop = LOOP_NAMES[polarization];
    const SgLoopSpec spec = sg_note_loop(note, polarization);
    TO_LOOP(voicing, string, loop, SG_WORD("freq"),
            SG_NUMBER(sg_note_loop_hz(note, polarization, sg_voicing_hz(voicing, string))));
    TO_LOOP(voicing, string, loop, SG_WORD("stiffness"), SG_NUMBER(spec.stiffness));
    TO_LOOP(voicing, string, loop, SG_WORD("decay"), SG_NUMBER(spec.decay.t60_s),
            SG_NUMBER(spec.decay.high_t60_s), SG_NUMBER(spec.decay.high_hz));
    if (spec.partial_count > 0) {
        SgAtom atoms[4 + SG_MAX_OWN_DECAYS] = {SG_WORD("loops"), SG_NUMBER(string + 1),
                                               SG_WORD(loop),
                                               SG_WORD(spec.causal ? "causal" : "partials")};
        for (int i = 0; i < spec.partial_count; i++) {
            atoms[4 + i] = SG_NUMBER(spec.partial_t60_s[i]);
        }
        voicing->sink->receive(voicing->sink, atoms, 4 + spec.partial_count);
    }
}

static SgNoteValues tune_string(SgVoicing *voicing, int string) {
    SgVoicedString *state = &voicing->strings[string];
    const SgNoteValues note = present_values(voicing, string);
    const double open_pitch = state->pitch - state->fret;
    state->damped = false;
    tune_loop(voicing, string, SG_HORIZONTAL, &note);
    tune_loop(voicing, string, SG_VERTICAL, &note);
    if (voicing->model->type == SG_ELECTRIC && open_pitch != state->pickups_pitch) {
        const SgAtom hz = SG_NUMBER(sg_max(sg_pitch_to_hz(open_pitch), SG_LOWEST_HZ));
        TO_PICKUP(voicing, string, "outer", SG_WORD("freq"), hz);
        TO_PICKUP(voicing, string, "middle", SG_WORD("freq"), hz);
    }
    state->pickups_pitch = open_pitch;
    return note;
}

void sg_voicing_update_string(SgVoicing *voicing, int string) {
    if (!voicing->strings[string].damped) {
        tune_string(voicing, string);
    }
}

static void start_gestures(SgVoicing *voicing, int string, const SgNoteValues *note, double force) {
    /* The tension that a pluck adds goes with the square of its amplitude. */
    const double glide = sg_note_get(note, SG_KEY_GLIDE) * pow(force, 4.0);
    if (glide > 0.0) {
        TO_BOTH_LOOPS(voicing, string, SG_WORD("glide"), SG_NUMBER(glide),
                      SG_VALUE(note, SG_KEY_GLIDE_MS));
    }
    if (sg_note_get(note, SG_KEY_EARLY_MS) > 0.0) {
        /* The softer the pluck, the less its first stage differs. */
        const double rate = sg_lerp(1.0 / sg_note_get(note, SG_KEY_T60),
                                    1.0 / sg_note_get(note, SG_KEY_EARLY_T60), force);
        TO_BOTH_LOOPS(voicing, string, SG_WORD("twostage"), SG_NUMBER(1.0 / rate),
                      SG_VALUE(note, SG_KEY_EARLY_MS));
    }
}

void sg_voicing_note(SgVoicing *voicing, int string, int fret, double pitch, double velocity) {
    SgVoicedString *state = &voicing->strings[string];
    const double force = velocity / 127.0;
    const double old_pitch = sounding_pitch(state);
    state->touch = state->next_touch;
    state->force = force;
    stop_at(state, fret, pitch);
    state->brightness = 1.0;
    TO_BOTH_LOOPS(voicing, string, SG_WORD("choke"), SG_NUMBER(REPLUCK_MS),
                  SG_NUMBER(sounding_pitch(state) == old_pitch ? REPLUCK_KEPT : 0.0));
    const SgNoteValues note = tune_string(voicing, string);
    start_gestures(voicing, string, &note, force);
    sg_voicing_pluck(voicing, string, &note, force);
}

void sg_voicing_slur(SgVoicing *voicing, int string, int fret, double pitch, double velocity) {
    stop_at(&voicing->strings[string], fret, pitch);
    const SgNoteValues note = tune_string(voicing, string);
    if (velocity > 0.0) {
        TO_PLUCK(voicing, string, "exciter", SG_WORD("freq"),
                 SG_NUMBER(sg_voicing_hz(voicing, string)));
        TO_PLUCK(voicing, string, "exciter", SG_WORD("tap"),
                 SG_NUMBER(SLUR_TAP * velocity / 127.0 * sg_note_get(&note, SG_KEY_GAIN)));
    }
}

void sg_voicing_damp(SgVoicing *voicing, int string, double ms, double noise) {
    const SgNoteValues note = present_values(voicing, string);
    const double t60_s = sg_note_get(&note, SG_KEY_T60);
    const double treble_s =
        sg_clamp(ms / 1e3 / (FINGER_TREBLE - 1.0), 0.01, sg_note_get(&note, SG_KEY_HIGH_T60));
    /* The loop filter's trajectory: its corner falls at once, and its gain with the finger. */
    if (ms > REPLUCK_MS) {
        voicing->strings[string].damped = true;
        TO_BOTH_LOOPS(voicing, string, SG_WORD("decay"), SG_NUMBER(sg_max(t60_s, treble_s)),
                      SG_NUMBER(treble_s), SG_VALUE(&note, SG_KEY_HIGH_HZ));
    }
    TO_BOTH_LOOPS(voicing, string, SG_WORD("damp"), SG_NUMBER(ms));
    if (noise > 0.0) {
        sg_voicing_release_noise(voicing, string, noise, sg_note_get(&note, SG_KEY_GAIN));
    }
}

void sg_voicing_lift(SgVoicing *voicing, int string) {
    const SgNeck neck = sg_settings_neck(&voicing->settings, voicing->model);
    SgVoicedString *state = &voicing->strings[string];
    state->touch = SG_USUAL_TOUCH;
    const int pitch = sg_neck_pitch(&neck, state->role.course, 0);
    stop_at(state, pitch - neck.open_pitch[state->role.course], pitch);
    state->brightness = 1.0;
    tune_string(voicing, string);
    TO_PLUCK(voicing, string, "exciter", SG_WORD("freq"),
             SG_NUMBER(sg_voicing_hz(voicing, string)));
}

void sg_voicing_scrape(SgVoicing *voicing, int string, double velocity, double ms) {
    const SgNoteValues note = present_values(voicing, string);
    const double gain = sg_scrape_gain(voicing->strings[string].next_touch.angle_degrees) *
                        sg_note_get(&note, SG_KEY_GAIN);
    TO_PLUCK(voicing, string, "exciter", SG_WORD("noise"), SG_NUMBER(gain * velocity / 127.0),
             SG_NUMBER(ms));
}
