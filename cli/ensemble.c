#include "ensemble.h"

#include <stdio.h>
#include <stdlib.h>

#include "play/read/score_file.h"

enum { NYLON_GUITAR = 25, STEEL_GUITAR = 26, LAST_GUITAR = 32 };

/* A solo's voices, written out in full, overlap a little more than one guitar can hold. */
static const double SOLO_LOSSES = 0.05;

static const char *model_for(int program) {
    if (program == NYLON_GUITAR || program == STEEL_GUITAR) {
        return program == NYLON_GUITAR ? "classical" : "steel";
    }
    return program <= LAST_GUITAR ? "electric" : NULL;
}

const char *model_of_part(const SgWrittenPart *part) {
    return part && part->instrument != SG_ANY_INSTRUMENT && part->instrument != SG_DRUMS
               ? sg_instrument_names[part->instrument]
               : NULL;
}

/* Each written part is a player's, so each that names its instrument gets one. */
static bool plays_alone(const SgScore *score, const SgScoreNote *note) {
    return score->written_part_count > 0 && model_of_part(&score->written_parts[note->channel]);
}

Ensemble ensemble_of(const SgScore *score, const SgPerformance *performance) {
    const SgLosses losses = performance->losses;
    int programs[SG_ALL_CHANNELS] = {0};
    bool several = losses.dropped + losses.cut > SOLO_LOSSES * performance->note_count;
    Ensemble ensemble = {0};
    for (int i = performance->note_count - 1; i >= 0; i--) {
        const SgScoreNote *note = &performance->notes[i];
        if (score->channels_matter ||
            !(plays_alone(score, note) || sg_program_suits(note->program, &performance->neck))) {
            return ensemble;
        }
        programs[note->channel] = sg_max_int(note->program, 1);
        several =
            several || plays_alone(score, note) || note->program != performance->notes[0].program;
    }
    for (int channel = 0; channel < SG_ALL_CHANNELS && several; channel++) {
        if (programs[channel] > 0) { /* The last guitar takes all that are left over. */
            ensemble.count = sg_min_int(ensemble.count + 1, MOST_GUITARS);
            Share *share = &ensemble.shares[ensemble.count - 1];
            const size_t length = strlen(share->channels);
            (void)snprintf(share->channels + length, sizeof share->channels - length, "%s%d",
                           length > 0 ? "," : "", channel + 1);
            const char *written = model_of_part(&score->written_parts[channel]);
            share->model = written ? written : model_for(programs[channel]);
        }
    }
    ensemble.count = ensemble.count > 1 ? ensemble.count : 0;
    return ensemble;
}

Status ensemble_list(const char *path, const SgNeck *neck) {
    SgBytes contents = {0};
    SgScore score;
    SgError error;
    const bool read = sg_file_read(path, &contents, &error) &&
                      sg_score_parse(&score, contents, path, neck, &error);
    free(contents.bytes);
    if (!read) {
        return bad_input("%s", error.text);
    }
    (void)puts("track  channel  program   notes  name");
    for (const SgPart *part = score.parts; part < score.parts + score.part_count; part++) {
        char program[16];
        (void)snprintf(program, sizeof program,
                       part->is_drum       ? "drums"
                       : part->program > 0 ? "%d"
                                           : "-",
                       part->program);
        (void)printf("%5d  %7d  %7s  %6d  %s\n", part->track, part->channel + 1, program,
                     part->notes, part->name);
    }
    sg_score_free(&score);
    return STATUS_OK;
}
