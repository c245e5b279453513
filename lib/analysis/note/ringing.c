#include "analysis/note/ringing.h"

#include "analysis/note/onsets.h"
#include "analysis/note/partials.h"
#include "analysis/note/peaks.h"
#include "analysis/tools/fft.h"
#include "analysis/tools/statistics.h"
#include "dsp/filter/response.h"

static const double SHORTEST_BEFORE_S = 0.12;
static const double WINDOW_S = 0.3;
/* The attack has passed this long after the note's span starts. */
static const double ATTACK_S = 0.1;
/* What lies further below the note does no harm. */
static const double HARMLESS_DB = 66.0;
static const double DECAY_RANGE_DB_PER_S[] = {3.0, 200.0};
/* An old partial that grows by this factor has a new one on top. */
static const double COVERED = 2.0;
/* Old partials that keep less than this share of their level were damped. */
static const double DAMPED = 0.15;
static const double STRONG_DB = 35.0;

typedef struct {
    double hz, nepers_per_s;
    SgComplex at_start;
    double kept; /* how much of it is found after the attack, in the phase that it should have */
    bool alone;
} OldPartial;

typedef struct {
    OldPartial at[SG_MOST_PEAKS];
    int count;
} Ringing;

static double size_of(SgComplex z) { return hypot(z.re, z.im); }
static SgComplex polar(double size, double angle) {
    return (SgComplex){size * cos(angle), size * sin(angle)};
}

/* A sinusoid's amplitude under a Hann window from `from`, with its phase at sample `origin`. */
static SgComplex phasor(const SgSound *sound, int origin, int from, int length, double hz) {
    const SgComplex step = polar(1.0, -SG_TWO_PI * hz / SG_RATE);
    const SgComplex window_step = polar(1.0, SG_TWO_PI / length);
    SgComplex turn = polar(2.0 / length, -SG_TWO_PI * hz * (from - origin) / SG_RATE);
    SgComplex window = {1.0, 0.0};
    SgComplex sum = {0};
    for (int n = from; n < sg_min_int(from + length, sound->length); n++) {
        const double x = (double)sound->samples[n] * (1.0 - window.re);
        sum = (SgComplex){sum.re + x * turn.re, sum.im + x * turn.im};
        turn = sg_times(turn, step);
        window = sg_times(window, window_step);
    }
    return sum;
}

/* Two windows in a row give the frequency and the decay. */
static OldPartial measure(const SgSound *sound, int start, double hz) {
    const int length = sg_min_int(sg_samples(WINDOW_S), start / 2);
    const double window_s = length / SG_RATE;
    const SgComplex first = phasor(sound, start, start - 2 * length, length, hz);
    const SgComplex last = phasor(sound, start, start - length, length, hz);
    const double turned = remainder(atan2(last.im, last.re) - atan2(first.im, first.re), SG_TWO_PI);
    const double nepers_per_s = sg_clamp(
        log((size_of(first) + 1e-20) / (size_of(last) + 1e-20)) / window_s,
        DECAY_RANGE_DB_PER_S[0] / SG_DB_PER_NEPER, DECAY_RANGE_DB_PER_S[1] / SG_DB_PER_NEPER);
    OldPartial old = {hz + turned / (SG_TWO_PI * window_s), nepers_per_s,
                      sg_times(last, polar(exp(-nepers_per_s * window_s / 2.0), turned / 2.0))};
    const double expected =
        size_of(old.at_start) * exp(-nepers_per_s * (ATTACK_S + WINDOW_S / 2.0)) + 1e-30;
    const SgComplex found =
        phasor(sound, start, start + sg_samples(ATTACK_S), sg_samples(WINDOW_S), old.hz);
    old.kept = (found.re * old.at_start.re + found.im * old.at_start.im) /
               (expected * size_of(old.at_start) + 1e-60);
    old.alone = size_of(found) < COVERED * expected;
    return old;
}

/* Below 1 if the hand or an automatic gain lowered them at the attack. The strong ones are asked.
 */
static double share_that_goes_on(const Ringing *ringing) {
    double shares[SG_MOST_PEAKS];
    double strongest = 0.0;
    int count = 0;
    for (int i = 0; i < ringing->count; i++) {
        strongest = sg_max(strongest, size_of(ringing->at[i].at_start));
    }
    for (const OldPartial *old = ringing->at; old < ringing->at + ringing->count; old++) {
        if (old->alone && size_of(old->at_start) > strongest * sg_db_to_gain(-STRONG_DB)) {
            shares[count++] = old->kept;
        }
    }
    return sg_min(sg_median(shares, count), 1.0);
}

