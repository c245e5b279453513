#include "play/score/crowding.h"

#include "play/score/planner.h"

enum { FIRST_GUITAR = 25, LAST_GUITAR = 32, FIRST_BASS = 33, LAST_BASS = 40, BANJO = 106 };
/* An instrument with no open string above this is a bass. */
enum { HIGHEST_BASS_STRING = 50 };

/* The notes that are chosen so far, with room for one too many. */
typedef struct {
    SgScoreNote *notes[SG_MAX_STRINGS + 1];
    int count;
} Chord;

static void drop_one(Chord *chord) {
    int pitches[SG_MAX_STRINGS + 1];
    for (int i = 0; i < chord->count; i++) {
        pitches[i] = chord->notes[i]->pitch;
    }
    const int least = sg_least_needed(pitches, chord->count);
    chord->notes[least]->dropped = true;
    chord->notes[least] = chord->notes[--chord->count];
}

void sg_share_strings(SgScoreNote *notes, int count) {
    const SgScoreNote *last[SG_MAX_STRINGS] = {NULL};
    for (SgScoreNote *note = notes; note < notes + count; note++) {
        const SgScoreNote *user = note->string == SG_NO_STRING ? NULL : last[note->string];
        if (user && user->track != note->track &&
            user->end_s > note->start_s + SG_PLANNED_CHORD_S) {
            note->string = SG_NO_STRING;
        } else if (note->string != SG_NO_STRING) {
            last[note->string] = note;
        }
    }
}

/* A note whose string is written, or which is slurred to, is the writer's business. */
void sg_thin_chords(SgScoreNote *notes, int count, const SgNeck *neck) {
    Chord chord = {0};
    double start_s = -1.0;
    for (SgScoreNote *note = notes; note < notes + count; note++) {
        if (note->start_s >= start_s + SG_PLANNED_CHORD_S) {
            start_s = note->start_s;
            chord.count = 0;
        }
        note->dropped = !sg_is_playable(neck, note->pitch);
        if (!note->dropped && note->string == SG_NO_STRING && note->follows == SG_NO_NOTE) {
            chord.notes[chord.count++] = note;
        }
        if (chord.count > neck->strings) {
            drop_one(&chord);
        }
    }
}

SgLosses sg_count_losses(const SgScoreNote *notes, int count) {
    const SgScoreNote *last[SG_MAX_STRINGS] = {NULL};
    SgLosses losses = {0};
    for (const SgScoreNote *note = notes; note < notes + count; note++) {
        if (note->string == SG_NO_STRING) {
            losses.dropped++;
            continue;
        }
        const SgScoreNote *before = last[note->string];
        losses.cut += before && before->pitch != note->pitch &&
                      before->end_s > note->start_s + SG_PLANNED_CHORD_S;
        last[note->string] = note;
    }
    return losses;
}

bool sg_program_suits(int program, const SgNeck *neck) {
    bool is_bass = true;
    bool is_banjo = false;
    for (int string = 0; string < neck->strings; string++) {
        is_bass = is_bass && neck->open_pitch[string] <= HIGHEST_BASS_STRING;
        is_banjo = is_banjo || neck->nut[string] > 0;
    }
    if (is_bass) {
        return program >= FIRST_BASS && program <= LAST_BASS;
    }
    return (program >= FIRST_GUITAR && program <= LAST_GUITAR) || (is_banjo && program == BANJO);
}
