#include "dsp/pluck/exciter.h"

#include "dsp/filter/biquad.h"
#include "dsp/numeric.h"

const char *const sg_excitation_names[SG_EXCITATIONS] = {"plectrum", "thumb", "table", "commuted",
                                                         "pca"};

static const double DEFAULT_ANGLE_DEGREES = 20.0;

/* The paper's range, from a flat plectrum to one on edge: the scrape's length, and its peak
 * relative to the pulse's. */
static const double SCRAPE_S[] = {0.02, 0.13};
static const double SCRAPE_DB[] = {-40.0, -10.0};
static const double PULSE_PEAK = 0.707;
static const double NOISE_CREST_FACTOR = 3.0;
/* The paper says only that the scrape's cutoff follows the pitch. */
static const double SCRAPE_CUTOFF_PARTIAL = 12.0;

static const double FINGER_NOISE_HZ = 2500.0;

static const double THUMB_A = -0.98; /* Table 2 */
static const double THUMB_SCRAPE_DB = -12.0;

void sg_exciter_init(SgExciter *exciter, double rate) {
    *exciter = (SgExciter){.rate = rate,
                           .hz = SG_TABLE_1_HZ,
                           .angle_degrees = DEFAULT_ANGLE_DEGREES,
                           .longest_scrape_s = SG_USUAL_SCRAPE_S,
                           .speed = 1.0,
                           .shape = SG_TABLE_1_PULSE,
                           .random = sg_random_state(0)};
}

static int starting_age(const SgExciter *exciter) {
    return -(int)(exciter->wait_s * exciter->rate);
}

/* A free voice, or else the one nearest its end. */
static SgPluck *take_voice(SgExciter *exciter) {
    if (exciter->voices_in_use < SG_EXCITER_VOICES) {
        return &exciter->voices[exciter->voices_in_use++];
    }
    SgPluck *best = exciter->voices;
    for (SgPluck *voice = best + 1; voice < exciter->voices + SG_EXCITER_VOICES; voice++) {
        if (voice->length - voice->age < best->length - best->age) {
            best = voice;
        }
    }
    return best;
}

static void add_noise(SgExciter *exciter, SgPluck *pluck, int length, double peak) {
    pluck->scrape_length = length;
    pluck->scrape_pole = exp(-SG_TWO_PI * SCRAPE_CUTOFF_PARTIAL * exciter->hz / exciter->rate);
    const double noise_rms = sqrt((1.0 - pluck->scrape_pole) / (1.0 + pluck->scrape_pole) / 3.0);
    pluck->scrape_slope = peak / (NOISE_CREST_FACTOR * noise_rms * length);
    (void)sg_random(&exciter->random);
    pluck->random = sg_random_state(exciter->random);
}

double sg_scrape_gain(double angle_degrees) {
    return PULSE_PEAK * sg_db_to_gain(sg_lerp(SCRAPE_DB[0], SCRAPE_DB[1], angle_degrees / 90.0));
}

static void add_scrape(SgExciter *exciter, SgPluck *pluck, double extra_db) {
    const double length_s = sg_min(sg_lerp(SCRAPE_S[0], SCRAPE_S[1], exciter->angle_degrees / 90.0),
                                   exciter->longest_scrape_s);
    const int length = (int)(length_s * exciter->rate);
    if (length > 0) {
        add_noise(exciter, pluck, sg_max_int(length, pluck->pulse.edge),
                  sg_scrape_gain(exciter->angle_degrees) * sg_db_to_gain(extra_db));
        pluck->pulse_start = pluck->scrape_length - pluck->pulse.edge;
    }
}

void sg_exciter_noise(SgExciter *exciter, double gain, double length_s) {
    SgPluck *pluck = take_voice(exciter);
    *pluck = (SgPluck){.gain = gain, .length = 1 + (int)(length_s * exciter->rate)};
    add_noise(exciter, pluck, pluck->length, 1.0);
    /* With no pulse to hide it, the noise is darker and does not stop dead. */
    pluck->thumb_pole =
        sg_max(pluck->scrape_pole, exp(-SG_TWO_PI * FINGER_NOISE_HZ / exciter->rate));
    pluck->fall_length = 1 + pluck->length / 4;
}

void sg_exciter_pluck(SgExciter *exciter, double gain, bool with_thumb) {
    SgPluck *pluck = take_voice(exciter);
    *pluck = (SgPluck){.age = starting_age(exciter),
                       .gain = gain,
                       .pulse = sg_pulse_design(&exciter->shape, exciter->hz, exciter->rate)};
    add_scrape(exciter, pluck, with_thumb ? THUMB_SCRAPE_DB : 0.0);
    pluck->length = pluck->pulse_start + pluck->pulse.length;
    if (with_thumb) {
        const SgBiquad thumb =
            sg_one_pole(1.0, sg_one_pole_at_rate(THUMB_A, SG_PAPER_2011_RATE, exciter->rate));
        pluck->thumb_pole = -thumb.a1;
        pluck->length += sg_biquad_ring_samples(&thumb);
    }
}