static void subtract(SgSound *note, const OldPartial *old, double share) {
    const SgComplex step = polar(exp(-old->nepers_per_s / SG_RATE), SG_TWO_PI * old->hz / SG_RATE);
    const int length = sg_min_int(note->length, sg_samples(SG_60_DB / old->nepers_per_s));
    SgComplex z = old->at_start;
    for (int n = 0; n < length; n++) {
        note->samples[n] -= (float)(share * z.re);
        z = sg_times(z, step);
    }
}

static double notch_hz(double hz) { return 2.0 + 0.001 * hz; }

static SgSound notch_lone_partials(const SgSound *note, const Ringing *ringing) {
    enum { REACH = 4 };
    SgSpectrum spectrum =
        sg_spectrum(note->samples, note->length, sg_fft_size(note->length + sg_samples(0.5)));
    const double bin_hz = sg_bin_hz(&spectrum);
    for (const OldPartial *old = ringing->at; old < ringing->at + ringing->count; old++) {
        const double width_hz = notch_hz(old->hz);
        for (int bin = (int)((old->hz - REACH * width_hz) / bin_hz);
             bin * bin_hz < old->hz + REACH * width_hz && old->alone; bin++) {
            const float gain =
                (float)(1.0 - 1.0 / (1.0 + pow((bin * bin_hz - old->hz) / width_hz, 4.0)));
            spectrum.bins[bin].r *= gain;
            spectrum.bins[bin].i *= gain;
        }
    }
    const SgSound notched = sg_spectrum_to_sound(&spectrum, note->length);
    sg_spectrum_free(&spectrum);
    return notched;
}

/* Once the new note's partials are known, they and not the levels tell which old ones are alone. */
static bool judge_by_partials(Ringing *ringing, const SgSound *note) {
    SgPartials partials;
    SgError ignored;
    const int onset = sg_onset(note);
    const SgSound played = {note->samples + onset, note->length - onset, SG_RATE};
    const double usable_s = sg_free_decay_s(&played);
    if (usable_s < SG_SHORTEST_NOTE_S ||
        !sg_find_partials(&partials, &played, usable_s, &ignored)) {
        return false;
    }
    for (OldPartial *old = ringing->at; old < ringing->at + ringing->count; old++) {
        old->alone = true;
        for (int i = 0; i < partials.count; i++) {
            old->alone =
                old->alone && fabs(partials.partial_hz[i] - old->hz) > 2.0 * notch_hz(old->hz);
        }
    }
    return true;
}

static void find_ringing(Ringing *ringing, const SgSound *sound, int start) {
    const SgPeaks peaks = sg_find_peaks(sound, 0, start);
    const double least =
        sg_sound_rms(sound, start, start + sg_samples(WINDOW_S)) * sg_db_to_gain(-HARMLESS_DB);
    for (const SgPeak *peak = peaks.at; peak < peaks.at + peaks.count; peak++) {
        if (sg_db_to_gain(peak->db) > least) {
            ringing->at[ringing->count] = measure(sound, start, peak->hz);
            ringing->count += size_of(ringing->at[ringing->count].at_start) > least;
        }
    }
}

SgSound sg_without_ringing(const SgSound *sound, int start) {
    SgSound note = sg_sound_cut(sound, start, sound->length - start);
    Ringing *ringing = SG_NEW(Ringing, 1);
    if (start >= sg_samples(SHORTEST_BEFORE_S) && note.length >= sg_samples(ATTACK_S + WINDOW_S)) {
        find_ringing(ringing, sound, start);
    }
    SgSound trial = notch_lone_partials(&note, ringing);
    /* The same string plucked again, more softly, is notched out whole, and must be judged as it
     * is. */
    const bool known = ringing->count > 0 &&
                       (judge_by_partials(ringing, &trial) || judge_by_partials(ringing, &note));
    const double share = share_that_goes_on(ringing);
    sg_sound_free(&trial);
    if (known && share > DAMPED) {
        for (int i = 0; i < ringing->count; i++) {
            subtract(&note, &ringing->at[i], share);
        }
        trial = notch_lone_partials(&note, ringing);
        sg_sound_free(&note);
        note = trial;
    }
    free(ringing);
    return note;
}
