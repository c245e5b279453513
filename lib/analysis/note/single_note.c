#include "analysis/note/single_note.h"

#include "analysis/note/excitation.h"
#include "analysis/note/onsets.h"

static bool analyse_first_note(SgTone *tone, const SgSound *recording, SgError *error) {
    SgSpan *spans = NULL;
    const int count = sg_find_notes(recording, &spans);
    bool found = SG_FAIL(error, "it is silent or too short");
    for (int i = 0; i < count && !found; i++) {
        const SgSound note = {recording->samples + spans[i].start, spans[i].end - spans[i].start,
                              SG_RATE};
        found = sg_tone_analyse(tone, &note, error);
    }
    free(spans);
    return found;
}

static bool move_to_rate(SgSound *sound, double rate, SgError *error) {
    SgSound moved = {0};
    const bool done = sg_sound_resample(&moved, sound, rate, error);
    sg_sound_free(sound);
    *sound = moved;
    return done;
}

bool sg_fit_single_note(SgSingleNote *note, const SgSound *recording, bool with_body, double rate,
                        SgError *error) {
    SgTone tone;
    if (!analyse_first_note(&tone, recording, error)) {
        return false;
    }
    SgBody body = {0};
    if (with_body) {
        sg_body_find(&body, (const SgTone *[]){&tone}, 1);
    }
    /* With no second polarization, the lines that hold are those fitted without the course. */
    *note = (SgSingleNote){.hz = tone.lines.hz,
                           .loop = sg_fit_loop(&tone.plain_lines, SG_MAX_OWN_DECAYS),
                           .mode_count = body.count,
                           .body_excitation = sg_body_excitation(&body, &tone)};
    memcpy(note->modes, body.modes, sizeof body.modes);
    SgSound ringing =
        sg_resonate(body.modes, body.count, &note->body_excitation, sg_samples(SG_TABLE_S));
    note->excitation = sg_make_excitation(&tone, &note->loop, &ringing);
    sg_match_partial_levels(&note->excitation, &note->loop, note->hz, &tone.plain_lines,
                            &(SgCourse){0}, false);
    sg_sound_free(&ringing);
    sg_body_free(&body);
    sg_tone_free(&tone);
    if (!move_to_rate(&note->excitation, rate, error) ||
        !move_to_rate(&note->body_excitation, rate, error)) {
        sg_single_note_free(note);
        return false;
    }
    note->excitation.length = sg_min_int(note->excitation.length, (int)(SG_TABLE_S * rate));
    return true;
}

void sg_single_note_free(SgSingleNote *note) {
    sg_sound_free(&note->excitation);
    sg_sound_free(&note->body_excitation);
}
