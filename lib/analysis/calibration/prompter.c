#include "analysis/calibration/prompter.h"

static const double LEAD_S = 0.2;
static const double TAKE_S = 3.5;
static const double FRAME_S = 0.01;
/* An attack reaches this level, and this factor above the frames before the last two. */
static const float FAINTEST_ATTACK = 0.01F;
static const float ATTACK_RISE = 3.0F;
static const double FULL_SCALE = 0.99;
/* A take is of the right string if the tuner found it so often. */
enum { FEWEST_READINGS = 4 };

void sg_prompter_free(SgPrompter *prompter) {
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        sg_sound_free(&prompter->takes[string]);
    }
    sg_sound_free(&prompter->lead);
    *prompter = (SgPrompter){0};
}

static SgSound silence(double seconds, double rate) {
    return (SgSound){SG_NEW(float, seconds *rate + 1.0), (int)(seconds * rate + 1.0), rate};
}

void sg_prompter_start(SgPrompter *prompter, const SgNeck *neck, double rate) {
    sg_prompter_free(prompter);
    *prompter =
        (SgPrompter){SG_PROMPT_WAITING, *neck, neck->strings - 1, .lead = silence(LEAD_S, rate)};
    for (int string = 0; string < neck->strings; string++) {
        prompter->takes[string] = silence(TAKE_S, rate);
    }
}

static void begin_take(SgPrompter *prompter) {
    const SgSound *lead = &prompter->lead;
    for (int i = 0; i < lead->length; i++) {
        prompter->takes[prompter->string].samples[i] =
            lead->samples[(prompter->next_in_lead + i) % lead->length];
    }
    prompter->state = SG_PROMPT_RECORDING;
    prompter->recorded = lead->length;
    prompter->readings_in_range = 0;
}

/* A new pluck in the middle of a take starts it again. */
static void end_frame(SgPrompter *prompter) {
    float *peaks = prompter->peaks;
    float before = 0.0F;
    for (int i = 3; i <= SG_PROMPT_PAST_FRAMES; i++) {
        before = fmaxf(before, peaks[i]);
    }
    const bool listens =
        prompter->state == SG_PROMPT_WAITING ||
        (prompter->state == SG_PROMPT_RECORDING && prompter->recorded > 2 * prompter->lead.length);
    if (listens && peaks[0] > fmaxf(FAINTEST_ATTACK, ATTACK_RISE * before)) {
        begin_take(prompter);
    }
    memmove(peaks + 1, peaks, SG_PROMPT_PAST_FRAMES * sizeof *peaks);
    peaks[0] = 0.0F;
    prompter->in_frame = 0;
}

void sg_prompter_hear(SgPrompter *prompter, float sample) {
    SgSound *lead = &prompter->lead;
    SgSound *take = &prompter->takes[prompter->string];
    sample = sg_sane_sample(sample);
    prompter->peak = fmaxf(prompter->peak, fabsf(sample));
    if (prompter->state == SG_PROMPT_IDLE || prompter->state == SG_PROMPT_COMPLETE) {
        return;
    }
    sg_tuner_add(&prompter->tuner, sample, lead->rate);
    lead->samples[prompter->next_in_lead] = sample;
    prompter->next_in_lead = (prompter->next_in_lead + 1) % lead->length;
    if (prompter->state == SG_PROMPT_RECORDING && prompter->recorded < take->length) {
        take->samples[prompter->recorded++] = sample;
    }
    prompter->peaks[0] = fmaxf(prompter->peaks[0], fabsf(sample));
    if (++prompter->in_frame >= FRAME_S * lead->rate) {
        end_frame(prompter);
    }
}

SgPromptView sg_prompter_look(SgPrompter *prompter) {
    SgPromptView view = {sg_max(sg_gain_to_db((double)prompter->peak + 1e-9), -100.0)};
    prompter->peak = 0.0F;
    if (prompter->state == SG_PROMPT_IDLE || prompter->state == SG_PROMPT_COMPLETE) {
        return view;
    }
    view.has_pitch = sg_tuner_read(&prompter->tuner, prompter->neck.open_pitch[prompter->string],
                                   prompter->lead.rate, &view.cents);
    if (prompter->state == SG_PROMPT_RECORDING) {
        prompter->readings_in_range += view.has_pitch;
        view.recorded = (double)prompter->recorded / prompter->takes[prompter->string].length;
    }
    if (view.recorded >= 1.0) {
        prompter->missed = prompter->readings_in_range < FEWEST_READINGS;
        prompter->state = prompter->missed ? SG_PROMPT_WAITING : SG_PROMPT_TAKEN;
    }
    return view;
}

bool sg_prompter_keep(SgPrompter *prompter) {
    if (prompter->state != SG_PROMPT_TAKEN) {
        return false;
    }
    prompter->state = prompter->string == 0 ? SG_PROMPT_COMPLETE : SG_PROMPT_WAITING;
    prompter->string = sg_max_int(prompter->string - 1, 0);
    return true;
}

void sg_prompter_retake(SgPrompter *prompter) {
    if (prompter->state == SG_PROMPT_WAITING && !prompter->missed) {
        prompter->string = sg_min_int(prompter->string + 1, prompter->neck.strings - 1);
    }
    prompter->state = prompter->state == SG_PROMPT_IDLE ? SG_PROMPT_IDLE : SG_PROMPT_WAITING;
}

SgError sg_prompter_words(const SgPrompter *prompter) {
    const SgSound *take = &prompter->takes[prompter->string];
    const SgPitchName name = sg_pitch_name(prompter->neck.open_pitch[prompter->string]);
    SgError words;
    switch (prompter->state) {
    case SG_PROMPT_WAITING:
        sg_error_set(&words, "%s open string %d (%s) and let it ring",
                     prompter->missed ? "That was another pitch. Pluck" : "Pluck",
                     prompter->string + 1, name.text);
        break;
    case SG_PROMPT_RECORDING:
        sg_error_set(&words, "Recording %s: let it ring", name.text);
        break;
    case SG_PROMPT_TAKEN:
        sg_error_set(&words,
                     sg_sound_peak(take, 0, take->length) > FULL_SCALE
                         ? "%s clips: lower the input and retake it"
                         : "Got %s: keep it or retake it",
                     name.text);
        break;
    case SG_PROMPT_IDLE:
    case SG_PROMPT_COMPLETE:
        sg_error_set(&words, prompter->state == SG_PROMPT_IDLE ? "Press start"
                                                               : "All strings are recorded");
        break;
    }
    return words;
}