void sg_exciter_play_learned(SgExciter *exciter, double gain, const SgSpacePulse *learned) {
    SgSpacePulse *pulse = &exciter->learned[exciter->next_learned];
    const double step = SG_SPACE_POINTS * exciter->hz / exciter->rate;
    exciter->next_learned = (exciter->next_learned + 1) % SG_EXCITER_VOICES;
    *pulse = *learned;
    *take_voice(exciter) = (SgPluck){.age = starting_age(exciter),
                                     .length = (int)((SG_SPACE_POINTS + sg_max(step, 1.0)) / step),
                                     .gain = gain,
                                     .learned = pulse,
                                     .points_per_sample = step};
}

void sg_exciter_play(SgExciter *exciter, double gain, SgTable table) {
    if (table.length > 0) {
        *take_voice(exciter) = (SgPluck){.age = starting_age(exciter),
                                         .gain = gain,
                                         .table = table.samples,
                                         .table_length = table.length,
                                         .points_per_sample = exciter->speed,
                                         .length = 1 + (int)((table.length - 1) / exciter->speed)};
    }
}

bool sg_exciter_is_playing(const SgExciter *exciter, const float *samples) {
    for (int i = 0; i < exciter->voices_in_use; i++) {
        if (exciter->voices[i].table == samples) {
            return true;
        }
    }
    return false;
}

void sg_exciter_clear(SgExciter *exciter) { exciter->voices_in_use = 0; }

static void add_parametric(SgPluck *pluck, float *out, int count) {
    double sound[SG_MAX_RUN];
    sg_pulse_write(&pluck->pulse, pluck->age - pluck->pulse_start, sound, count);

    /* Copies of the state, which the compiler can keep in registers. */
    uint32_t random = pluck->random;
    double scrape = pluck->scrape;
    double smoothed = pluck->smoothed;
    const double scrape_pole = pluck->scrape_pole;
    const double thumb_pole = pluck->thumb_pole;
    const double fall_step = 1.0 / (pluck->fall_length + 1);
    const int scraping = sg_min_int(count, pluck->scrape_length - pluck->age);
    double rise = pluck->scrape_slope * pluck->age;
    double fall = fall_step * (pluck->scrape_length - pluck->age);
    for (int i = 0; i < count; i++) {
        if (i < scraping) {
            scrape = (1.0 - scrape_pole) * sg_random(&random) + scrape_pole * scrape;
            rise += pluck->scrape_slope;
            sound[i] += scrape * rise * sg_min(fall, 1.0);
            fall -= fall_step;
        }
        smoothed = (1.0 - thumb_pole) * sound[i] + thumb_pole * smoothed;
        out[i] += (float)(pluck->gain * smoothed);
    }
    pluck->random = random;
    pluck->scrape = scrape;
    pluck->smoothed = smoothed;
}

static void add_learned(const SgPluck *pluck, float *out, int count) {
    const double step = pluck->points_per_sample;
    for (int i = 0; i < count; i++) {
        out[i] +=
            (float)(pluck->gain * sg_space_pulse_at(pluck->learned, (pluck->age + i + 1) * step,
                                                    sg_max(step, 1.0)));
    }
}

static void add_stretched_table(const SgPluck *pluck, float *out, int count) {
    for (int i = 0; i < count; i++) {
        const double place = (pluck->age + i) * pluck->points_per_sample;
        const int below = sg_min_int((int)place, pluck->table_length - 1);
        const int above = sg_min_int(below + 1, pluck->table_length - 1);
        out[i] +=
            (float)(pluck->gain * sg_lerp(pluck->table[below], pluck->table[above], place - below));
    }
}

static void add_table(const SgPluck *pluck, float *out, int count) {
    const float gain = (float)pluck->gain;
    for (int i = 0; i < count; i++) {
        out[i] += gain * pluck->table[pluck->age + i];
    }
    /* A table is read too seldom to be in the cache, so the next run of it is asked for now. */
    for (int i = count; i < 2 * count && pluck->age + i < pluck->length; i += SG_ALIGNING_FLOATS) {
        __builtin_prefetch(&pluck->table[pluck->age + i]);
    }
}

void sg_exciter_process(SgExciter *exciter, float *out, int count) {
    sg_silence(out, count);
    for (int i = exciter->voices_in_use - 1; i >= 0; i--) {
        SgPluck *pluck = &exciter->voices[i];
        const int waited = sg_min_int(count, sg_max_int(-pluck->age, 0));
        pluck->age += waited;
        if (waited == count) {
            continue;
        }
        const int length = sg_min_int(count - waited, pluck->length - pluck->age);
        if (pluck->table && pluck->points_per_sample != 1.0) {
            add_stretched_table(pluck, out + waited, length);
        } else if (pluck->table) {
            add_table(pluck, out + waited, length);
        } else if (pluck->learned) {
            add_learned(pluck, out + waited, length);
        } else {
            add_parametric(pluck, out + waited, length);
        }
        pluck->age += length;
        if (pluck->age == pluck->length) {
            *pluck = exciter->voices[--exciter->voices_in_use];
        }
    }
}
